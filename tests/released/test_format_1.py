"""Files saved by the release of format 1 (commit c79a3c8) still open whole. Never edit them."""

import json
from pathlib import Path

import pytest

import paravent
from paravent.audit.verify import verify
from paravent.engine.loading import load

SAVED = Path(__file__).with_name("format-1")


def saved_report(name):
    return json.loads((SAVED / f"{name}-report.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["school", "house", "shelter"])
def test_a_saved_project_keeps_every_finding_and_the_name_of_every_value(name):
    old, new = saved_report(name), paravent.check(SAVED / f"{name}.yaml")
    assert {f"{f['clause']}@{f['subject']}" for f in old["findings"]} <= {
        finding.key for finding in new.findings
    }
    assert old["values"].keys() <= new.values.keys()
    assert new.to_dict()["project"] == old["project"]


def test_a_saved_workbook_gives_the_findings_of_the_project_that_it_was_made_from():
    workbook, project = (paravent.check(SAVED / name) for name in ("school.xlsx", "school.yaml"))
    assert workbook.findings == project.findings


@pytest.mark.parametrize(
    "name", ["school-report.json", "school-report.pdf", "house-report.json", "house-report.pdf"]
)
def test_a_saved_report_is_run_again_and_is_not_called_altered(program, name):
    result = verify(program, (SAVED / name).read_bytes(), name)
    assert result.status in ("agrees", "other_version")
    assert result.verdict is not None


def test_a_saved_pack_loads_and_gives_the_findings_that_it_gave():
    old, rules = saved_report("tutorial"), SAVED / "tutorial-pack"
    new = paravent.check(SAVED / "tutorial-shed.yaml", rules=rules).to_dict()
    binding = [[f for f in r["findings"] if f["verdict"] != "not_applicable"] for r in (old, new)]
    assert binding[0] == binding[1] != []
    assert verify(load([rules]), old).status == "other_version"


@pytest.mark.parametrize(
    ("project", "decisions", "count"),
    [("house-without-roof", "house-decisions", 1), ("shelter", "shelter-decisions", 3)],
)
def test_saved_decisions_are_all_read(project, decisions, count):
    report = paravent.check(SAVED / f"{project}.yaml", decisions=SAVED / f"{decisions}.yaml")
    assert [decision.reason for decision in report.decisions] == ["Justificatif examiné."] * count
