import io
import shutil
import subprocess
from contextlib import suppress

import openpyxl
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from paravent.checking import check_project
from paravent.engine import types as ty
from paravent.intake.faults import InvalidValue, ProjectError
from paravent.intake.model.fields import project_fields
from paravent.intake.model.reading import read_values
from paravent.intake.project import parse_project, read_project
from paravent.intake.writers.workbook import write_workbook
from paravent.intake.writers.yaml_files import write_template, write_yaml
from paravent.reports.formats.workbook import render_workbook
from tests.intake.samples import read, upload
from tests.projects import EXAMPLE_FILES, EXAMPLES

each_example = pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
EVERYTHING = {
    "a": {
        "height": "6.042 m",
        "offset": "-0.12345678901234567 m",
        "slope": "3 %",
        "share": "12,5 %",
        "factor": 1.125,
        "fixed": "non",
        "filed": "01/03/2026",
        "title": "=1+1",
        "grade": 5.6,
        "levels": ["1,5 m", "200 cm", "3 m"],
        "grades": [],
        "hill": {"rise": "2 m"},
    },
    "walls": [{"id": "01"}, {"id": "@x: #1"}],
    "doors": [
        {"id": "a", "wall": "01", "width": "1.1250 cm", "shutter": "none", "leak": "none"},
        {"id": "b", "shutter": {}, "leak": 1},
        {"id": "c", "shutter": {"gap": None}},
        {"id": "none", "shutter": {"gap": "0 mm"}},
    ],
}


def results(program, project):
    """The report, less the project's spelling and the digests that cover it."""
    report = check_project(program, project, remedies=False).to_dict()
    return {
        key: each
        for key, each in report.items()
        if key not in ("project", "fingerprint", "checksum")
    }


def cells(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return [cell for sheet in book for row in sheet.rows for cell in row if cell.value is not None]


@each_example
def test_an_example_survives_a_workbook(program, path):
    project = read_project(program, path)
    again = upload(program, write_workbook(program, project.given), "p.xlsx")
    assert again.given["name"] == project.given["name"]
    assert results(program, again) == results(program, project)


@each_example
def test_an_example_survives_being_written_as_yaml(program, path):
    project = read_project(program, path)
    assert upload(program, write_yaml(program, project.given)) == project
    assert upload(program, write_template(program, project.given, "en")).facts == project.facts


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_examples_survive_libreoffice(program, tmp_path):
    projects = {f"{path.stem}.xlsx": read_project(program, path) for path in EXAMPLE_FILES}
    for name, project in projects.items():
        (tmp_path / name).write_bytes(write_workbook(program, project.given, "en"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run(
        [*command, *projects], cwd=tmp_path, check=True, capture_output=True, timeout=300
    )
    for name, project in projects.items():
        assert read_project(program, tmp_path / "saved" / name).facts == project.facts, name


@pytest.mark.parametrize("language", ["fr", "en"])
def test_every_type_survives_both_forms(small, language):
    project = read(small, **EVERYTHING)
    content = write_workbook(small, project.given, language)
    assert upload(small, content, "p.xlsx").facts == project.facts
    assert upload(small, write_yaml(small, project.given, language)) == project


@given(st.text(min_size=1, max_size=12) | st.sampled_from(["NO", "01", "1,5", "1e3", "a #b", "~"]))
def test_any_text_survives_yaml_of_either_version(small, text):
    try:
        project = read(small, a={"title": text})
    except ProjectError:
        return
    written = write_yaml(small, project.given)
    assert upload(small, written).facts == project.facts
    assert read_project(small, yaml.safe_load(written)).facts == project.facts


@pytest.mark.parametrize("text", ["=1+1", "+1+1", "-1+1", "@SUM(A1)"])
def test_text_stays_text_in_every_workbook(program, text):
    project = read_project(program, {"format": 1, "name": text, "tile_roofs": [{"id": text}]})
    form = cells(write_workbook(program, project.given))
    assert [(c.data_type, c.quotePrefix) for c in form if c.value == text] == [("s", True)] * 2
    checklist = cells(render_workbook(check_project(program, project)))
    assert any(text in str(cell.value) for cell in checklist)
    assert all(cell.data_type != "f" for cell in form + checklist)


def test_a_workbook_offers_units_choices_and_help(small):
    book = openpyxl.load_workbook(io.BytesIO(write_workbook(small, read(small).given)))
    assert [s.title for s in book if s.sheet_state == "visible"] == ["Projet", "Murs", "Portes"]
    doors = book["Portes"]
    headings = {cell.value: cell.column_letter for cell in doors[3]}
    assert "Largeur (cm)\n[width]" in headings
    rules = doors.data_validations.dataValidation
    leak = next(r for r in rules if headings["Classe de fuite\n[leak]"] + "4" in r.sqref)
    sheet, _, area = leak.formula1.partition("!")
    assert [c.value for (c,) in book[sheet.strip("'")][area]] == ["Classe 1", "Non classée"]
    shutter = next(r for r in rules if headings["Volet\n[shutter]"] + "4" in r.sqref)
    assert "aucun" in shutter.prompt


def test_the_checklist_has_each_finding_with_failures_first(program):
    report = check_project(program, read_project(program, EXAMPLES / "house-guadeloupe.yaml"))
    sheet = openpyxl.load_workbook(io.BytesIO(render_workbook(report, "en"))).worksheets[0]
    header, *rows = sheet.iter_rows(min_row=5, values_only=True)
    by_key = {row[-1]: dict(zip(header, row, strict=True)) for row in rows}
    assert by_key.keys() == {finding.key for finding in report.findings}
    assert (sheet["A2"].value, rows[0][0]) == ("Fail", "Fail")
    # The sheet lifts by 13 mm, and a span of 1.2 m allows a hundredth of it.
    row = by_key["cyclone.sheet.deflection@sheet_roofs.toiture"]
    figures = row["Demand"], row["Capacity"], row["Utilisation"]
    assert (figures, row["Unit"]) == (pytest.approx((13, 12, 13 / 12), rel=1e-3), "mm")


SAMPLES = {ty.YES_NO: [True], ty.TEXT: ["x"], ty.DATE: ["2026-03-01"]}


def filled(field):
    """A value for the field and all below it. The packs may well refuse the whole."""
    if field.members:
        record = {key: filled(each) for key, each in field.members.items()}
        return [record] if field.shape == "elements" else record
    if isinstance(field.kind, ty.Quantity):
        tried = [
            f"{n} {field.kind.unit}" if field.kind.unit else n
            for n in (1, 0.5, 0, 10, 100, -1, 500, 5000)
        ]
    else:
        tried = list(getattr(field.kind, "options", SAMPLES.get(field.kind, ["x"])))[::-1]
    for each in tried:
        with suppress(InvalidValue):
            field.read(each)
            return [each] * (field.entry.size or 1) if field.shape == "values" else each
    return None


@pytest.mark.parametrize("language", ["fr", "en"])
def test_every_shipped_field_comes_back_from_its_own_cell(program, language):
    project = filled(project_fields(program))
    document = parse_project(program, write_workbook(program, project, language), "p.xlsx")
    assert not document.faults
    written, read = (read_values(program, each) for each in (project, document.data))
    assert (read.facts, read.faults) == (written.facts, [])
