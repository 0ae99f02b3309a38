"""Finding a table's result, through the decision tree built when the table was checked."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from paravent.engine.unknown import Unknown, whichever

TOLERANCE = 1e-9
"""Two figures this close, relatively, are equal: in comparisons and on table bounds alike."""


class Choose(NamedTuple):
    column: int
    branches: dict[str | bool, Node]
    other: Node
    open_ended: bool
    """Whether the key can take a value that is not in `branches`."""


class Bands(NamedTuple):
    """A branch on ranges. `children` alternate: below the first limit, on it, up to the next…"""

    column: int
    limits: tuple[float, ...]
    children: tuple[Node, ...]


class Interpolation(NamedTuple):
    """A linear interpolation between `limits`. Beyond them, `below` and `above` apply."""

    column: int
    limits: tuple[float, ...]
    children: tuple[Node, ...]
    below: Node
    above: Node


Node = Choose | Bands | Interpolation | int | None
"""An integer is the index of a result; None is outside the table."""


def position(limits: Sequence[float], key: float) -> int:
    """Where `key` falls: 2i + 1 on limit i, 2i between limits i - 1 and i."""
    index = bisect_left(limits, key)
    if index < len(limits) and limits[index] - key <= TOLERANCE * abs(limits[index]):
        return 2 * index + 1
    if index and key - limits[index - 1] <= TOLERANCE * abs(limits[index - 1]):
        return 2 * index - 1
    return 2 * index


def look_up(node: Node, keys: Sequence[Any], result: Callable[[int], Any], outside: Unknown) -> Any:
    """The table's result for the keys. Only the results that it rests on are evaluated."""
    while not isinstance(node, int):
        if node is None:
            return outside
        key = keys[node.column]
        if key.__class__ is Unknown:
            nodes = {id(child): child for child in _possible_children(node, key)}.values()
            return whichever(key, (look_up(child, keys, result, outside) for child in nodes))
        if isinstance(node, Choose):
            node = node.branches.get(key, node.other)
            continue
        place = position(node.limits, key)
        if isinstance(node, Bands):
            node = node.children[place]
        elif place % 2:
            node = node.children[place // 2]
        elif place in (0, 2 * len(node.limits)):
            node = node.above if place else node.below
        else:
            index = place // 2
            low, high = node.limits[index - 1], node.limits[index]
            return _interpolate(
                look_up(node.children[index - 1], keys, result, outside),
                look_up(node.children[index], keys, result, outside),
                (key - low) / (high - low),
            )
    return result(node)


def _possible_children(node: Choose | Bands | Interpolation, key: Unknown) -> Iterable[Node]:
    match node:
        case Choose() if key.options is not None:
            return (node.branches.get(option, node.other) for option in sorted(key.options))
        case Choose():
            return *node.branches.values(), *([node.other] if node.open_ended else [])
        case Bands():
            return node.children
    return *node.children, node.below, node.above


def _interpolate(low: Any, high: Any, share: float) -> Any:
    if low.__class__ is not tuple:
        return low if high.__class__ is tuple else low + (high - low) * share
    if high.__class__ is not tuple:
        return high
    return tuple([a + (b - a) * share for a, b in zip(low, high, strict=True)])
