"""Data that is searched by name, inputs that others imply, and refusals that quote values."""

import pytest

from paravent import ProjectError
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from tests.projects import pack

TOWNS = "names,zone,load\nSaint-Ouen|Ouen,1,2 kN\nLe Pré,2,\nPré,2,3 kN\nPrécy,1,1 kN\n"
RULES = """
record Town  field names: list of text  field zone: integer  field load: force
record Named  field name: text  field zone: integer
data towns: Town from "towns.csv" indexed
input a.town: text
input a.zone: integer  implied first(found).zone if given(a.town) and count(found) == 1
value found = rows_with(towns, "names", a.town)
value exact = count(found)
value alike = count(rows_like(towns, "names", a.town))
value every = count(towns)
value load = first(found).load
value zoned = given(a.zone)
refuse a.town  when exact > 1  fr "Ambigu." en "Shared."
  detail [Named(first(row.names), row.zone) for row in found] fr "{} ?" en "Is it {}?"
"""


def values(**fields):
    program = link([pack(RULES, **{"towns.csv": TOWNS})])
    report = check_project(program, read_project(program, {"format": 1, "name": "t", "a": fields}))
    return {name: each.value for name, each in report.values.items()}


def test_a_row_is_found_by_any_item_of_its_cell():
    expected = {"exact": 1, "alike": 1, "every": 4, "load": 2000, "zoned": True}
    assert values(town="ST OUEN") == values(town="ouen") == expected


@pytest.mark.parametrize(
    ("typed", "alike"), [("pr", 3), ("ecy", 1), ("Prxcy", 1), ("Nice", 0), ("le", 0)]
)
def test_a_loose_search_takes_a_start_a_part_or_a_slip(typed, alike):
    assert values(town=typed) == {"exact": 0, "alike": alike, "every": 4, "zoned": False}


def test_an_unknown_text_gives_unknown_rows():
    assert values() == {"every": 4, "zoned": False}


def test_a_refusal_lists_its_rows():
    with pytest.raises(ProjectError, match=r"Shared\. Is it Le Pré \(2\), Pré \(2\)\?"):
        values(town="pre")
