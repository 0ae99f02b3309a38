"""No joint is passed on figures that it does not have."""

import pytest

import paravent
from paravent.remedies.schedule import supplied_figures
from tests.projects import example, findings

HOUSE = example("masonry-house")
FIGURES = [(each["id"], key) for each in HOUSE["connections"] for key in each if key != "id"]


def house(roof=(), **joints):
    """The example, with the figures of some joints replaced. `_` stands for a hyphen."""
    project = example("masonry-house")
    project["building"]["roof"] |= dict(roof)
    given = {each["id"]: each for each in project["connections"]}
    for name, figures in joints.items():
        given[name.replace("_", "-")] = figures and {"id": name.replace("_", "-"), **figures}
    return project | {"connections": [each for each in given.values() if each]}


def blocking(project):
    found = findings(paravent.check(project))
    return {k: f.verdict for k, f in found.items() if f.verdict in ("fail", "missing", "review")}


def test_the_example_types_no_kind_and_conforms():
    assert paravent.check(HOUSE).verdict == "pass"
    assert not any(key == "kind" for _, key in FIGURES)


@pytest.mark.parametrize("joint", [each["id"] for each in HOUSE["connections"]])
def test_a_joint_with_no_figures_is_missing(joint):
    found = blocking(house(**{joint: None}))
    assert found[f"cyclone.connection.overstrength@connections.{joint}"] == "missing"


def test_no_single_figure_of_a_joint_can_be_left_out():
    for joint, key in FIGURES:
        figures = next(each for each in HOUSE["connections"] if each["id"] == joint)
        less = {name: value for name, value in figures.items() if name != key}
        assert paravent.check(house(**{joint: less})).verdict in ("missing", "fail"), (joint, key)


@pytest.mark.parametrize("key", ["framing", "spacing", "ridge_span", "wall_plate"])
def test_what_the_joints_follow_from_cannot_be_left_out(key):
    asked = paravent.check(house({key: None})).questions
    assert f"building.roof.{key}" in [each.path for each in asked]


def test_a_line_of_one_kind_stands_for_no_other_kind():
    strong = {"kind": "frame_to_structure", "design_resistance": "90 kN"}
    gone = dict.fromkeys(("frame", "frame_ends", "heads", "heads_ends", "ridge"))
    found = blocking(house(**gone, all=strong))
    assert {key.split(".")[-1] for key in found} == {"heads", "heads-ends", "ridge"}


def test_one_ledger_does_not_hold_two_canopies():
    ledger = {"kind": "canopy_to_building", "count": 13, "design_resistance": "9 kN"}
    project = house(ledger_varangue=None, ledgers=ledger)
    assert blocking(project) == {}
    project["canopies"].append(project["canopies"][0] | {"id": "auvent"})
    assert "cyclone.connection.overstrength@connections.ledger-auvent" in blocking(project)


@pytest.mark.parametrize(
    ("joint", "figures"),
    [
        ("opening_jalousies", {"count": 28}),
        ("opening_jalousies", {"count": 8, "per_joint": 4}),
        ("opening_jalousies", {"count": 8, "spacing": "1 m"}),
        ("ledger_varangue", {"count": 13, "spacing": "3 m"}),
        ("post_bases_varangue", {"count": 2}),
        ("post_heads_varangue", {"spacing": "4.5 m"}),
        ("frame", {"count": 12}),
        ("frame", {"per_joint": 5}),
        ("heads", {"carried_area": "1 m2"}),
        ("ridge", {"spacing": "5 m"}),
        ("purlins_varangue", {"spacing": "0.4 m"}),
        ("rafters_varangue", {"spacing": "0.4 m"}),
    ],
)
def test_a_layout_that_the_force_does_not_assume_is_for_review(joint, figures):
    found = blocking(house(**{joint: figures | {"design_resistance": "90 kN"}}))
    assert found == {f"load_path.joint.layout@connections.{joint.replace('_', '-')}": "review"}


@pytest.mark.parametrize("joint", ["frame", "frame_ends", "ledger_varangue"])
def test_a_carried_area_does_not_shrink_a_derived_joint(joint):
    figures = {"carried_area": "1 m2", "count": 13, "design_resistance": "90 kN"}
    assert "review" in blocking(house(**{joint: figures})).values()


def test_timber_cannot_be_claimed_under_a_bracket_on_masonry():
    figures = {"support": "timber", "characteristic_resistance": "20 kN"}
    assert blocking(house(frame=figures)) == {"load_path.joint.support@connections.frame": "review"}


def test_a_wall_plate_takes_the_brackets_into_timber_and_has_anchors_of_its_own():
    found = blocking(house({"wall_plate": True}, frame={"characteristic_resistance": "20 kN"}))
    assert {key.split(".")[-1] for key in found} == {"plate", "plate-ends"}


def ridge_finding(**figures):
    report = paravent.check(house(ridge=figures))
    return findings(report)["cyclone.connection.overstrength@connections.ridge"]


def test_a_weak_connector_fails_before_its_anchors_are_known():
    assert ridge_finding(characteristic_resistance="10 kN").verdict == "fail"
    assert ridge_finding(characteristic_resistance="90 kN").verdict == "missing"


def test_a_remedy_asks_each_part_of_a_joint_for_what_it_needs():
    found = ridge_finding(characteristic_resistance="50 kN", anchorage_resistance="12 kN")
    needed = found.demand.value
    changes = next(
        each.changes
        for each in found.remedies
        if len(each.changes) == 2 and all(each.changes.values())
    )
    asked = {key.split(".")[-1]: float(text.split()[0]) * 1000 for key, text in changes.items()}
    assert asked["anchorage_resistance"] == pytest.approx(needed, rel=0.03)
    assert asked["characteristic_resistance"] == pytest.approx(needed * 1.3 / 0.9, rel=0.03)


def test_a_joint_on_weak_anchors_keeps_its_line_in_the_schedule():
    weak = {"characteristic_resistance": "90 kN", "anchorage_resistance": "10 kN"}
    required = {each.path: each for each in supplied_figures(paravent.check(house(ridge=weak)))}
    figure = required["connections.ridge.design_resistance"].figure.value
    assert figure == pytest.approx(ridge_finding(**weak).demand.value, rel=0.01)


def portal_hall(**figures):
    project = example("masonry-house")
    roof = {"form": "duopitch", "pitch": "6 deg", "spacing": "6 m", "reference": "NDC CM-01"}
    roof |= {"overhang": "0 m", "gable_overhang": "0 m"}
    project["building"] |= {"length": "48 m", "width": "24 m", "walls": "steel", "roof": roof}
    project["structure"]["system"] = "portal"
    return project | {"connections": [{"id": name, **figures} for name in ("frame", "anchors")]}


@pytest.mark.parametrize("joint", ["frame", "anchors"])
def test_the_forces_of_a_portal_frame_are_the_engineers(joint):
    report = paravent.check(portal_hall(design_resistance="290 kN"))
    asked = findings(report)[f"cyclone.connection.overstrength@connections.{joint}"].missing
    assert asked == (f"connections.{joint}.design_effect",)
    assert report.values[f"connections.{joint}.quantity"].value == 18
    assert "cyclone.across_moment" not in report.values
    low = blocking(portal_hall(design_effect="20 kN", design_resistance="40 kN"))
    assert low[f"cyclone.connection.effect@connections.{joint}"] == "review"
    anchor = portal_hall(characteristic_resistance="300 kN", partial_factor=1.5)
    assert paravent.check(anchor).values[f"connections.{joint}.resistance"].value == 200_000
