"""The facts on which a pass hangs."""

import io

import openpyxl
import pytest

import paravent
from paravent.reports.formats import render
from tests.projects import example, findings
from tests.remedies.specimens import changed
from tests.reports.reading import READERS
from tests.stairs import PROJECT, STAIRS


def facts(project, **options):
    found = paravent.check(project, sensitivity=True, **options).to_dict("en")["sensitivity"]
    return {each["path"]: each for each in found}


@pytest.fixture(scope="module")
def house():
    return facts(example("house-from-plans"))


@pytest.fixture(scope="module")
def stairs():
    return paravent.check(PROJECT, rules=STAIRS, packs=["stairs"], sensitivity=True)


def test_the_closest_facts_come_first(house):
    distances = [each["distance"] for each in house.values()]
    assert distances == sorted(distances)
    assert len(distances) > 20


def test_each_change_does_turn_the_findings_that_it_names(house):
    project = example("house-from-plans")
    for fact in house.values():
        after = findings(paravent.check(changed(project, fact["changes"])))
        assert [after[key].verdict for key in fact["findings"]] == fact["verdicts"]
        assert set(fact["verdicts"]) <= {"fail", "missing", "review"}


def test_a_terrain_rougher_than_the_truth_is_listed(house):
    assert house["site.terrain"]["changes"] == {"site.terrain": "II"}


def test_a_height_under_a_threshold_is_listed():
    # The guide's P3 tables change column above 9 m.
    fact = facts(
        changed(
            example("school-martinique"),
            {
                "building.height": "8.6 m",
                "site.exposure_map.at_6m": 2.1,
                "structure.design_pressure": "2 kPa",
            },
        )
    )["building.height"]
    assert fact["value"]["value"] == pytest.approx(9.01)
    assert "cyclone.opening.pressure@openings.fenetres-bureaux" in fact["findings"]


def test_299_occupants_are_listed():
    # Above 300 people, an office is of category III (guide, tableau 1).
    edits = {"building.use": "industrial", "building.occupants": 299}
    project = changed(example("school-martinique"), edits | {"building.declared_category": "II"})
    fact = facts(project)["building.occupants"]
    assert fact["value"]["value"] == 301
    assert "cyclone.category.declared@building" in fact["findings"]


def test_it_serves_any_pack_and_leaves_out_what_fails_already(stairs):
    found = {each.path: each for each in stairs.sensitivity.facts}
    assert found["stairs.service.going"].nearest.value == pytest.approx(0.254)
    assert found["stairs.principal.riser"].nearest.value == pytest.approx(0.176)
    turned = {finding.key for each in found.values() for finding in each.turned}
    assert "stairs.riser@stairs.service" not in turned


@pytest.mark.parametrize("read", READERS)
def test_a_report_shows_them_only_when_asked(stairs, read):
    assert "going of the steps 'service' (fails)" in read(stairs)
    assert "Facts to confirm" not in read(paravent.check(PROJECT, rules=STAIRS, packs=["stairs"]))


def test_the_workbook_has_a_sheet_for_them(stairs):
    sheet = openpyxl.load_workbook(io.BytesIO(render(stairs, "xlsx", "en")))["Facts to confirm"]
    assert "going of the steps 'service' (fails)" in [row[3] for row in sheet.values]
