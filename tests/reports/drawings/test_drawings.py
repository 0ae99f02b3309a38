import re
from xml.etree import ElementTree

import pytest

import paravent
from paravent.reports.drawings import drawings
from paravent.reports.drawings.svg import colours
from tests.projects import EXAMPLES, check_with, example

RULES = """
    input a.name: text
    input a.load: pressure
    input a.width: length default 8 m
    record Point field x: length field y: length
    record Shape
      field view: text
      field label: text
      field points: list of Point
      field shade: pressure unit "Pa" fr "Charge" en "Load"
    function box(left: length, right: length) =
      [Point(left, 0 m), Point(right, 0 m), Point(right, 2.5 m), Point(left, 2.5 m)]
    value shapes = [Shape(a.name, a.name, box(0 m, 1 m), a.load),
                    Shape(a.name, "Z", box(1 m, a.width), -100 Pa)]
      show "drawing" fr "Dalle" en "Slab"
"""


def slab(language="en", **inputs):
    (drawing,) = drawings(check_with(RULES, a={"name": "Y", **inputs}), language)
    return drawing


def texts(drawing):
    found = ElementTree.fromstring(drawing.svg).iter("text")
    return [" ".join(element.text.split()) for element in found]


def sizes(drawing):
    for polygon in ElementTree.fromstring(drawing.svg).iter("polygon"):
        xs, ys = zip(
            *(map(float, p.split(",")) for p in polygon.get("points").split()), strict=True
        )
        yield max(xs) - min(xs), max(ys) - min(ys)


def test_any_pack_gets_a_drawing_to_scale_with_dimensions_and_a_legend():
    drawing = slab(load="250 Pa")
    (first, height), (second, _) = sizes(drawing)
    assert (second / first, height / first) == pytest.approx((7, 2.5), rel=1e-3)
    assert drawing.title == "Slab"
    assert {"1", "7", "8", "2.5", "Y +250 Pa", "Z −100 Pa"} <= set(texts(drawing))
    assert "wind" not in texts(drawing)


@pytest.mark.parametrize("label", ["Flow", "Direction of travel"])
def test_an_arrow_takes_the_label_of_its_field(label):
    rules = RULES.replace('en "Load"', f'en "Load" field arrow: yes_no fr "Sens" en "{label}"')
    rules = rules.replace("a.load)", "a.load, true)").replace("-100 Pa)", "-100 Pa, false)")
    (drawing,) = drawings(check_with(rules, a={"name": "Y"}), "en")
    assert texts(drawing).count(label.lower()) == 1


def test_french_has_its_words_and_its_comma():
    drawing = slab("fr", load="250 Pa")
    assert drawing.title == "Dalle"
    assert "2,5" in texts(drawing)


def test_an_unknown_shade_is_drawn_as_unknown():
    assert "Y ?" in texts(slab())


def test_a_shape_with_no_area_is_left_out():
    assert len(list(sizes(slab(width="1 m")))) == 1


def test_a_name_stays_text():
    name = '<script>"&</svg>'
    drawing = slab(name=name)
    assert name in texts(drawing)
    assert "<script" not in drawing.svg


@pytest.mark.parametrize("name", ["shed-poitiers", "school-martinique", "warehouse-roof"])
def test_drawings_need_no_style_script_or_address_and_stay_on_their_sheet(name):
    found = drawings(paravent.check(EXAMPLES / f"{name}.yaml"), "fr")
    assert found
    for drawing in found:
        assert not re.search("style|script|href|url|http|class=", drawing.svg)
        root = ElementTree.fromstring(drawing.svg)
        _, _, width, height = map(float, root.get("viewBox").split())
        for text in root.iter("text"):
            assert 0 <= float(text.get("x")) <= width and 0 <= float(text.get("y")) <= height


def test_the_shed_has_a_sheet_for_each_direction_with_its_arrows_and_zones():
    across, along, _ = drawings(paravent.check(EXAMPLES / "shed-poitiers.yaml"), "en")
    assert texts(across).count("wind") == 2
    assert {*"ABDEFGHIJ", "J −418 Pa", "35", "15"} <= set(texts(across))
    assert {*"ABCDEFGHI", "3.75", "27.5"} <= set(texts(along))


def test_many_views_take_several_sheets():
    project = example("warehouse-roof")
    project["membranes"] = [project["membranes"][0] | {"id": f"m{n}"} for n in range(7)]
    found = drawings(paravent.check(project), "en")
    assert len(found) == 2
    assert {f"m{n}" for n in range(7)} <= {text for each in found for text in texts(each)}


def test_a_project_with_no_geometry_has_no_drawing():
    assert drawings(paravent.check(EXAMPLES / "incomplete.yaml"), "fr") == []


@pytest.mark.parametrize("sign", [-1, 1])
def test_a_stronger_figure_is_darker(sign):
    greys = [sum(bytes.fromhex(colours(sign * size, 4)[0][1:])) for size in (1, 2, 3, 4)]
    assert greys == sorted(set(greys), reverse=True)
