from paravent.engine import terms
from paravent.engine.trace import trace_clause, trace_value, walk
from tests.projects import check_with

RULES = """
    input a.tall: yes_no
    input a.height: length
    input a.other: length
    input a.factor: number default 2
    table band(h: length interpolated): number | 0 m -> 0 | 10 m -> 10 | 20 m -> 40
    value x = a.factor * band(if a.tall then a.height else a.other)
    clause c on a cite law "1" require x <= 100
"""


def test_a_trace_follows_the_branches_and_rows_taken_down_to_the_inputs():
    evaluation = check_with(RULES, a={"tall": True, "height": "15 m", "other": "1 m"}).evaluation
    traces = list(walk([trace_value(evaluation, "x")]))
    reads = {
        each.path: (each.value, each.given) for each in traces if type(each.term) is terms.Read
    }
    assert reads == {
        "x": (50, False),
        "a.factor": (2, False),
        "a.tall": (True, True),
        "a.height": (15, True),
    }
    assert [each.rows for each in traces if each.rows] == [(1, 2)]


def test_a_clause_is_traced_with_its_figures():
    evaluation = check_with(RULES, a={"tall": False, "other": "5 m"}).evaluation
    (test,) = trace_clause(evaluation, evaluation.program.clauses["c"], None).requirements
    assert (test.value, [side.value for side in test.parts]) == (True, [10, 100])
