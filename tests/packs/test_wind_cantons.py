"""Wind regions by department and canton (article, Tableaux 1 and 2)."""

import pytest

import paravent

SPEEDS = {1: 22, 2: 24, 3: 26, 4: 28}
WHOLE = {
    1: "16 19 23 24 32 39 46 47 65 73 74 82 86 87",
    3: "13 22 29 34 56 66 85",
}
# Department: a listed canton as someone might type it, its region, and that of the others.
SPLIT = {
    "01": ("bage le chatel", 2, 1),
    "04": ("La Javie", 1, 2),
    "05": ("Barcillonnette", 2, 1),
    "06": ("PUGET-THENIERS", 1, 2),
    "11": ("Chalabre", 2, 3),
    "15": ("Saint-Flour", 2, 1),
    "17": ("Saint-Jean-d’Angély", 2, 3),
    "21": ("Fontaine-les-Dijon", 1, 2),
    "25": ("Isle-sur-le-Doubs (l')", 2, 1),
    "2A": ("Porto Vecchio", 4, 3),
    "2B": ("L'Île-Rousse", 3, 4),
    "30": ("nimes", 3, 2),
    "31": ("Revel", 2, 1),
    "33": ("Castelnaud-de-Médoc", 2, 1),
    "38": ("Vienne", 2, 1),
    "40": ("Dax", 2, 1),
    "44": ("Saint-Mars-la-Jaille", 2, 3),
    "59": ("Quesnoy", 2, 3),
    "62": ("Bapaume", 2, 3),
    "70": ("Gy", 1, 2),
    "76": ("Eu", 3, 2),
    "80": ("Moreuil", 2, 3),
    "81": ("Castelnau-de-Montmiral", 1, 2),
}
MAINLAND = [f"{number:02}" for number in range(1, 96) if number != 20] + ["2A", "2B"]


def check(**site):
    site = {"basic_wind_speed": "30 m/s", **site}
    return paravent.check({"format": 1, "name": "t", "site": site})


def speed(**site):
    return check(**site).values["wind.site_speed"].value


def test_every_department_that_is_not_split_has_its_speed():
    regions = {name: region for region, names in WHOLE.items() for name in names.split()}
    whole = [name for name in MAINLAND if name not in SPLIT]
    assert len(MAINLAND) == 96
    assert [speed(department=name) for name in whole] == [SPEEDS[regions.get(n, 2)] for n in whole]


@pytest.mark.parametrize("department", SPLIT)
def test_a_split_department_goes_by_its_canton(department):
    canton, listed, others = SPLIT[department]
    assert speed(department=department, canton=canton) == SPEEDS[listed]
    assert speed(department=department, canton="other") == SPEEDS[others]
    assert [question.path for question in check(department=department).questions] == ["site.canton"]


@pytest.mark.parametrize(
    ("canton", "offered"), [("Montandre", "Montendre"), ("Bapaume", "Tonnay-Boutonne")]
)
def test_an_unknown_canton_is_refused_with_names_to_choose_from(canton, offered):
    with pytest.raises(paravent.ProjectError, match=offered):
        check(department="17", canton=canton)


def test_a_low_region_cannot_stand_in_for_the_canton():
    assert check(department="17", wind_region=1).verdict == "missing"
    assert speed(department="17", wind_region=1, canton="other") == 26
