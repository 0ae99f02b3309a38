"""A table of the program with the rows that its author wrote, and keys that reach every case."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.unparse import WRITTEN
from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.lookup import Choose, Interpolation, Node, look_up, position
from paravent.engine.program import Definition, Program
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Declaration


class RuleTable(NamedTuple):
    declaration: Declaration
    definition: Definition
    lookup: t.Lookup

    @property
    def name(self) -> str:
        return self.definition.name

    @property
    def interpolates(self) -> bool:
        return any(key.interpolated for key in self.declaration.keys)

    def rows(self) -> dict[Span, list[int]]:
        """Each written row, with its results: one for each `across` column."""
        rows: dict[Span, list[int]] = {}
        for index, span in enumerate(self.lookup.spans):
            rows.setdefault(span, []).append(index)
        return rows

    def cells(self, result: int, with_column: bool = True) -> str:
        """The cells that lead to a result, as rule text."""
        across = self.declaration.across
        row, column = divmod(result, len(across) or 1)
        cells, results = self.declaration.rows[row].cells, self.declaration.rows[row].results
        if with_column and len(results) == len(across):
            cells += (across[column],)
        return " | ".join(map(WRITTEN.cell, cells))

    def read(self, keys: Sequence[Any], value_of: Callable[[t.Term], Any]) -> tuple[Any, list[int]]:
        """The table's value at `keys`, and the indices of the results that it comes from."""
        used = []

        def result(index: int) -> Any:
            used.append(index)
            return value_of(self.lookup.results[index])

        return look_up(self.lookup.tree, keys, result, self.lookup.outside), used


def tables(loaded: LoadedPacks) -> Iterator[RuleTable]:
    """The tables of the chosen packs, without their overrides."""
    return (
        table_of(loaded.program, declaration) for declaration in loaded.chosen_declarations("table")
    )


def table_of(program: Program, declaration: Declaration) -> RuleTable:
    definition = program.definitions[declaration.name.text]
    body = definition.body
    while isinstance(body, t.If):
        body = body.otherwise
    assert isinstance(body, t.Lookup)
    return RuleTable(declaration, definition, body)


def samples(column: int, *tables: RuleTable) -> list[Any]:
    """Keys that reach every case of a column, in rising order. The tables must share its type."""
    kinds = [table.lookup.keys[column].kind for table in tables]
    if isinstance(kinds[0], ty.Choice):
        return list({option: None for kind in kinds for option in getattr(kind, "options", ())})
    if kinds[0] == ty.YES_NO:
        return [False, True]
    written = scale(column, *tables)
    return [*written, ""] if kinds[0] == ty.TEXT else around(written)


def scale(column: int, *tables: RuleTable) -> list[Any]:
    """The figures or the texts that the tables write in that column, in rising order."""
    found: list[Any] = []
    for key in sorted({key for table in tables for key in _written(table.lookup.tree, column)}):
        if isinstance(key, str) or position(found, key) % 2 == 0:
            found.append(key)
    return found


def around(figures: Sequence[float]) -> list[float]:
    """The figures in order, with one between each two and one beyond each end."""
    points = sorted(set(figures)) or [0.0]
    reach = min(max(1.0, abs(points[0]), abs(points[-1])), 1e300)
    middles = (low / 2 + high / 2 for low, high in pairwise(points))
    return sorted([points[0] - reach, *points, *middles, points[-1] + reach])


def _written(node: Node, column: int) -> Iterator[Any]:
    if node is None or isinstance(node, int):
        return
    if node.column == column:
        yield from node.branches if isinstance(node, Choose) else node.limits
        return
    children = [*node.branches.values(), node.other] if isinstance(node, Choose) else node.children
    ends = (node.below, node.above) if isinstance(node, Interpolation) else ()
    for child in {id(each): each for each in (*children, *ends)}.values():
        yield from _written(child, column)
