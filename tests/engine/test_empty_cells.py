import pickle

from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from tests.projects import pack

RULES = """
record test.Row field name: text field cap: length
data test.rows: test.Row from "rows.csv"
value test.capped = count([row for row in test.rows if given(row.cap)])
"""


def test_an_empty_cell_stays_empty_in_a_cached_program():
    fresh = link([pack(RULES, **{"rows.csv": "name,cap\na,\nb,2 m\n"})])
    program = pickle.loads(pickle.dumps(fresh))
    report = check_project(program, read_project(program, {"format": 1, "name": "t"}))
    assert report.values["test.capped"].value == 1
