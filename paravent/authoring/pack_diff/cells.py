"""The cases for which two versions of a table differ, however their rows are cut or ordered."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from paravent.authoring.tables import RuleTable, samples, scale
from paravent.authoring.unparse import CANONICAL, WRITTEN
from paravent.engine import types as ty
from paravent.engine.lookup import position
from paravent.engine.unknown import Unknown
from paravent.units import known_unit


class ChangeDetail(NamedTuple):
    """One difference within a declaration. None stands for what a version lacks."""

    place: str
    old: str | None
    new: str | None


class _CellResult(NamedTuple):
    indices: tuple[int, ...] = ()
    """The results that it comes from: none outside the table, several when it interpolates."""
    meaning: object = None
    words: str | None = None


def comparable(old: RuleTable, new: RuleTable) -> bool:
    before, after = ([key.kind for key in table.lookup.keys] for table in (old, new))
    return before == after


def changed_cells(old: RuleTable, new: RuleTable) -> Iterator[ChangeDetail]:
    keys = [_keys(column, old, new) for column in range(len(new.lookup.keys))]
    cases: dict[tuple[_CellResult, _CellResult], list[tuple[Any, ...]]] = {}
    for case in product(*keys):
        before, after = _read(old, case), _read(new, case)
        if before.meaning != after.meaning:
            cases.setdefault((before, after), []).append(case)
    for (before, after), found in cases.items():
        taken = (list(dict.fromkeys(column)) for column in zip(*found, strict=True))
        cells = (_describe(i, column, keys[i], old, new) for i, column in enumerate(taken))
        yield ChangeDetail(" | ".join(cells), before.words, after.words)


def _keys(column: int, old: RuleTable, new: RuleTable) -> list[Any]:
    """The keys to compare. Interpolated columns that agree at every point agree between them."""
    keys, points = samples(column, old, new), scale(column, old, new)
    if old.declaration.keys[column].interpolated and new.declaration.keys[column].interpolated:
        return [keys[0], *points, keys[-1]]
    return keys


def _read(table: RuleTable, case: Sequence[Any]) -> _CellResult:
    lookup = table.lookup
    kinds = zip(case, (key.kind for key in lookup.keys), strict=True)
    if any(isinstance(kind, ty.Choice) and key not in kind.options for key, kind in kinds):
        return _CellResult()
    value, used = table.read(case, lambda term: getattr(term, "value", lookup.outside))
    if not used:
        return _CellResult()
    written = [cell for row in table.declaration.rows for cell in row.results]
    meaning = _rounded(value) or tuple(CANONICAL.each(written[index]) for index in used)
    words = " … ".join(WRITTEN.each(written[index]) for index in used)
    return _CellResult(tuple(used), meaning, words)


def _rounded(value: Any) -> str | None:
    """A figure or a record of figures, to the precision at which rules compare them."""
    parts = value if isinstance(value, tuple) else (value,)
    if isinstance(value, Unknown) or not all(isinstance(part, float) for part in parts):
        return None
    return " ".join(f"{round(part, 15) + 0:.10g}" for part in parts)


def _describe(column: int, taken: Sequence[Any], keys: Sequence[Any], *tables: RuleTable) -> str:
    """The keys `taken`, written as a table cell."""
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
