"""The project model, generated from the packs' inputs as a pydantic schema."""

from functools import lru_cache
from typing import Any

from pydantic_core import SchemaValidator, core_schema

from paravent.engine import kinds as k
from paravent.engine.program import Input, Program
from paravent.intake.faults import Invalid
from paravent.intake.scalars import read_text, reader

Schema = core_schema.CoreSchema


@lru_cache(maxsize=8)
def validator(program: Program) -> SchemaValidator:
    return SchemaValidator(project_schema(program))


def project_schema(program: Program) -> Schema:
    own = {"format": _read_format, "name": read_text}
    fields = {
        name: core_schema.typed_dict_field(core_schema.no_info_plain_validator_function(read))
        for name, read in own.items()
    }
    return core_schema.typed_dict_schema(fields | _fields(program, None), extra_behavior="forbid")


def _read_format(given: Any) -> int:
    if given != 1:
        raise Invalid("Écrivez « format: 1 ».", "Write 'format: 1'.")
    return 1


def _fields(program: Program, parent: Input | None) -> dict[str, core_schema.TypedDictField]:
    return {
        entry.name.rpartition(".")[2]: core_schema.typed_dict_field(
            core_schema.nullable_schema(_schema(program, entry)), required=entry.key == "id"
        )
        for entry in program.members(parent)
    }


def _schema(program: Program, entry: Input) -> Schema:
    kind = entry.kind
    if entry.element or kind in (k.GROUP, k.OPTIONAL_GROUP):
        record = core_schema.typed_dict_schema(_fields(program, entry), extra_behavior="forbid")
        if kind == k.OPTIONAL_GROUP:
            return core_schema.no_info_wrap_validator_function(
                lambda given, inner: False if given == "none" else inner(given), record
            )
        return core_schema.list_schema(record) if entry.element else record
    item = kind.item if isinstance(kind, k.ListOf) else kind
    scalar = core_schema.no_info_plain_validator_function(reader(item, entry.limits))
    if item is kind:
        return scalar
    return core_schema.list_schema(scalar, min_length=entry.size, max_length=entry.size)
