"""Derive the building pack's `communes.csv` from a national table of communes.

Usage: python scripts/derive_communes.py communes-2026.csv > paravent/rules/building/communes.csv
docs/packs/wind.md describes the source's columns.
"""

import csv
import sys
from collections.abc import Mapping
from pathlib import Path

CANTONS = Path(__file__).parents[1] / "paravent" / "rules" / "wind" / "cantons.csv"
COLUMNS = "insee names postcodes department collectivity wind other_wind snow"
COLLECTIVITIES = ("975", "977", "978", "984", "986", "987", "988", "989")
OFFERED_FIRST = ("971", "972", "976", "978", "977", "973", "974")
OTHER_NAMES = {
    "97108": "Marie-Galante|Capesterre",
    "97107": "Capesterre",
    "97112": "Marie-Galante|Grand-Bourg de Marie-Galante",
    "97126": "Marie-Galante|Saint-Louis de Marie-Galante",
    "97130": "Les Saintes",
    "97131": "Les Saintes",
    "97701": "Saint-Barth|Gustavia",
    "97801": "Marigot",
}
"""Names in everyday use. Without its own, Saint-Martin's chief town is Martinique's Le Marigot."""

Row = Mapping[str, str]


def read(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def derived(row: Row, cantons: list[Row]) -> list[str]:
    code, wind = row["department"], row["wind_region"]
    # The source has the Windows-1252 bytes of these letters as control characters.
    name = row["name"].replace("\x9c", "œ").replace("\x8c", "Œ")
    if row["wind_status"] == "unresolved":
        wind = "|".join(sorted({each["region"] for each in cantons if each["department"] == code}))
    other = set(row["wind_region_ourocode"].split("|")) - {wind}
    return [
        row["insee"],
        "|".join(filter(None, (name, OTHER_NAMES.get(row["insee"])))),
        row["postcodes"],
        *(("", code) if code in COLLECTIVITIES else (code, "")),
        wind,
        other.pop() if row["wind_status"] == "disagree" else "",
        row["snow_region_ourocode"],
    ]


def rank(row: Row) -> int:
    code = row["department"]
    return OFFERED_FIRST.index(code) if code in OFFERED_FIRST else len(OFFERED_FIRST)


if __name__ == "__main__":
    writer, split = csv.writer(sys.stdout, lineterminator="\n"), read(CANTONS)
    writer.writerow(COLUMNS.split())
    writer.writerows(derived(row, split) for row in sorted(read(Path(sys.argv[1])), key=rank))
