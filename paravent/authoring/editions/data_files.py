"""The rows that differ between two editions of a CSV table."""

from collections.abc import Iterator
from typing import Any

from paravent.authoring.editions.unparse import Detail, quoted
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.engine import types as ty
from paravent.engine.compiler.datafiles import choice_options, data_rows
from paravent.engine.compiler.manifests import ParsedPack
from paravent.engine.unknown import Unknown
from paravent.grammar.syntax import Declaration
from paravent.units import known_unit

Side = tuple[LoadedPacks, ParsedPack, Declaration]
Row = dict[str, str]


def changed_rows(old: Side, new: Side) -> Iterator[Detail]:
    before, after = _rows(*old), _rows(*new)
    for name in {**before, **after}:
        one, other = before.get(name), after.get(name)
        if one is None or other is None:
            yield Detail(name, _whole(one), _whole(other))
            continue
        for column in {**one, **other}:
            if one.get(column) != other.get(column):
                yield Detail(f"{name} {column}", one.get(column), other.get(column))
    ranks = [
        [name for name in rows if name in before and name in after] for rows in (before, after)
    ]
    for first, second in zip(*ranks, strict=True):
        # Order counts: it ranks the options of a choice, and `first` reads it in a list.
        if first != second:
            yield Detail("#", first, second)
            return


def _whole(row: Row | None) -> str | None:
    return None if row is None else ", ".join(f"{name} = {cell}" for name, cell in row.items())


def _rows(book: LoadedPacks, pack: ParsedPack, declaration: Declaration) -> dict[str, Row]:
    """A row is known by its texts and its options, and by its rank among rows that share them."""
    if declaration.words is None:
        return {}
    if declaration.keyword == "choice":
        options = choice_options(pack.files, declaration.words).items()
        return {name: {"fr": quoted(c.label.fr), "en": quoted(c.label.en)} for name, c in options}
    kind = book.program.definitions[declaration.name.text].kind
    assert isinstance(kind, ty.ListOf) and isinstance(kind.item, ty.Record)
    rows: dict[str, Row] = {}
    for row in data_rows(pack.files, declaration.words, kind.item):
        cells = list(zip(kind.item.members, row, strict=True))
        name = base = " / ".join(cell for _, cell in cells if isinstance(cell, str) and cell)
        number = 1
        while not name or name in rows:
            name, number = f"{base} #{number + bool(base)}".strip(), number + 1
        rows[name] = {member.name: _written(cell, member.kind) for member, cell in cells}
    return rows


def _written(cell: Any, kind: ty.Type) -> str:
    if isinstance(cell, Unknown):
        return '""'
    if isinstance(kind, ty.Quantity):
        return f"{cell / known_unit(kind.unit).factor:.10g} {kind.unit}".strip()
    return quoted(cell) if isinstance(cell, str) else str(cell).lower()
