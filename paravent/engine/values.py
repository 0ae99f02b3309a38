"""Gathering the named values that a project determines."""

from functools import lru_cache
from math import isfinite
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH, derived_elements
from paravent.engine.program import Definition, Program
from paravent.engine.report import Exhibit, Figure, new_tuple
from paravent.engine.runtime import Function
from paravent.engine.unknown import Unknown

_IN_REPORTS = ("table", "drawing")
_YES, _NO = Figure(True, ty.YES_NO), Figure(False, ty.YES_NO)


class _SectionValues(NamedTuple):
    """The values of one section, for the project or for each element of one list."""

    applies: str | None
    list_name: str | None
    slot: str | None
    values: list[tuple[str, Function, ty.Type]]
    exhibits: list[Definition]


@lru_cache(maxsize=8)
def _reported(program: Program) -> list[_SectionValues]:
    """The values that a report gives. A list needs to be shown as a table or a drawing."""
    groups: dict[tuple[str, str | None], _SectionValues] = {}
    for each in program.definitions.values():
        named = each.keyword in ("value", "table") and not each.parameters
        if not named or (isinstance(each.kind, ty.ListOf) and each.show not in _IN_REPORTS):
            continue
        section, listed = each.origin.section, each.owner.list_name if each.owner else None
        applies = program.sections[section].applies if section else None
        slot = program.inputs[listed].slot if listed else None
        group = groups.setdefault((section, listed), _SectionValues(applies, listed, slot, [], []))
        if each.show:
            group.exhibits.append(each)
        else:
            group.values.append((each.key, program.runtime.functions[each.name], each.kind))
    return list(groups.values())


def gather_values(evaluation: Evaluation) -> tuple[dict[str, Figure], tuple[Exhibit, ...]]:
    """The known values and the exhibits of the sections that may concern the project."""
    values: dict[str, Figure] = {}
    exhibits = []
    memo = evaluation.memo
    for path, derived in derived_elements(memo).items():
        values[f"{path}.label"] = new_tuple(Figure, (derived.label, ty.TEXT))
    for applies, list_name, slot, named, shown in _reported(evaluation.program):
        if (slot and not memo.get(slot)) or (applies and evaluation.value(applies) is False):
            continue
        for holder in evaluation.value(list_name) if list_name else (memo,):
            prefix, arguments = (f"{holder[PATH]}.", (memo, holder)) if slot else ("", (memo,))
            for key, compute, kind in named:
                found = holder[key] if key in holder else compute(*arguments)
                python_type = found.__class__
                if python_type is bool:
                    values[prefix + key] = _YES if found else _NO
                elif python_type is str or (python_type is float and isfinite(found)):
                    values[prefix + key] = new_tuple(Figure, (found, kind))
                else:
                    _flatten(values, prefix + key, found, kind)
        exhibits += [exhibit for each in shown if (exhibit := _exhibit(evaluation, each))]
    return values, tuple(exhibits)


def sketches(evaluation: Evaluation, show: str = "sketch") -> list[Exhibit]:
    """The sketches, or the pictures, of the sections that are known to concern the project."""
    program, found = evaluation.program, []
    for each in program.definitions.values():
        if each.show == show:
            section = program.sections.get(each.origin.section)
            if section is None or evaluation.value(section.applies) is True:
                found.append(_exhibit(evaluation, each))
    return [each for each in found if each]


def _exhibit(evaluation: Evaluation, shown: Definition) -> Exhibit | None:
    assert isinstance(shown.kind, ty.ListOf) and isinstance(shown.kind.item, ty.Record)
    found = evaluation.value(shown.name)
    rows = () if found.__class__ is Unknown else [r for r in found if r.__class__ is not Unknown]
    if not rows:
        return None
    return Exhibit(shown.name, shown.show, shown.origin, shown.kind.item, tuple(rows))


def _flatten(values: dict[str, Figure], path: str, value: Any, kind: ty.Type) -> None:
    if value.__class__ is Unknown or kind.__class__ is ty.ListOf:
        return
    if kind.__class__ is ty.Record:
        for (name, member_kind, _), cell in zip(kind.members, value, strict=True):
            _flatten(values, f"{path}.{name}", cell, member_kind)
    elif value.__class__ is dict:
        values[path] = Figure(value["id"], ty.TEXT)
    elif value.__class__ is not float or isfinite(value):
        values[path] = new_tuple(Figure, (value, kind))
