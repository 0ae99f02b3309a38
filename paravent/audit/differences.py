"""Where two JSON reports differ, field by field."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from paravent.engine.lookup import TOLERANCE

_ABSOLUTE_TOLERANCE = 1e-15
"""The rounding error left in a figure that should be zero."""


class Difference(NamedTuple):
    """A field whose two values differ. A value is None where that side lacks the field."""

    path: str
    stated: Any
    expected: Any


def differences(stated: Any, expected: Any, path: str = "") -> Iterator[Difference]:
    """The fields that differ. Figures may differ in their last digits, as between machines."""
    if isinstance(stated, list) and isinstance(expected, list):
        stated, expected = _by_name(stated), _by_name(expected)
        stated_order = [name for name in stated if name in expected]
        expected_order = [name for name in expected if name in stated]
        for found, wanted in zip(stated_order, expected_order, strict=True):
            if found != wanted:
                yield Difference(f"{path}.#order", found, wanted)
                break
    if isinstance(stated, Mapping) and isinstance(expected, Mapping):
        for name in {**expected, **stated}:
            inner = f"{path}.{name}" if path else str(name)
            if name in stated and name in expected:
                yield from differences(stated[name], expected[name], inner)
            else:
                yield Difference(inner, stated.get(name), expected.get(name))
    elif not nearly_equal(stated, expected):
        yield Difference(path, stated, expected)


def nearly_equal(left: Any, right: Any) -> bool:
    if left.__class__ in (int, float) and right.__class__ in (int, float):
        return math.isclose(left, right, rel_tol=TOLERANCE, abs_tol=_ABSOLUTE_TOLERANCE)
    if isinstance(left, tuple) and isinstance(right, tuple):
        return len(left) == len(right) and all(map(nearly_equal, left, right))
    return left.__class__ is right.__class__ and bool(left == right)


def _by_name(items: list[Any]) -> dict[str, Any]:
    """A list's items by their key, id or path, so that one removed item is one difference."""
    named, seen = {}, Counter[str]()
    for number, item in enumerate(items, 1):
        name = f"#{number}"
        if isinstance(item, Mapping):
            about = f"{item['clause']}@{item.get('subject')}" if "clause" in item else None
            name = str(about or item.get("id") or item.get("path") or name)
        seen[name] += 1
        named[name if seen[name] == 1 else f"{name}#{seen[name]}"] = item
    return named
