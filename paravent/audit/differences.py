"""Where two JSON reports differ, field by field."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from paravent.engine.lookup import TOLERANCE

_DUST = 1e-15
"""What is left of a figure that should have cancelled out."""


class Difference(NamedTuple):
    """None stands for a field that one side lacks."""

    path: str
    stated: Any
    expected: Any


def differences(stated: Any, expected: Any, path: str = "") -> Iterator[Difference]:
    """Figures may differ in their last digits, as they do from one machine to another."""
    if isinstance(stated, list) and isinstance(expected, list):
        stated, expected = _named(stated), _named(expected)
        common = [name for name in stated if name in expected]
        if common != (due := [name for name in expected if name in stated]):
            first = next(pair for pair in zip(common, due, strict=True) if pair[0] != pair[1])
            yield Difference(f"{path}.#order", *first)
    if isinstance(stated, Mapping) and isinstance(expected, Mapping):
        for name in {**expected, **stated}:
            inner = f"{path}.{name}" if path else str(name)
            if name in stated and name in expected:
                yield from differences(stated[name], expected[name], inner)
            else:
                yield Difference(inner, stated.get(name), expected.get(name))
    elif not same(stated, expected):
        yield Difference(path, stated, expected)


def same(left: Any, right: Any) -> bool:
    if left.__class__ in (int, float) and right.__class__ in (int, float):
        return math.isclose(left, right, rel_tol=TOLERANCE, abs_tol=_DUST)
    if isinstance(left, tuple) and isinstance(right, tuple):
        return len(left) == len(right) and all(map(same, left, right))
    return left.__class__ is right.__class__ and bool(left == right)


def _named(items: list[Any]) -> dict[str, Any]:
    """By what each item is about, so that one removed finding is one difference."""
    named, seen = {}, Counter[str]()
    for number, item in enumerate(items, 1):
        name = f"#{number}"
        if isinstance(item, Mapping):
            about = f"{item['clause']}@{item.get('subject')}" if "clause" in item else None
            name = str(about or item.get("id") or item.get("path") or name)
        seen[name] += 1
        named[name if seen[name] == 1 else f"{name}#{seen[name]}"] = item
    return named
