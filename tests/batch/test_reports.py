"""A folder of saved reports and projects: each is verified or checked, and has its row."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import paravent
from paravent.cli import main
from paravent.reports.formats import render
from tests.audit import forging
from tests.projects import EXAMPLES

SAVED = Path(__file__).parents[1] / "released" / "format-1"


@pytest.fixture(scope="module")
def queue(tmp_path_factory):
    folder, report = tmp_path_factory.mktemp("queue"), paravent.check(EXAMPLES / "incomplete.yaml")
    pdf = render(report, "pdf")
    for name, content in {
        "1.pdf": pdf,
        "2.json": render(report, "json"),
        "3.pdf": forging.with_a_digit_changed(pdf, 2),
        "4.json": json.dumps(report.to_dict() | {"verdict": "pass"}).encode(),
        "5.pdf": pdf[:900],
    }.items():
        (folder / name).write_bytes(content)
    shutil.copy(SAVED / "house-decided-report.json", folder / "6.json")
    shutil.copy(EXAMPLES / "house-from-plans.yaml", folder / "7.yaml")
    return folder


def test_each_file_has_a_row_and_only_a_confirmed_report_keeps_its_verdict(batch, queue):
    rows = batch(None, queue, status=2)
    found = [(row["verdict"], row.get("verification", {}).get("status")) for row in rows]
    assert found[:5] == [("missing", "agrees")] * 2 + [("error", "altered")] * 2 + [("error", None)]
    assert found[6] == ("pass", None)
    old = rows[5]["verification"]
    assert (old["status"], old["edition"], len(old["decisions"])) == ("agrees", "0.1.0", 1)


def test_a_table_says_what_was_verified(queue, tmp_path):
    output = tmp_path / "rows.csv"
    main(["batch", str(queue), "-o", str(output), "--lang", "en"])
    rows = list(csv.DictReader(output.read_text(encoding="utf-8-sig").splitlines()))
    assert [row["verification"] for row in rows[1:3]] == ["agrees", "altered"]
