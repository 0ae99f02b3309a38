"""Whatever the dimensions and pitch, zones tile each surface and each has its coefficients."""

import math
from collections import defaultdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paravent
from tests.packs.buildings import building, rows

FORMS = ("flat", "monopitch", "duopitch", "hipped", "sawtooth", "multispan", "vault", "dome")
CURVED = {"windward": 0.3, "crown": -0.9, "leeward": -0.4, "lengthwise": -1}
# Irrational steps keep the probes off the zones' boundaries.
PROBES = [((n * math.sqrt(2)) % 1, (n * math.sqrt(3)) % 1) for n in range(1, 80)]


def sides(points):
    return zip(points, [*points[1:], points[0]], strict=True)


def area(points):
    return abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in sides(points))) / 2


def covering(outlines, x, y):
    def crosses(a, b):
        return (a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])

    return sum(sum(crosses(a, b) for a, b in sides(each)) % 2 for each in outlines)


def assert_tiled(outlines, width, height, expected):
    """No point is in two zones, and together they have the surface's area and extent."""
    assert sum(map(area, outlines)) == pytest.approx(expected, abs=1e-4)
    xs, ys = zip(*(point for each in outlines for point in each), strict=True)
    assert (min(xs), max(xs), min(ys), max(ys)) == pytest.approx((0, width, 0, height), abs=1e-3)
    assert max(covering(outlines, u * width, v * height) for u, v in PROBES) == 1


@st.composite
def shapes(draw, form):
    """The roof, its rise, the plan, and the height of the lowest eaves."""
    width, length, eaves = (draw(st.integers(2, most)) for most in (30, 80, 40))
    pitch, spans = draw(st.integers(5, 75)), draw(st.integers(2, 5))
    if form in ("duopitch", "multispan"):
        pitch = draw(st.sampled_from((-min(pitch, 45), pitch if form == "duopitch" else 20)))
    roof = {"form": form, "pitch": f"{pitch} deg"}
    slopes = {"monopitch": 1, "sawtooth": spans, "multispan": 2 * spans}.get(form, 2)
    rise = width / slopes * math.tan(math.radians(abs(pitch)))
    if form in ("sawtooth", "multispan"):
        roof["spans"] = spans
    elif form == "hipped":
        hip = draw(st.integers(max(5, pitch - 10), 75))
        roof["hip_pitch"] = f"{hip} deg"
        length = max(length, 2 * rise / math.tan(math.radians(hip)))
    elif form == "flat":
        roof, rise = {"form": form}, 0
    elif form in ("vault", "dome"):
        roof, rise = {"form": form, "rise": "2 m", "cpe": CURVED}, 2
    return roof, rise, length, width, eaves


def surfaces(form, trough, rise, length, width, eaves):
    """The width, height and area of the gable, the front long side and the back one."""
    top = eaves + rise
    if form in ("hipped", "dome"):
        gable = width, eaves, width * eaves
    else:
        # A parabola drawn in twelve chords holds 143/216 of its rectangle.
        gable = width, top, width * (eaves + rise * (143 / 216 if form == "vault" else 1 / 2))
    front = top if trough else eaves
    back = top if trough or form in ("monopitch", "sawtooth") else eaves
    return gable, (length, front, length * front), (length, back, length * back)


@pytest.mark.parametrize("form", FORMS)
@settings(max_examples=12)
@given(data=st.data())
def test_zones_tile_every_surface(form, data):
    roof, rise, length, width, eaves = data.draw(shapes(form))
    project = building(eaves + rise, length, width, **roof)
    project["site"]["direction_factors"] = {"at_180": 0.85}
    report = paravent.check(project)
    trough = roof.get("pitch", "").startswith("-")
    gable, front, back = surfaces(form, trough, rise, length, width, eaves)
    across, along = (width, length, length * width), (length, width, length * width)
    for direction, expected in {
        "across": {"plan": across, "side": gable, "windward": front, "leeward": back},
        "along": {"plan": along, "side": back, "windward": gable, "leeward": gable},
        "reverse": {"plan": across, "side": gable, "windward": back, "leeward": front},
    }.items():
        views, drawn = defaultdict(list), rows(report, f"wind.{direction}.drawing")
        for shape in drawn:
            views[shape["view"]].append(shape["points"])
        assert views.keys() == expected.keys()
        for view, outlines in views.items():
            assert_tiled(outlines, *expected[view])
        table = rows(report, f"wind.{direction}.pressures")
        assert {row["zone"] for row in table} == {shape["label"] for shape in drawn}
        cells = [cell for row in table for cell in row.values()] + [s["shade"] for s in drawn]
        assert all(isinstance(cell, float | str) for cell in cells)


@settings(max_examples=30)
@given(st.integers(2, 40), st.integers(1, 80), st.integers(1, 80))
def test_the_waterproofing_zones_tile_the_roof(height, length, width):
    project = building(height, length, width, form="flat")
    project["membranes"] = [{"id": "a", "shape": "plane", "slope": "1 %", "deck": "concrete"}]
    outlines = [shape["points"] for shape in rows(paravent.check(project), "roofing.drawing")]
    assert_tiled(outlines, length, width, length * width)


def test_an_underside_is_tiled_and_its_suction_holds_the_building_down():
    project = building(10, 35, 15, form="flat")
    grounded = paravent.check(project).values["wind.across.uplift"].value
    project["building"]["clearance"] = "3 m"
    report = paravent.check(project)
    under = [each for each in rows(report, "wind.across.drawing") if each["view"] == "underside"]
    assert [area(each["points"]) for each in under] == pytest.approx([2.8 * 35, 12.2 * 35])
    assert report.values["wind.across.uplift"].value < 0 < grounded


def test_a_roof_outside_the_tables_leaves_the_walls_in_the_report():
    report = paravent.check(building(50, 35, 15, form="duopitch", pitch="80 deg"))
    assert report.verdict == "review"
    assert {row["surface"] for row in rows(report, "wind.along.pressures")} == {"wall"}
