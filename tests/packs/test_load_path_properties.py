"""What must hold of the forces and of the schedule, for any house."""

import copy
import math
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import paravent
from tests.packs.joint_forces import feet, roof_uplift, roof_weight
from tests.packs.statics import QP, ROOFS, G, House, metres
from tests.projects import example, filled, findings


def tenths(low, high):
    return st.integers(round(low * 10), round(high * 10)).map(lambda n: n / 10)


houses = st.builds(
    lambda roof, **sizes: House(*roof, **sizes),
    st.sampled_from(ROOFS),
    width=tenths(5, 11),
    length=tenths(12, 20),
    eaves=tenths(2.5, 6),
    spacing=tenths(0.6, 3),
    overhang=tenths(0, 1.2),
    gable_overhang=tenths(0, 0.8),
    surface_mass=tenths(0, 50),
)


def forces(house, span=0.8):
    spacing = metres(house.spacing)
    project = house.project(
        house.trusses(),
        house.trusses(id="inner", place="field"),
        {"id": "purlins", "kind": "purlin_to_frame", "spacing": spacing},
        {"id": "screws", "kind": "sheet_to_frame", "spacing": metres(house.spacing / 5)},
        {"id": "anchors", "kind": "light_structure_to_foundation", "spacing": spacing},
        sheet_roofs=[{"id": "roof", "span": metres(span)}],
    )
    values = paravent.check(project).values
    ids = (each["id"] for each in project["connections"])
    return {name: values[f"connections.{name}.computed_effect"].value for name in ids}


def assert_no_lower(after, before, but=()):
    lower = {name for name in before if after[name] < before[name] * (1 - 1e-9)}
    assert lower <= set(but)


@settings(max_examples=40)
@given(houses)
def test_a_trusss_reaction_is_never_less_than_equilibrium_needs(house):
    """With the horizontal components and the pressure cases, which the method leaves out."""
    needed = max(
        max(house.reactions(cpe, horizontal=True, count=200)) for cpe in house.strips(pressed=True)
    )
    weight = 0.9 * house.surface_mass * G * (house.width / 2 + house.overhang)
    overhang = (1 - house.long_side(0)) * house.overhang
    least = house.spacing * (1.5 * QP * (needed + overhang) - weight)
    assert forces(house)["t"] >= 0.99 * least


@settings(max_examples=60)
@given(houses, st.booleans(), tenths(1, 6), tenths(0.3, 2), st.integers(0, 6000))
def test_the_joints_of_each_level_together_hold_the_uplift(house, rafters, span, anchors, mass):
    if rafters and house.form in ("duopitch", "hipped") and house.pitch <= 45:
        house = replace(house, framing="rafters", ridge_span=span)
    assume(house.height < 15)
    rows = ({"id": name, "spacing": metres(anchors)} for name in ("plate", "anchors"))
    structure = {"mass": f"{mass} kg"}
    project = house.built(*rows, walls="timber", wall_plate=True, structure=structure)
    values = paravent.check(project).values

    def held(*ids):
        figures = ("quantity", "computed_effect")
        return sum(
            math.prod(values[f"connections.{id}.{each}"].value for each in figures) for id in ids
        )

    uplift = roof_uplift(house)
    net = uplift - roof_weight(house)
    assert held("frame", "frame-ends") >= net
    assert held("plate", "plate-ends") >= net
    assert held("anchors", "anchors-ends") >= uplift - 0.9 * mass * G
    if house.framing == "rafters":
        assert held("heads", "heads-ends") >= net / 2
        assert held("ridge") >= net / 2


@settings(max_examples=30)
@given(houses, tenths(0.1, 1))
def test_a_wider_spacing_never_lowers_a_force(house, more):
    """But for the end force that the next test pins, and a hip's as its area grows to 10 m²."""
    by_hip = house.form == "hipped" and (house.width / 2 + house.spacing) / 2 * house.width < 10
    by_gable = house.form != "hipped" and house.gable_overhang > house.spacing / 2
    wider = replace(house, spacing=house.spacing + more)
    assert_no_lower(
        forces(wider), forces(house), but=["t", "anchors"] if by_hip or by_gable else []
    )


def test_a_deep_overhang_levers_more_on_the_gable_truss_at_a_close_spacing():
    house = House("duopitch", 30, spacing=0.4, gable_overhang=1.2)
    wider = replace(house, spacing=0.5)
    assert feet(wider)["frame-ends"] < feet(house)["frame-ends"]
    assert forces(wider)["t"] == pytest.approx(feet(wider)["frame-ends"], rel=5e-3)


@settings(max_examples=30)
@given(houses, tenths(0.1, 1), st.sampled_from(["overhang", "gable_overhang", "exposure"]))
def test_a_longer_overhang_or_a_higher_pressure_never_lowers_a_force(house, more, size):
    """But for a covering's fixings: Tableau 13 eases from 2.5 to 2.0 as an overhang deepens."""
    grown = replace(house, **{size: getattr(house, size) + more})
    eased = size != "exposure" and house.eaves / getattr(grown, size) < 3.5
    assert_no_lower(forces(grown), forces(house), but=["screws", "purlins"] if eased else [])


@settings(max_examples=20)
@given(houses, tenths(0.1, 1))
def test_a_longer_span_never_lowers_a_force(house, more):
    assert_no_lower(forces(house, span=0.8 + more), forces(house))
    longer = replace(house, width=house.width + more)
    assume(house.spacing * house.width >= 10 and longer.height < 15)
    assert forces(longer)["t"] >= forces(house)["t"]


ORDERED = (
    *("resistance", "uplift_deflection", "deflection_pressure", "aev", "design_resistance"),
    *("characteristic_resistance", "anchorage_resistance", "screw"),
)


def without_products(house):
    project = example("house-from-plans")
    plans = house.project()
    project["site"] = plans["site"]
    project["building"] = plans["building"] | {"walls": "timber"}
    project["building"]["roof"]["wall_plate"] = False
    del project["structure"]["design_pressure"], project["permit"]["number"]
    for name in ("sheet_roofs", "claddings", "canopies", "attachments", "openings", "connections"):
        project[name] = [{k: v for k, v in e.items() if k not in ORDERED} for e in project[name]]
    for opening in project["openings"]:
        opening["air_class"] = "3"
        del opening["shutter"]["fixing_load"]
    project["canopies"][0]["level"] = "2.4 m"
    return project


@settings(max_examples=6)
@given(houses)
def test_the_schedules_figures_pass_and_three_per_cent_worse_on_any_of_them_fails(house):
    assume(house.form != "hipped" or house.overhang <= house.width / 6)
    project = without_products(house)
    required = paravent.check(project).to_dict()["requirements"]
    assert len(required) == 29
    complete = filled(project, required)
    assert paravent.check(complete).verdict == "pass"
    for each in required:
        worse = copy.deepcopy(each)
        if "at_least" in worse:
            worse["at_least"]["value"] *= 0.97
        else:
            worse["at_most"]["value"] *= 1.03
        found = findings(paravent.check(filled(complete, [worse])))
        # The last finding set the limit. It is a second one only where a review would be left.
        # The overstrength of cladding fixings is a doubt, so a near miss is for review too.
        settled = len(each["findings"]) == 1 and "vis de bardage" not in each["path"]
        expected = "fail" if settled else "review"
        assert found[each["findings"][-1]].verdict in ("fail", expected), each["path"]
