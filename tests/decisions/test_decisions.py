import json

import pytest

import paravent
from paravent import DecisionError, ProjectError
from paravent.checking import check_project
from paravent.decisions.file import read_decisions_upload
from paravent.decisions.template import draft_decisions
from paravent.decisions.tokens import tokens
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from paravent.release import RELEASE
from tests.projects import example, findings, pack
from tests.remedies.specimens import changed, decision_on

RULES = """
input a.factor: number
input a.colour: text
input posts: list of post
input post.height: length
input beams: list of beam
input beam.load: force
input beam.slight: yes_no
input beam.note: text
input beam.post: post
clause test.load for each beam in beams cite law "1"
  require a.factor * beam.load <= 10 kN
  refer when beam.slight and beam.post.height < 9 m because fr "Léger" en "Slight"
"""
KEY = "test.load@beams.b"
PROJECT = {
    "format": 1,
    "name": "t",
    "a": {"factor": 1},
    "posts": [{"id": "p", "height": "2 m"}, {"id": "q", "height": "2 m"}],
    "beams": [
        {"id": "b", "load": "12 kN", "slight": True, "post": "p"},
        {"id": "c", "load": "1 kN", "slight": True, "post": "q"},
    ],
}
PROGRAM = link([pack(RULES)])


def check(changes=(), decisions=None, program=PROGRAM):
    project = read_project(program, changed(PROJECT, dict(changes)))
    return check_project(program, project, decisions=decisions)


OPEN = findings(check())[KEY]


@pytest.mark.parametrize(("decision", "verdict"), [("accept", "pass"), ("refuse", "fail")])
def test_a_decision_settles_a_review_and_the_report_says_so(decision, verdict):
    report = check(decisions={"format": 1, "decisions": [decision_on(OPEN, decision)]})
    data = report.to_dict("en")
    assert (OPEN.verdict, report.verdict, data["findings"][0]["verdict"]) == (
        "review",
        verdict,
        verdict,
    )
    assert "by the reviewer's decision" in data["findings"][0]["message"]
    assert "by the reviewer's decision" in data["notices"][0]["message"]
    assert data["decisions"] == [decision_on(OPEN, decision)]
    assert report.fingerprint != check().fingerprint


@pytest.mark.parametrize(
    "changes",
    [
        {"beams.b.load": "12.01 kN"},
        {"beams.b.load": "6 kN", "a.factor": 2},  # The same figures, from other inputs.
        {"posts.p.height": "3 m"},
        {"beams.b.post": "q"},
    ],
)
def test_it_lapses_when_what_it_was_made_on_changes(changes):
    report = check(changes, [decision_on(OPEN)])
    assert report.verdict == "review"
    assert findings(report)[KEY].decision.lapsed
    assert report.notices[0].id == "decisions.lapsed"


@pytest.mark.parametrize(
    ("old", "new"), [("9 m", "8 m"), ("<= 10 kN", "< 10 kN"), ("slight and", "slight or")]
)
def test_it_lapses_when_the_rule_changes(old, new):
    amended = link([pack(RULES.replace(old, new))])
    assert check(decisions=[decision_on(OPEN)], program=amended).verdict == "review"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("clause", "# A comment.\n\nclause"),
        ('"Léger"', '"Élément léger"'),
        ("a.factor: number", 'a.factor: number fr "Facteur" symbol "k"'),
        ('law "1"', 'law "art. 1"'),
        ("clause", "input a.other: length\nvalue test.twice = 2 * a.other\nclause"),
    ],
)
def test_it_stands_when_only_wording_or_other_rules_change(old, new):
    amended = link([pack(RULES.replace(old, new))])
    assert check(decisions=[decision_on(OPEN)], program=amended).verdict == "pass"


@pytest.mark.parametrize(
    "changes",
    [
        {"beams.b.load": "1200 daN"},
        {"name": "Revision B", "a.colour": "red", "beams.b.note": "x"},
        {"beams.c.load": "2 kN", "posts.q.height": "5 m"},
    ],
)
def test_it_stays_valid_after_changes_that_do_not_concern_it(changes):
    assert check(changes, [decision_on(OPEN)]).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"beams.b.slight": False}, "fail"),
        ({"beams.b.slight": None}, "missing"),
        ({"a.factor": 0.1}, "pass"),
    ],
)
@pytest.mark.parametrize("decision", ["accept", "refuse"])
def test_it_changes_no_other_verdict_even_with_a_token_made_for_it(changes, verdict, decision):
    plain = check(changes)
    forged = tokens(plain.evaluation, plain.findings)[KEY]
    assert findings(plain)[KEY].token is None
    assert check(changes, [decision_on(OPEN, decision, token=forged)]).verdict == verdict


def test_a_project_cannot_carry_one():
    with pytest.raises(ProjectError, match="cannot carry its reviewer's decisions"):
        paravent.check(example("house-guadeloupe") | {"decisions": [decision_on(OPEN)]})


@pytest.mark.parametrize(
    ("decisions", "expected"),
    [
        ([decision_on(OPEN, subject="beams.z")], "no such finding.*Did you mean"),
        ([decision_on(OPEN), decision_on(OPEN, "refuse")], "already has a decision"),
        ([decision_on(OPEN, "maybe")], "decision: Write accept or refuse"),
        ([decision_on(OPEN, "")], "decision: Write accept or refuse"),
        ([decision_on(OPEN, reviewer=" ")], "reviewer: Write"),
        ([decision_on(OPEN, reason=None)], "reason: Write"),
        ([decision_on(OPEN, date="2026-02-30")], "date: .*not a date"),
        ([decision_on(OPEN, token=None)], "token: .*--draft-decisions"),
        ([decision_on(OPEN, reasons="x")], "Did you mean 'reason'"),
        (["accept"], "Write clause"),
        ({"format": 2, "decisions": []}, "format: 1"),
        ({"format": 1}, "list of decisions"),
        ("decisions.yaml", "list of decisions"),
    ],
)
def test_bad_decisions_are_refused_by_name(decisions, expected):
    with pytest.raises(DecisionError, match=expected):
        check(decisions=decisions)


def test_a_fault_in_a_file_is_reported_at_its_line():
    content = b"format: 1\ndecisions:\n  - clause: x\n    decision: yes\n"
    with pytest.raises(
        DecisionError, match=r"d\.yaml, line 4, decisions.#1.decision: Write accept"
    ):
        read_decisions_upload(content, "d.yaml")


@pytest.mark.parametrize("ending", [".yaml", ".json", ".toml"])
def test_a_draft_decides_nothing_and_carries_over_what_stands(ending):
    def redrafted(report):
        return read_decisions_upload(draft_decisions(report, "fr", ending).encode(), f"d{ending}")

    entry = decision_on(OPEN, reason='Vu : "plan" n° 2\n# à l\'échelle \\ 🏠')
    entry["edition"] = RELEASE
    assert OPEN.token in draft_decisions(check(), "en", ending)
    assert redrafted(check()) == redrafted(check({"a.factor": 0.1})) == ()
    assert redrafted(check(decisions=[entry])) == check(decisions=[entry]).decisions
    assert redrafted(check({"a.factor": 2}, [entry])) == ()
    assert json.loads(draft_decisions(check(), "fr", ".json"))["format"] == 1
