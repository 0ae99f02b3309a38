"""Derived elements in reports, remedies, the schedule and project files."""

import io
import json

import openpyxl
import pytest
import yaml

from paravent.cli import main
from paravent.intake.project import read_upload
from paravent.intake.writers.workbook import write_workbook
from paravent.intake.writers.yaml_files import write_template, write_yaml
from paravent.reports.explanation import explain
from tests.joints_pack import FIGURES, RULES, SHED, check, program, write_pack
from tests.projects import findings

WEAK = [{"id": "frame", "resistance": "5 kN"}]


def test_the_label_is_a_value_in_the_reports_language_and_no_part_of_the_fingerprint():
    french, english = check().to_dict("fr"), check().to_dict("en")
    assert french["values"]["joints.ledger-north.label"]["value"] == "Muralière – north"
    assert english["values"]["joints.ledger-north.label"]["value"] == "Ledger – north"
    assert french["fingerprint"] == english["fingerprint"]


def test_questions_and_requirements_give_the_label_and_the_id():
    report = check().to_dict("en")
    assert report["questions"][0]["label"] == "Truss foot [frame] › Resistance"
    first = report["requirements"][0]
    assert (first["path"], first["at_least"]["value"]) == ("joints.frame.resistance", 6000)
    assert first["message"].startswith("Truss foot [frame] › Resistance: at least 6")


@pytest.mark.parametrize(
    "command",
    [("check", form) for form in ("text", "html", "xlsx", "request")]
    + [("specify", form) for form in ("text", "json", "xlsx")],
    ids="-".join,
)
@pytest.mark.parametrize("framed", [True, None], ids=["decided", "undecided"])
def test_each_document_names_a_joint_by_its_label(tmp_path, command, framed):
    project, output = tmp_path / "shed.json", tmp_path / "out"
    project.write_text(json.dumps(SHED | {"a": {"framed": framed, "load": "3 kN"}, "joints": WEAK}))
    options = [*write_pack(tmp_path / "pack"), "--format", command[1], "-o", str(output)]
    main([command[0], str(project), *options])
    if command[1] == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(output.read_bytes()))
        text = str([row for sheet in book for row in sheet.values])
    else:
        text = output.read_text(encoding="utf-8")
    assert "Muralière – north" in text


def test_a_saved_report_is_verified_in_either_language(tmp_path):
    project, report = tmp_path / "shed.json", tmp_path / "report.json"
    project.write_text(json.dumps(SHED | {"joints": FIGURES}))
    options = write_pack(tmp_path / "pack")
    assert main(["check", str(project), *options, "--lang", "en", "-o", str(report)]) == 0
    assert main(["verify", str(report), *options, "--lang", "fr"]) == 0
    assert main(["diff", str(report), str(project), *options]) == 0


@pytest.mark.parametrize(
    "name", ["joints.frame.role", "joints.frame.kind", "joints.frame.label", "made.frame"]
)
def test_what_the_rules_give_is_explained_as_derived(name):
    found = explain(check(), name, "en")
    assert (found.formulas, found.notes) == ((), ("Follows from the project's description.",))


@pytest.mark.parametrize(
    ("identifier", "hint"),
    [("fram", "or correct the id: frame"), ("ledger-west", "or remove this element")],
)
def test_an_id_that_nothing_derives_gets_a_hint(identifier, hint):
    questions = check(joints=[{"id": identifier, "resistance": "9 kN"}]).questions
    assert hint in next(e.label.en for e in questions if e.path == f"joints.{identifier}.kind")


def changed_paths(report):
    remedies = findings(report)["holds@joints.frame"].remedies
    return {path for each in remedies for path in each.changes}


def test_a_remedy_never_changes_what_is_derived():
    assert changed_paths(check(joints=WEAK)) == {"joints.frame.resistance", "joints.frame.count"}
    rules = RULES.replace("given joint.role", "given joint.count = 1 given joint.role")
    assert changed_paths(check(rules, joints=WEAK)) == {"joints.frame.resistance"}


def test_sensitivity_tries_the_figures_and_not_what_is_derived():
    facts = check(joints=FIGURES[::-1], sensitivity=True).sensitivity.facts
    nearest = {each.path: each.nearest.value for each in facts}
    assert nearest["joints.frame.resistance"] == pytest.approx(5990)
    assert nearest["joints.ledger-north.resistance"] == pytest.approx(2990)
    assert not any(path.endswith((".kind", ".porch")) for path in nearest)


def test_a_token_lapses_with_the_logic_of_the_derivation():
    referred = RULES.replace("remedy j.count", 'refer when true because fr "R." en "R."')

    def token(rules):
        return findings(check(rules, joints=WEAK))["holds@joints.frame"].token

    assert token(referred) == token(referred.replace("Truss foot", "Foot"))
    assert token(referred) != token(referred.replace("when a.framed", "when a.framed and true"))


def read_back(book):
    stream = io.BytesIO()
    book.save(stream)
    return read_upload(program(), stream.getvalue(), "shed.xlsx").given


@pytest.mark.parametrize("language", ["fr", "en"])
def test_a_workbook_lists_the_derived_elements_and_reads_back_only_what_is_typed(language):
    book = openpyxl.load_workbook(io.BytesIO(write_workbook(program(), SHED, language)))
    sheet = book[{"fr": "Assemblages", "en": "Joints"}[language]]
    assert [sheet["A4"].value, sheet["A5"].value] == ["frame", "ledger-north"]
    assert sheet["B4"].value in ("Pied de ferme [frame]", "Truss foot [frame]")
    assert "joints" not in read_back(book)
    sheet["F5"], sheet["A6"] = 4, "mine"
    assert read_back(book)["joints"] == [
        {"id": "ledger-north", "resistance": "4 kN"},
        {"id": "mine"},
    ]


@pytest.mark.parametrize("write", [write_yaml, write_template])
def test_a_yaml_file_lists_them_as_comments(write):
    text = write(program(), SHED | {"joints": WEAK}, "en")
    assert yaml.safe_load(text)["joints"] == WEAK
    opened = text.replace("#  - id: ledger-north", "  - id: ledger-north")
    assert yaml.safe_load(opened)["joints"] == [*WEAK, {"id": "ledger-north"}]
