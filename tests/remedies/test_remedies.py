import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paravent import RuleError
from paravent.engine.types import measured
from paravent.intake.values.quantities import read_quantity
from paravent.remedies.rounding import RoundingGrid
from tests.projects import check_with, findings
from tests.remedies.specimens import changed

INPUTS = """
choice test.Grade | low | middle | high
input a.wind: force > 0 N
input beams: list of beam
input beam.load: force > 0 N
input beam.strength: force > 0 N and <= 100 kN
input beam.depth: length > 0 m  unit "mm"
input beam.width: length > 0 m  unit "mm"
input beam.bolts: integer >= 0
input beam.braced: yes_no
input beam.painted: yes_no
input beam.grade: test.Grade
input beam.proof: text
"""
BEAM = {
    "id": "b",
    "load": "10 kN",
    "strength": "5 kN",
    "depth": "100 mm",
    "width": "50 mm",
    "bolts": 1,
    "braced": False,
    "painted": False,
    "grade": "low",
}


def remedies(lines, more="", **beam):
    """The changes of each remedy, once they have been seen to work on a fresh check."""
    rules = f'{INPUTS} clause test.c for each beam in beams cite law "1" {lines}\n{more}'
    project = {"a": {"wind": "4 kN"}, "beams": [BEAM | beam]}
    finding = findings(check_with(rules, **project))["test.c@beams.b"]
    assert finding.verdict == "fail"
    for remedy in finding.remedies:
        after = findings(check_with(rules, **changed(project, remedy.changes)))[finding.key]
        assert (after.verdict, after.missing) == (
            "missing" if remedy.missing else "pass",
            remedy.missing,
        )
    return [{p.removeprefix("beams.b."): v for p, v in r.changes.items()} for r in finding.remedies]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("require beam.load <= beam.strength", [{"strength": "10 kN"}]),
        ("require beam.load < beam.strength", [{"strength": "10.1 kN"}]),
        ("require 1.2341 * beam.load <= beam.strength", [{"strength": "12.4 kN"}]),
        ("require 1.1 * 1.5 * beam.load <= beam.strength", [{"strength": "16.5 kN"}]),
        ("require 2 * beam.load <= 0.9 * beam.strength", [{"strength": "22.3 kN"}]),
        ("require beam.depth <= 200 mm / 3", [{"depth": "66.6 mm"}]),
        ("where r = beam.strength require beam.load <= r", [{"strength": "10 kN"}]),
        ("require beam.bolts >= 2.5", [{"bolts": 3}]),
        ("require beam.braced", [{"braced": True}]),
        ("require beam.braced or beam.painted", [{"braced": True}, {"painted": True}]),
        ("require not (not beam.braced or beam.bolts < 2)", [{"braced": True, "bolts": 2}]),
        (
            "require beam.depth >= 120 mm and beam.width >= 60 mm",
            [{"depth": "120 mm", "width": "60 mm"}],
        ),
        ("require not (beam.depth <= 100 mm or beam.bolts < 1)", [{"depth": "101 mm"}]),
        ("require beam.grade >= middle", [{"grade": "middle"}]),
        ("require beam.depth > 120 mm and beam.depth < 150 mm", [{"depth": "121 mm"}]),
        ("require beam.depth >= 120.3 mm and beam.depth <= 120.4 mm", [{"depth": "120.3 mm"}]),
        ("require if beam.painted then beam.bolts >= 2 else beam.braced", [{"braced": True}]),
        (
            "require beam.strength >= 6 kN require beam.strength >= beam.load require beam.braced",
            [{"strength": "10 kN", "braced": True}],
        ),
    ],
)
def test_the_requirement_itself_says_what_to_change(lines, expected):
    assert remedies(lines) == expected


@pytest.mark.parametrize(
    "lines",
    [
        "require 11 * beam.load <= beam.strength",  # Past the input's limit.
        "require beam.load <= beam.depth * 1 kN / 1 m",  # Only a lower load would do.
        "require a.wind <= 3 kN",  # Only another site.
        "require beam.depth >= 120 mm require beam.depth <= 110 mm",
        "require beam.braced remedy none",
        "when not beam.braced require beam.braced",  # Only by leaving the clause's scope.
        "require 1 > 2 if not beam.painted",
    ],
)
def test_no_remedy_is_given_when_no_allowed_change_works(lines):
    assert remedies(lines) == []


def test_a_named_input_is_searched_for():
    lines = "require beam.load <= 0.4 MPa * beam.depth ^ 2 remedy beam.depth"
    assert remedies(lines) == [{"depth": f"{math.ceil(1000 * math.sqrt(10e3 / 0.4e6))} mm"}]
    assert remedies("require beam.load <= 0.5 kN.m / beam.depth remedy beam.depth") == [
        {"depth": "50 mm"}
    ]


def test_a_clause_may_allow_one_direction_only():
    lines = "require beam.load <= 0.5 kN.m / beam.depth {} beam.depth"
    assert remedies(lines.format("decreasing")) == [{"depth": "50 mm"}]
    assert remedies(lines.format("increasing")) == []


def test_a_remedy_does_not_leave_the_finding_to_a_person():
    lines = """require beam.load <= beam.strength
        require if beam.braced then true else review fr "?" en "?" """
    assert remedies(lines) == []
    assert remedies(lines + "remedy beam.braced") == [{"strength": "10 kN", "braced": True}]


def test_once_the_budget_is_spent_only_direct_remedies_are_given(monkeypatch):
    monkeypatch.setattr("paravent.remedies.failures.TRIAL_BUDGET", 0)
    lines = "require beam.load / beam.bolts <= beam.strength remedy beam.bolts"
    assert remedies(lines) == [{"strength": "10 kN"}]


def test_a_line_is_not_met_by_breaking_the_one_that_guards_it():
    lines = """require beam.depth >= 50 mm
        require beam.load <= beam.depth * 50 kN/m if beam.depth >= 50 mm  remedy beam.depth"""
    assert remedies(lines) == [{"depth": "200 mm"}]


def test_an_option_may_do_all_or_part_of_the_work():
    lines = (
        "require (if beam.braced then {} else 1) * beam.load <= beam.strength remedy beam.braced"
    )
    assert remedies(lines.format(0.5)) == [{"strength": "10 kN"}, {"braced": True}]
    assert remedies(lines.format(0.7)) == [
        {"strength": "10 kN"},
        {"braced": True, "strength": "7 kN"},
    ]
    assert remedies(lines.format(1.2)) == [{"strength": "10 kN"}]


def test_two_figures_share_the_work_when_neither_is_enough():
    capacity = "1 / (1 / (beam.depth * 50 kN/m) + 1 / (beam.width * 100 kN/m))"
    found = remedies(f"require beam.load <= {capacity} remedy beam.depth remedy beam.width")
    assert found and all(changes.keys() == {"depth", "width"} for changes in found)


def test_a_remedy_holds_under_both_readings_of_a_doubt():
    more = """doubt test.d reading fr "a" en "a" reading fr "b" en "b"
        value test.factor = doubt(test.d, 1.0, 1.5)"""
    assert remedies("require test.factor * beam.load <= beam.strength", more) == [
        {"strength": "15 kN"}
    ]


def test_a_change_that_a_rule_refuses_is_not_offered():
    more = "refuse beam.braced when beam.braced and beam.bolts < 2"
    assert remedies("require beam.braced or beam.painted", more) == [{"painted": True}]


def test_a_remedy_says_what_will_still_be_missing_and_invents_no_evidence():
    rules = f"""{INPUTS} clause test.c for each beam in beams cite law "1"
        require beam.braced evidence beam.proof"""
    (remedy,) = check_with(rules, beams=[BEAM]).findings[0].remedies
    assert (remedy.changes, remedy.missing) == ({"beams.b.braced": True}, ("beams.b.proof",))
    assert "Still to be supplied" in remedy.text.en


def test_a_rule_that_reads_the_whole_list_is_tried_with_the_whole_list():
    rules = f"""{INPUTS} value test.total = sum(b.strength for b in beams)
        clause test.c for each beam in beams cite law "1"
        require 2 * beam.load <= test.total remedy beam.strength"""
    report = check_with(rules, beams=[BEAM, BEAM | {"id": "c", "strength": "7 kN"}])
    assert [dict(finding.remedies[0].changes) for finding in report.findings] == [
        {"beams.b.strength": "13 kN"},
        {"beams.c.strength": "15 kN"},
    ]
    assert report.evaluation.value("test.total") == 12e3


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *((name, "'remedy' names an input") for name in ("beam.proof", "beams", "beam")),
        ("beam.nothing", "'nothing' is not known"),
        ("test.twice", "'test.twice' is not known"),
    ],
)
def test_a_remedy_line_names_an_input_that_can_be_changed(name, expected):
    with pytest.raises(RuleError, match=expected):
        remedies(f"require beam.braced remedy {name}", "value test.twice = 2 * a.wind")


@given(st.floats(1e-2, 1e8), st.sampled_from((1, -1)), st.sampled_from((3, 6)))
def test_a_figure_is_rounded_toward_the_safe_side_and_reads_back(value, direction, digits):
    grid = RoundingGrid(force := measured("force"), (), digits)
    read = read_quantity(force, (), grid.written(grid.index(value, direction)))
    assert -1e-9 < direction * (read - value) / value <= 10 ** (1 - digits)
