import json

import pytest

FILE = ("p.yaml", "format: 1\nname: Été #12\n".encode())


@pytest.mark.parametrize(
    ("route", "parts"), [("check", ["file"]), ("specify", ["file"]), ("diff", ["old", "new"])]
)
def test_warnings_come_in_a_header(client, route, parts):
    response = client.post(f"/v1/{route}", files=dict.fromkeys(parts, FILE))
    assert response.status_code == 200
    warning = json.loads(response.headers["Paravent-Warnings"])[0]
    assert warning.startswith("p.yaml, ligne 2, name : « #12 » n'est pas lu")


def test_there_is_no_header_without_a_warning(client):
    response = client.post("/v1/check", json={"format": 1, "name": "Lot #12"})
    assert "Paravent-Warnings" not in response.headers


def test_the_page_gets_the_warnings_of_the_file_that_it_opens(client):
    (warning,) = client.post("/checklist/open", files={"file": FILE}).json()["warnings"]["en"]
    assert "'#12' is not read" in warning
