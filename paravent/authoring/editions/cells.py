"""The cases for which two editions of a table differ, however their rows are cut or ordered."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from paravent.authoring.editions.unparse import CANONICAL, WRITTEN, Detail
from paravent.authoring.table_keys import samples, scale
from paravent.authoring.tables import Table
from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.lookup import look_up, position
from paravent.engine.unknown import Unknown
from paravent.units import known_unit


class _Cell(NamedTuple):
    results: tuple[int, ...]
    """None outside the table; several when it interpolates."""
    meaning: object
    words: str | None


def comparable(old: Table, new: Table) -> bool:
    before, after = ([key.kind for key in table.lookup.keys] for table in (old, new))
    return before == after


def changed_cells(old: Table, new: Table) -> Iterator[Detail]:
    columns = range(len(new.lookup.keys))
    keys = [_keys(column, old, new) for column in columns]
    cases: dict[tuple[_Cell, _Cell], list[tuple[Any, ...]]] = {}
    for case in product(*keys):
        before, after = _read(old, case), _read(new, case)
        if before.meaning != after.meaning:
            cases.setdefault((before, after), []).append(case)
    for (before, after), found in cases.items():
        taken = [dict.fromkeys(case[column] for case in found) for column in columns]
        cells = (
            _describe(column, list(taken[column]), keys[column], old, new) for column in columns
        )
        yield Detail(" | ".join(cells), before.words, after.words)


def _keys(column: int, old: Table, new: Table) -> list[Any]:
    """Two interpolated columns that agree on all their points agree between them."""
    keys, points = samples(column, old, new), scale(column, old, new)
    if old.declaration.keys[column].interpolated and new.declaration.keys[column].interpolated:
        return [keys[0], *points, keys[-1]]
    return keys


def _read(table: Table, case: Sequence[Any]) -> _Cell:
    lookup = table.lookup
    options = (getattr(key.kind, "options", None) for key in lookup.keys)
    if any(
        known is not None and key not in known for key, known in zip(case, options, strict=True)
    ):
        return _Cell((), None, None)
    used: list[int] = []

    def result(index: int) -> Any:
        used.append(index)
        term = lookup.results[index]
        return term.value if isinstance(term, t.Constant) else lookup.outside

    value = look_up(lookup.tree, case, result, lookup.outside)
    if not used:
        return _Cell((), None, None)
    written = [cell for row in table.declaration.rows for cell in row.results]
    meaning = _rounded(value) or tuple(CANONICAL.each(written[index]) for index in used)
    words = " … ".join(WRITTEN.each(written[index]) for index in used)
    return _Cell(tuple(used), meaning, words)


def _rounded(value: Any) -> str | None:
    """A figure or a record of figures, to the precision at which rules compare them."""
    parts = value if isinstance(value, tuple) else (value,)
    if isinstance(value, Unknown) or not all(isinstance(part, float) for part in parts):
        return None
    return " ".join(f"{round(part, 15) + 0:.10g}" for part in parts)


def _describe(column: int, taken: Sequence[Any], keys: Sequence[Any], *tables: Table) -> str:
    """As a cell of the table would be written."""
    kind = tables[-1].lookup.keys[column].kind
    if len(taken) == len(keys) > 1:
        return "*"
    if not isinstance(kind, ty.Quantity):
        return ", ".join(str(key).lower() if kind == ty.YES_NO else key or "*" for key in taken)
    points = scale(column, *tables)
    shown = [f"{point / known_unit(kind.unit).factor:.9g} {kind.unit}".strip() for point in points]
    runs: list[list[int]] = []
    for place in sorted(position(points, key) for key in taken):
        if runs and runs[-1][-1] == place - 1:
            runs[-1].append(place)
        else:
            runs.append([place])
    return ", ".join(_range(run[0], run[-1], shown) for run in runs)


def _range(first: int, last: int, points: Sequence[str]) -> str:
    if first == last and first % 2:
        return points[first // 2]
    above = [f"{'>=' if first % 2 else '>'} {points[(first - 1) // 2]}"] if first else []
    below = [f"{'<=' if last % 2 else '<'} {points[last // 2]}"] if last < 2 * len(points) else []
    return " and ".join(above + below) or "*"
