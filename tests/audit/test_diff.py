import json

import pytest

import paravent
from paravent import ProjectError
from paravent.audit.diff import diff
from paravent.engine.compiler.linker import link
from tests.audit.small_pack import PROGRAM, PROJECT, RULES, saved
from tests.projects import EXAMPLE_FILES, pack
from tests.remedies.specimens import changed


def changes(result):
    return {each.subject.removeprefix("beams."): each.change for each in result.findings}


@pytest.mark.parametrize(
    ("path", "value", "change"),
    [
        ("weak.strength", "20 kN", "mended"),
        ("vague.strength", "20 kN", "mended"),
        ("slight.slight", False, "broken"),
        ("sound.strength", "1 kN", "broken"),
        ("sound.strength", None, "broken"),
        ("sound.strength", "13 kN", "changed"),
        ("weak.strength", None, "changed"),
        ("weak.load", "0 kN", "changed"),
    ],
)
def test_a_finding_counts_as_fixed_only_when_it_now_passes(path, value, change):
    result = diff(PROGRAM, PROJECT, changed(PROJECT, {f"beams.{path}": value}))
    assert changes(result) == {path.split(".")[0]: change}
    assert [(each.path, each.new) for each in result.inputs] == [(f"beams.{path}", value)]


def test_findings_follow_their_subject_and_not_their_place():
    beams = [{"id": "new", "load": "1 kN"}, *reversed(PROJECT["beams"][1:])]
    result = diff(PROGRAM, PROJECT, PROJECT | {"beams": beams})
    assert changes(result) == {"new": "added", "weak": "removed"}
    assert {each.path.split(".")[1] for each in result.inputs} == {"new", "weak"}


def test_another_unit_is_no_change():
    result = diff(PROGRAM, PROJECT, changed(PROJECT, {"beams.weak.load": "1 000 daN"}))
    assert result.inputs == result.findings == ()
    assert "No input changed" in result.to_text("en")


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_a_project_does_not_differ_from_its_report(program, path):
    report = json.dumps(paravent.check(path).to_dict("en")).encode()
    result = diff(program, path.read_bytes(), report, path.name, "report.json")
    assert result.inputs == result.findings == result.packs == ()


def test_the_text_and_the_data_name_the_finding_and_its_figures():
    result = diff(PROGRAM, PROJECT, changed(PROJECT, {"beams.weak.strength": "20 kN"}))
    (finding,) = result.to_dict("en")["findings"]
    assert (finding["clause"], finding["subject"], finding["title"]) == (
        "test.load",
        "beams.weak",
        "Strength",
    )
    assert finding["new"]["capacity"] == {"value": 20e3, "unit": "N"}
    assert "non conforme (16,5 kN pour 12 kN) → conforme (16,5 kN pour 20 kN)" in result.to_text()


def test_a_decision_is_shown_as_one():
    assert "pass by decision" in diff(PROGRAM, PROJECT, saved()).to_text("en")


def test_a_report_keeps_what_it_said_under_its_own_packs():
    result = diff(link([pack(RULES.replace("1.5 *", "1.0 *"))]), saved(), PROJECT)
    assert (result.inputs, result.packs[0].id, changes(result)["weak"]) == ((), "test", "mended")


def test_an_altered_report_is_flagged_and_a_malformed_one_refused():
    assert "old report was altered" in diff(
        PROGRAM, saved() | {"verdict": "pass"}, PROJECT
    ).to_text("en")
    with pytest.raises(ProjectError, match=r"^b\.json: .*paravent verify"):
        diff(PROGRAM, PROJECT, saved() | {"findings": [3]}, "a.json", "b.json")


def test_a_projects_text_cannot_add_a_line():
    text = diff(PROGRAM, PROJECT, PROJECT | {"name": "x\nFindings fixed (9):"}).to_text("en")
    assert "\nFindings fixed" not in text
