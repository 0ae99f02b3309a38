import json

import jsonschema
import pydantic
import pytest

from paravent.cli import main
from paravent.intake.project import read_project
from paravent.intake.schema import json_schema, project_model
from tests.projects import EXAMPLE_FILES


@pytest.fixture(scope="module")
def validator(program):
    return jsonschema.Draft202012Validator(json_schema(program, "en"))


def test_the_command_writes_a_valid_schema(tmp_path):
    assert main(["schema", "-o", str(tmp_path / "s.json")]) == 0
    schema = json.loads((tmp_path / "s.json").read_text(encoding="utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    assert schema["properties"]["building"]["title"] == "Bâtiment"


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_the_examples_fit_the_schema(program, validator, path):
    validator.validate(read_project(program, path).given)


@pytest.mark.parametrize(
    ("fields", "keyword", "expected"),
    [
        ({"building": {"height": 6}}, "type", "building.height: The unit is missing"),
        ({"building": {"height": "6"}}, "pattern", "building.height: The unit is missing"),
        ({"building": {"heigth": "6 m"}}, "additionalProperties", "Unknown field 'heigth'"),
        ({"building": {"occupants": -1}}, "minimum", "occupants: The value must be at least"),
        ({"site": {"terrain": "V"}}, "enum", "'V' is not one of the choices"),
        ({"openings": [{"resistance": "1 kPa"}]}, "required", "Give this element an id"),
        ({"format": 2}, "const", "reads format 1"),
    ],
)
def test_schema_and_model_refuse_alike(program, validator, fields, keyword, expected):
    project = {"format": 1, "name": "t"} | fields
    assert [error.validator for error in validator.iter_errors(project)] == [keyword]
    with pytest.raises(pydantic.ValidationError, match=expected):
        project_model(program, "en").model_validate(project)


def test_the_model_gives_the_project_and_the_schema(small):
    model = project_model(small, "en")
    project = {"format": 1, "name": "t", "a": {"height": "6 m"}}
    assert model.model_validate({"$schema": "s.json", **project}).root == project
    assert model.model_json_schema()["properties"]["a"]["properties"]["span"]["title"] == "Span"
