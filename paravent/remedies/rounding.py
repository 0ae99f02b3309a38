"""The round figures that a remedy may name, numbered in order so that they can be searched."""

import math
from decimal import Decimal

from paravent.engine import types as ty
from paravent.engine.program import Limit
from paravent.units import known_unit

_NOISE = 1e-10
"""Within the tolerance of comparisons: 1.5 × 1.1 kN is 1.65 kN, not the next figure up."""
_DECADES = 9
"""Rungs run from zero to a billionth of the unit, and on from there by significant digits."""
_LARGEST = 1e12


class Scale:
    """Rung 0 is zero, and negative rungs mirror positive ones. Figures are in the shown unit."""

    def __init__(self, kind: ty.Quantity, limits: tuple[Limit, ...] = (), digits: int = 3) -> None:
        self.kind = kind
        self._digits = digits
        self._unit = kind.unit
        self._factor = known_unit(self._unit).factor
        self._whole = kind.measure == "integer"
        self._lowest: int = 10 ** (digits - 1)
        self._low, self._high = self._span(limits)

    def rung(self, value: float, sense: int) -> int:
        """The nearest at or above an SI value when `sense` is 1, at or below it when -1."""
        if value < 0:
            return -self.rung(-value, -sense)
        figure = min(value / self._factor, _LARGEST) * (1 - sense * _NOISE)
        toward = math.ceil if sense > 0 else math.floor
        if self._whole or figure < 10**-_DECADES:
            return toward(figure)
        decade = math.floor(math.log10(figure))
        leading = toward(figure / 10.0**decade * self._lowest)
        return 1 + (decade + _DECADES) * 9 * self._lowest + leading - self._lowest

    def _figure(self, rung: int) -> str:
        if self._whole or not rung:
            return str(rung)
        decade, leading = divmod(abs(rung) - 1, 9 * self._lowest)
        sign = "-" if rung < 0 else ""
        return f"{sign}{leading + self._lowest}e{decade - _DECADES - self._digits + 1}"

    def value(self, rung: int) -> float:
        """The SI value that reading `written` gives."""
        return float(self._figure(rung)) * self._factor

    def written(self, rung: int) -> str | float:
        figure = Decimal(self._figure(rung)).normalize()
        if self._unit:
            # A project file refuses `1.234 m`, whose point might mark thousands.
            padding = "0" if figure.as_tuple().exponent == -3 and abs(figure) >= 1 else ""
            return f"{figure:f}{padding} {self._unit}"
        return int(figure) if figure == int(figure) else float(figure)

    def held(self, rung: int) -> int:
        """The nearest rung within the limits."""
        return min(max(rung, self._low), self._high)

    def _span(self, limits: tuple[Limit, ...]) -> tuple[int, int]:
        high = self.rung(_LARGEST * self._factor, -1)
        low = -high
        for comparator, limit in limits:
            strict = "=" not in comparator
            if ">" in comparator:
                low = max(low, self.rung(limit, -1) + 1 if strict else self.rung(limit, 1))
            else:
                high = min(high, self.rung(limit, 1) - 1 if strict else self.rung(limit, -1))
        return low, high
