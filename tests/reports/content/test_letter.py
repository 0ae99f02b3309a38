"""The letter that asks the applicant for documents."""

import re

import pytest

import paravent
from paravent.cli import main
from paravent.reports.content.request import request_letter
from paravent.reports.formats import render
from tests.projects import EXAMPLE_FILES, EXAMPLES, example
from tests.remedies.specimens import changed
from tests.reports.reading import flat, pdf_pages

GAPS = {
    "building.roof.overhang": None,
    "claddings.bardage.impact_reference": None,
    "sheet_roofs.toiture.resistance": "4000 Pa",
    "structure.design_pressure": "1000 Pa",
}


def test_it_groups_what_fails_and_what_is_missing_by_document():
    letter = request_letter(paravent.check(changed(example("house-from-plans"), GAPS)), "en")
    grouped = {title.lower(): " ".join(i.label for i in items) for title, items in letter.documents}
    for document, words in [
        ("plan", "overhang"),
        ("data sheet", "To fix: Resistance of the sheet"),
        ("test report", "impact"),
        ("calculation note", "To fix"),
    ]:
        assert words in next(asked for title, asked in grouped.items() if document in title)


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_it_holds_no_field_path(path):
    text = render(paravent.check(path), "request").decode()
    assert re.findall(r"\b[a-z]{3,}[._][a-z]{3,}\w*", text) == []


def test_the_pdf_has_the_heading_the_date_and_the_reference(tmp_path):
    output = tmp_path / "letter.pdf"
    head = ["--heading", "Mairie <b>d'essai</b>\nUrbanisme", "--date", "2026-03-09"]
    options = [*head, "--reference", "U-12", "--format", "request", "--lang", "fr"]
    main(["check", str(EXAMPLES / "incomplete.yaml"), *options, "-o", str(output)])
    first = flat(pdf_pages(output.read_bytes())[0])
    assert first.startswith("Mairie <b>d'essai</b> Urbanisme Date : 09/03/2026 Demande de pièces")
    assert "Notre référence : U-12" in first


def test_a_date_that_is_none_is_refused(capsys):
    options = ["--format", "request", "--date", "bientôt"]
    assert main(["check", str(EXAMPLES / "incomplete.yaml"), *options]) == 2
    assert "--date" in capsys.readouterr().err
