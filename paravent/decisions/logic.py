"""A hash of what a clause computes, whatever its wording, its layout and the rules around it."""

import dataclasses
import hashlib
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from paravent.engine.dependencies import dependencies
from paravent.engine.indexed_table import IndexedTable
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown

_NOT_LOGIC = ("kind", "symbol", "spans", "override", "outside")
"""The fields of terms that only say how to show them, or where they were written."""


@lru_cache(maxsize=1024)
def clause_logic(program: Program, clause_id: str) -> str:
    """The hash of the clause's own lines, and of every definition and default that it may use."""
    names = sorted(dependencies(program, clause_id).names)
    return _hash([(name, _own_logic(program, name)) for name in names])


@lru_cache(maxsize=1024)
def derivation_logic(program: Program, name: str) -> str:
    """The hash of when a derivation adds its element, and of what it gives to it."""
    rule = program.derivations[name]
    given = [
        (each.input, each.value and clause_logic(program, each.value)) for each in rule.settings
    ]
    return _hash([clause_logic(program, name), given])


@lru_cache(maxsize=8192)
def _own_logic(program: Program, name: str) -> str:
    if clause := program.clauses.get(name):
        lines = [(each.term, each.guard) for each in clause.requirements]
        conditions = [each.term for each in clause.conditions]
        referral = clause.referral and clause.referral.term
        return _hash(_plain([conditions, clause.bindings, lines, referral, clause.evidence]))
    if definition := program.definitions.get(name):
        return _hash(_plain([[each for each, _ in definition.parameters], definition.body]))
    return _hash(_plain(program.inputs[name].default)) if name in program.inputs else ""


def _hash(plain: Any) -> str:
    return hashlib.sha256(ascii(plain).encode()).hexdigest()


def _plain(part: Any) -> Any:
    """A term as nested lists of plain values."""
    match part:
        case str() | float() | int() | None:
            return part
        case tuple() | list():
            return [_plain(each) for each in part]
        case Mapping():
            return sorted((str(key), _plain(each)) for key, each in part.items())
        case Unknown():
            return "review"
        case IndexedTable():
            return part.digest
    if dataclasses.is_dataclass(part):
        fields = (each.name for each in dataclasses.fields(part) if each.name not in _NOT_LOGIC)
        return [type(part).__name__, *(_plain(getattr(part, name)) for name in fields)]
    return str(part)
