"""A JSON report comes from its model and loads back into it."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pydantic import ValidationError

import paravent
from paravent.engine.report_model import Figure, Report
from paravent.reports.schedule.model import Schedule
from tests.audit.small_pack import saved
from tests.projects import EXAMPLE_FILES, EXAMPLES, example

RELEASED = Path(__file__).parents[1] / "released"


def written(data):
    """As text, so that the order of the keys counts, and 2 is not 2.0."""
    return json.dumps(data, indent=1).splitlines()


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_a_report_loads_back_whole(path):
    data = paravent.check(path).to_dict("en")
    assert written(Report.from_dict(data).to_dict()) == written(data)


@pytest.mark.parametrize(
    "path",
    sorted([*RELEASED.glob("*/*-report.json"), *RELEASED.glob("*/*-schedule.json")]),
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_what_an_earlier_release_saved_loads_back_whole(path):
    data = json.loads(path.read_text(encoding="utf-8"))
    model = Schedule if path.stem.endswith("schedule") else Report
    assert written(model.from_dict(data).to_dict()) == written(data)


def test_a_loaded_report_has_typed_fields():
    weak, slight, *_ = Report.from_dict(saved()).findings
    assert weak.capacity == Figure(12e3, "N")
    assert weak.remedies[0].changes == {"beams.weak.strength": "16.5 kN"}
    assert (slight.decision.decision, slight.decision.lapsed) == ("accept", False)


@pytest.mark.parametrize(("name", "value"), [("utilisation", "0.5"), ("verdict", "PASS")])
def test_loading_converts_no_value(name, value):
    data = saved()
    data["findings"][0][name] = value
    with pytest.raises(ValidationError, match=f"findings.0.{name}"):
        Report.from_dict(data)


def test_the_json_shares_nothing_with_its_report():
    report = paravent.check(example("house-guadeloupe"))
    before, data = written(report.to_dict()), report.to_dict()
    data["project"]["building"].clear()
    data["project"]["openings"][0].clear()
    next(each for each in data["findings"] if "remedies" in each)["remedies"][0]["changes"].clear()
    assert written(report.to_dict()) == before


@pytest.mark.parametrize("name", ["house-guadeloupe", "nomad-shelter", "incomplete"])
def test_pydantic_is_imported_only_for_the_json(name):
    script = """if True:
        import sys, paravent
        report = paravent.check(sys.argv[1])
        read = report.values, [(f.verdict, f.remedies, f.token) for f in report.findings]
        print("pydantic" in sys.modules, bool(report.to_dict()) and "pydantic" in sys.modules)"""
    command = [sys.executable, "-c", script, EXAMPLES / f"{name}.yaml"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False", "True"]
