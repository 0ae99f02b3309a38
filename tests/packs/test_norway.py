import csv
from collections import Counter
from pathlib import Path

import pytest

import paravent
from paravent.engine.packs import SHIPPED


def table(pack, name):
    with (SHIPPED / pack / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


MUNICIPALITIES = table("wind", "municipalities")
SNOW_ROWS = table("snow", "ground-loads")
MERGERS = table("wind", "mergers")
SHARED = Path(__file__).parents[3] / "shared"
TODAY = SHARED / "data" / "norway-mergers.csv"
SVALBARD = {"Svalbard", "Longyearbyen", "Barentsburg og Isfjord Radio"}


def values(**site):
    site = {"country": "NO", "altitude": "0 m", **site}
    report = paravent.check({"format": 1, "name": "t", "site": site})
    return {name: figure.value for name, figure in report.values.items()}


def refusal(**site):
    with pytest.raises(paravent.ProjectError) as error:
        values(**site)
    return str(error.value)


def test_the_snow_and_wind_tables_join_for_all_but_seven_places():
    speeds = {}
    for row in MUNICIPALITIES:
        found = values(municipality=row["name"], county=row["county"], area="other")
        assert 1500 <= found["snow.sk"] <= 8000, row
        speeds[row["name"], row["county"]] = found.get("wind.vb")
    windless = {name for (name, _), speed in speeds.items() if speed is None}
    assert windless == {"Frei", "Tustna", "Skjerstad", "Ølen", *SVALBARD}
    assert len(speeds) - len(windless) == 430  # the municipalities of 2008
    assert {(row["municipality"], row["county"]) for row in SNOW_ROWS} == {*speeds} - {
        ("Oslo", "Oslo")
    }


def test_eight_municipalities_exceed_the_30_m_s_that_the_note_calls_the_maximum():
    windiest = {row["name"] for row in MUNICIPALITIES if row["speed"] > "30 m/s"}
    assert windiest == {
        *("Vågsøy", "Selje", "Sandøy", "Træna", "Røst", "Værøy", "Andøy", "Moskenes")
    }


def test_each_municipality_has_one_main_row_and_it_comes_first():
    seen = set()
    for row in SNOW_ROWS:
        place = row["municipality"], row["county"]
        assert bool(row["area"]) == (place in seen), row
        seen.add(place)


def test_every_sub_row_is_reached_by_its_name():
    for row in filter(lambda row: row["area"], SNOW_ROWS):
        for typed in filter(None, (row["area"], row["printed_area"])):
            found = values(municipality=row["municipality"], county=row["county"], area=typed)
            assert found["snow.area"] == row["area"]


def test_every_name_is_found_without_norwegian_letters():
    plain = str.maketrans({"Æ": "AE", "Ø": "O", "Å": "A"})
    for row in MUNICIPALITIES:
        if not row["name"].isascii():
            name, county = (row[key].upper().translate(plain) for key in ("name", "county"))
            assert values(municipality=name, county=county)["wind.municipality.name"] == row["name"]


def test_every_other_spelling_leads_to_its_municipality():
    for row in table("wind", "municipality-spellings"):
        assert values(municipality=row["spelling"])["wind.municipality.name"] == row["name"]


def test_a_former_municipality_keeps_its_speed_as_an_area_of_today_s():
    speeds = {(row["name"], row["county"]): row["speed"] for row in MUNICIPALITIES}
    parts = Counter(row["name"] for row in MERGERS)
    for row in MERGERS:
        area = row["part"] if parts[row["name"]] > 1 else "other"
        found = values(municipality=row["name"], area=area)
        assert f"{found['wind.vb']:g} m/s" == speeds[row["part"], row["county"]], row
        former = values(municipality=row["part"], county=row["county"], area="other")
        assert found["snow.sk"] >= former["snow.sk"], row


@pytest.mark.skipif(not TODAY.exists(), reason="no table of today's municipalities")
def test_each_of_today_s_municipalities_is_found_among_its_parts():
    with TODAY.open(encoding="utf-8", newline="") as file:
        today = list(csv.DictReader(file))
    assert len(today) == 357
    for row in today:
        # The counties of 2008 still tell Nes, Os and Bø from their namesakes.
        name = row["name_2024"].strip()
        county = {"Nes": "Akershus", "Os": "Hedmark", "Bø": "Nordland"}.get(name)
        found = values(municipality=name, area="other", **({"county": county} if county else {}))
        assert found["wind.municipality.name"] in row["names_2008"], row
        assert "snow.sk" in found, row


def test_a_name_used_twice_is_refused_with_both_counties():
    uses = Counter(row["name"] for row in MUNICIPALITIES)
    twice = {name for name, count in uses.items() if count > 1}
    assert twice == {"Våler", "Nes", "Os", "Sande", "Bø", "Herøy"}
    for row in MUNICIPALITIES:
        if row["name"] in twice:
            assert row["county"] in refusal(municipality=row["name"].lower())


@pytest.mark.parametrize(
    ("site", "told"),
    [
        ({"municipality": "Trondhjem"}, ("site.municipality", "2008", "Trondheim")),
        ({"municipality": "Bergen", "county": "Vestland"}, ("site.county", "2008", "Hordaland")),
        ({"municipality": "Bergen", "county": "Troms"}, ("site.county", "Hordaland")),
        ({"municipality": "Luster", "area": "Gaupne"}, ("site.area", "Jostedal", "other")),
    ],
)
def test_an_unknown_name_is_refused_with_what_to_write(site, told):
    message = refusal(**site)
    assert [word for word in told if word not in message] == []
