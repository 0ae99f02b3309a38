import jsonschema
import pytest

from tests.api.assertions import assert_error
from tests.projects import example


def test_the_packs_are_those_that_reports_name(client, program):
    packs = client.get("/v1/packs").json()["packs"]
    named = client.post("/v1/check", json=example("incomplete")).json()["packs"]
    assert [{key: pack[key] for key in ("id", "version", "sha256")} for pack in packs] == named
    assert sorted(name for pack in packs for name in pack["clauses"]) == sorted(program.clauses)


def test_a_clause_gives_its_citation_and_inputs(client):
    clause = client.get("/v1/clauses/cyclone.sheet.deflection?lang=en").json()
    assert (clause["pack"], clause["subject"]) == ("fr-cyclone", "sheet_roofs")
    assert "4.2" in clause["cite"] and "sheet_roofs.*.span" in clause["inputs"]


def test_an_unknown_clause_is_a_404_with_the_nearest(client):
    response = client.get("/v1/clauses/cyclone.sheet.deflexion")
    assert_error(response, 404, "« cyclone.sheet.deflection » ?")


def test_the_schema_takes_an_example_and_refuses_a_bare_number(client):
    schema, school = client.get("/v1/schema").json(), example("school-martinique")
    jsonschema.validate(school, schema)
    school["building"]["height"] = 8
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(school, schema)
