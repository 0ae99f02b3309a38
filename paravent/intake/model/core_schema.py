"""The project model, generated from the packs' inputs as a pydantic core schema.

It takes a project whose keys and shapes are the declared ones; `normalising` converts others.
"""

from functools import lru_cache
from typing import Any

from pydantic_core import SchemaValidator, core_schema

from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.model.fields import ProjectField, project_fields

Schema = core_schema.CoreSchema

NONE = "none"
"""How a project says that a `record or none` is absent."""


@lru_cache(maxsize=8)
def validator(program: Program) -> SchemaValidator:
    return SchemaValidator(_record(project_fields(program)))


def _record(record: ProjectField) -> Schema:
    fields = {
        key: core_schema.typed_dict_field(_schema(member), required=member.required)
        for key, member in record.members.items()
    }
    return core_schema.typed_dict_schema(fields, extra_behavior="forbid", strict=True)


def _schema(field: ProjectField) -> Schema:
    size, most = field.size, limits.ELEMENTS.maximum
    match field.shape:
        case "value":
            return _value(field, field.required)
        case "values":
            schema: Schema = core_schema.list_schema(
                _value(field, required=True), min_length=size, max_length=size or most, strict=True
            )
        case "record":
            schema = _record(field)
        case "optional":
            schema = core_schema.no_info_wrap_validator_function(_or_none, _record(field))
        case "elements":
            schema = core_schema.list_schema(_record(field), max_length=most, strict=True)
    return core_schema.nullable_schema(schema)


def _value(field: ProjectField, required: bool) -> Schema:
    schema = core_schema.no_info_plain_validator_function(field.read)
    return core_schema.no_info_after_validator_function(_present, schema) if required else schema


def _present(value: Any) -> Any:
    if value is None:
        raise ValueError("blank")
    return value


def _or_none(given: Any, record: core_schema.ValidatorFunctionWrapHandler) -> Any:
    return False if given.__class__ is str and given == NONE else record(given)
