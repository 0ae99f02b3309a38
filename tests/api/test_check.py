import io
import json

import pypdf
import pytest

import paravent
from paravent.api.responses import attachment
from paravent.reports.formats import MEDIA_TYPES
from tests.api.assertions import assert_faults
from tests.api.samples import (
    HEIGHT,
    REVIEW_KEY,
    decisions_accepting,
    finding_in,
    parts,
    school_for_review,
)
from tests.projects import EXAMPLE_FILES, EXAMPLES, example

JSON = {"Content-Type": "application/json"}
TOML = 'format = 1\nname = "Abri"\n[building]\nheight = "6,5 m"\n'


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_the_api_gives_the_library_s_report(client, path):
    expected = paravent.check(path).to_dict("en")
    uploaded = client.post("/v1/check?lang=en", files={"file": (path.name, path.read_bytes())})
    posted = client.post("/v1/check?lang=en", json=expected["project"])
    assert uploaded.json() == posted.json() == expected
    assert posted.headers["Paravent-Verdict"] == expected["verdict"]


def test_a_failing_project_is_a_200_in_french(client):
    response = client.post("/v1/check", json=example("house-guadeloupe"))
    report = response.json()
    assert (response.status_code, report["verdict"], report["lang"]) == (200, "fail", "fr")
    deflection = finding_in(report, "cyclone.sheet.deflection@sheet_roofs.toiture")
    assert deflection["utilisation"] == pytest.approx(13 / 12, rel=1e-3)


@pytest.mark.parametrize(
    "body",
    [
        {"content": TOML, "headers": {"Content-Type": "application/toml"}},
        {"files": {"file": ("ABRI.TOML", TOML.encode("utf-16"))}},
        {"files": {"file": (None, "format: 1\nname: Abri\nbuilding:\n  height: 6,5 m")}},
    ],
)
def test_other_formats_are_read(client, body):
    assert client.post("/v1/check", **body).json()["project"]["building"] == {"height": "6,5 m"}


def test_a_workbook_is_read(client, program):
    from paravent.intake.writers.workbook import write_workbook

    workbook = write_workbook(program, example("house-guadeloupe"), "fr")
    response = client.post("/v1/check", files={"file": ("maison.xlsx", workbook)})
    assert finding_in(response.json(), "cyclone.sheet.deflection@sheet_roofs.toiture")["remedies"]


@pytest.mark.parametrize(
    ("form", "start"), [("html", b"<!"), ("pdf", b"%PDF"), ("xlsx", b"PK"), ("text", b"")]
)
def test_each_format_of_report(client, form, start):
    response = client.post(f"/v1/check?format={form}", json=example("incomplete"))
    assert response.headers["content-type"] == MEDIA_TYPES[form]
    assert response.headers["Paravent-Verdict"] == "missing"
    assert response.content.startswith(start)
    if form == "pdf":
        page = pypdf.PdfReader(io.BytesIO(response.content)).pages[0]
        assert "Dossier incomplet" in page.extract_text()
    elif form != "xlsx":
        assert "Dossier incomplet" in response.text


def test_a_project_name_cannot_inject_a_header():
    [header] = attachment('École "A"\r\nSet-Cookie: x/../y', "pdf").values()
    assert header == (
        'attachment; filename="ecole-a-set-cookie-x-y.pdf"; '
        "filename*=UTF-8''%C3%89cole-A-Set-Cookie-x-y.pdf"
    )


def test_every_fault_has_its_path(client):
    house = example("house-guadeloupe")
    house["building"] |= {"height": 6, "lenght": "3 m"}
    house["openings"][0]["resistance"] = "3 kg"
    expected = {
        HEIGHT: "Il manque l'unité",
        "building.lenght": "Vouliez-vous écrire « length » ?",
        "openings.baie-sejour.resistance": "« kg » ne convient pas",
    }
    assert_faults(client.post("/v1/check", json=house), expected)


@pytest.mark.parametrize(
    ("body", "path", "message"),
    [
        (b"", "", "est vide"),
        (b"{", "", "Syntaxe JSON"),
        (b"[]", "", "pas un projet"),
        (b"\xff\xfe\xfd", "", "pas du texte"),
        (b'{"format": 1, "name": "a", "name": "b"}', "name", "donné deux fois"),
        (
            b'{"format": 1, "name": "a", "site": {"orography_factor": NaN}}',
            "site.orography_factor",
            "pas un nombre",
        ),
        (b'{"format": 1, "name": "\\ud800"}', "name", "U+D800"),
        (b'{"format": 1, "name": "a", "\\ud800": 1}', "\ufffd", "inconnu"),
        (b'{"format": 1, "name": "a", "rules": "clause x"}', "rules", "« rules » inconnu"),
    ],
)
def test_a_body_that_is_not_a_project_is_a_422(client, body, path, message):
    assert_faults(client.post("/v1/check", content=body, headers=JSON), {path: message})


def test_a_path_is_never_opened(client):
    path = str(EXAMPLES / "incomplete.yaml")
    assert_faults(client.post("/v1/check", json=path), {"": "Ce n'est pas un projet"})
    assert_faults(
        client.post("/v1/check", files={"file": (None, path)}), {"": "Ce n'est pas un projet"}
    )
    assert_faults(client.post("/v1/check", files={"file": (path, b"")}), {"": "est vide"})


def test_a_bad_parameter_is_named(client):
    response = client.post("/v1/check?format=doc&lang=de", json=example("incomplete"))
    assert_faults(response, {"format": "« doc » ne convient pas", "lang": "'fr' ou 'en'"})


def test_decisions_are_sent_as_a_separate_part(client):
    school = school_for_review()
    report = client.post("/v1/check", json=school).json()
    assert report["verdict"] == "review"
    decisions = decisions_accepting(finding_in(report, REVIEW_KEY))
    decided = client.post("/v1/check", files=parts(file=school, decisions=decisions)).json()
    assert decided["verdict"] == "pass"
    assert finding_in(decided, REVIEW_KEY)["decision"]["reviewer"] == "Service instructeur"
    carried = client.post("/v1/check", json={**school, "decisions": decisions["decisions"]})
    assert_faults(carried, {"decisions": "« decisions » inconnu"})


def test_a_decision_cannot_override_a_failure(client):
    house = example("house-guadeloupe")
    key = "cyclone.sheet.deflection@sheet_roofs.toiture"
    decisions = decisions_accepting(finding_in(client.post("/v1/check", json=house).json(), key))
    report = client.post("/v1/check", files=parts(file=house, decisions=decisions)).json()
    assert finding_in(report, key)["verdict"] == "fail"


def test_a_misspelt_repeated_or_absent_part_is_refused(client):
    project = example("incomplete")
    file = ("file", ("a.json", json.dumps(project)))
    assert_faults(
        client.post("/v1/check", files=parts(file=project, decison={})),
        {"decison": "file, decisions"},
    )
    assert_faults(client.post("/v1/check", files=[file, file]), {"file": "une fois chacune"})
    assert_faults(
        client.post("/v1/check", files=parts(decisions={})), {"file": "Il manque cette partie"}
    )


@pytest.mark.parametrize("boundary", ["", "; boundary=x"])
def test_a_malformed_form_is_refused(client, boundary):
    headers = {"Content-Type": f"multipart/form-data{boundary}"}
    assert_faults(client.post("/v1/check", content=b"nonsense", headers=headers), {"": "mal formé"})
