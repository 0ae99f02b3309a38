import re

import openpyxl
import pytest

import paravent
from paravent.cli import main
from paravent.intake.model.fields import project_fields
from paravent.intake.model.relevance import inputs_behind, relevant_inputs
from paravent.intake.project import read_project
from paravent.intake.readers.files import read_document
from tests.projects import EXAMPLE_FILES, EXAMPLES


def init(tmp_path, *options, name="p.yaml"):
    assert main(["init", "-o", str(tmp_path / name), *options]) == 0
    return tmp_path / name


def blank(tmp_path, *options):
    return read_document(init(tmp_path, "--force", *options).read_bytes(), "p.yaml").data


@pytest.mark.parametrize("name", ["p.yaml", "p.xlsx"])
@pytest.mark.parametrize(
    "options",
    [
        (),
        ("--territory", "Martinique", "--use", "house"),
        ("--territory", "971", "--use", "Bureaux", "--lang", "en"),
        ("--territory", "86"),
        ("--territory", "Norvège", "--all"),
    ],
    ids=" ".join,
)
def test_a_blank_project_is_incomplete(tmp_path, name, options):
    assert paravent.check(init(tmp_path, *options, name=name)).verdict == "missing"


def test_it_leaves_out_what_cannot_concern_the_project(tmp_path):
    house = blank(tmp_path, "--territory", "972", "--use", "maison individuelle")
    assert (house["site"]["department"], house["site"]["country"]) == ("972", "FR")
    assert "openings" in house
    assert not {"municipality", "wind_region"} & house["site"].keys()
    assert not {"electric_output", "floor_area"} & house["building"].keys()
    assert "floor_area" in blank(tmp_path, "--territory", "972", "--use", "office")["building"]
    norway = blank(tmp_path, "--territory", "NO")
    assert "municipality" in norway["site"]
    assert "department" not in norway["site"]
    assert "openings" not in norway
    assert "openings" in blank(tmp_path, "--territory", "NO", "--all")


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_it_offers_every_input_that_is_asked_for(program, path):
    """Take an example's inputs away one by one: each question must have had its field."""
    project = read_project(program, path)
    names = [entry.name for word in ("territory", "use") for entry in inputs_behind(program, word)]
    offered = relevant_inputs(program, {n: project.facts[n] for n in names if n in project.facts})
    asked = set()
    for key in project.given.keys() - {"format", "name"}:
        kept = {k: v for k, v in project.given.items() if k != key}
        if not any(name.startswith(f"{key}.") for name in names):
            try:
                asked |= {question.path for question in paravent.check(kept).questions}
            except paravent.ProjectError:
                continue
    assert {program.locate(each)[0] for each in asked} <= offered


def test_every_lists_template_reads_once_uncommented(program, tmp_path):
    path = init(tmp_path, "--all")
    text = re.sub(r"^#  ", "  ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    path.write_text(text.replace("- id: ", "- id: a"), encoding="utf-8")
    given = read_project(program, path).given
    for key, field in project_fields(program).members.items():
        if field.shape == "elements":
            assert given[key][0].keys() == field.members.keys()


def test_a_workbook_is_filled_in_and_checked(tmp_path):
    path = init(tmp_path, "--territory", "972", "--set", "works.kind=new", name="p.xlsx")
    book = openpyxl.load_workbook(path)
    entries = {row[0].value: row[1] for row in book["Projet"].rows}
    entries["Hauteur du bâtiment"].value = 6.5
    entries["Usage"].value = "Maison individuelle"
    entries["Type d'autorisation"].value = "Permis de construire"
    for column, typed in enumerate(("toit", 1.2, 13), 1):
        book["Couvertures en tôle"].cell(4, column, typed)
    book.save(path)
    found = {finding.key: finding for finding in paravent.check(path).findings}
    assert found["cyclone.sheet.deflection@sheet_roofs.toit"].verdict == "fail"
    assert found["cyclone.tile.fixing@tile_roofs"].verdict == "missing"


def test_it_converts_a_project(program, tmp_path):
    source = EXAMPLES / "warehouse-roof.yaml"
    path = init(tmp_path, "--from", str(source), "--name", "a = b", name="p.xlsx")
    project = read_project(program, path)
    assert (project.given["name"], project.facts) == ("a = b", read_project(program, source).facts)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--territory", "Martinik"], "Did you mean 'Martinique'?"),
        (["--use", "972"], "--use: '972' is not one of the choices"),
        (["--set", "building.heigth=6 m"], "building.height"),
        (["--set", "building.height=6"], "The unit is missing"),
        (["--set", "building.height"], "FIELD=VALUE"),
        (["-o", "p.docx"], ".yaml or .xlsx"),
    ],
)
def test_a_wrong_option_says_how_to_fix_it(capsys, options, expected):
    assert main(["init", "--lang", "en", *options]) == 2
    assert expected in capsys.readouterr().err


def test_it_does_not_replace_a_project(tmp_path, capsys):
    (tmp_path / "p.yaml").write_text("a day's work")
    assert main(["init", "-o", str(tmp_path / "p.yaml")]) == 2
    assert "existe déjà" in capsys.readouterr().err
    assert (tmp_path / "p.yaml").read_text() == "a day's work"


def visible_sheets(path):
    return [each for each in openpyxl.load_workbook(path) if each.sheet_state == "visible"]


@pytest.mark.parametrize(
    "options",
    [
        ("--territory", "Guadeloupe", "--use", "maison"),
        ("--set", "site.commune=Le Gosier", "--use", "house"),
        ("--from", str(EXAMPLES / "house-from-plans.yaml")),
    ],
)
def test_a_house_in_guadeloupe_has_ten_sheets_at_most_and_no_snow(tmp_path, options):
    sheets = visible_sheets(init(tmp_path, *options, name="p.xlsx"))
    words = " ".join(str(cell) for sheet in sheets for row in sheet.values for cell in row)
    assert len(sheets) <= 10
    assert not re.search(r"Norvège|snow|lifting|dynamics", words)
    assert "connections" in words or "Assemblages" in words


def test_an_unusual_field_is_offered_once_it_is_given_or_asked(tmp_path):
    house = ("--territory", "971", "--use", "house", "--set", "permit.kind=none")
    assert "temporary" not in blank(tmp_path, *house)["building"]
    project = blank(tmp_path, *house, "--set", "site.return_period=10 ans")
    assert "return_period" in project["site"] and "temporary" in project["building"]
