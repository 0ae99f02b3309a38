"""Gathering the named values that a project determines."""

import math
from functools import lru_cache
from typing import Any

from paravent.engine import kinds as k
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH
from paravent.engine.program import Definition, Program
from paravent.engine.report import Exhibit, Figure
from paravent.engine.unknown import Unknown


@lru_cache(maxsize=8)
def _reported(program: Program) -> dict[tuple[str, str], list[Definition]]:
    """(section, list or "") -> its values. A list is reported only when the pack shows it."""
    groups: dict[tuple[str, str], list[Definition]] = {}
    for each in program.definitions.values():
        named = each.keyword in ("value", "table") and not each.parameters
        if named and (each.show or not isinstance(each.kind, k.ListOf)):
            group = each.origin.section, each.owner.list_name if each.owner else ""
            groups.setdefault(group, []).append(each)
    return groups


def gather(evaluation: Evaluation) -> tuple[dict[str, Figure], tuple[Exhibit, ...]]:
    """A section that does not concern the project is left out, and so costs nothing."""
    values: dict[str, Figure] = {}
    exhibits = []
    sections, value = evaluation.program.sections, evaluation.value
    for (section, list_name), definitions in _reported(evaluation.program).items():
        elements = evaluation.elements(list_name) if list_name else [None]
        if not elements or (section and value(sections[section].applies) is False):
            continue
        for element in elements:
            for each in definitions:
                found = value(each.name, element)
                if found.__class__ is Unknown:
                    continue
                if not each.show:
                    path = each.key if element is None else f"{element[PATH]}.{each.key}"
                    _flatten(values, path, found, each.kind)
                elif rows := tuple(row for row in found if row.__class__ is not Unknown):
                    assert isinstance(each.kind, k.ListOf) and isinstance(each.kind.item, k.Record)
                    exhibits.append(
                        Exhibit(each.name, each.show, each.origin, each.kind.item, rows)
                    )
    return values, tuple(exhibits)


def _flatten(values: dict[str, Figure], path: str, value: Any, kind: k.Kind) -> None:
    if value.__class__ is float:
        if math.isfinite(value):
            values[path] = Figure(value, kind)
    elif value.__class__ is Unknown or isinstance(kind, k.ListOf):
        return
    elif isinstance(kind, k.Record):
        for member, cell in zip(kind.members, value, strict=True):
            _flatten(values, f"{path}.{member.name}", cell, member.kind)
    elif isinstance(kind, k.Element):
        values[path] = Figure(value["id"], k.TEXT)
    else:
        values[path] = Figure(value, kind)
