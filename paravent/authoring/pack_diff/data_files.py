"""The rows that differ between two versions of a CSV table."""

from collections.abc import Iterator
from typing import Any

from paravent.authoring.pack_diff.cells import ChangeDetail
from paravent.authoring.unparse import quoted
from paravent.engine import types as ty
from paravent.engine.compiler.datafiles import choice_options, data_rows
from paravent.engine.compiler.manifests import CatalogueEntry
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown
from paravent.units import known_unit

Cells = dict[str, str]


def changed_rows(before: dict[str, Cells], after: dict[str, Cells]) -> Iterator[ChangeDetail]:
    for name in {**before, **after}:
        one, other = before.get(name), after.get(name)
        if one is None or other is None:
            yield ChangeDetail(name, _whole(one), _whole(other))
            continue
        for column in {**one, **other}:
            if one.get(column) != other.get(column):
                yield ChangeDetail(f"{name} {column}", one.get(column), other.get(column))
    old_order = (name for name in before if name in after)
    for first, second in zip(old_order, (name for name in after if name in before), strict=True):
        # Order counts: it ranks the options of a choice, and `first` reads it in a list.
        if first != second:
            yield ChangeDetail("#", first, second)
            return


def _whole(row: Cells | None) -> str | None:
    return None if row is None else ", ".join(f"{name} = {cell}" for name, cell in row.items())


def csv_rows(program: Program, entry: CatalogueEntry) -> dict[str, Cells]:
    """The rows by name. A row's name is its texts and options, numbered if several share them."""
    declaration, pack = entry.declaration, entry.pack
    if declaration.string is None:
        return {}
    if declaration.keyword == "choice":
        options = choice_options(pack.files, declaration.string).items()
        return {name: {"fr": quoted(c.label.fr), "en": quoted(c.label.en)} for name, c in options}
    kind = program.definitions[declaration.name.text].kind
    assert isinstance(kind, ty.ListOf) and isinstance(kind.item, ty.Record)
    rows: dict[str, Cells] = {}
    for row in data_rows(pack.files, declaration.string, kind.item):
        cells = list(zip(kind.item.members, row, strict=True))
        name = base = " / ".join(cell for _, cell in cells if isinstance(cell, str) and cell)
        number = 2 if base else 1
        while not name or name in rows:
            name, number = f"{base} #{number}".strip(), number + 1
        rows[name] = {member.name: _written(cell, member.kind) for member, cell in cells}
    return rows


def _written(cell: Any, kind: ty.Type) -> str:
    if isinstance(cell, Unknown):
        return '""'
    if isinstance(kind, ty.ListOf):
        return f"[{', '.join(_written(each, kind.item) for each in cell)}]"
    if isinstance(kind, ty.Quantity):
        return f"{cell / known_unit(kind.unit).factor:.10g} {kind.unit}".strip()
    return quoted(cell) if isinstance(cell, str) else str(cell).lower()
