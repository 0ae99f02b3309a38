"""Files saved by release 0.2.0 (commit 3b65f91) still open whole. Never edit them.

What its page kept in the browser is opened by `tests/browser/test_saved_storage.py`.
"""

import openpyxl
import pytest

import paravent
from paravent.audit.diff import diff
from paravent.audit.verify import verify
from paravent.cli import main
from paravent.engine.editions import edition_packs
from paravent.engine.hashes import checksum, fingerprint
from tests.audit import forging
from tests.authoring.yard_pack import saved
from tests.released.saved_files import (
    FOLDER,
    assert_keeps_names,
    confirmation,
    findings_by_key,
    read_json,
)

SAVED = FOLDER / "0.2.0"
REPORTS = {
    "house": ("house", {}),
    "failing-house": ("failing-house", {}),
    "school": ("school", {}),
    "shelter": ("shelter", {}),
    "house-steel": ("house", {"packs": ["steel"]}),
    "shelter-steel": ("shelter", {"packs": ["steel"]}),
    "failing-house-sensitivity": ("failing-house", {"sensitivity": True}),
    "reviewed-house-decided": (
        "reviewed-house",
        {"decisions": SAVED / "reviewed-house-decisions.yaml"},
    ),
    "shelter-decided": ("shelter", {"decisions": SAVED / "shelter-decisions.yaml"}),
    "warehouse": ("warehouse", {"rules": SAVED / "roofing-copy"}),
    "insured-house": ("insured-house", {"rules": SAVED / "insurer-pack"}),
    "harbour-shed": ("harbour-shed", {"rules": SAVED / "harbour-pack"}),
}
"""A report's name -> its project, and the options that it was checked with."""
PDFS = ["house", "failing-house", "school", "shelter", "reviewed-house-decided"]


def saved_report(name):
    return read_json(SAVED / f"{name}-report.json")


def checked_today(name):
    project, options = REPORTS[name]
    return paravent.check(SAVED / f"{project}.yaml", **options)


def results(report):
    """The verdict and the figures of each finding that binds the project."""
    return {
        key: (each["verdict"], each["demand"], each["capacity"])
        for key, each in findings_by_key(report).items()
        if each["verdict"] != "not_applicable"
    }


LATER_GUARDS = {"cyclone.eaves.height@building"}
"""Findings added since, which a changed fact may now turn too."""


def sensitive(report):
    """Each fact whose change would turn a pass, with that change and what it turns."""
    found = {}
    for each in report.get("sensitivity") or ():
        turned = zip(each["findings"], each["verdicts"], strict=True)
        if kept := sorted(pair for pair in turned if pair[0] not in LATER_GUARDS):
            found[each["path"]] = each["changes"], kept
    return found


def assert_same_results(old, new):
    assert new["project"] == old["project"]
    assert new["verdict"] == old["verdict"]
    assert results(new) == results(old) != {}


@pytest.mark.parametrize("name", REPORTS)
def test_a_saved_project_keeps_its_verdicts_and_its_values(name):
    old, new = saved_report(name), checked_today(name).to_dict()
    assert_same_results(old, new)
    # A selection may hold fewer packs than it did, and so lack what did not bind the project.
    if "packs" not in REPORTS[name][1]:
        assert_keeps_names(old, new)
        assert {key: new["values"][key] for key in old["values"]} == old["values"]
    assert sensitive(new) == sensitive(old)


@pytest.mark.parametrize("name", ["house", "shelter"])
def test_a_saved_workbook_gives_the_findings_of_the_project_that_it_was_made_from(name):
    assert paravent.check(SAVED / f"{name}.xlsx").findings == checked_today(name).findings


@pytest.mark.parametrize(
    ("name", "ending"), [*((name, "json") for name in REPORTS), *((name, "pdf") for name in PDFS)]
)
def test_a_saved_report_is_confirmed(name, ending, capsys):
    given = REPORTS[name][1]
    options = [f"--packs={each}" for each in given.get("packs", ())]
    options += [f"--rules={given['rules']}"] if "rules" in given else []
    said = confirmation(SAVED / f"{name}-report.{ending}", capsys, *options)
    assert "NO LONGER PASSES" not in said


def test_an_edit_to_a_saved_report_is_caught_even_with_fresh_hashes(program):
    report = saved_report("failing-house")
    next(each for each in report["findings"] if each["verdict"] == "fail")["demand"]["value"] /= 2
    report["fingerprint"] = fingerprint(report)
    report["checksum"] = checksum(report)
    assert verify(program, report).status == "altered"


def test_an_edit_to_a_saved_pdf_is_caught(program):
    forged = forging.with_a_digit_changed((SAVED / "failing-house-report.pdf").read_bytes(), 1)
    assert verify(program, forged).status == "altered"


def test_a_saved_report_differs_from_its_project_in_no_input_and_no_verdict(program):
    names = ("house-report.pdf", "house.yaml")
    found = diff(program, *((SAVED / name).read_bytes() for name in names), *names).to_dict("en")
    assert found["inputs"] == []
    assert {each["change"] for each in found["findings"]} <= {"added"}


@pytest.mark.parametrize(("name", "count"), [("reviewed-house-decided", 4), ("shelter-decided", 3)])
def test_saved_decisions_stand(name, count):
    decided = [each for each in checked_today(name).findings if each.decision]
    assert [each.decision.lapsed for each in decided] == [False] * count


def test_a_saved_decision_lapses_when_its_connection_changes():
    project = saved_report("reviewed-house-decided")["project"]
    screws = next(each for each in project["connections"] if each["id"] == "vis de bardage")
    screws["design_resistance"] = "2.8 kN"
    report = paravent.check(project, decisions=SAVED / "reviewed-house-decisions.yaml")
    lapsed = [each.subject for each in report.findings if each.decision and each.decision.lapsed]
    assert (report.verdict, lapsed) == ("review", ["connections.vis de bardage"])


def test_a_saved_schedule_orders_what_today_s_does(tmp_path):
    for name in ("today.json", "today.xlsx"):
        assert main(["specify", str(SAVED / "house.yaml"), "-o", str(tmp_path / name)]) == 0
    old, new = read_json(SAVED / "house-schedule.json"), read_json(tmp_path / "today.json")
    assert {key: new[key] for key in old} == old | {"release": new["release"]}
    old_rows, new_rows = (
        [row for row in openpyxl.load_workbook(path).worksheets[0].values if all(row[:2])]
        for path in (SAVED / "house-schedule.xlsx", tmp_path / "today.xlsx")
    )
    assert new_rows == old_rows != []


def test_the_kept_edition_is_the_one_that_the_saved_reports_name():
    kept = {name: files.sha256 for name, files in edition_packs("0.2.0").items()}
    assert kept == {pack["id"]: pack["sha256"] for pack in saved_report("school")["packs"]}


@pytest.mark.parametrize(
    ("pack", "project"),
    [
        ("wind", "house"),
        ("fr-cyclone", "house"),
        ("snow", "shelter"),
        ("combinations", "shelter"),
        ("steel", "shelter"),
    ],
)
def test_a_copy_of_a_shipped_pack_gives_the_results_that_it_gave(pack, project, tmp_path):
    files = edition_packs("0.2.0")[pack]
    texts = files.texts | {"pack.rules": f"# Our own copy.\n{files.texts['pack.rules']}"}
    copy = saved(tmp_path / pack, files._replace(texts=texts))
    report = paravent.check(SAVED / f"{project}.yaml", rules=copy)
    assert_same_results(saved_report(project), report.to_dict())
    assert {each.id: each.sha256 for each in report.packs}[pack] != files.sha256


@pytest.mark.parametrize("pack", ["insurer-pack", "harbour-pack"])
def test_the_examples_of_a_saved_pack_pass(pack, capsys):
    assert main(["rules", "test", str(SAVED / pack), "--lang", "en"]) == 0
    assert "1 passed, 0 failed" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("building", 'source plan\nvalue mine = wind.qp cite plan "1"'),
        ("mine", 'apply cyclone.held_only_by(attachment, fr "x" en "x", [attachment_to_support])'),
    ],
)
def test_a_pack_that_clashes_with_today_s_names_loads_with_a_warning(name, rules, tmp_path):
    texts = {"pack.rules": f'pack "{name}" version "1" uses "fr-cyclone"', "a.rules": rules}
    folder = saved(tmp_path / name, edition_packs("0.2.0")["wind"]._replace(texts=texts))
    report = paravent.check(SAVED / "house.yaml", rules=folder)
    assert_same_results(saved_report("house"), report.to_dict())
    assert report.notices[0].id == "packs.earlier_edition"


def test_a_copy_of_the_regulation_still_comes_with_a_selection_of_steel(tmp_path):
    copy = saved(tmp_path / "fr-cyclone", edition_packs("0.2.0")["fr-cyclone"])
    report = paravent.check(SAVED / "house.yaml", rules=copy, packs="steel")
    assert_same_results(saved_report("house-steel"), report.to_dict())
