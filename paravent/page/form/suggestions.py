"""Completing a text field as it is typed, from the function that a pack names for it."""

from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import show_row
from paravent.engine.evaluation import Evaluation
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown
from paravent.text import Language

_MOST = 8


def filled_keys(program: Program, name: str) -> list[str]:
    """The other text inputs of its record that a suggestion for an input fills, by their keys."""
    parent = name.rpartition(".")[0]
    keys = (member.name for member in _record(program, name).members[1:])
    siblings = {key: program.inputs.get(f"{parent}.{key}".lstrip(".")) for key in keys}
    return [key for key, entry in siblings.items() if entry and entry.kind == ty.TEXT]


def _record(program: Program, name: str) -> ty.Record:
    kind = program.definitions[program.guidance.about(name).suggestions or ""].kind
    assert isinstance(kind, ty.ListOf) and isinstance(kind.item, ty.Record)
    return kind.item


def suggestions(
    program: Program, name: str, typed: str, language: Language
) -> list[dict[str, Any]]:
    function = program.guidance.about(name).suggestions
    rows = (
        program.runtime.functions[function](Evaluation(program, {}).memo, typed) if function else ()
    )
    if isinstance(rows, Unknown) or not rows:
        return []
    record, filled = _record(program, name), filled_keys(program, name)
    keys = [member.name for member in record.members]
    known = (row for row in rows if not isinstance(row, Unknown) and isinstance(row[0], str))
    return [
        {
            "label": show_row(row, record, language, without=filled),
            "value": row[0],
            "fills": {
                k: cell
                for k, cell in zip(keys, row, strict=True)
                if k in filled and isinstance(cell, str)
            },
        }
        for row in list(known)[:_MOST]
    ]
