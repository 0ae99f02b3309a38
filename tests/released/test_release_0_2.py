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
from paravent.engine.evaluation import SEVERITY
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


WITH_JOINTS = {name for name in REPORTS if "house" in name.split("-") or name == "school"}
"""Release 0.2.0 listed too few joints, and gave too little force at hips, gables and overhangs."""
CORRECTED_CLAUSES = ("cyclone.connection.", "cyclone.sheet.", "insurer.connection.")
CORRECTED_VALUES = (
    *("connections.", "sheet_roofs.toiture.", "insurer.truss_load"),
    *("cyclone.worst_purlin_load", "cyclone.eaves_reaction", "cyclone.wall_pull"),
)


def assert_no_milder(old, new):
    """Only the joints and the sheets differ, and no finding of theirs is milder than it was."""
    before, after = results(old), results(new)
    for key, (verdict, demand, capacity) in before.items():
        if key.startswith(CORRECTED_CLAUSES):
            assert SEVERITY.index(after[key][0]) <= SEVERITY.index(verdict), key
        else:
            assert after[key] == (verdict, demand, capacity), key
        if key.startswith("cyclone.connection.overstrength"):
            assert after[key][1]["value"] >= demand["value"], key
            assert after[key][2] == capacity, key
    added = (key for key in after.keys() - before.keys() if after[key][0] != "pass")
    assert all("@connections." in key for key in added)


def sensitive(report):
    return {each["path"] for each in report.get("sensitivity") or ()}


def assert_same_results(old, new):
    assert new["project"] == old["project"]
    assert new["verdict"] == old["verdict"]
    assert results(new) == results(old) != {}


@pytest.mark.parametrize("name", REPORTS)
def test_a_saved_project_keeps_its_verdicts_and_its_values(name):
    old, new = saved_report(name), checked_today(name).to_dict()
    corrected = name in WITH_JOINTS
    (assert_no_milder if corrected else assert_same_results)(old, new)
    # A selection may hold fewer packs than it did, and so lack what did not bind the project.
    if "packs" not in REPORTS[name][1]:
        assert_keeps_names(old, new)
        for key, value in old["values"].items():
            assert new["values"][key] == value or (corrected and key.startswith(CORRECTED_VALUES))
    assert bool(sensitive(new) & sensitive(old)) == bool(sensitive(old))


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
    passed = saved_report(name)["verdict"] == "pass"
    assert ("NO LONGER PASSES" in said) == (passed and name in WITH_JOINTS)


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
    names = ("shelter-report.pdf", "shelter.yaml")
    found = diff(program, *((SAVED / name).read_bytes() for name in names), *names).to_dict("en")
    assert found["inputs"] == []
    assert {each["change"] for each in found["findings"]} <= {"added"}


@pytest.mark.parametrize(
    ("name", "count", "corrected"),
    [("reviewed-house-decided", 4, ["connections.fermes"]), ("shelter-decided", 3, [])],
)
def test_saved_decisions_stand_unless_their_force_was_corrected(name, count, corrected):
    decided = [each for each in checked_today(name).findings if each.decision]
    assert len(decided) == count
    assert [each.subject for each in decided if each.decision.lapsed] == corrected


def test_a_saved_decision_lapses_when_its_connection_changes():
    project = saved_report("reviewed-house-decided")["project"]
    screws = next(each for each in project["connections"] if each["id"] == "vis de bardage")
    screws["design_resistance"] = "2.8 kN"
    report = paravent.check(project, decisions=SAVED / "reviewed-house-decisions.yaml")
    lapsed = [each.subject for each in report.findings if each.decision and each.decision.lapsed]
    assert lapsed == ["connections.vis de bardage", "connections.fermes"]


def test_today_s_schedule_has_the_fields_and_the_lines_of_a_saved_one(tmp_path):
    for name in ("today.json", "today.xlsx"):
        assert main(["specify", str(SAVED / "house.yaml"), "-o", str(tmp_path / name)]) == 0
    old, new = read_json(SAVED / "house-schedule.json"), read_json(tmp_path / "today.json")
    assert old.keys() <= new.keys()
    today = {tuple(each["paths"]): each for each in new["items"]}
    for item in old["items"]:
        assert item.keys() <= today[tuple(item["paths"])].keys()
        assert item["name"] == today[tuple(item["paths"])]["name"]
    old_names, new_names = (
        {row[:2] for row in openpyxl.load_workbook(path).worksheets[0].values if all(row[:2])}
        for path in (SAVED / "house-schedule.xlsx", tmp_path / "today.xlsx")
    )
    assert new_names >= old_names != set()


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
