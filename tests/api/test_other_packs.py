"""A server whose packs are not the shipped ones."""

import json

import httpx
import pytest
from starlette.testclient import TestClient

from benchmarks.serving import serving
from paravent.api.app import create_app
from paravent.api.settings import Settings
from tests.api.samples import parts
from tests.projects import EXAMPLE_FILES
from tests.stairs import ONLY_STAIRS, PROJECT, STAIRS, wind_words

UPLOAD = {"file": (PROJECT.name, PROJECT.read_bytes())}
LIFT_RULES = """
pack "lifts" version "1"
source law
input lift: record
input lift.load: mass
clause lifts.load on lift
  cite law "art. 1"
  require lift.load <= 600 kg
"""


@pytest.fixture(scope="module")
def stairs():
    with TestClient(create_app(Settings(rules=(STAIRS,), packs=("stairs",)))) as client:
        yield client


@pytest.mark.parametrize("language", ["fr", "en"])
def test_no_response_speaks_of_wind(stairs, language):
    pages = ["/", "/static/js/translations.js", "/openapi.json", "/checklist/form"]
    gets = [*pages, "/v1/packs", "/v1/schema", "/v1/clauses/stairs.riser"]
    responses = [stairs.get(f"{path}?lang={language}") for path in gets]
    posts = ["/v1/check", "/v1/specify", "/checklist/sheet", "/checklist/project"]
    responses += [stairs.post(f"{path}?lang={language}", files=UPLOAD) for path in posts]
    for response in responses:
        assert (response.status_code, wind_words(response.text)) == (200, set()), response.url


def test_the_welcome_and_the_examples_follow_the_packs(client, stairs):
    shipped, other = (each.get("/checklist/form").json() for each in (client, stairs))
    assert shipped["welcome"][0] == "Votre projet tient-il au vent ?"
    assert [each["id"] for each in shipped["examples"]] == [path.stem for path in EXAMPLE_FILES]
    assert other["welcome"][0] == "Vos escaliers sont-ils conformes ?"
    assert [each["id"] for each in other["examples"]] == ["stairs-project"]


def test_a_pack_needs_no_welcome_no_example_and_no_building(tmp_path):
    (tmp_path / "pack.rules").write_text(LIFT_RULES)
    client = TestClient(create_app(Settings(rules=(tmp_path,), packs=("lifts",))))
    form = client.get("/checklist/form?lang=en").json()
    assert (form["welcome"][0], form["examples"]) == ("Does your project comply?", [])
    assert not wind_words(client.get("/openapi.json").text)
    project = {"format": 1, "name": "a"}
    state = client.post("/checklist/sheet", files=parts(file=project)).json()
    assert (state["verdict"], state["asked"]) == ("missing", ["lift.load"])
    line = json.dumps(project | {"lift": {"load": "601 kg"}})
    assert client.post("/v1/batch", files={"file": line}).json()["verdict"] == "fail"


@pytest.mark.parametrize(
    ("options", "variables"),
    [
        ((*ONLY_STAIRS, "--workers", "2"), {"PARAVENT_PACKS": "wind"}),
        ((), {"PARAVENT_RULES": str(STAIRS), "PARAVENT_PACKS": "stairs"}),
    ],
    ids=["options", "environment"],
)
def test_every_process_of_the_server_applies_the_selected_packs(options, variables):
    with (
        serving(*options, **variables) as server,
        httpx.Client(base_url=server.url, timeout=120, trust_env=False) as client,
    ):
        report = client.post("/v1/check", files=UPLOAD).json()
        pdf = client.post("/v1/check?format=pdf", files=UPLOAD).content
        verified = client.post("/v1/verify", files={"file": ("r.pdf", pdf)}).json()
    assert [pack["id"] for pack in report["packs"]] == ["stairs"]
    assert (verified["status"], verified["fingerprint"]) == ("agrees", report["fingerprint"])
    assert not wind_words(pdf)
