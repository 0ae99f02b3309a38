import json
import re

import pytest

import paravent
from paravent.cli import main
from paravent.reports.explanation import UnknownName, explain
from tests.projects import EXAMPLE_FILES, EXAMPLES, check_with, example
from tests.reports.reading import flat

HOUSE = EXAMPLES / "house-guadeloupe.yaml"


@pytest.fixture(scope="module")
def house():
    return paravent.check(HOUSE)


def nodes(tree):
    yield tree
    for child in tree["children"]:
        yield from nodes(child)


def test_a_value_is_explained_down_to_the_inputs(house):
    tree = explain(house, "wind.qp", "en").to_dict()
    assert flat(tree["value"]) == "2 123 Pa"  # 2.4 × ½ × 1.225 × 38²
    assert [flat(each) for each in tree["formulas"][0].values()] == [
        "= c_e · q_b",
        "= 2.4 × 884.5 Pa",
    ]
    statuses = {node["name"]: node["status"] for node in nodes(tree)}
    for name in ("site.exposure_map.at_6m", "site.department", "building.use", "building.height"):
        assert statuses[name] == "given"
    assert statuses["building.parapet_height"] == "default"
    assert "site.terrain" not in statuses


def test_a_value_is_explained_once(house):
    everything = list(nodes(explain(house, "wind.qp").to_dict()))
    opened = [n["name"] for n in everything if n["status"] == "computed" and not n["repeated"]]
    named = [name for name in opened if name]
    assert len(named) == len(set(named))
    assert {node["name"] for node in everything if node["repeated"]} <= set(opened)


def test_a_finding_gives_its_formula_its_figures_and_its_remedy(house):
    tree = explain(house, "cyclone.connection.overstrength@connections.fermes", "fr").to_dict()
    assert tree["verdict"] == "fail"
    assert flat(tree["formulas"][0]["figures"]) == "1,5 × 19,5 kN = 29,25 kN > 22 kN"
    assert any(note.startswith("Pour y remédier") for note in tree["notes"])


def test_a_clause_gathers_its_findings(house):
    tree = explain(house, "cyclone.connection.overstrength")
    assert [child.verdict for child in tree.children] == ["fail", "pass", "pass", "pass"]
    assert "no such element" in explain(house, "cyclone.tile.fixing", "en").to_text()


def test_an_input_an_element_s_value_and_a_record_s_field_have_names(house):
    assert explain(house, "sheet_roofs.toiture.span").status == "given"
    assert explain(house, "connections.fermes.overstrength").to_dict()["value"] == "1,5"
    assert "z_0 = 0,05 m" in flat(explain(house, "wind.roughness.z0").to_text())


def test_an_unknown_value_names_what_it_waits_for():
    tree = explain(paravent.check(EXAMPLES / "incomplete.yaml"), "wind.qp", "en").to_dict()
    assert tree["value"] == "?" and tree["notes"] == ["To be supplied: site.terrain"]
    assert any(n["name"] == "site.terrain" and n["status"] == "missing" for n in nodes(tree))


def test_a_finding_that_does_not_apply_is_explained_by_its_false_condition(house):
    tree = explain(house, "cyclone.opening.reinforcement_strength@openings.baie-sejour")
    assert [child.name for child in tree.children] == ["openings.baie-sejour.reinforced"]


def test_a_doubt_shows_both_readings():
    rules = """
    doubt test.which cite law "1" fr "Lequel" en "Which"
      reading fr "un" en "as printed" reading fr "deux" en "as corrected"
    value test.x = doubt(test.which, 1 m, 2 m)
    """
    text = flat(explain(check_with(rules), "test.x", "en").to_text())
    assert "Which: 1 m (as printed) / 2 m (as corrected)" in text


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("qp", "wind.qp"),
        ("wind.pq", "wind.qp"),
        ("building.heigth", "building.height"),
        ("sheet_roofs.toit.span", "sheet_roofs.toiture.span"),
        ("cyclone.sheet.deflection@toiture", "cyclone.sheet.deflection@sheet_roofs.toiture"),
    ],
)
def test_an_unknown_name_is_offered_near_ones(house, typed, offered):
    with pytest.raises(UnknownName) as refusal:
        explain(house, typed)
    assert offered in refusal.value.near and offered in refusal.value.say("fr")


@pytest.mark.parametrize("project", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_a_sample_of_everything_reported_can_be_explained(project):
    report = paravent.check(project)
    for name in [*report.values, *(finding.key for finding in report.findings)][::23]:
        explained = explain(report, name)
        # A derived element's label is explained by the input that its derivation gives.
        assert re.sub(r"\.label$", ".kind", name).startswith(explained.name)
        assert max(map(len, explained.to_text().splitlines())) <= 80


def test_an_id_may_hold_dots():
    project = example("house-guadeloupe")
    project["sheet_roofs"][0]["id"] = "pan.1"
    assert explain(paravent.check(project), "sheet_roofs.pan.1.span").status == "given"


def test_the_command_prints_text_or_json_and_refuses_an_unknown_name(capsys):
    assert main(["explain", str(HOUSE), "wind.qp"]) == 0
    assert capsys.readouterr().out.startswith("Pression dynamique de pointe : q_p = 2 123 Pa")
    assert main(["explain", str(HOUSE), "wind.qp", "--format", "json", "--lang", "en"]) == 0
    assert json.loads(capsys.readouterr().out)["label"] == "Peak velocity pressure"
    assert main(["explain", str(HOUSE), "qp\x1b[2J"]) == 2
    said = capsys.readouterr()
    assert said.out == "" and "ne désigne" in said.err and "\x1b" not in said.err
