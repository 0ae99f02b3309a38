"""The 2,592 pressures printed in annexes 1 and 2 of the CSTB method (2017), to the pascal."""

import csv
from pathlib import Path

import pytest

import paravent
from tests.projects import findings

with (Path(__file__).parent / "printed/roofing-annexes.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))

# Each annex has three tables for each roof, which differ in deck and envelope.
ROOFS = [("plane", "3 %"), ("curved", "3 %"), ("plane", "20 %")]
BUILDINGS = [("concrete", "open"), ("steel", "open"), ("timber", "closed")]
OVERSEAS = {"1": "971", "2": "973", "3": "972", "4": "974"}


def test_the_transcription_is_whole():
    assert sum(len(row) - 3 for row in ROWS) == 2592


@pytest.mark.parametrize("table", sorted({row["table"] for row in ROWS}))
def test_every_printed_pressure(table):
    annex, number = table.split(".")
    roof, building = divmod(int(number) - 1, 3)
    (shape, slope), (deck, envelope) = ROOFS[roof], BUILDINGS[building]
    membrane = {"id": "m", "shape": shape, "slope": slope, "deck": deck, "reroofing": False}
    rows = [row for row in ROWS if row["table"] == table]
    for height in {row["height"] for row in rows}:
        for column in list(rows[0])[3:]:
            place, terrain = column.split("-")
            site = {"wind_region": place} if annex == "1" else {"department": OVERSEAS[place]}
            project = {
                "format": 1,
                "name": table,
                "permit": {"kind": "none"},
                "site": {"country": "FR", "terrain": terrain, **site},
                "building": {"height": f"{height} m", "envelope": envelope},
                "membranes": [membrane],
            }
            found = findings(paravent.check(project))
            for row in (row for row in rows if row["height"] == height):
                demand = found[f"roofing.uplift.{row['zone']}@membranes.m"].demand.value
                assert demand == pytest.approx(int(row[column]), abs=0.51), (row, column)
