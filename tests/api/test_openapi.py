import copy
import json

import jsonschema
import pytest
import schemathesis
from hypothesis import Phase, given, seed, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from benchmarks.serving import serving
from paravent.api import schemas
from paravent.audit.diff_model import Diff
from paravent.audit.verify_model import Verification
from paravent.engine.report_model import Report
from tests.api.samples import REVIEW_KEY, decisions_accepting, finding_in, parts, school_for_review
from tests.projects import EXAMPLE_FILES, example

POSTS = ["/v1/check", "/v1/specify", "/v1/batch", "/v1/verify", "/v1/diff"]
GETS = ["/v1/packs", "/v1/clauses/{id}", "/v1/schema", "/health"]
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@schemathesis.serializer("application/x-ndjson")
def as_lines(_, value):
    return (value if isinstance(value, str) else repr(value)).encode(errors="replace")


@pytest.fixture(scope="module")
def document(client):
    return client.get("/openapi.json").json()


def test_the_document_is_valid_and_lists_the_api_alone(document):
    schemathesis.openapi.from_dict(document).validate()
    assert sorted(document["paths"]) == sorted(POSTS + GETS)


def test_the_published_names_of_the_schemas_stay(document):
    published = """Clause Column Decision Diff Difference Doubt Edition Exhibit Fault Figure Finding
        FindingChange Health InputChange Item Note Pack Packs Problem Project Question Reading
        Regulation Remedy Report Requirement Revision Row RowFinding Schedule SensitiveFact State
        Verification"""
    assert set(published.split()) <= document["components"]["schemas"].keys()


@pytest.mark.parametrize("path", POSTS)
def test_each_example_fits_its_schema_and_runs(client, document, path):
    sent = []
    for media_type, body in document["paths"][path]["post"]["requestBody"]["content"].items():
        values = [each["value"] for each in body.get("examples", {}).values()]
        for value in values + ([body["example"]] if "example" in body else []):
            jsonschema.validate(value, {**body["schema"], "components": document["components"]})
            content = value if isinstance(value, str) else json.dumps(value)
            sent.append(client.post(path, content=content, headers={"Content-Type": media_type}))
    assert {response.status_code for response in sent} == {200}


def test_the_schemas_name_every_field_of_real_responses(client):
    school = school_for_review()
    for_review = client.post("/v1/check", json=school).json()
    decisions = decisions_accepting(finding_in(for_review, REVIEW_KEY))
    decided = client.post("/v1/check", files=parts(file=school, decisions=decisions))
    responses = [
        *((Report, client.post("/v1/check", json=example(p.stem))) for p in EXAMPLE_FILES),
        (Report, decided),
        (Verification, client.post("/v1/verify", json={**for_review, "verdict": "pass"})),
        (Diff, client.post("/v1/diff", json={"old": for_review, "new": decided.json()})),
        (schemas.Packs, client.get("/v1/packs")),
        (schemas.Clause, client.get("/v1/clauses/cyclone.sheet.deflection")),
        (schemas.Health, client.get("/health")),
        (schemas.Problem, client.post("/v1/check", json={})),
    ]
    for schema, response in responses:
        assert schema.model_validate(response.json()).model_dump(exclude_defaults=True) == (
            response.json()
        )


@pytest.fixture(scope="module")
def server():
    with serving() as server:
        yield server


@pytest.fixture(scope="module")
def api(document):
    """Generating from every pack's fields takes minutes, so a few chapters stand for them."""
    reduced = copy.deepcopy(document)
    project = reduced["components"]["schemas"]["Project"]
    kept = ("format", "name", "permit", "site", "sheet_roofs")
    project["properties"] = {key: project["properties"][key] for key in kept}
    return schemathesis.openapi.from_dict(reduced)


@pytest.mark.parametrize("mode", list(GenerationMode), ids=lambda mode: mode.value)
@pytest.mark.parametrize("path", POSTS + GETS[:-1])
def test_generated_requests_meet_the_document(server, api, path, mode):
    operation = api[path]["post" if path in POSTS else "get"]

    @seed(1)
    @settings(max_examples=8, phases=[Phase.generate])
    @given(operation.as_strategy(generation_mode=mode))
    def call(case):
        case.call_and_validate(base_url=server.url, checks=CHECKS, timeout=120)

    call()
