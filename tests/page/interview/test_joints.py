"""Each way of building has steps of its own down to a verdict, and may be changed for another."""

import copy

import pytest

from tests.page.interview.interviewee import Interviewee

ANSWERS = {
    "commune": ["Le Gosier"],
    "project": "new_house",
    "terrain": ["IIIa"],
    "relief": "level",
    "sizes": ["12 m", "8 m", "5 m"],
    "roof_form": ["duopitch"],
    "pitch": ["25 deg"],
    "covering": "sheets_on_rafters",
    "overhang": ["0.5 m"],
    "envelope": ["closed"],
    "rafter_spacing": ["0.6 m"],
    "walls": "masonry",
    "wall_plate": [False],
    "masses": [],
    "opening_list": [["baie", "1.2 m", "1.35 m", "8"]],
    "roof_windows": [False],
    "protection": "solid",
    "protection_fit": ["10 cm", "1 %"],
    "reinforcement": "nothing",
    "canopy_list": [["varangue", "12 m", "2.5 m", "2.7 m", "8 deg", "5"]],
    "canopy_link": "separate",
    "canopy_route": [False],
    "ledger_count": ["13"],
    "anchored_area": ["6 m2", "22"],
    "attachment_list": [],
    "per_joint": [],
    "screw_rating": ["5 kN", "1.5", "280 daN"],
    "cladding_screw_rating": ["5 kN", "1.5", "280 daN"],
    "purlin_product": ["12 kN"],
    "lug_product": ["5 kN", "2"],
    "hinge_product": ["5 kN", "2"],
    "shutter_boards": ["Plan V-01", "27 mm", "200 daN"],
    "shutter_braces": ["27 mm", "3 mm", True, "0.8 m", "20 cm"],
    "applicant": [],
}
# For the other screens, by the last word of each field's path. The products are amply strong.
FIGURES = {
    "span": "0.8 m",
    "spacing": "0.9 m",
    "rafter_spacing": "0.9 m",
    "ridge_span": "3 m",
    "carried_area": "0.3 m2",
    "count": "8",
    "resistance": "700 daN/m2",
    "uplift_deflection": "L/200",
    "deflection_pressure": "350 daN/m2",
    "mechanically_fixed": True,
    "impact_resistant": True,
    "impact_reference": "Essai 26-3",
    "support": "steel",
    "diameter": "6.3 mm",
    "penetration": "65 mm",
    "timber": "C24",
    "pull_over": "280 daN",
    "characteristic_resistance": "90 kN",
    "anchorage_resistance": "60 kN",
    "partial_factor": "1.5",
    "design_effect": "40 kN",
    "aev": "A*3 E*7B V*C5",
    "design_pressure": "160 daN/m2",
    "reference": "Note 26-114",
}
SCREWS = dict.fromkeys(("screw_spacing", "canopy_screws", "cladding_screws"), ("25 cm",))
LIGHT = {"cladding_list": [["bardage", "0.6 m"]], "canopy_list": []}
TIMBER = {
    "walls": "timber",
    "wall_plate": [True],
    "lug_product": ["5 kN"],
    "hinge_product": ["5 kN"],
}
STEEL = {"walls": "steel", "covering": "sheets_on_portals", "purlin_product": ["12 kN", "8 kN"]}


def finish(user, **changes):
    """Answer to the end, and return the steps that were asked."""
    answers, steps = ANSWERS | SCREWS | changes, []
    while user.screen:
        steps.append(user.step)
        assert not user.step.startswith("="), steps
        words = (each["key"].rpartition(".")[2] for each in user.screen["questions"])
        given = answers[user.step] if user.step in answers else [FIGURES[each] for each in words]
        assert not user.reply(given), user.step
    return steps


def doubts(user):
    found = user.report()["findings"]
    settled = ("pass", "not_applicable")
    return [(f["clause"], f["subject"], f["verdict"]) for f in found if f["verdict"] not in settled]


def change(user, step, given):
    user.send(show=f"cyclone.{step}@")
    assert not user.reply(given)


def joints(user):
    return {each["id"]: each for each in user.project["connections"]}


@pytest.mark.parametrize(
    ("changes", "asked"),
    [
        (
            LIGHT | TIMBER,
            {"plate_spacing", "plate_product", "anchor_spacing", "anchor_product"},
        ),
        (
            LIGHT | STEEL,
            {"portal_spacing", "portal_forces", "support", "screw_rating", "frame_note"},
        ),
        (
            {"walls": "concrete", "covering": "tiles_on_other", "canopy_list": []},
            {"batten_area", "anchored_area", "frame_note"},
        ),
    ],
    ids=["timber", "portals", "other"],
)
def test_each_way_of_building_reaches_a_pass_by_its_own_steps(client, changes, asked):
    user = Interviewee(client)
    assert asked <= set(finish(user, **changes))
    assert doubts(user) == []
    assert not any("kind" in each for each in user.project["connections"])


@pytest.fixture(scope="module")
def finished(client):
    user = Interviewee(client)
    finish(user)
    assert doubts(user) == []
    return user


@pytest.fixture
def user(finished):
    """At the end of the interview of a masonry house, with rafters and a verandah."""
    return copy.copy(finished)


def test_trusses_do_not_inherit_the_layout_of_rafters(user):
    change(user, "covering", "sheets")
    assert not {"spacing", "ridge_span", "wall_plate"} & user.project["building"]["roof"].keys()
    assert finish(user) == ["truss_spacing", "wall_plate"]
    assert not {"heads", "heads-ends", "ridge"} & joints(user).keys()
    assert doubts(user) == []


def test_a_wall_plate_comes_and_goes_with_its_anchors(user):
    before = joints(user)
    change(user, "wall_plate", [True])
    assert finish(user) == ["plate_spacing", "plate_product"]
    assert joints(user).keys() - before.keys() == {"plate", "plate-ends"}
    assert doubts(user) == []
    change(user, "wall_plate", [False])
    assert (user.screen, joints(user)) == (None, before)


def test_other_walls_ask_again_for_what_is_anchored_in_them(user):
    change(user, "walls", "concrete")
    anchored = {"ridge", "frame", "post_base", "ledger", "lug", "hinge"}
    assert set(finish(user)) == {f"{each}_product" for each in anchored}
    assert doubts(user) == []


def test_a_verandah_leaves_with_its_covering_and_its_joints(user):
    change(user, "canopy_list", [])
    assert user.screen is None
    assert "varangue" not in str(user.project)
    assert doubts(user) == []


def test_sheets_share_their_figures_only_at_the_same_span(client):
    user = Interviewee(client)
    assert finish(user, canopy_purlins=["1 m"]).count("sheet_product_apart") == 2
