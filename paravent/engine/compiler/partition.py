"""Splitting a table's cases into a decision tree, refusing any gap or overlap on the way."""

import math
import operator
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.lookup import Bands, Choose, Node, Slope, position
from paravent.engine.program import Limit
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span
from paravent.text import Text
from paravent.units import known_unit

_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
MOST_FAULTS = 40

Rows = tuple[int, ...]
Trail = tuple[str, ...]
"""The keys chosen so far, as a diagnostic shows them."""


class Column(NamedTuple):
    name: str
    kind: ty.Type
    interpolated: bool


class Selection(NamedTuple):
    points: tuple[float | str | bool, ...]
    limits: tuple[Limit, ...]

    @property
    def takes_all(self) -> bool:
        return not (self.points or self.limits)

    def figures(self) -> list[float]:
        return [*map(float, self.points), *(limit.value for limit in self.limits)]

    def covers(self, scale: Sequence[float], place: int) -> bool:
        """Whether it takes the keys at that `position` of the scale."""
        if self.points:
            return any(position(scale, float(point)) == place for point in self.points)
        return all(_COMPARE[sign](place, position(scale, limit)) for sign, limit in self.limits)


class Case(NamedTuple):
    selections: tuple[Selection, ...]
    span: Span


def decision_tree(columns: Sequence[Column], cases: Sequence[Case], span: Span) -> Node:
    """A last row of `*` alone takes whatever the others leave."""
    return _Partition(columns, cases, span).root()


def _scale(selections: Sequence[Selection]) -> tuple[float, ...]:
    scale: list[float] = []
    for figure in sorted(figure for selection in selections for figure in selection.figures()):
        if position(scale, figure) % 2 == 0:
            scale.append(figure)
    return tuple(scale)


class _Partition:
    def __init__(self, columns: Sequence[Column], cases: Sequence[Case], span: Span) -> None:
        self._columns, self._cases, self._span = columns, cases, span
        self._order = sorted(range(len(columns)), key=lambda index: columns[index].interpolated)
        catches = all(selection.takes_all for selection in cases[-1].selections)
        self._fallback = len(cases) - 1 if catches else None
        self._rows = tuple(range(len(cases) - catches))
        self._built: dict[tuple[int, Rows], Node] = {}
        self._faults: dict[object, Diagnostic] = {}

    def root(self) -> Node:
        tree = self._node(0, self._rows, ())
        if self._faults:
            raise RuleError(self._faults.values())
        return tree

    def _fault(self, about: object, span: Span, fr: str, en: str) -> None:
        self._faults.setdefault(about, Diagnostic(span, Text(fr, en)))
        if len(self._faults) == MOST_FAULTS:
            raise RuleError(self._faults.values())

    def _node(self, depth: int, rows: Rows, trail: Trail) -> Node:
        if not rows:
            if self._fallback is None:
                self._fault(
                    trail,
                    self._span,
                    f"Ce tableau a un trou : aucune ligne ne couvre {', '.join(trail)}.",
                    f"This table has a gap: no row covers {', '.join(trail)}.",
                )
            return self._fallback
        if (depth, rows) not in self._built:
            self._built[depth, rows] = self._split(depth, rows, trail)
        return self._built[depth, rows]

    def _split(self, depth: int, rows: Rows, trail: Trail) -> Node:
        if depth == len(self._order):
            for first, second in combinations(rows, 2):
                self._overlap(self._cases[first].span, self._cases[second].span, trail)
            return rows[0]
        index = self._order[depth]
        cells = {row: self._cases[row].selections[index] for row in rows}
        if all(cell.takes_all for cell in cells.values()):
            return self._node(depth + 1, rows, trail)
        column = self._columns[index]
        if column.interpolated:
            return self._slope(depth, cells, trail)
        if isinstance(column.kind, ty.Quantity):
            return self._bands(depth, cells, trail)
        return self._choose(depth, cells, trail)

    def _overlap(self, first: Span, second: Span, trail: Trail) -> None:
        line, case = first.line, ", ".join(trail)
        self._fault(
            (first, second),
            second,
            f"Cette ligne et la ligne {line} se recouvrent pour {case}.",
            f"This row and the one on line {line} overlap for {case}.",
        )

    def _choose(self, depth: int, cells: dict[int, Selection], trail: Trail) -> Node:
        index = self._order[depth]
        name, kind, _ = self._columns[index]
        options: list[str | bool] = [True, False]
        if isinstance(kind, ty.Choice):
            options = list(kind.options)
        elif kind == ty.TEXT:
            options = sorted({str(point) for cell in cells.values() for point in cell.points})
        branches = {}
        for option in options:
            rows = tuple(r for r, cell in cells.items() if cell.takes_all or option in cell.points)
            shown = option if isinstance(option, str) else str(option).lower()
            branches[option] = self._node(depth + 1, rows, (*trail, f"{name} = {shown}"))
        rest = tuple(row for row, cell in cells.items() if cell.takes_all)
        other = self._node(depth + 1, rest, trail) if rest and kind == ty.TEXT else self._fallback
        return Choose(index, branches, other, kind == ty.TEXT)

    def _bands(self, depth: int, cells: dict[int, Selection], trail: Trail) -> Node:
        """Between the column's outermost bounds a key needs a row; beyond them it is outside."""
        index = self._order[depth]
        column = self._columns[index]
        written = [self._cases[row].selections[index] for row in self._rows]
        scale = _scale(written)
        places = range(2 * len(scale) + 1)
        ranges = [cell for cell in written if not cell.takes_all]
        spanned = [place for place in places if any(c.covers(scale, place) for c in ranges)]
        continuous = bool(spanned) and any(cell.limits for cell in written)
        children = []
        for place in places:
            rows = tuple(row for row, cell in cells.items() if cell.covers(scale, place))
            within = continuous and spanned[0] <= place <= spanned[-1]
            if rows or (within and _reachable(column, scale, place)):
                where = _describe(column, scale, place)
                children.append(self._node(depth + 1, rows, (*trail, where)))
            else:
                children.append(self._fallback)
        return Bands(index, scale, tuple(children))

    def _slope(self, depth: int, cells: dict[int, Selection], trail: Trail) -> Node:
        index = self._order[depth]
        scale = _scale(list(cells.values()))
        last = 2 * len(scale)
        children = []
        for place in range(last + 1):
            rows = tuple(row for row, cell in cells.items() if cell.covers(scale, place))
            if place % 2 or (rows and place in (0, last)):
                where = _describe(self._columns[index], scale, place)
                children.append(self._node(depth + 1, rows, (*trail, where)))
            elif place in (0, last):
                children.append(self._fallback)
        return Slope(index, scale, tuple(children[1:-1]), children[0], children[-1])


def _reachable(column: Column, scale: Sequence[float], place: int) -> bool:
    """A whole-number key never falls between two neighbouring whole numbers."""
    whole = isinstance(column.kind, ty.Quantity) and column.kind.measure == "integer"
    if not whole or place % 2 or place in (0, 2 * len(scale)):
        return True
    return math.floor(scale[place // 2 - 1]) + 1 < scale[place // 2]


def _describe(column: Column, scale: Sequence[float], place: int) -> str:
    unit = column.kind.unit if isinstance(column.kind, ty.Quantity) else ""
    shown = [f"{figure / known_unit(unit).factor:g} {unit}".strip() for figure in scale]
    index = place // 2
    if place % 2:
        return f"{column.name} = {shown[index]}"
    above = f"{shown[index - 1]} < " if index else ""
    return above + column.name + (f" < {shown[index]}" if index < len(scale) else "")
