"""Edits that would win a pass from the wind and snow packs while improving nothing."""

import pytest

import paravent
from tests.projects import example

CABIN = {
    "format": 1,
    "name": "Cabin",
    "site": {"department": "29", "altitude": "50 m", "terrain": "0"},
    "building": {
        "height": "2.6 m",
        "length": "6 m",
        "width": "4 m",
        "envelope": "closed",
        "roof": {"form": "flat"},
        "snow": {"exposure": "normal"},
    },
    "loads": {
        "mass": "6500 kg",
        "imposed": "0 kN/m2",
        "anchored": False,
        "friction": 0.8,
        "seismic_category": "I",
    },
    "parts": [{"id": "r", "face": "roof", "mass": "500 kg"}],
}


def verdicts(project, **building):
    report = paravent.check({**project, "building": {**project["building"], **building}})
    return {finding.clause: finding.verdict for finding in report.findings}


def test_a_token_gap_under_the_floor_does_not_hold_a_cabin_down():
    assert verdicts(CABIN)["combinations.sliding"] == "fail"
    assert verdicts(CABIN, clearance="5 cm")["combinations.sliding"] in ("fail", "review")


@pytest.mark.parametrize(
    "roof",
    [
        {"form": "flat"},
        {"form": "monopitch", "pitch": "10 deg"},
        {"form": "duopitch", "pitch": "20 deg"},
        {"form": "hipped", "pitch": "20 deg"},
        {"form": "sawtooth", "pitch": "20 deg", "spans": 2},
        {"form": "multispan", "pitch": "20 deg", "spans": 2},
    ],
    ids=lambda roof: roof["form"],
)
def test_given_coefficients_are_held_against_every_roof_form(roof):
    mild = {"windward": 0.8, "leeward": -0.8, "roof": -1, "roof_max": 0.7}
    mild |= {"internal_max": 0.2, "internal_min": -0.3}
    found = [
        verdicts(CABIN, roof=roof, pressure_coefficients=each)["wind.coefficients.zones"]
        for each in (mild, mild | {"roof": -3})
    ]
    assert found == ["review", "pass"]


@pytest.mark.parametrize(
    "edit", [{"zone": "I"}, {"area": "500 m2"}, {"wind": 180}, {"zone": "H", "wind": 0}], ids=str
)
def test_a_failing_corner_panel_is_not_saved_by_its_description(edit):
    shed = example("shed-poitiers")
    corner = {"id": "c", "surface": "roof", "zone": "F", "wind": 90, "area": "1 m2"}
    corner["resistance"] = "1 kPa"
    assert paravent.check({**shed, "panels": [corner]}).verdict == "fail"
    assert paravent.check({**shed, "panels": [corner | edit]}).verdict == "review"
