"""The 300 printed cells of the cyclone guide's annexe 1, each reached through a project."""

import csv
from pathlib import Path

import pytest

from paravent.checking import check_project
from paravent.intake.project import read_project

with (Path(__file__).parent / "printed" / "p3-pressures.csv").open() as stream:
    ROWS = list(csv.DictReader(stream))

DEPARTMENTS = {"guadeloupe": "971", "martinique": "972", "mayotte": "976"}
USES = {"category_one": "outbuilding", "category_four": "hospital"}
HEIGHTS = {"9": 1, "18": 9.01, "28": 18.01, "50": 28.01, "100": 50.01}
EXPOSURES = {"1.28": 0.1, "1.40": 1.29, "1.83": 1.41, "2.34": 1.84, "2.90": 2.35}
AS_PRINTED = frozenset({"cyclone.category_one_rows", "cyclone.mayotte_tall"})


def pressure(program, row, exposure, height):
    site = {"department": DEPARTMENTS[row["territory"]], "exposure_map": {"at_10m": exposure}}
    building = {"use": USES.get(row["table"], "school"), "length": "20 m", "width": "10 m"}
    project = {"format": 1, "name": "P3", "site": site, "building": building}
    building["height"] = f"{height} m"
    evaluation = check_project(program, read_project(program, project)).evaluation
    name = "cyclone.p3_reduced" if row["table"] == "relieved" else "cyclone.p3_normal"
    return evaluation.under(AS_PRINTED).value(name)


def test_the_four_tables_are_whole():
    assert len(ROWS) * len(HEIGHTS) == 300


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join(list(row.values())[:3]))
def test_a_row_gives_its_printed_cells_at_both_ends_of_their_bands(program, row):
    for top, bottom in HEIGHTS.items():
        assert pressure(program, row, float(row["exposure"]), top) == float(row[top])
        assert pressure(program, row, EXPOSURES[row["exposure"]], bottom) == float(row[top])
