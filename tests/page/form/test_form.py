import re
from pathlib import Path

import pytest

import paravent
from paravent.api.app import STATIC
from tests.api.assertions import assert_error, assert_faults
from tests.api.samples import (
    HEIGHT,
    REVIEW_KEY,
    decisions_accepting,
    finding_in,
    parts,
    school_for_review,
)
from tests.projects import EXAMPLE_FILES, example

BLANK = {"format": 1, "name": "Essai"}


def state_of(client, project, **more):
    response = client.post("/checklist/sheet", files=parts(file=project, **more))
    assert response.status_code == 200, response.text
    return response.json()


def open_file(client, text, name="projet.yaml"):
    return client.post("/checklist/open", files={"file": (name, text)})


def test_every_input_has_a_field(client, program):
    def count(fields):
        return sum(1 + count(field.get("members", ())) for field in fields)

    assert count(client.get("/checklist/form").json()["fields"]) == len(program.inputs) + 1


def test_the_server_and_the_page_hard_code_no_name_from_a_pack(program):
    names = {name for name in (*program.inputs, *program.clauses) if "." in name or "_" in name}
    package = Path(paravent.__file__).parent
    sources = [*package.glob("api/**/*.py"), *package.glob("page/**/*.py"), *STATIC.rglob("*.js")]
    quoted = {word for p in sources for word in re.findall(r'"([\w.]+)"', p.read_text("utf-8"))}
    assert not names & quoted


def test_questions_wait_for_the_answers_that_they_depend_on(client):
    assert state_of(client, BLANK)["asked"] == ["site.country"]
    project = example("incomplete")
    del project["building"]["use"]
    before = state_of(client, project)
    assert "building.use" in before["asked"] and "continuity.reference" not in before["asked"]
    assert "continuity.reference" in [each["path"] for each in before["questions"]]
    project["building"]["use"] = "hospital"
    assert "continuity.reference" in state_of(client, project)["asked"]


def test_an_element_is_asked_about_while_its_list_still_lacks_another(client):
    project = example("incomplete") | {"connections": [{"id": "a"}], "openings": [{"id": "b"}]}
    asked = state_of(client, project)["asked"]
    assert {"connections.a.kind", "openings.b.protection"} <= set(asked)
    assert "openings.b.protection.gap" not in asked


def test_what_no_rule_can_read_is_not_offered(client):
    irrelevant = state_of(client, example("incomplete"))["moot"]
    assert "site.municipality" in irrelevant and "site.exposure_map" not in irrelevant


def test_what_is_assumed_is_asked_about(client):
    assumed = state_of(client, example("incomplete"))["assumed"]
    assert {"building.other_uses", "permit.filed"} <= assumed.keys()


def test_an_invalid_value_removes_the_verdict_but_not_the_findings(client):
    school = example("school-martinique")
    valid = state_of(client, school)
    school["building"]["parapet_height"] = "haut"
    invalid = state_of(client, school)
    assert (valid["verdict"], invalid["verdict"]) == ("pass", None)
    assert [fault["path"] for fault in invalid["faults"]] == ["building.parapet_height"]
    assert invalid["findings"] == valid["findings"]


def test_each_blocking_finding_leads_to_a_field(client):
    house = state_of(client, example("house-guadeloupe"))
    deflection = finding_in(house, "cyclone.sheet.deflection@sheet_roofs.toiture")
    assert deflection["field"] == "sheet_roofs.toiture.uplift_deflection"
    for_review = finding_in(state_of(client, school_for_review()), REVIEW_KEY)
    assert for_review["field"].startswith("connections.douteux.")


def test_a_decision_whose_finding_has_gone_is_ignored(client):
    school = school_for_review()
    decisions = decisions_accepting(finding_in(state_of(client, school), REVIEW_KEY))
    assert state_of(client, school, decisions=decisions)["verdict"] == "pass"
    school["connections"][-1]["id"] = "autre"
    assert state_of(client, school, decisions=decisions)["verdict"] == "review"


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_an_example_is_unchanged_by_opening_and_saving(client, path, tmp_path):
    draft = client.get(f"/checklist/examples/{path.stem}").json()["project"]
    saved = tmp_path / "saved.yaml"
    saved.write_bytes(client.post("/checklist/project", files=parts(file=draft)).content)
    again, original = paravent.check(saved).to_dict(), paravent.check(path).to_dict()
    assert (again["findings"], again["values"]) == (original["findings"], original["values"])


def test_an_opened_file_takes_the_form_s_spelling_and_keeps_its_faults(client):
    text = """
    format: 1
    name: Essai
    permit: {filed: 01/03/2026}
    site: {department: Martinique}
    building: {Hauteur du bâtiment: 6 kg}
    structure: {light: oui}
    tile_roofs: aucune
    """
    draft = open_file(client, text).json()["project"]
    assert draft == {
        **BLANK,
        "permit": {"filed": "2026-03-01"},
        "site": {"department": "972"},
        "building": {"height": "6 kg"},
        "structure": {"light": True},
        "tile_roofs": [],
    }
    assert [fault["path"] for fault in state_of(client, draft)["faults"]] == [HEIGHT]
    assert "6 kg" in client.post("/checklist/project", files=parts(file=draft)).text


def test_a_file_with_what_no_field_can_hold_is_not_opened(client):
    response = open_file(client, "format: 1\nname: a\nbuilding: {parapet_heigth: 2 m}")
    assert_faults(response, {"building.parapet_heigth": "« parapet_height » ?"})


def test_an_unknown_name_has_no_explanation(client):
    files = {**parts(file=BLANK), "name": (None, "nothing")}
    assert_error(client.post("/checklist/explain", files=files), 404, "« nothing »")
