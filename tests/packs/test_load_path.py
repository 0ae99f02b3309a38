"""The forces on connections, against a separate calculation."""

import csv
import math
from pathlib import Path

import pytest

import paravent
from paravent.engine.evaluation import Evaluation
from tests.packs.joint_forces import feet, pull_before_weight
from tests.packs.statics import ALONG, CPI, LEE, PRESSED, QP, RISING, ROOFS, G, House, slices
from tests.projects import findings

DATA = Path(__file__).parents[3] / "shared" / "data"
ANCHORS = {"id": "a", "kind": "light_structure_to_foundation", "spacing": "1.5 m"}
VERANDAH = {
    "id": "v",
    "continuous_with_roof": False,
    "covers_essential_route": False,
    "depth": "3 m",
    "length": "10 m",
    "level": "2.5 m",
    "slope": "5 deg",
    "posts": 5,
}
LEDGER = {"id": "ledger", "kind": "canopy_to_building", "canopy": "v", "count": 11}
POSTS = {"id": "posts", "kind": "light_structure_to_foundation", "canopy": "v"}


def forces(project):
    """On the connections that the project gives."""
    values = paravent.check(project).values
    ids = (each["id"] for each in project["connections"])
    return {name: values[f"connections.{name}.computed_effect"].value for name in ids}


@pytest.mark.parametrize(("form", "pitch"), ROOFS)
@pytest.mark.parametrize(
    "layout",
    [{}, {"spacing": 3, "overhang": 1.2}, {"spacing": 0.6, "width": 6, "gable_overhang": 0}],
)
def test_trusses_at_the_ends_and_in_the_field(form, pitch, layout):
    house = House(form, pitch, **layout)
    found = forces(house.project(house.trusses(), house.trusses(id="inner", place="field")))
    assert found["t"] == pytest.approx(feet(house)["frame-ends"], rel=5e-3)
    assert found["inner"] == pytest.approx(feet(house)["frame"], rel=5e-3)


def test_the_truss_that_carries_the_hips_by_hand():
    # Its strip is (4 + 1.5) / 2 m wide. Beside the hip, 0.75 × 0.8 + 0.25 × 1.4 and cpi give 1.15.
    house = House("hipped", 30, spacing=1.5, eaves=3)
    expected = 2.75 * (1.5 * QP * 1.15 * (4 + 0.5 * 8.25 / 8) - 0.9 * 20 * G * 4.5)
    assert forces(house.project(house.trusses()))["t"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "coefficient"),
    [
        # Half of Tableau 13 at h1/h = 0.5 and h1/d1 under 1; then 0.75 of table 7.6's overall.
        ({}, 1.0 / 2),
        ({"slope": "12.5 deg"}, 0.75 * 1.4),
        ({"slope": "-30 deg"}, 0.75 * 1.8),
    ],
)
def test_an_attached_verandah(changes, coefficient):
    house = House("flat", 0, eaves=5)
    found = forces(house.project(LEDGER, POSTS, canopies=[VERANDAH | changes]))
    half = 0.75 * 1.5 * coefficient * QP * 3 * 10
    assert found == pytest.approx({"ledger": half * 1.25 / 10, "posts": half * 1.25 / 4})


@pytest.mark.parametrize(("posts", "coefficient"), [(5, 1.4 * 0.75), (0, 2.7)])
def test_a_verandah_that_continues_the_roof_takes_its_coefficient_and_loads_its_trusses(
    posts, coefficient
):
    # On posts, 0.75 of the overall 1.4 is more than half of Tableau 13's 2.0. With none, the wall
    # takes the whole of the roof's corners: zone F, 2.5 + 0.2.
    house = House("flat", 0, eaves=5)
    verandah = VERANDAH | {"continuous_with_roof": True, "posts": posts}
    found = forces(house.project(house.trusses(), LEDGER, canopies=[verandah]))
    per_metre = 1.5 * coefficient * QP * 3
    assert found["ledger"] == pytest.approx(per_metre * 10 * 1.25 / 10)
    assert found["t"] == pytest.approx(feet(house)["frame-ends"] + per_metre * 1.2, rel=5e-3)


@pytest.mark.parametrize(("posts", "share"), [(4, 0.5), (5, 0.5), (6, 0.625), (10, 1.25 / 4)])
def test_a_carport(posts, share):
    carport = VERANDAH | {"attached": False, "slope": "25 deg", "posts": posts}
    screws = {"id": "screws", "kind": "sheet_to_frame", "canopy": "v", "spacing": "20 cm"}
    sheets = [{"id": "s", "canopy": "v", "span": "1 m"}]
    found = forces(House("flat", 0).project(POSTS, screws, canopies=[carport], sheet_roofs=sheets))
    w = 0.75 * 1.5 * QP
    expected = {"posts": 0.75 * w * 1.6 * 30 * share, "screws": 1.25 * w * 3.2 * 1 * 0.2}
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("form", "pitch", "worst", "overall"),
    [("flat", 0, 2.2, 1.3), ("monopitch", 15, 3.0, 1.4), ("duopitch", 30, 2.0, 1.3)],
)
def test_a_building_open_on_two_sides(form, pitch, worst, overall):
    house = House(form, pitch, overhang=0, gable_overhang=0, surface_mass=0)
    screws = {"id": "s", "kind": "sheet_to_frame", "spacing": "20 cm", "place": "field"}
    sheets = [{"id": "r", "span": "1 m"}]
    project = house.project(house.trusses(), screws, ANCHORS, sheet_roofs=sheets)
    project["building"] |= {"envelope": "open", "open_areas": {"front": "40 m2", "back": "40 m2"}}
    q = 1.5 * QP
    truss = q * worst * 4 * (1 + house.gradient**2 if form == "monopitch" else 1)
    assert forces(project) == pytest.approx(
        {
            "s": 1.25 * q * worst * 1 * 0.2,
            "t": truss * 1.2,
            "a": max(0.75 * q * overall * 8, truss) * 1.25 * 1.5,
        }
    )


def walls(house, depth):
    """The windward coefficient less the leeward one (Tableau 7), for h/d from 0.25 to 1."""
    ratio = house.height / depth
    assert 0.25 <= ratio <= 1
    return 1.0 + 0.3 * (ratio - 0.25) / 0.75


def overhangs(house, b, d, front, side):
    windward = house.overhang_uplift(front) * front * (b + 2 * side) * (d + front / 2)
    return windward + 2 * house.overhang_uplift(side) * side * d * d / 2


def moment_across(house):
    b, d, e = house.length, house.width, min(house.length, 2 * house.height)
    cases = [0, 0]
    lee = 0
    for x, dx in slices(d, 800):
        level, gradient = house.level(x)
        lever = ((d - x) - gradient * level) * dx
        if x > d / 2:
            lee -= LEE[house.pitch]["J" if x < d / 2 + e / 10 else "I"][0] * b * lever
            continue
        for zone, breadth in (("F", e / 2), ("G", b - e / 2)) if x < e / 10 else (("H", b),):
            cases[0] -= RISING[house.pitch][zone][0] * breadth * lever
            cases[1] -= PRESSED[house.pitch][zone] * breadth * lever
    outside = walls(house, d) * b * house.eaves**2 / 2 + max(cases) + lee
    eaves = overhangs(house, b, d, house.overhang, house.gable_overhang)
    return QP * (outside + CPI * b * d * d / 2 + eaves)


def moment_along(house):
    b, d, e = house.width, house.length, min(house.width, 2 * house.height)
    table = {zone: pair[0] for zone, pair in ALONG[house.form, house.pitch].items()}
    verge = (table["F"] * e / 2 + table["G"] * (b - e / 2)) / b
    roof = sum(
        (CPI - (verge if x < e / 10 else table["H" if x < e / 2 else "I"])) * b * (d - x) * dx
        for x, dx in slices(d, 1400)
    )
    gable = sum(house.level(x)[0] ** 2 / 2 * dx for x, dx in slices(b, 400))
    eaves = overhangs(house, b, d, house.gable_overhang, house.overhang)
    return QP * (walls(house, d) * gable + roof + eaves)


@pytest.mark.parametrize("pitch", [15, 30, 45])
@pytest.mark.parametrize("mass", [0, 8000])
def test_the_anchors_of_a_light_building(pitch, mass):
    house = House("duopitch", pitch)
    in_field = ANCHORS | {"place": "field"}
    report = paravent.check(house.built(in_field, walls="timber", structure={"mass": f"{mass} kg"}))
    across, along = moment_across(house), moment_along(house)
    assert report.values["cyclone.across_moment"].value == pytest.approx(across, rel=5e-3)
    assert report.values["cyclone.along_moment"].value == pytest.approx(along, rel=5e-3)
    expected = max(
        1.5 / 14 * (1.5 * across / 8 - 0.45 * mass * G),
        1.25 * 1.5 * (pull_before_weight(house) - 0.9 * mass * G / 44),
    )
    assert report.values["connections.a.computed_effect"].value == pytest.approx(expected, rel=5e-3)


def test_the_anchors_under_a_monopitch_take_the_wind_onto_its_high_wall():
    house = House("monopitch", 15, overhang=0, gable_overhang=0)
    e, roof = 2 * house.height, 0
    for x, dx in slices(8, 800):
        cpe = (-2.5 * e / 2 - 1.3 * (14 - e / 2)) / 14 if x < e / 10 else -0.9
        roof -= cpe * 14 * dx * (8 - x + house.gradient * (house.height - house.gradient * x))
    share = (house.height / 8 - 0.25) / 0.75
    faces = (0.7 + 0.1 * share) * house.height**2 + (0.3 + 0.2 * share) * house.eaves**2
    moment = QP * (roof + faces * 14 / 2 + CPI * 14 * 8 * 4)
    values = paravent.check(house.built(ANCHORS, walls="timber")).values
    assert values["cyclone.reverse_moment"].value == pytest.approx(moment, rel=5e-3)
    assert values["connections.a.computed_effect"].value >= 0.995 * 1.5 / 14 * 1.5 * moment / 8


def test_a_building_wider_than_long_takes_the_wind_onto_its_gable():
    house = House("duopitch", 45, length=7, eaves=2.5, spacing=0.6)
    project = house.built(ANCHORS | {"place": "field"}, walls="timber")
    assert forces(project)["a"] >= 0.995 * 1.5 / 8 * 1.5 * moment_along(house) / 7


def test_a_heavy_building_puts_no_force_on_its_anchors_and_is_for_review():
    in_field = ANCHORS | {"place": "field"}
    project = House("hipped", 30).built(in_field, walls="timber", structure={"mass": "90 t"})
    assert forces(project) == {"a": 0}
    assert (
        findings(paravent.check(project))["load_path.joint.layout@connections.a"].verdict
        == "review"
    )


@pytest.mark.skipif(not DATA.is_dir(), reason="the tables to check against are not at hand")
@pytest.mark.parametrize("form", ["monopitch", "duopitch"])
def test_tables_7_6_and_7_7_cell_for_cell(program, form):
    with (DATA / f"canopy-{form}.csv").open(encoding="utf-8") as stream:
        _, *rows = csv.reader(stream, delimiter=";")
    table, memo = program.runtime.functions[f"wind.open_{form}_cp"], Evaluation(program, {}).memo
    cases = {"max": "downward", "0": "empty", "1": "blocked"}
    assert len(rows) > 20
    for pitch, case, *cells in rows:
        found = table(memo, float(pitch), cases[case])
        assert all(map(math.isclose, found, map(float, cells)))
