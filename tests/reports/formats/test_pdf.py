import builtins
import os
import subprocess
import sys
from io import BytesIO

import pytest
from pypdf import PdfReader

import paravent
from paravent.cli import main
from paravent.reports.formats import render
from tests.projects import EXAMPLES, check_with, example
from tests.reports.reading import flat, pdf_pages

SCHOOL, INCOMPLETE = EXAMPLES / "school-martinique.yaml", EXAMPLES / "incomplete.yaml"


def test_page_one_says_what_a_reviewer_needs_first(written):
    first = flat(pdf_pages(written(SCHOOL, "pdf")[1])[0])
    for words in (
        "École primaire des Flamboyants",
        "Verdict : Conforme",
        "Commune (exemple fictif)",
        "PC 972 000 26 00001",
        "Martinique",
        "Catégorie d'importance III",
        "35 m/s",
        "1 505 Pa",  # (1.85 + 0.25 × 2.5 / 4) × ½ × 1.225 × 35²
    ):
        assert words in first


def test_the_school_is_a_short_archival_document(written):
    reader = PdfReader(BytesIO(written(SCHOOL, "pdf")[1]))
    pages = [flat(page.extract_text()) for page in reader.pages]
    annex = next(number for number, text in enumerate(pages) if text.startswith("Annexe"))
    assert annex <= 12 and len(pages) - annex <= 10
    assert [round(side) for side in reader.pages[0].mediabox[2:]] == [595, 842]
    for number, text in enumerate(pages, 1):
        assert f"Page {number}/{len(pages)}" in text and "École primaire des Flamboyants" in text
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()
    assert reader.root_object["/AF"][0].get_object()["/AFRelationship"] == "/Data"
    chapters = [entry.title for entry in reader.outline if not isinstance(entry, list)]
    assert {"Constats", "Annexe\u00a0: le calcul", "Visa"} <= set(chapters)
    assert "Signature et cachet" in pages[annex - 1]


def test_the_request_has_its_own_pages(written):
    pages = map(flat, pdf_pages(written(INCOMPLETE, "pdf")[1]))
    letter = next(page for page in pages if "Madame, Monsieur" in page)
    assert letter.startswith("Demande de pièces complémentaires Projet : Dossier incomplet")


def test_the_summary_fits_on_page_one_however_many_failures():
    project = example("house-guadeloupe")
    project["name"] = "Très long nom " * 14
    project["connections"] += [{**project["connections"][0], "id": f"c{n}"} for n in range(40)]
    del project["claddings"]
    report = paravent.check(project)
    first, second, *_ = map(flat, pdf_pages(render(report, "pdf")))
    assert "Verdict : Non conforme" in first and report.fingerprint in first
    assert "À corriger (43)" in first and "de plus : voir les constats" in first
    assert "À fournir" in first and "ne remplace pas l'attestation" in first
    assert second.startswith("Le projet")


def test_the_bytes_depend_on_neither_the_clock_nor_the_process():
    script = (
        "import sys; from tests.projects import check_with; "
        "from paravent.reports.formats import render; "
        "sys.stdout.buffer.write(render(check_with(''), 'pdf'))"
    )
    elsewhere = {**os.environ, "TZ": "Pacific/Auckland", "PYTHONHASHSEED": "7"}
    other = subprocess.run(
        [sys.executable, "-c", script], env=elsewhere, cwd=EXAMPLES.parent, capture_output=True
    )
    assert other.stdout == render(check_with(""), "pdf")


@pytest.fixture
def no_pango(monkeypatch):
    real = builtins.__import__

    def without(name, *others, **options):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries.")
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *others, **options)

    monkeypatch.setattr(builtins, "__import__", without)


def test_without_pango_the_command_says_what_to_install(no_pango, tmp_path, capsys):
    output = tmp_path / "report.pdf"
    output.write_text("earlier")
    assert main(["check", str(INCOMPLETE), "-o", str(output), "--lang", "en"]) == 2
    said = capsys.readouterr()
    assert "apt install libpango" in said.err and said.out == ""
    assert output.read_text() == "earlier"
    assert main(["check", str(INCOMPLETE), "-o", str(tmp_path / "report.html")]) == 3
