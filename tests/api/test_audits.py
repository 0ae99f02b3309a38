import pytest

from tests.api.dossiers import fault_paths, parts
from tests.projects import example

DEFLECTION = "sheet_roofs.toiture.uplift_deflection"


@pytest.fixture
def report(client):
    return client.post("/v1/check", json=example("house-guadeloupe")).json()


def test_a_report_is_confirmed_until_it_is_altered(client, report):
    assert client.post("/v1/verify", json=report).json()["status"] == "agrees"
    altered = client.post("/v1/verify", files=parts(file={**report, "verdict": "pass"})).json()
    assert (altered["status"], altered["verdict"]) == ("altered", "fail")
    assert "verdict" in [each["path"] for each in altered["differences"]]


def test_what_is_no_report_is_refused(client):
    assert fault_paths(client.post("/v1/verify", json=example("incomplete")))
    damaged = {"content": b"%PDF-1.7 cut", "headers": {"Content-Type": "application/pdf"}}
    assert fault_paths(client.post("/v1/verify", **damaged))


def test_a_report_is_compared_with_a_mended_project(client, report):
    mended = example("house-guadeloupe")
    mended["sheet_roofs"][0]["uplift_deflection"] = "11 mm"
    changes = client.post("/v1/diff", json={"old": report, "new": mended}).json()
    assert [(c["path"], c["old"], c["new"]) for c in changes["inputs"]] == [
        (DEFLECTION, "13 mm", "11 mm")
    ]
    assert [(c["clause"], c["change"]) for c in changes["findings"]] == [
        ("cyclone.sheet.deflection", "mended")
    ]
    assert client.post("/v1/diff", files=parts(old=report, new=mended)).json() == changes


def test_a_comparison_needs_two_documents(client, report):
    assert fault_paths(client.post("/v1/diff", json={"old": report})) == [""]
    assert fault_paths(client.post("/v1/diff", json={"old": report, "new": "a.yaml"})) == ["new"]
    assert fault_paths(client.post("/v1/diff", files=parts(old=report))) == ["new"]
