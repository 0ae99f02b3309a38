"""Splitting a table's cases into a decision tree, refusing any gap or overlap on the way."""

import math
import operator
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.lookup import Bands, Choose, Interpolation, Node, position
from paravent.engine.program import Limit
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span
from paravent.text import Text
from paravent.units import known_unit

_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
MAX_DIAGNOSTICS = 40

Rows = tuple[int, ...]
KeyPath = tuple[str, ...]
"""The keys chosen so far, as a diagnostic shows them."""


class KeyColumn(NamedTuple):
    name: str
    kind: ty.Type
    interpolated: bool


class KeyFilter(NamedTuple):
    """The keys that a cell matches."""

    points: tuple[float | str | bool, ...]
    limits: tuple[Limit, ...]

    @property
    def matches_all(self) -> bool:
        return not (self.points or self.limits)

    def figures(self) -> list[float]:
        return [*map(float, self.points), *(limit.value for limit in self.limits)]

    def covers(self, scale: Sequence[float], place: int) -> bool:
        """Whether it takes the keys at that `position` of the scale."""
        if self.points:
            return any(position(scale, float(point)) == place for point in self.points)
        return all(_COMPARE[sign](place, position(scale, limit)) for sign, limit in self.limits)


class TableCase(NamedTuple):
    filters: tuple[KeyFilter, ...]
    span: Span


def decision_tree(columns: list[KeyColumn], cases: list[TableCase], span: Span) -> Node:
    """The tree that finds a table's row. A last row of `*` alone takes what the others leave."""
    partition = _Partition(columns, cases, span)
    tree = partition.node(0, partition.rows, ())
    if partition.diagnostics:
        raise RuleError(partition.diagnostics.values())
    return tree


def _scale(filters: Sequence[KeyFilter]) -> tuple[float, ...]:
    scale: list[float] = []
    for figure in sorted(figure for key_filter in filters for figure in key_filter.figures()):
        if position(scale, figure) % 2 == 0:
            scale.append(figure)
    return tuple(scale)


class _Partition:
    def __init__(self, columns: list[KeyColumn], cases: list[TableCase], span: Span) -> None:
        self._columns, self._cases, self._span = columns, cases, span
        self._order = sorted(range(len(columns)), key=lambda index: columns[index].interpolated)
        has_fallback = all(key_filter.matches_all for key_filter in cases[-1].filters)
        self._fallback = len(cases) - 1 if has_fallback else None
        self.rows = tuple(range(len(cases) - 1 if has_fallback else len(cases)))
        self._built: dict[tuple[int, Rows], Node] = {}
        self.diagnostics: dict[object, Diagnostic] = {}

    def _report(self, about: object, span: Span, fr: str, en: str) -> None:
        self.diagnostics.setdefault(about, Diagnostic(span, Text(fr, en)))
        if len(self.diagnostics) == MAX_DIAGNOSTICS:
            raise RuleError(self.diagnostics.values())

    def node(self, depth: int, rows: Rows, path: KeyPath) -> Node:
        if not rows:
            if self._fallback is None:
                self._report(
                    path,
                    self._span,
                    f"Ce tableau a un trou : aucune ligne ne couvre {', '.join(path)}.",
                    f"This table has a gap: no row covers {', '.join(path)}.",
                )
            return self._fallback
        if (depth, rows) not in self._built:
            self._built[depth, rows] = self._split(depth, rows, path)
        return self._built[depth, rows]

    def _split(self, depth: int, rows: Rows, path: KeyPath) -> Node:
        if depth == len(self._order):
            for first, second in combinations(rows, 2):
                self._overlap(self._cases[first].span, self._cases[second].span, path)
            return rows[0]
        index = self._order[depth]
        cells = {row: self._cases[row].filters[index] for row in rows}
        if all(cell.matches_all for cell in cells.values()):
            return self.node(depth + 1, rows, path)
        column = self._columns[index]
        if column.interpolated:
            return self._slope(depth, cells, path)
        if isinstance(column.kind, ty.Quantity):
            return self._bands(depth, cells, path)
        return self._choose(depth, cells, path)

    def _overlap(self, first: Span, second: Span, path: KeyPath) -> None:
        line, case = first.line, ", ".join(path)
        self._report(
            (first, second),
            second,
            f"Cette ligne et la ligne {line} se recouvrent pour {case}.",
            f"This row and the one on line {line} overlap for {case}.",
        )

    def _choose(self, depth: int, cells: dict[int, KeyFilter], path: KeyPath) -> Node:
        index = self._order[depth]
        name, kind, _ = self._columns[index]
        options: list[str | bool] = [True, False]
        if isinstance(kind, ty.Choice):
            options = list(kind.options)
        elif kind == ty.TEXT:
            options = sorted({str(point) for cell in cells.values() for point in cell.points})
        branches = {}
        for option in options:
            rows = tuple(row for row, c in cells.items() if c.matches_all or option in c.points)
            shown = option if isinstance(option, str) else str(option).lower()
            branches[option] = self.node(depth + 1, rows, (*path, f"{name} = {shown}"))
        rest = tuple(row for row, cell in cells.items() if cell.matches_all)
        other = self.node(depth + 1, rest, path) if rest and kind == ty.TEXT else self._fallback
        return Choose(index, branches, other, kind == ty.TEXT)

    def _bands(self, depth: int, cells: dict[int, KeyFilter], path: KeyPath) -> Node:
        """Split on a numeric key. Only a key between the outermost bounds needs a row."""
        index = self._order[depth]
        column = self._columns[index]
        written = [self._cases[row].filters[index] for row in self.rows]
        scale = _scale(written)
        places = range(2 * len(scale) + 1)
        ranges = [cell for cell in written if not cell.matches_all]
        spanned = [place for place in places if any(c.covers(scale, place) for c in ranges)]
        continuous = bool(spanned) and any(cell.limits for cell in written)
        children = []
        for place in places:
            rows = tuple(row for row, cell in cells.items() if cell.covers(scale, place))
            within = continuous and spanned[0] <= place <= spanned[-1]
            if rows or (within and _reachable(column, scale, place)):
                where = _describe(column, scale, place)
                children.append(self.node(depth + 1, rows, (*path, where)))
            else:
                children.append(self._fallback)
        return Bands(index, scale, tuple(children))

    def _slope(self, depth: int, cells: dict[int, KeyFilter], path: KeyPath) -> Node:
        index = self._order[depth]
        scale = _scale(list(cells.values()))
        last = 2 * len(scale)
        children = []
        for place in range(last + 1):
            rows = tuple(row for row, cell in cells.items() if cell.covers(scale, place))
            if place % 2 or (rows and place in (0, last)):
                where = _describe(self._columns[index], scale, place)
                children.append(self.node(depth + 1, rows, (*path, where)))
            elif place in (0, last):
                children.append(self._fallback)
        return Interpolation(index, scale, tuple(children[1:-1]), children[0], children[-1])


def _reachable(column: KeyColumn, scale: Sequence[float], place: int) -> bool:
    """Whether a key can be at `place`: an integer is never between two consecutive ones."""
    whole = isinstance(column.kind, ty.Quantity) and column.kind.measure == "integer"
    if not whole or place % 2 or place in (0, 2 * len(scale)):
        return True
    return math.floor(scale[place // 2 - 1]) + 1 < scale[place // 2]


def _describe(column: KeyColumn, scale: Sequence[float], place: int) -> str:
    unit = column.kind.unit if isinstance(column.kind, ty.Quantity) else ""
    shown = [f"{figure / known_unit(unit).factor:g} {unit}".strip() for figure in scale]
    index = place // 2
    if place % 2:
        return f"{column.name} = {shown[index]}"
    above = f"{shown[index - 1]} < " if index else ""
    return above + column.name + (f" < {shown[index]}" if index < len(scale) else "")
