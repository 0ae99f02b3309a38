"""The project's JSON Schema and pydantic model, for editors and for other programs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import ProjectError
from paravent.intake.model.fields import NONE, ProjectField, project_fields
from paravent.intake.model.normalising import SCHEMA_KEY
from paravent.intake.project import read_project
from paravent.intake.readers.yaml_files import plain_scalar
from paravent.intake.values.scalars import FORMAT
from paravent.intake.writers.field_help import bounds_of
from paravent.text import Language, Text

if TYPE_CHECKING:
    from pydantic import RootModel

Json = dict[str, Any]

_FIGURE = r"^\s*[-+−]?\s*[.,]?[0-9][0-9\s.,']*([eE][-+]?[0-9]+)?"
_KEYWORDS = {"<": "exclusiveMaximum", "<=": "maximum", ">": "exclusiveMinimum", ">=": "minimum"}
_TITLE = Text("Projet Paravent", "Paravent project")


def json_schema(program: Program, language: Language = "fr") -> Json:
    """The schema of the declared spelling. Intake also accepts labels, any letter case, etc."""
    schema = _record(project_fields(program), language)
    schema["properties"]["format"]["const"] = FORMAT
    schema["properties"][SCHEMA_KEY] = {"type": "string"}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": _TITLE.say(language),
        **schema,
    }


def project_model(program: Program, language: Language = "fr") -> type[RootModel[Json]]:
    """A pydantic model that validates as intake does. Its `root` is the project as given."""
    from pydantic import RootModel, model_validator

    class ProjectModel(RootModel[Json]):
        @model_validator(mode="before")
        @classmethod
        def _read(cls, given: Any) -> Any:
            try:
                return read_project(program, given).given if isinstance(given, dict) else given
            except ProjectError as error:
                raise ValueError(error.say(language)) from None

        @classmethod
        def __get_pydantic_json_schema__(cls, *_: Any) -> Json:
            return json_schema(program, language)

    return ProjectModel


def _record(record: ProjectField, language: Language) -> Json:
    schema: Json = {
        "type": "object",
        "properties": {key: _property(each, language) for key, each in record.members.items()},
        "additionalProperties": False,
    }
    required = [key for key, each in record.members.items() if each.required]
    return schema | {"required": required} if required else schema


def _property(field: ProjectField, language: Language) -> Json:
    match field.shape:
        case "value":
            schema = _value(field, language)
        case "values":
            schema = {"type": "array", "items": _value(field, language)}
            schema |= {"minItems": field.size, "maxItems": field.size} if field.size else {}
        case "record":
            schema = _record(field, language)
        case "optional":
            schema = {"anyOf": [_record(field, language), {"const": NONE}]}
        case "elements":
            items = _record(field, language)
            schema = {"type": "array", "items": items, "maxItems": limits.ELEMENTS.maximum}
    if not field.required:
        _allow_null(schema)
    notes = (field.caption.help.say(language), bounds_of(field, language))
    described = {"description": " ".join(filter(None, notes))} if any(notes) else {}
    return {"title": field.caption.label.say(language), **described, **schema}


def _allow_null(schema: Json) -> None:
    if "anyOf" in schema:
        schema["anyOf"].append({"type": "null"})
    elif "enum" in schema:
        schema["enum"].append(None)
    else:
        types = schema["type"]
        schema["type"] = [*types, "null"] if isinstance(types, list) else [types, "null"]


def _value(field: ProjectField, language: Language) -> Json:
    kind = field.kind
    match kind:
        case ty.Quantity(unit=""):
            number = "integer" if kind.measure == "integer" else "number"
            if field.entry is None:
                return {"type": number}
            bounds = {_KEYWORDS[comparator]: limit for comparator, limit in field.entry.limits}
            return {"type": [number, "string"], "pattern": _FIGURE + r"\s*$", **bounds}
        case ty.Quantity():
            example = f"2 {unit_symbol(kind.unit, language)}"
            pattern = _FIGURE + r"[^0-9\s.,']"
            if field.entry and field.entry.fraction:
                pattern += r"|^\s*\S+\s*/\s*[0-9]"
            return {"type": "string", "pattern": pattern, "examples": [example]}
        case ty.Choice():
            labels = [caption.label.say(language) for caption in kind.options.values()]
            numbers = [n for n in map(plain_scalar, kind.options) if type(n) in (int, float)]
            return {"enum": [*kind.options, *numbers], "enumDescriptions": labels}
        case ty.Plain("yes_no"):
            return {"type": "boolean"}
        case ty.Plain("date"):
            return {"type": "string", "format": "date"}
    is_id = isinstance(kind, ty.Element) or field.key == "id"
    longest = (limits.ID_LENGTH if is_id else limits.TEXT_LENGTH).maximum
    return {"type": ["string", "number"], "pattern": r"\S", "maxLength": longest}
