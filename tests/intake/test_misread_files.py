"""The sample files of misreadings, where a `shared` folder stands beside the repository."""

import os
from pathlib import Path

import pytest

from paravent.cli import main

SHARED = Path(os.environ.get("PARAVENT_SHARED") or Path(__file__).parents[3] / "shared")
FAULTS = SHARED / "faults"
ABOVE = "stands above the header"


@pytest.mark.skipif(not FAULTS.is_dir(), reason="the sample files are not here")
@pytest.mark.parametrize(
    ("name", "is_refused", "expected"),
    [
        ("rows-above-header.xlsx", True, ABOVE),
        ("rows-above-header.csv", True, ABOVE),
        ("format-unit-dropped.xlsx", True, "format shows '2200 daN/fixation'"),
        ("format-thousands-scale.xlsx", False, '"22 kN"'),
        ("struck-row-counts.xlsx", True, "struck through"),
        ("batch-label-row-passes.csv", True, "gives only a name"),
        ("placeholder-as-evidence.yaml", False, '"path": "structure.reference"'),
        ("yaml-hash-truncates.yaml", False, "'#2024-17' is not read"),
        ("x000d-in-text.xlsx", False, "\\n"),
        ("macroman.csv", True, "MacRoman"),
        ("dash-in-number-cell.xlsx", False, '"verdict": "missing"'),
        ("strict-ooxml.xlsx", False, '"findings"'),
        ("empty-fill-style.xlsx", False, '"findings"'),
    ],
)
def test_each_file_has_its_right_result(capsys, name, is_refused, expected):
    is_batch = name.endswith(".csv")
    options = ["--base", str(FAULTS / "base-passing.yaml")] if is_batch else ["--format", "json"]
    status = main(["batch" if is_batch else "check", str(FAULTS / name), *options, "--lang", "en"])
    printed = "".join(capsys.readouterr())
    assert (status == 2) == is_refused
    assert expected in printed and "_x000D_" not in printed
