"""The joints that follow from how a house is built: which there are, and their forces."""

import pytest

import paravent
from tests.packs.joint_forces import P, feet, pull_before_weight, tops
from tests.packs.statics import ROOFS, G, House
from tests.packs.test_load_path import VERANDAH, moment_across

RAFTERED = [(form, pitch) for form in ("duopitch", "hipped") for pitch in (15, 30, 45)]


def joints(project, figure="computed_effect"):
    values, ending = paravent.check(project).values, f".{figure}"
    paths = (each for each in values if each.startswith("connections.") and each.endswith(ending))
    return {path.split(".")[1]: values[path].value for path in paths}


@pytest.mark.parametrize(("form", "pitch"), ROOFS)
def test_a_trussed_roof_has_feet_in_the_field_and_at_the_ends(form, pitch):
    house = House(form, pitch)
    assert joints(house.built()) == pytest.approx(feet(house), rel=5e-3)


@pytest.mark.parametrize(("form", "pitch"), RAFTERED)
@pytest.mark.parametrize("span", [2.5, 14])
def test_rafters_have_heads_and_a_ridge_too(form, pitch, span):
    house = House(form, pitch, framing="rafters", spacing=0.6, ridge_span=span)
    assert joints(house.built()) == pytest.approx(feet(house) | tops(house), rel=5e-3)


@pytest.mark.parametrize(
    ("house", "expected"),
    [
        # 13 trusses 1.17 m apart; those within 0.8 m + 1.2 m of a gable are two at each end.
        (House("duopitch", 30), {"frame": 18, "frame-ends": 8}),
        # 12 bays along each long wall and 7 along each end: 38 feet, with 4 hips and 2 girders.
        (House("hipped", 30), {"frame": 30, "frame-ends": 8}),
        # Its ridge is 6 m long.
        (
            House("hipped", 30, framing="rafters", spacing=1, ridge_span=2.5),
            {"frame": 40, "frame-ends": 4, "heads": 40, "heads-ends": 4, "ridge": 4},
        ),
    ],
)
def test_each_joint_is_counted_once(house, expected):
    assert joints(house.built(), "quantity") == expected


def test_a_typed_line_counts_the_joints_that_no_other_stands_for():
    house = House("duopitch", 30)
    assert joints(house.built(house.trusses()), "quantity") == {"t": 26}
    assert joints(house.built(house.trusses(), {"id": "frame"}), "quantity") == {
        "t": 8,
        "frame": 18,
    }
    in_field = house.trusses(place="field")
    assert joints(house.built(in_field), "quantity") == {"t": 18, "frame-ends": 8}


@pytest.mark.parametrize("spacing", [0.4, 1.5])
@pytest.mark.parametrize("house", [House("duopitch", 15), House("hipped", 45, framing="rafters")])
def test_the_anchors_of_a_wall_plate(house, spacing):
    found = joints(house.built({"id": "plate", "spacing": f"{spacing} m"}, wall_plate=True))
    field, ends = feet(house).values()
    plate = field * max(1, 1.25 * spacing / 1.2)
    assert found["plate"] == pytest.approx(plate, rel=5e-3)
    assert found["plate-ends"] == pytest.approx(plate + ends - field, rel=5e-3)


@pytest.mark.parametrize("mass", [0, 5000])
@pytest.mark.parametrize("spacing", [0.5, 1.5])
@pytest.mark.parametrize("pitch", [15, 45])
def test_the_anchors_of_timber_walls_under_rafters(pitch, spacing, mass):
    house = House("duopitch", pitch, framing="rafters", spacing=0.9)
    lists = {"walls": "timber", "structure": {"mass": f"{mass} kg"}}
    found = joints(house.built({"id": "anchors", "spacing": f"{spacing} m"}, **lists))
    anchors = max(
        spacing / 14 * (1.5 * moment_across(house) / 8 - 0.45 * mass * G),
        max(0.9, 1.25 * spacing) * (pull_before_weight(house) - 0.9 * mass * G / 44),
    )
    field, ends = feet(house).values()
    expected = [anchors, anchors + ends - field, tops(house)["ridge"]]
    ids = ("anchors", "anchors-ends", "anchors-ridge")
    assert [found[each] for each in ids] == pytest.approx(expected, rel=5e-3)
    typed = {"id": "a", "kind": "light_structure_to_foundation", "spacing": f"{spacing} m"}
    found = joints(house.built(typed, **lists))
    assert found["a"] == pytest.approx(max(expected), rel=5e-3)
    assert not found.keys() & ids


@pytest.mark.parametrize(
    ("changes", "reduction", "worst_zone", "row"),
    [
        # Tableau 13 at h1/h = 0.5 and h1/d1 under 1.
        ({}, 0.75, 1.0, 1.0 / 2),
        # Table 7.6 at 20°.
        ({"slope": "20 deg"}, 0.75, 3.0, 0.75 * 1.4),
        # The roof's corners; Tableau 13's last row at h1/d1 = 2.5, which is 2.3.
        ({"continuous_with_roof": True, "depth": "1 m", "slope": "0 deg"}, 1, 2.7, 2.3 / 2),
    ],
)
def test_the_joints_of_a_verandah(changes, reduction, worst_zone, row):
    house = House("flat", 0, eaves=5)
    verandah = VERANDAH | {"rafter_spacing": "0.8 m"} | changes
    depth = float(verandah["depth"].split()[0])
    rows = {"id": "ledger-v", "count": 11}, {"id": "anchors", "spacing": "0.8 m"}
    project = house.built(*rows, walls="timber", canopies=[verandah])
    found, alone = joints(project), joints(house.built(rows[1], walls="timber"))
    per_metre = reduction * P * row * depth
    pull = 1.2 * per_metre if verandah["continuous_with_roof"] else 0
    assert found == pytest.approx(
        {name: force + pull for name, force in alone.items()}
        | {
            "ledger-v": per_metre * 10 * 1.25 / 10,
            "rafters-v": reduction * P * worst_zone * 0.8 * depth / 2,
            "post-heads-v": per_metre * 10 * 1.25 / 4,
            "post-bases-v": per_metre * 10 * 1.25 / 4,
        }
    )
    footing = paravent.check(project).values["canopies.v.footing_weight"].value
    assert footing == pytest.approx(found["post-bases-v"] / 0.9)


def test_joints_are_never_written_into_the_project():
    project = House("hipped", 30, framing="rafters").built()
    del project["connections"]
    report = paravent.check(project).to_dict()
    assert "connections" not in report["project"]
    assert report["values"]["connections.ridge.label"]["value"] == "Appui de la poutre faîtière"
