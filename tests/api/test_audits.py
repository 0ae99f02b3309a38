import pytest

from tests.api.assertions import assert_faults
from tests.api.samples import parts
from tests.projects import example
from tests.reports.reading import pdf_pages

DEFLECTION = "sheet_roofs.toiture.uplift_deflection"


@pytest.fixture
def report(client):
    return client.post("/v1/check", json=example("house-guadeloupe")).json()


def test_a_report_is_confirmed_until_it_is_altered(client, report):
    assert client.post("/v1/verify", json=report).json()["status"] == "agrees"
    altered = client.post("/v1/verify", files=parts(file={**report, "verdict": "pass"})).json()
    assert (altered["status"], altered["verdict"]) == ("altered", "fail")
    assert "verdict" in [each["path"] for each in altered["differences"]]


def test_verify_refuses_a_file_that_is_not_a_report(client):
    assert_faults(
        client.post("/v1/verify", json=example("incomplete")), {"": "pas un rapport Paravent"}
    )
    damaged = {"content": b"%PDF-1.7 cut", "headers": {"Content-Type": "application/pdf"}}
    assert_faults(client.post("/v1/verify", **damaged), {"": "PDF est endommagé"})


def test_a_report_is_compared_with_a_fixed_project(client, report):
    fixed = example("house-guadeloupe")
    fixed["sheet_roofs"][0]["uplift_deflection"] = "11 mm"
    changes = client.post("/v1/diff", json={"old": report, "new": fixed}).json()
    assert [(c["path"], c["old"], c["new"]) for c in changes["inputs"]] == [
        (DEFLECTION, "13 mm", "11 mm")
    ]
    assert [(c["clause"], c["change"]) for c in changes["findings"]] == [
        ("cyclone.sheet.deflection", "mended")
    ]
    assert client.post("/v1/diff", files=parts(old=report, new=fixed)).json() == changes


def test_a_comparison_needs_two_documents(client, report):
    assert_faults(client.post("/v1/diff", json={"old": report}), {"": "objet à deux champs"})
    assert_faults(
        client.post("/v1/diff", json={"old": report, "new": "a.yaml"}),
        {"new": "objet à deux champs"},
    )
    assert_faults(
        client.post("/v1/diff", files=parts(old=report)), {"new": "Il manque cette partie"}
    )


def test_the_facts_to_confirm_and_the_letter_are_served(client):
    house = example("house-guadeloupe")
    report = client.post("/v1/check?sensitivity=true", json=house).json()
    assert report["sensitivity"][0].keys() >= {"path", "value", "findings"}
    assert client.post("/v1/verify", json=report).json()["status"] == "agrees"
    head = {"heading": "Mairie", "reference": "U-12"}
    letter = client.post("/v1/check?format=request_pdf", files=parts(file=house), data=head)
    assert "U-12" in pdf_pages(letter.content)[0]
