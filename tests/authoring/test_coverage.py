"""Coverage counts only what an expectation depends on."""

import pytest

from paravent.authoring.coverage.targets import coverage, gaps
from paravent.authoring.examples.running import run_examples
from tests.authoring.yard_pack import failures, load_rules, load_yard

TABLE = """
input a.big: yes_no  input a.x: number  input a.y: number  input a.on: yes_no
record Pair field one: number field two: number
doubt d reading fr "1" en "1" reading fr "2" en "2"
table t: number by a.big
  | true -> 10
  | false -> 1
"""


def targets(loaded):
    assert failures(loaded) == []
    return coverage(loaded, run_examples(loaded))


def gap_texts(loaded):
    return [target.gap.en for target in gaps(targets(loaded))]


def reaches_the_row(rules, lines):
    found = targets(load_rules(f'{TABLE} {rules} example "x" given a.big = true {lines}'))
    true_row, false_row = (target.gap is None for target in found if target.name == "t")
    assert not false_row
    return true_row


def test_full_coverage_still_reports_cells_and_points():
    found = targets(load_yard())
    assert gaps(found) == []
    assert [each.gap.en for each in found if each.gap] == [
        "No expectation depends on the cell 'sand | > 2 m' of 'grip'.",
        "No expectation depends on the cell 'rock | > 2 m' of 'grip'.",
        "No expectation depends on the row '5 m' of 'slope'.",
    ]


def test_a_verdict_that_occurs_but_is_not_expected_does_not_count():
    assert gap_texts(load_yard(("expect holds is fail", "expect margin = 1.5"))) == [
        "No example expects 'holds is fail'."
    ]


def test_an_expectation_that_fails_counts_for_nothing():
    loaded = load_yard(("given yard.windy = true", ""))
    found = coverage(loaded, run_examples(loaded))
    assert [each.measure for each in gaps(found)] == ["clauses", "overrides"]


def test_a_row_that_is_computed_but_not_expected_does_not_count():
    edit = (
        "given yard.soil = rock\n  expect holds is pass",
        "given yard.soil = rock expect margin = 1.5",
    )
    assert gap_texts(load_yard(edit)) == ["No expectation depends on the row 'rock' of 'grip'."]


def test_an_interpolation_depends_on_both_its_points():
    found = targets(load_yard(extra='example "x" expect slope(2 m) = 1.25'))
    assert [each.gap for each in found if each.measure == "points"] == [None, None]


CLAUSE = 'clause c on a cite law "1"'


@pytest.mark.parametrize(
    ("rules", "counts", "does_not"),
    [
        (
            "value v = if a.on then t else 0",
            "given a.on = true expect v = 10",
            "given a.on = false expect v = 0",
        ),
        (
            "value v = if a.on then w else 0 where w = t",
            "given a.on = true expect v = 10",
            "given a.on = false expect v = 0",
        ),
        (
            "function f(p: number) = if a.on then p else 0 value v = f(t)",
            "given a.on = true expect v = 10",
            "given a.on = false expect v = 0",
        ),
        ("value v = max(t, a.x)", "given a.x = 9 expect v = 10", "given a.x = 11 expect v = 11"),
        ("value v = Pair(t, 2)", "expect v.one = 10", "expect v.two = 2"),
        ("value v = t * a.x", "given a.x = 1 expect v = 10", "expect v is unknown"),
        (
            "value v = a.on or t > 5",
            "given a.on = false expect v = true",
            "given a.on = true expect v = true",
        ),
        (f"{CLAUSE} require t <= a.x", "given a.x = 10 expect c is pass", "expect c is missing"),
        (
            f"{CLAUSE} require t <= a.x",
            "given a.x = 10 expect c.demand = 10",
            "given a.x = 11 expect c.capacity = 11",
        ),
        (
            f"{CLAUSE} require t <= a.x require a.on",
            "given a = {x = 9, on = true} expect c is fail",
            "given a = {x = 10, on = false} expect c is fail",
        ),
        (
            f"{CLAUSE} when a.on require t < 5",
            "given a.on = true expect c is fail",
            "given a.on = false expect c is not_applicable",
        ),
        (f"value v = doubt(d, 1, t) {CLAUSE} require v < 5", "expect c is review", "expect v = 1"),
        (
            "notice n when a.on and t > 5",
            "given a.on = true expect n is shown",
            "given a.on = false expect n is hidden",
        ),
        (
            "exemption n when a.on and t > 5",
            "given a.on = true expect n is shown",
            "given a.on = false expect n is hidden",
        ),
        (
            "section s when a.on value v = t",
            "given a.on = true expect v = 10",
            "given a.on = false expect v is unknown",
        ),
    ],
)
def test_a_row_counts_only_if_the_expectation_depends_on_it(rules, counts, does_not):
    assert reaches_the_row(rules, counts)
    assert not reaches_the_row(rules, does_not)


@pytest.mark.parametrize("result", ["missing(a.y)", 'review fr "?" en "?"'])
def test_a_row_with_no_figure_is_reached_by_an_unknown(result):
    rules = f"""input a.y: number input a.on: yes_no
        table t: number by a.on | true -> {result} | false -> 1"""
    example = 'example "x" given a.on = false expect t = 1 given a.on = true expect t is unknown'
    assert gap_texts(load_rules(f"{rules} {example}")) == []


@pytest.mark.parametrize(
    ("escape", "verdict"),
    [
        ("or missing(a.y)", "missing"),
        ('or review fr "?" en "?"', "review"),
        ("or undecided", "review"),
        ('refer when true because fr "?" en "?"', "review"),
    ],
)
def test_a_clause_that_cannot_fail_must_be_seen_not_passing(escape, verdict):
    rules = f"""input a.y: number input a.on: yes_no input a.due: yes_no
        value undecided: yes_no = review fr "?" en "?"
        {CLAUSE} when a.due require a.on {escape}
        example "x" given a = {{due = true, on = true}} expect c is pass"""
    short = ["No example expects 'c is missing | review'."]
    assert gap_texts(load_rules(rules)) == short
    assert gap_texts(load_rules(f"{rules} without a.due expect c is missing")) == short
    assert gap_texts(load_rules(f"{rules} given a.on = false expect c is {verdict}")) == []


def test_missing_does_not_stand_in_for_a_failure_that_can_happen():
    rules = f"""input a.on: yes_no {CLAUSE} require a.on
        example "x" expect c is missing given a.on = true expect c is pass"""
    assert gap_texts(load_rules(rules)) == ["No example expects 'c is fail'."]


@pytest.mark.parametrize(
    ("kind", "found"), [("consistency", []), ("", ["No example expects 'c is pass'."])]
)
def test_only_a_consistency_clause_may_be_shown_absent_instead_of_passing(kind, found):
    rules = f"""
    input a.x: number
    section s when a.x > 9
    {CLAUSE} {kind} require a.x <= 9
    example "x" given a.x = 9 expect c is absent given a.x = 10 expect c is fail
    """
    assert gap_texts(load_rules(rules)) == found
