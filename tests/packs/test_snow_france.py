"""French snow regions by department and canton, and the ground load at altitude."""

import csv
from collections import defaultdict
from pathlib import Path

import pytest

import paravent
from paravent.engine.packs import SHIPPED

SHARED = Path(__file__).parents[3] / "shared"
COMMUNES = SHARED / "data" / "communes-2026.csv"
BASE = {"A1": 450, "A2": 450, "B1": 550, "B2": 550, "C1": 650, "C2": 650, "D": 900, "E": 1400}
needs_communes = pytest.mark.skipif(not COMMUNES.exists(), reason="no table of communes")


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def regions_by(table, *keys):
    regions = defaultdict(set)
    for row in rows(SHIPPED / "snow" / table):
        regions[tuple(row[key] for key in keys)].add(row["region"])
    return regions


DEPARTMENTS = regions_by("departments.csv", "department")
CANTONS = regions_by("cantons.csv", "department", "name")


def ground_load(**site):
    report = paravent.check({"format": 1, "name": "t", "site": {"altitude": "0 m", **site}})
    return report.values["snow.sk"].value if "snow.sk" in report.values else None


def test_each_mainland_department_has_its_load_unless_it_is_split():
    assert len(DEPARTMENTS) == 96
    for (department,), regions in DEPARTMENTS.items():
        wanted = BASE[min(regions)] if len(regions) == 1 else None
        assert ground_load(department=department) == pytest.approx(wanted), department


def test_each_canton_has_the_load_of_its_highest_region():
    windy = {row["department"] for row in rows(SHIPPED / "wind" / "cantons.csv")}
    known = {
        (row["department"], row["spelling"])
        for table in ("cantons.csv", "other-cantons.csv")
        for row in rows(SHIPPED / "wind" / table)
    }
    assert {key for key in known if len(DEPARTMENTS[key[0],]) > 1} <= CANTONS.keys()
    for (department, name), regions in CANTONS.items():
        if name != "other" and (department not in windy or (department, name) in known):
            wanted = max(BASE[region] for region in regions)
            assert ground_load(department=department, canton=name) == pytest.approx(wanted), name


@pytest.mark.parametrize("altitude", [0, 200, 350, 500, 750, 1000, 1500, 2000])
def test_the_load_follows_the_annex_s_formulas(altitude):
    lower = max(0, altitude - 200, 1.5 * altitude - 450, 3.5 * altitude - 2450)
    alpine = max(0, 1.5 * altitude - 300, 3.5 * altitude - 1300, 7 * altitude - 4800)
    for region, base in BASE.items():
        wanted = base + (alpine if region == "E" else lower)
        assert ground_load(snow_region=region, altitude=f"{altitude} m") == pytest.approx(wanted)


@needs_communes
def test_every_commune_s_region_is_among_those_of_its_department_and_canton():
    for commune in rows(COMMUNES):
        department = commune["department"]
        regions = set(filter(None, commune["snow_region_ourocode"].split("|")))
        assert regions <= DEPARTMENTS.get((department,), set()), commune["insee"]
        if commune["cantons_2012"] and len(DEPARTMENTS.get((department,), ())) > 1:
            names = commune["cantons_2012"].replace("\x9c", "œ").split("|")  # misencoded there
            cantons = [CANTONS[department, name] for name in names]
            assert regions <= set().union(*cantons), commune["insee"]


@needs_communes
def test_the_other_cantons_have_the_wind_of_their_communes():
    others = rows(SHIPPED / "wind" / "other-cantons.csv")
    regions = {(row["department"], row["name"]): row["region"] for row in others}
    for commune in rows(COMMUNES):
        region = regions.get((commune["department"], commune["cantons_2012"]))
        assert region in (None, commune["wind_region"]), commune["insee"]
