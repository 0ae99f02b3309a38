"""Reading what suppliers print: markings, fractions, and the several ways to give a figure."""

import pytest

from paravent import ProjectError
from tests.projects import check_with, findings

MARKED = """
input a.mark: text
value parts = captures(a.mark, "R ?([0-9]+)(?:/([0-9.,]+))?")
value minutes = to_number(first(parts))
value load = to_number(item(parts, 2))
value readable = count(parts) > 0
"""
BEAM = """
input a.span: length > 0 m symbol "L"
input a.sag: length >= 0 m fraction a.span
clause test.sag on a  cite law "1"  require a.sag <= 1 cm
"""


def values(rules, **fields):
    return {path: each.value for path, each in check_with(rules, a=fields).values.items()}


@pytest.mark.parametrize(
    ("mark", "expected"),
    [
        ("R30/2,5", {"minutes": 30, "load": 2.5, "readable": True}),
        ("r \u00a0 60", {"minutes": 60, "readable": True}),
        ("R30/1.2.3", {"minutes": 30, "readable": True}),
        ("R30 and more", {"readable": False}),
        ("R" + "1" * 200, {"readable": False}),
        (None, {}),
    ],
)
def test_a_pattern_matches_the_whole_text_whatever_its_case_and_spaces(mark, expected):
    assert values(MARKED, mark=mark) == expected


def test_a_pack_of_format_1_may_use_the_newer_keywords_and_functions_as_names():
    rules = """
    input a.quantity: number
    function to_number(detail: number) = 2 * detail
    value supply = to_number(trade) + fraction  where trade = a.quantity  where fraction = 1
    """
    assert values(rules, quantity=3) == {"supply": 7}


@pytest.mark.parametrize("typed", ["L/200", "l / 200", "1/200", "L/200e", "10 mm"])
def test_a_fraction_of_the_span(typed):
    (finding,) = check_with(BEAM, a={"span": "2 m", "sag": typed}).findings
    assert finding.demand.value == pytest.approx(0.01)


def test_a_fraction_asks_for_what_it_is_a_fraction_of_and_is_saved_as_typed():
    report = check_with(BEAM, a={"sag": "L/200"})
    assert findings(report)["test.sag@a"].missing == ("a.span",)
    assert report.to_dict()["project"]["a"] == {"sag": "L/200"}


@pytest.mark.parametrize("typed", ["L/0", "L/", "L/-200", "L/200 mm", "L/2/3"])
def test_a_malformed_fraction_is_refused_with_an_example(typed):
    with pytest.raises(ProjectError) as raised:
        check_with(BEAM, a={"span": "2 m", "sag": typed})
    assert "a.sag" in raised.value.say("en") and "'L/200'" in raised.value.say("en")


def test_one_question_offers_the_other_ways_to_give_a_figure():
    rules = """
    input a.strength: force fr "Résistance" en "Strength"
    input a.grade: number instead a.strength fr "Nuance" en "Grade"
    value rated = if given(a.grade) then a.grade * 1 kN else a.strength
    clause test.strong on a  cite law "1"  require 2 kN <= rated
    """
    (question,) = check_with(rules).to_dict("en")["questions"]
    assert (question["path"], question["alternatives"]) == ("a.strength", ["a.grade"])
    assert question["label"].endswith("Strength (or grade)")
