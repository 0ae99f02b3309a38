"""French communes by name, postcode and INSEE code."""

import csv
import subprocess
import sys
from pathlib import Path

import pytest

import paravent
from paravent.engine.packs import SHIPPED
from paravent.reports.formats import render
from tests.projects import example, findings

ROOT = Path(__file__).parents[2]
SOURCE = ROOT.parent / "shared" / "data" / "communes-2026.csv"
SPEEDS = {"1": 22, "2": 24, "3": 26, "4": 28}
needs_source = pytest.mark.skipif(not SOURCE.exists(), reason="no table of communes")


def check(**site):
    return paravent.check({"format": 1, "name": "t", "site": site, "permit": {"kind": "none"}})


def refusal(**site):
    with pytest.raises(paravent.ProjectError) as error:
        check(**site)
    return error.value.say("fr")


@pytest.mark.parametrize(
    ("typed", "commune"),
    [
        ("ABYMES", "Les Abymes"),
        ("morne a l’eau", "Morne-à-l'Eau"),
        ("Schœlcher", "Schœlcher"),
        ("anses d arlet", "Les Anses-d'Arlet"),
        ("St-Louis de Marie Galante", "Saint-Louis"),
        ("Coeuvres et Valsery", "Cœuvres-et-Valsery"),
        ("Boulogne s/ Mer", "Boulogne-sur-Mer"),
    ],
)
def test_a_name_is_found_as_people_type_it(typed, commune):
    assert check(commune=typed).values["wind.commune"].value == commune


@pytest.mark.parametrize(
    ("site", "words"),
    [
        ({"commune": "Sainte-Anne"}, ["Guadeloupe, 97180", "Martinique, 97227", "Doubs"]),
        ({"commune": "Le Lamentin"}, ["Lamentin (Guadeloupe", "Le Lamentin (Martinique"]),
        ({"commune": "Marigot"}, ["Martinique", "collectivité de Saint-Martin"]),
        ({"postcode": "97190", "department": "972"}, ["97190", "Le Gosier", "Martinique"]),
        ({"commune": "Deshaies", "insee": "97209"}, ["Deshaies", "97209", "Fort-de-France"]),
        ({"commune": "Deshaies", "country": "NO"}, ["Deshaies", "Norvège"]),
        ({"postcode": "05110"}, ["Alpes-de-Haute-Provence", "Hautes-Alpes"]),
        ({"commune": "Fort de Frnace"}, ["Est-ce Fort-de-France"]),
        ({"postcode": "1400"}, ["zéro de tête"]),
        ({"insee": "97190"}, ["code INSEE"]),
    ],
)
def test_a_refusal_gives_the_candidates_or_both_sides(site, words):
    assert all(each in refusal(**site) for each in words), refusal(**site)


def test_a_locality_is_not_taken_for_a_commune_far_away():
    assert "Est-ce" not in refusal(commune="Jarry")


@pytest.mark.parametrize(
    "site",
    [
        *({"department": each} for each in ("Saint-Martin", "St Barth", "978", 977)),
        *({"postcode": each} for each in ("97150", "97133")),
        {"commune": "Saint-Barthélemy", "department": "971"},
        {"commune": "Saint-Martin"},
        {"insee": "97801"},
    ],
)
def test_the_northern_islands_get_a_true_answer(site):
    message = refusal(**site)
    assert "collectivité" in message and "vitesse" in message
    assert "Seine-Maritime" not in message


def test_a_commune_stands_for_its_department_in_every_rule():
    house = example("house-from-plans")
    by_department = paravent.check(house)
    del house["site"]["department"], house["site"]["country"]
    house["site"]["commune"] = "Le Moule"
    by_commune = paravent.check(house)
    assert by_commune.findings == by_department.findings
    assert "department" not in by_commune.project["site"]
    house["site"]["commune"] = "Fort-de-France"
    assert findings(paravent.check(house))["cyclone.site.address@site"].verdict == "review"


@pytest.mark.parametrize("insee", ["17300", "17323", "17457", "75056"])
def test_a_report_explains_the_commune(insee):
    report = check(insee=insee, basic_wind_speed="24 m/s", altitude="20 m")
    assert "Communes de France" in render(report, "html").decode()


def test_the_table_is_unpacked_only_when_a_project_needs_it():
    script = (
        "import paravent, sys; from paravent.engine.loading import load;"
        "table = load().definitions['wind.communes_of_france'].body.value;"
        "codes = load().code.constants.values();"
        "tables = [each for each in codes if type(each) is type(table)];"
        "unpacked = lambda: any('_columns' in vars(each) for each in tables);"
        "paravent.check(sys.argv[1]); print(unpacked());"
        "paravent.check({'format': 1, 'name': 'a', 'site': {'insee': '97101'}}); print(unpacked())"
    )
    command = [sys.executable, "-c", script, str(ROOT / "examples" / "school-martinique.yaml")]
    assert subprocess.run(command, capture_output=True, text=True).stdout.split() == [
        "False",
        "True",
    ]


@needs_source
def test_the_table_is_what_the_script_derives():
    command = [sys.executable, "-X", "utf8", ROOT / "scripts" / "derive_communes.py", SOURCE]
    derived = subprocess.run(command, capture_output=True, check=True).stdout
    assert derived == (SHIPPED / "building" / "communes.csv").read_bytes()


@needs_source
def test_communes_have_the_regions_of_the_source():
    with SOURCE.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in [
        each for n, each in enumerate(rows) if n % 40 == 0 or each["wind_status"] == "disagree"
    ]:
        if row["wind_region"] in SPEEDS:
            report = check(insee=row["insee"], altitude="0 m", basic_wind_speed="30 m/s")
            assert report.values["wind.site_speed"].value == SPEEDS[row["wind_region"]], row
            assert report.values["snow.region"].value in (row["snow_region_ourocode"] or "A1 A2"), (
                row
            )
            assert bool(report.doubts) == (row["wind_status"] == "disagree"), row
