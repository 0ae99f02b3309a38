"""The built-in functions, as compiled rules call them.

Each is written for known operands. An unknown operand, or one outside the function's domain,
raises one of `MATH_ERRORS`, and `undefined` then says which it was.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from operator import and_, or_
from typing import Any

from paravent.engine.indexed_table import IndexedTable
from paravent.engine.lookup import TOLERANCE
from paravent.engine.unknown import Unknown, for_review, whichever
from paravent.spelling import matching, nearest
from paravent.text import Text

MATH_ERRORS = (TypeError, ValueError, ArithmeticError, IndexError)
LONGEST_SEQUENCE = 1000
LONGEST_CAPTURED = 200
"""A longer text matches no pattern, which bounds the time that matching takes."""

DIVISION_BY_ZERO = for_review(
    Text("Le calcul conduit à une division par zéro.", "The calculation divides by zero.")
)
OVERFLOW = for_review(
    Text("Le calcul donne un nombre trop grand.", "The result is too large to compute.")
)
EMPTY_CELL = for_review(
    Text("Le tableau ne donne pas de valeur pour ce cas.", "The table has no value for this case.")
)


def undefined(name: str, *operands: Any) -> Unknown:
    """The result of a built-in function that raised: its unknown operands, or a domain error."""
    flat = (x for item in operands for x in (item if isinstance(item, tuple | list) else (item,)))
    unknowns = [operand for operand in flat if isinstance(operand, Unknown)]
    if unknowns:
        return reduce(Unknown.combine, unknowns).without_options()
    return for_review(
        Text(
            f"Le calcul sort du domaine de sa formule (fonction « {name} »).",
            f"The calculation leaves its formula's domain (function '{name}').",
        )
    )


def _require_known(items: Iterable[Any]) -> Iterable[Any]:
    if Unknown in map(type, items):
        raise TypeError
    return items


def _ceil(figure: float) -> float:
    return float(math.ceil(figure - TOLERANCE * abs(figure)))


def _floor(figure: float) -> float:
    return float(math.floor(figure + TOLERANCE * abs(figure)))


def _sum(figures: Sequence[float]) -> float:
    """A total that is rounded once, whatever the order. Figures that cancel leave exactly zero."""
    total = math.fsum(figures)
    return 0.0 if figures and abs(total) < TOLERANCE * max(figures) else total


def _tan(degrees: float) -> float:
    if math.fmod(abs(degrees), 180) == 90:
        raise ValueError
    return math.tan(math.radians(degrees))


def _cos(degrees: float) -> float:
    # An exact zero, so that dividing by the cosine of a right angle is caught.
    return 0.0 if math.fmod(abs(degrees), 180) == 90 else math.cos(math.radians(degrees))


def _sequence(last: float) -> tuple[float, ...]:
    if last > LONGEST_SEQUENCE:
        raise ValueError
    return tuple(map(float, range(1, int(_floor(last)) + 1)))


def _item(items: Sequence[Any], rank: float) -> Any:
    if rank < 1 or rank != int(rank):
        raise ValueError
    return items[int(rank) - 1]


def _among(item: Any, items: Sequence[Any]) -> Any:
    if item.__class__ is not Unknown:
        if Unknown not in map(type, items):
            return item in items
        return reduce(or_, [item == other for other in items], False)
    if item.options is None:
        return reduce(Unknown.combine, items, item) if items else False
    return whichever(item, [_among(option, items) for option in item.options])


def _ranks_below(low: Any, high: Any, order: tuple[str, ...]) -> Any:
    """Whether one choice comes strictly before another."""
    if low.__class__ is Unknown:
        return whichever(low, [_ranks_below(x, high, order) for x in low.options or order])
    if high.__class__ is Unknown:
        return whichever(high, [_ranks_below(low, x, order) for x in high.options or order])
    return order.index(low) < order.index(high)


def _identical(left: Any, right: Any) -> bool:
    _require_known((left, right))
    return left is right


def _filled(cell: Any) -> Any:
    if cell.__class__ is not Unknown:
        return True
    # By value: a program read back from the cache holds a copy of the marker.
    return cell.without_options() if cell.missing or cell.reasons != EMPTY_CELL.reasons else False


def _search_names(find: Callable[[str, Any], Any], typed: str, names: Iterable[str]) -> Any:
    _require_known((typed,))
    return find(typed, _require_known(names))


def _search_rows(search: Callable[..., Any], table: IndexedTable, column: str, typed: str) -> Any:
    _require_known((typed,))
    return search(table, column, typed)


def _captures(text: str, pattern: str) -> tuple[str, ...]:
    _require_known((text,))
    text = " ".join(text.split())
    found = re.fullmatch(pattern, text, re.IGNORECASE) if len(text) <= LONGEST_CAPTURED else None
    return found.groups("") if found else ()


def _to_number(text: str) -> float:
    if not re.fullmatch(r"-?[0-9]{1,15}([.,][0-9]+)?", text):
        raise ValueError
    return float(text.replace(",", "."))


OPERATIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "min": min,
    "max": max,
    "clamp": lambda figure, low, high: min(max(figure, low), high),
    "sqrt": math.sqrt,
    "power": math.pow,
    "ln": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": _cos,
    "tan": _tan,
    "atan": lambda gradient: math.degrees(math.atan(gradient)),
    "ceil": _ceil,
    "floor": _floor,
    "round_up": lambda figure, step: _ceil(figure / step) * step,
    "sum": _sum,
    "any": lambda items: reduce(or_, items, False),
    "all": lambda items: reduce(and_, items, True),
    "count": lambda items: float(len(items)),
    "first": lambda items: items[0],
    "item": _item,
    "distinct": lambda items: tuple(dict.fromkeys(_require_known(items))),
    "concat": lambda *lists: [item for items in lists for item in items],
    "sequence": _sequence,
    "matching": partial(_search_names, matching),
    "nearest": partial(_search_names, nearest),
    "rows_with": partial(_search_rows, IndexedTable.rows_with),
    "rows_like": partial(_search_rows, IndexedTable.rows_like),
    "captures": _captures,
    "to_number": _to_number,
    "among": _among,
    "ranks_below": _ranks_below,
    "identical": _identical,
    "filled": _filled,
}
