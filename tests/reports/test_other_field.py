"""With only a pack from another field, no output speaks of wind."""

import json
import re
from io import BytesIO

import openpyxl
import pytest

from paravent.audit.diff import diff
from paravent.audit.verify import verify
from paravent.checking import check_project
from paravent.engine.loading import load
from paravent.intake.project import read_project
from paravent.reports.explanation import explain
from paravent.reports.formats import MEDIA_TYPES, render
from paravent.reports.schedule import FORMATS, render_schedule
from tests.reports.reading import pdf_pages

RULES = """
pack "stairs" version "1" fr "Escaliers (fictif)" en "Stairs (fictional)"
source code fr "Code fictif" en "Fictional code"
input stair: record fr "Escalier" en "Stair"
input stair.rise: length symbol "h" headline 1 fr "Hauteur de marche" en "Rise"
input stair.rail: force fr "Résistance du garde-corps" en "Strength of the rail"
clause stairs.rise on stair cite code "1" require stair.rise <= 18 cm fr "Marche" en "Step"
clause stairs.rail on stair cite code "2" require stair.rail >= 1 kN fr "Garde-corps" en "Rail"
record stairs.Point field x: length field y: length
record stairs.Shape
  field view: text
  field label: text
  field points: list of stairs.Point
  field shade: length fr "Hauteur" en "Height"
  field arrow: yes_no fr "Montée" en "Up"
value stairs.outline =
  [stairs.Point(0 m, 0 m), stairs.Point(30 cm, 0 m), stairs.Point(30 cm, stair.rise)]
value stairs.drawing = [stairs.Shape("A", "1", stairs.outline, stair.rise, true)]
  show "drawing" fr "Coupe" en "Section"
value stairs.sketch = [stairs.Shape("A", "1", stairs.outline, stair.rise, false)]
  show "sketch" fr "Croquis" en "Sketch"
"""
PROJECT = {"format": 1, "name": "Perron", "stair": {"rise": "20 cm"}}
WIND_WORDS = re.compile(
    r"\b(?:vents?|wind|sites?|building|bâtiment|toiture|roof|contrôleur|\w*cyclon\w*)\b", re.I
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stairs")
    (folder / "pack.rules").write_text(RULES, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def report(folder):
    program = load([folder], packs=["stairs"])
    return check_project(program, read_project(program, PROJECT))


def text_of(content, form):
    if form == "pdf":
        return " ".join(pdf_pages(content))
    if form == "xlsx":
        sheets = openpyxl.load_workbook(BytesIO(content))
        return " ".join(str(cell) for sheet in sheets for row in sheet.values for cell in row)
    return content.decode()


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize(
    ("write", "form"),
    [*((render, form) for form in MEDIA_TYPES), *((render_schedule, form) for form in FORMATS)],
)
def test_no_format_speaks_of_wind(report, write, form, language):
    text = text_of(write(report, form, language), form)
    assert "Perron" in text
    assert WIND_WORDS.findall(text) == []


def test_the_arrow_and_the_disclaimer_are_not_those_of_wind(report):
    page = render(report, "html", "fr").decode()
    assert ">montée</text>" in page and "Ce rapport repose sur les données déclarées" in page


def test_it_can_be_explained_verified_and_compared(report):
    program, saved = report.evaluation.program, json.loads(render(report, "json"))
    assert explain(report, "stairs.rise").verdict == "fail"
    assert verify(program, saved).status == "agrees"
    fixed = PROJECT | {"stair": {"rise": "17 cm"}}
    assert [each.change for each in diff(program, saved, fixed).findings] == ["mended"]


def test_it_is_not_confirmed_when_more_packs_are_loaded(report, folder):
    result = verify(load([folder]), report.to_dict())
    assert result.status == "other_version"
    assert re.search(r"does not apply: .*\bwind\b.*'--packs stairs'", result.to_text("en"))
