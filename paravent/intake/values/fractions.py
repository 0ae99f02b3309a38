"""A figure typed as a fraction of another, such as a deflection of `L/200`."""

import re
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.program import Input, Limit
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.values.quantities import read_quantity
from paravent.intake.values.scalars import Reader

_DIVISORS = (Limit(">=", 1), Limit("<=", 100_000))


class Fraction(NamedTuple):
    """A figure typed as a fraction, until `complete_facts` computes its value."""

    divisor: float


def fraction_reader(whole: Input, read: Reader) -> Reader:
    """Reads `L/200` and `1/200`, and leaves anything else to `read`."""
    symbol = whole.origin.caption.symbol or "1"
    start = re.compile(rf"\s*(?:{re.escape(symbol)}|1)\s*/", re.IGNORECASE)

    def read_fraction(given: Any) -> Any:
        found = start.match(given) if isinstance(given, str) else None
        if found is None:
            return read(given)
        try:
            divisor = re.sub("(?:e|ème|th)$", "", given[found.end() :].strip())
            return Fraction(read_quantity(ty.NUMBER, _DIVISORS, divisor))
        except InvalidValue:
            raise InvalidValue(
                f"« {excerpt(given)} » est illisible : écrivez par exemple « {symbol}/200 ».",
                f"'{excerpt(given)}' cannot be read: write for example '{symbol}/200'.",
            ) from None

    return read_fraction
