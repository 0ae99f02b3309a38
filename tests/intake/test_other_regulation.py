"""A pack about stairs, loaded alone: nothing that intake reads or writes assumes wind."""

import io
import json
import re

import jsonschema
import openpyxl
import pytest

from paravent.checking import check_project
from paravent.engine.loading import load
from paravent.intake.model.relevance import relevant_inputs
from paravent.intake.schema import json_schema
from paravent.intake.writers.blank_project import starting_project, with_blank_element
from paravent.intake.writers.workbook import write_workbook
from paravent.intake.writers.yaml_files import write_template
from tests.intake.samples import read, refusal, upload

HEADER = 'pack "stairs" version "1"\nsource code\n'
WITH_A_LIST = """
input flights: list of flight  fr "Volées" en "Flights"
input flight.riser: length > 0 m  unit "cm"  fr "Hauteur de marche" en "Riser height"
clause stairs.riser for each flight in flights  cite code "1"  require flight.riser <= 17 cm
"""
WITH_A_BUILDING = """
input building: record  fr "Bâtiment" en "Building"
input building.riser: length > 0 m  unit "cm"  fr "Hauteur de marche" en "Riser height"
clause stairs.riser on building  cite code "1"  require building.riser <= 17 cm
"""
WIND = re.compile(r"\b(vent|wind|cyclon\w*|site|terrain|toit\w*|roof\w*|daN|k?Pa)\b", re.IGNORECASE)


def stairs(folder, rules):
    (folder / "pack.rules").write_text(HEADER + rules, encoding="utf-8")
    return load([folder], packs=["stairs"])


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("rules", [WITH_A_LIST, WITH_A_BUILDING], ids=["list", "building"])
def test_a_blank_project_asks_for_the_packs_inputs_only(tmp_path, rules, language):
    program = stairs(tmp_path, rules)
    blank = starting_project(program, {"name": "t"}, {}, [])
    inputs = relevant_inputs(program, blank.facts)
    blank = with_blank_element(program, blank, inputs, "x")
    template = write_template(program, blank.given, language, inputs)
    workbook = write_workbook(program, blank.given, language, inputs)
    schema = json_schema(program, language)

    jsonschema.validate(blank.given, schema)
    for project in (upload(program, template), upload(program, workbook, "p.xlsx")):
        (question,) = check_project(program, project).questions
        assert question.path.endswith(".riser")
    cells = [list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(workbook))]
    assert WIND.findall(f"{template} {cells} {json.dumps(schema)}") == []
    assert ("[]" in template) == (rules is WITH_A_LIST)


def test_a_failure_has_its_remedy_and_a_missing_input_its_bound(tmp_path):
    program = stairs(tmp_path, WITH_A_LIST)
    report = check_project(
        program, read(program, flights=[{"id": "a", "riser": "19 cm"}, {"id": "b"}])
    )
    assert [each.changes for each in report.findings[0].remedies] == [{"flights.a.riser": "17 cm"}]
    assert [(each.path, each.limit.en) for each in report.requirements] == [
        ("flights.b.riser", "at most 17\xa0cm")
    ]


def test_the_wind_packs_fields_are_unknown(tmp_path):
    program = stairs(tmp_path, WITH_A_BUILDING)
    assert refusal(read, program, site={}) == (
        "site: Unknown field 'site'. The fields here are: format, name, building."
    )
    assert refusal(starting_project, program, {"name": "t"}, {"territory": "972"}, []) == (
        "--territory: These rules have no such field."
    )
