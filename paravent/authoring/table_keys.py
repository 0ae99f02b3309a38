"""Keys that lead to every case of a table."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from paravent.authoring.tables import Table
from paravent.engine import types as ty
from paravent.engine.lookup import Choose, Node, Slope, position


def samples(column: int, *tables: Table) -> list[Any]:
    """In rising order, for tables whose keys in that column are of one type."""
    kinds = [table.lookup.keys[column].kind for table in tables]
    if isinstance(kinds[0], ty.Choice):
        return list({option: None for kind in kinds for option in getattr(kind, "options", ())})
    if kinds[0] == ty.YES_NO:
        return [False, True]
    written = scale(column, *tables)
    return [*written, ""] if kinds[0] == ty.TEXT else around(written)


def scale(column: int, *tables: Table) -> list[Any]:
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
    ends = (node.below, node.above) if isinstance(node, Slope) else ()
    for child in {id(each): each for each in (*children, *ends)}.values():
        yield from _written(child, column)
