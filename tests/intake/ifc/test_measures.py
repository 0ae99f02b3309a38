"""What is measured on models whose dimensions are known."""

import math
from pathlib import Path

import pytest

from paravent.intake.ifc.measuring import measure
from paravent.intake.ifc.step_file import step_text
from tests.intake.ifc.models import WALL, Model, house

PUBLIC = Path(__file__).parents[4] / "shared" / "data" / "ifc"
RIDGE = 3 + 4 * math.tan(math.radians(30))
HOUSE = {"name": "Villa Corail", "length": 12, "width": 8, "height": RIDGE, "pitch": 30}
HOUSE |= {"roof_form": "duopitch", "overhang": 0.6, "gable_overhang": 0.3}
OPENINGS = [("Window 120 × 135", 3), ("Door 90 × 215", 1)]


class Measured:
    def __init__(self, model):
        survey = measure(step_text(model if isinstance(model, bytes) else model.content()), max)
        self.values = {name: each.value for name, each in survey.measures.items()}
        self.openings = [(each.name.en, each.quantity) for each in survey.openings]
        self.remarks = " ".join(each.en for each in survey.remarks)


def near(values):
    return pytest.approx(values, abs=0.02)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"schema": "IFC2X3", "unit": "mm", "turn": 37},
        {"schema": "IFC4X3", "unit": "foot", "turn": 135, "offset": (5, -9, 120)},
        {"turn": -90, "offset": (690_000, 1_620_000, -40)},
    ],
)
def test_a_house_in_any_schema_unit_and_place(options):
    found = Measured(house(**options))
    assert found.values == near(HOUSE)
    assert found.openings == OPENINGS
    assert found.remarks == "Inside doors and windows, left out: 1."


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ({"form": "hipped"}, {"pitch": 30, "hip_pitch": 30, "overhang": 0.6, "height": RIDGE}),
        ({"form": "hipped", "length": 8}, {"pitch": 30, "hip_pitch": 30, "length": 8}),
        ({"form": "monopitch", "pitch": 10}, {"pitch": 10, "height": 3 + 8.6 * 0.17633}),
        ({"form": "flat"}, {"height": 3.2, "parapet": 0, "overhang": 0.6, "gable_overhang": 0.3}),
        ({"form": "duopitch", "length": 7, "width": 10}, {"length": 7, "width": 10}),
        ({"form": "duopitch", "pitch": -10}, {"pitch": -10}),
        ({"form": "duopitch", "pitch": 6}, {"pitch": 6}),
        ({"form": "duopitch", "pitch": 60}, {"pitch": 60}),
    ],
)
def test_each_form_of_roof(shape, expected):
    values = Measured(house(turn=20, **shape)).values
    assert values["roof_form"] == shape["form"]
    assert {name: values[name] for name in expected} == near(expected)


def flat_block(model, x, y, parapet=0, level=3.2):
    model.walls(x, y, (0, level + parapet))
    model.box(
        "IfcSlab", (x[0] + WALL, x[1] - WALL), (y[0] + WALL, y[1] - WALL), (level - 0.2, level)
    )
    return model


def test_a_parapet_is_no_part_of_the_height_even_if_the_roof_is_a_floor_slab():
    values = Measured(flat_block(Model(), (0, 20), (0, 10), parapet=0.8)).values
    assert (values["roof_form"], values["height"], values["parapet"]) == near(("flat", 3.2, 0.8))


def test_a_parapet_on_one_side_is_left_blank():
    model = flat_block(Model(), (0, 20), (0, 10))
    model.box("IfcWall", (0, 20), (0, WALL), (3.2, 4))
    found = Measured(model)
    assert "parapet" not in found.values and "not of one height" in found.remarks


def test_basement_terrain_fence_shed_and_furniture_are_not_the_building():
    model = house()
    model.walls((-8, 25), (-8, 20), (0, 2))
    model.box("IfcWall", (12, 18), (0, WALL), (0, 2.8))
    flat_block(model, (18, 22), (12, 15), level=2.7)
    model.box("IfcSite", (-9, 26), (-9, 21), (-1, -0.1))
    model.box("IfcFurnishingElement", (14, 16), (2, 4), (0, 9))
    model.add_storey("N-1", -2.8)
    model.walls((-3, 12), (0, 8), (-2.8, 0))
    found = Measured(model)
    assert found.values == near(HOUSE)
    assert "Detached structures, left out with their openings: 1." in found.remarks


def test_a_building_well_above_its_terrain_is_measured_from_it():
    model = house()
    model.box("IfcSite", (-9, 26), (-9, 21), (-3, -2))
    assert Measured(model).values["height"] == near(RIDGE + 2)


@pytest.mark.parametrize(("name", "height"), [("Sous-sol", RIDGE), ("N", None)])
def test_a_ground_that_no_elevation_gives_is_read_from_names_or_left_blank(name, height):
    model = house()
    model.storey.Elevation = None
    model.add_storey(name, -2.8, stated=False)
    model.walls((0, 12), (0, 8), (-2.8, 0))
    assert Measured(model).values.get("height") == (height and near(height))


def test_a_plan_in_an_l_is_said_so():
    model = flat_block(flat_block(Model(turn=30), (0, 14), (0, 6)), (0, 6), (6, 12))
    found = Measured(model)
    assert (found.values["length"], found.values["width"]) == near((14, 12))
    assert found.values["irregular_plan"] is True
    assert "not a rectangle: it fills 71 %" in found.remarks
    assert "overhang" not in found.values


def test_a_roof_of_mixed_forms_is_left_blank():
    model = house(form=None)
    for y in (0, 8):
        model.slope((0, y, 3), (7, y, 3), (7, 4, 5), (0, 4, 5))
    model.slope((7, 0, 3), (12, 0, 3), (12, 8, 3), (7, 8, 3))
    found = Measured(model)
    assert not {"roof_form", "pitch", "overhang"} & found.values.keys()
    assert found.values["height"] == near(5) and "mixes several forms" in found.remarks


def test_unequal_slopes_leave_the_pitch_blank():
    model = house(form=None)
    for y in (0, 8):
        model.slope((0, y, 3), (12, y, 3), (12, 3, 5), (0, 3, 5))
    found = Measured(model)
    assert (found.values["roof_form"], "pitch" in found.values) == ("duopitch", False)
    assert "22° and 34°" in found.remarks


def test_a_dormer_does_not_change_the_form():
    model = house()
    model.slope((4, 1, 4.6), (6, 1, 4.6), (6, 3, 4.75), (4, 3, 4.75))
    found = Measured(model)
    assert found.values == near(HOUSE) and "dormers" in found.remarks


def test_with_no_roof_neither_form_nor_height_is_guessed():
    found = Measured(house(form=None))
    assert found.values.keys() == {"name", "length", "width"}
    assert found.openings == OPENINGS and "no roof" in found.remarks


def test_several_buildings_are_named_and_none_is_measured():
    model = house()
    model.add_building("Garage")
    flat_block(model, (20, 26), (0, 6))
    found = Measured(model)
    assert (found.values, found.openings) == ({}, [])
    assert "several buildings (Villa Corail, Garage)" in found.remarks


def test_openings_are_sized_by_their_shape_and_roof_windows_are_marked():
    model = house()
    model.opening("IfcWindow", 7, 0, 1, 1.26, 1.4, stated=(1.2, 1.35))
    model.opening("IfcWindow", 9, 0, 1, 2, 1, stated=(0.5, 9))
    model.box("IfcWindow", (11, 11.15), (0, WALL), (1, 2))
    rise, run = 1.2 * 0.5, 1.2 * math.cos(math.radians(30))
    pane = [(5, 1, 3.6), (5.8, 1, 3.6), (5.8, 1 + run, 3.6 + rise), (5, 1 + run, 3.6 + rise)]
    model.prism("IfcWindow", pane, (0, -0.025, 0.0433))
    model.file.create_entity("IfcWindow", Name="F9")
    found = Measured(model)
    assert found.openings == [
        ("Window 120 × 135", 4),
        ("Window 200 × 100", 1),
        ("Window 15 × 100", 1),
        ("Door 90 × 215", 1),
        ("Roof window 80 × 120", 1),
    ]
    assert "no readable shape, to take from the plans: 1 (IfcWindow F9)" in found.remarks


def test_a_window_on_a_courtyard_is_outside():
    model = Model()
    for x, y in [((0, 20), (0, 7)), ((0, 20), (11, 18)), ((0, 8), (7, 11)), ((12, 20), (7, 11))]:
        flat_block(model, x, y)
    model.opening("IfcWindow", 9, 7 - WALL, 1, 1, 1)
    model.opening("IfcDoor", 2, 7 - WALL, 0, 1, 2)
    assert Measured(model).openings == [("Window 100 × 100", 1)]


@pytest.mark.parametrize(
    ("line", "address"),
    [("4 rue des Îles", "4 rue des Îles, 97180 Sainte-Anne"), ("Enter address here", None)],
)
def test_the_address_is_taken_unless_it_is_a_templates(line, address):
    model = house()
    model.building.BuildingAddress = model.file.createIfcPostalAddress(
        AddressLines=[line], Town="Sainte-Anne", PostalCode="97180"
    )
    assert Measured(model).values.get("address") == address


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_accents_that_were_written_as_they_are_are_read(encoding):
    text = house(name="CASE").content().decode().replace("CASE", "Case créole")
    assert Measured(text.replace("\n", "\r\n").encode(encoding)).values["name"] == "Case créole"


@pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public models are not beside the clone")
@pytest.mark.parametrize(
    ("name", "walls", "top", "pitch", "windows"),
    [
        ("AC20-FZK-Haus", (12, 10), 6.32, 30, 11),
        ("duplex", (17.8, 8.8), 6.61, None, 24),
        ("LargeBuilding", (35.6, 20.2), 8, None, 42),
        ("IfcOpenHouse_IFC4", (10, 5.4), 5.78, 45, 5),
    ],
)
def test_the_public_models_give_their_published_measures(name, walls, top, pitch, windows):
    found = Measured((PUBLIC / f"{name}.ifc").read_bytes())
    values = found.values
    lengths = values["length"], values["width"], values["height"] + values.get("parapet", 0)
    assert lengths == pytest.approx((*walls, top), abs=0.15)
    assert values["roof_form"] == ("duopitch" if pitch else "flat")
    assert values.get("pitch") == (pitch and pytest.approx(pitch, abs=1))
    assert sum(count for title, count in found.openings if "indow" in title) == windows
