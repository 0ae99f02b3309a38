import pytest
from starlette.testclient import TestClient

from paravent.api.app import create_app
from paravent.api.settings import SettingError, Settings, from_environment
from tests.api.assertions import assert_error

TOKENS = ("first-example-token", "second-example-token")


@pytest.fixture(scope="module")
def protected():
    return TestClient(create_app(Settings(tokens=TOKENS)))


@pytest.mark.parametrize(
    "header",
    ["", "Bearer", f"Basic {TOKENS[0]}", f"Bearer {TOKENS[0][:-1]}", "Bearer é".encode()],
)
def test_a_wrong_token_is_a_401(protected, header):
    response = protected.get("/v1/packs", headers={"Authorization": header})
    assert_error(response, 401, "jeton valide")
    assert response.headers["WWW-Authenticate"] == "Bearer"


@pytest.mark.parametrize("token", TOKENS)
def test_any_listed_token_is_accepted(protected, token):
    assert (
        protected.get("/v1/packs", headers={"Authorization": f"bearer {token}"}).status_code == 200
    )


def test_every_route_that_takes_a_project_needs_a_token(protected):
    paths = protected.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths for method in paths[path] if path != "/health"]
    assert all(paths[path][method]["security"] for method, path in routes)
    routes += [("post", f"/checklist/{name}") for name in ("sheet", "open", "explain", "project")]
    assert {protected.request(*route).status_code for route in routes} == {401}
    assert {protected.get(path).status_code for path in ("/", "/health", "/docs")} == {200}


def test_settings_come_from_the_environment():
    found = from_environment({"PARAVENT_TOKENS": ", ".join(TOKENS), "PARAVENT_PDF_QUEUE": "3"})
    assert (found.tokens, found.pdf_queue) == (TOKENS, 3)
    assert from_environment({"PARAVENT_PACKS": "wind, snow"}).packs == ("wind", "snow")
    assert from_environment({}) == Settings()


@pytest.mark.parametrize(
    ("name", "value"),
    [("PARAVENT_TOKENS", ""), ("PARAVENT_TOKENS", "short"), ("PARAVENT_PDF_WORKERS", "0")],
)
def test_a_bad_setting_is_refused_by_name(name, value):
    with pytest.raises(SettingError, match=name):
        from_environment({name: value})


@pytest.mark.parametrize("path", ["/", "/docs", "/static/js/main.js", "/v1/packs", "/nowhere"])
def test_every_response_has_a_strict_policy(client, path):
    headers = client.get(path).headers
    policy = headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert not any(loose in policy for loose in ("unsafe", "http", "*"))
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_routing_errors_are_problem_documents(client):
    assert_error(client.get("/v1/nothing"), 404, "rien à cette adresse")
    assert_error(client.get("/static/nothing.js"), 404, "rien à cette adresse")
    wrong_method = client.get("/v1/check")
    assert_error(wrong_method, 405, "cette méthode")
    assert wrong_method.headers["Allow"] == "POST"
    wrong_type = client.post("/v1/check?lang=en", data={"a": "b"})
    assert_error(wrong_type, 415, "one of: application/json")
