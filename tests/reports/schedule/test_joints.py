"""The schedule's joints, and the drawings that show where each one is."""

import json
import math
from xml.etree import ElementTree

import pytest

import paravent
from paravent.engine.values import sketches
from paravent.reports.content.report_content import ReportContent
from paravent.reports.formats import render
from paravent.reports.schedule import render_schedule
from paravent.reports.schedule.content import Schedule
from tests.projects import EXAMPLES, example
from tests.remedies.specimens import changed
from tests.reports.reading import flat, pdf_pages, without_spaces

HOUSE = EXAMPLES / "masonry-house.yaml"
GABLED = {"form": "duopitch", "gable_overhang": "0.3 m"}
TRUSSES = {"framing": "trusses", "spacing": "0.9 m", "ridge_span": None}
ROOFS = {
    "hipped rafters": {},
    "hipped trusses": TRUSSES,
    "steep hips": TRUSSES | {"hip_pitch": "40 deg"},
    "gabled rafters": GABLED | {"wall_plate": True},
    "gabled trusses": GABLED | TRUSSES,
    "monopitch": GABLED | TRUSSES | {"form": "monopitch", "pitch": "10 deg"},
    "flat": GABLED | TRUSSES | {"form": "flat", "pitch": None},
    "portals": GABLED | TRUSSES | {"framing": "portals", "spacing": "4 m"},
    "other": GABLED | TRUSSES | {"framing": "other"},
    "no spacing": {"spacing": None},
}


def from_plans(roof=(), **building):
    """The masonry house with no connection typed."""
    project = changed(example("masonry-house"), {})
    del project["connections"]
    project["building"] |= building
    project["building"]["roof"] |= dict(roof)
    return project


def hall(**effect):
    return from_plans(
        GABLED | TRUSSES | {"framing": "portals", "spacing": "6 m", "pitch": "6 deg"},
        length="48 m",
        width="24 m",
        height="8.5 m",
        walls="steel",
    ) | {"connections": [{"id": "frame", **effect}, {"id": "anchors", **effect}]}


def on_plan(report, part):
    """The points of each shape of that part, on the frame's plan."""
    rows = (row for each in sketches(report.evaluation) for row in each.rows)
    return [row[2] for row in rows if row[:2] == ("framing", part)]


def marks(report, part):
    return sorted((round(x, 6), round(y, 6)) for ((x, y),) in on_plan(report, part))


def items(report):
    """The schedule's lines of joints, by their id."""
    schedule = Schedule(report, "en")
    listed = (item for trade in schedule.trades for item in trade.items if "[" in item.name)
    return {item.name.rpartition("[")[2].rstrip("]"): item for item in listed}


def test_the_plan_has_the_houses_feet_hips_ridge_supports_and_posts():
    report = paravent.check(HOUSE)
    assert marks(report, "end_frame") == [(0, 0), (0, 7), (12, 0), (12, 7)]
    feet = marks(report, "frame")
    assert len(set(feet)) == 2 * 19 + 2 * 11
    assert all(x in (0, 12) or y in (0, 7) for x, y in feet)
    assert marks(report, "ridge") == [(3.5, 3.5), (6, 3.5), (8.5, 3.5)]
    assert marks(report, "posts") == [(x, -2.5) for x in (1.5, 4.5, 7.5, 10.5)]
    # 3.5 m of each long wall's end holds 5 jacks, and each hipped end 11. All stop on a hip.
    jacks = on_plan(report, "jack")
    assert (len(jacks), len(on_plan(report, "rafter"))) == (4 * 5 + 2 * 11, 9)
    assert all(math.isclose(min(x, 12 - x), min(y, 7 - y)) for _, (x, y) in jacks)


def test_girders_and_gable_trusses_are_told_from_the_field():
    girders = marks(paravent.check(from_plans(TRUSSES)), "end_frame")
    assert girders == [(x, y) for x in (0, 3.5, 8.5, 12) for y in (0, 7)]
    # e/10 + s = 0.7 m + 0.9 m takes in two trusses, 12/14 m apart, at each gable.
    gables = marks(paravent.check(from_plans(GABLED | TRUSSES)), "end_frame")
    assert sorted({x for x, _ in gables}) == pytest.approx([0, 12 / 14, 12 - 12 / 14, 12], abs=1e-5)


@pytest.mark.parametrize("name", ROOFS)
def test_every_joint_has_a_line_and_a_number_that_is_drawn(name):
    report = paravent.check(from_plans(ROOFS[name], walls="timber"))
    joints = {key.split(".")[1] for key in report.values if key.endswith(".label")}
    lines = items(report)
    assert set(lines) == joints >= {"frame", "anchors", "post-bases-varangue"}
    assert all(each.marks and (each.entries or each.waiting) for each in lines.values())
    figures = [ElementTree.fromstring(each) for each in Schedule(report, "en").sketches.figures()]
    texts = (text for figure in figures for text in figure.iter("text"))
    drawn = {int(each.text) for each in texts if each.get("fill") == "#ffffff"}
    assert len(figures) == 3 and drawn == {n for each in lines.values() for n in each.marks}
    if name not in ("portals", "other", "no spacing"):
        assert lines["frame"].marks != lines["frame-ends"].marks
        assert len(marks(report, "frame")) == lines["frame"].quantity
        assert len(marks(report, "end_frame")) == lines["frame-ends"].quantity


def test_a_connection_with_no_place_carries_the_numbers_of_the_field_and_the_ends():
    report = paravent.check(EXAMPLES / "house-guadeloupe.yaml")
    listed = json.loads(render_schedule(report, "json"))["items"]
    (trusses,) = (e for e in listed if "connections.fermes.design_resistance" in e["paths"])
    assert len(trusses["marks"]) == 2


def test_a_joint_says_what_it_waits_for():
    lines = items(paravent.check(from_plans()))
    assert lines["screws-toiture"].waiting == ["Spacing"]
    assert lines["ledger-varangue"].waiting == ["Number of fixings"]
    assert not lines["frame"].waiting
    # Three spacings of screws, the ledger's count, and those of two openings and their shutters.
    assert len(Schedule(paravent.check(from_plans()), "en").open_points()) == 3 + 1 + 4


def test_a_long_building_stays_light():
    report = paravent.check(from_plans(GABLED | TRUSSES | {"spacing": "0.4 m"}, length="480 m"))
    assert on_plan(report, "not_all")
    assert sum(map(len, Schedule(report, "en").sketches.figures())) < 60_000


def test_the_json_report_computes_no_sketch():
    report = paravent.check(HOUSE)
    render(report, "json")
    drawn = [name for name, each in report.evaluation.program.definitions.items() if each.show]
    computed = [name for name in drawn if name in report.evaluation.memo]
    assert computed and not {each.id for each in sketches(report.evaluation)} & set(computed)


def test_parts_in_pairs_are_each_asked_for_half():
    single, paired = (items(paravent.check(each))["ridge"] for each in (from_plans(), HOUSE))
    assert (single.quantity, paired.quantity) == (3, 6)
    whole, half = (each.entries[0].required.figure.value for each in (single, paired))
    assert half == pytest.approx(whole / 2, rel=0.005)


def test_a_footing_weighs_its_posts_force_over_0_9():
    # W = 0.75 × 1.5 × 1.079 × 1200.5 Pa × 2.5 m × 9 m; a post takes W/2 × 1.25/3 = 683 daN.
    details = items(paravent.check(HOUSE))["post-bases-varangue"].details
    assert "each footing weighs at least 760 daN" in map(flat, details)


def test_page_one_and_the_schedule_hand_over_to_the_engineer(written):
    # (1801 Pa × 1.307 × 3.911 m − 194 Pa × 3.9 m) is 8.4 kN/m.
    report = paravent.check(HOUSE)
    first = pdf_pages(written(HOUSE, "pdf")[1])[0]
    schedule = " ".join(pdf_pages(render_schedule(report, "pdf")))
    for text in map(without_spaces, (first, schedule, render_schedule(report, "text").decode())):
        assert "Relèventdelanotedecalcul" in text and "partiecourante)" in text
        assert "8,4" in text and "kN/m" in text


@pytest.mark.parametrize("effect", [{}, {"design_effect": "400 kN"}])
def test_a_portal_is_given_the_engineers_force_and_no_timber_figure(effect):
    report = paravent.check(hall(**effect))
    lines = items(report)
    for joint in (lines["frame"], lines["anchors"]):
        assert joint.quantity == 18
        assert [each.required.figure.value for each in joint.entries] == [600e3] * len(effect)
        assert bool(joint.waiting) != bool(effect)
        assert not any("timber" in each.required.equivalent.en for each in joint.entries)
    assert not any("kN/m" in each.shown for each in ReportContent(report, "en").headlines)
