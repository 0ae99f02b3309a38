"""The round values that a remedy may give, numbered in order so that they can be searched."""

import math
from decimal import Decimal
from functools import partial

from paravent.engine import types as ty
from paravent.engine.program import Limit
from paravent.intake.values.quantities import LARGEST, quantity_reader, read_quantity
from paravent.units import known_unit

DIGITS = (3, 6)
"""The precisions tried in turn. Six serve when a least and a greatest value lie close together."""
_ROUNDING_ERROR = 1e-10
"""Within the tolerance of comparisons: 1.5 × 1.1 kN is 1.65 kN, not the next figure up."""
_DECADES = 9
"""The smallest positive value on a grid is a billionth of the unit."""


class RoundingGrid:
    """The values with `digits` significant digits in the display unit. Index 0 is zero."""

    def __init__(self, kind: ty.Quantity, limits: tuple[Limit, ...] = (), digits: int = 3) -> None:
        self.kind = kind
        self._digits = digits
        self._factor = known_unit(kind.unit).factor
        self._whole = kind.measure == "integer"
        self._lowest: int = 10 ** (digits - 1)
        self._low, self._high = self._index_range(limits)
        self.read = quantity_reader(kind, limits, partial(read_quantity, kind, limits))
        """Reads what `written` gives as a project is read. Raises `InvalidValue`."""

    def index(self, value: float, direction: int) -> int:
        """The index of an SI value, rounded up when `direction` is 1 and down when it is -1."""
        if value < 0:
            return -self.index(-value, -direction)
        figure = min(value / self._factor, LARGEST) * (1 - direction * _ROUNDING_ERROR)
        toward = math.ceil if direction > 0 else math.floor
        if self._whole or figure < 10**-_DECADES:
            return toward(figure)
        decade = math.floor(math.log10(figure))
        leading = toward(figure / 10.0**decade * self._lowest)
        return 1 + (decade + _DECADES) * 9 * self._lowest + leading - self._lowest

    def _figure(self, index: int) -> str:
        if self._whole or not index:
            return str(index)
        decade, leading = divmod(abs(index) - 1, 9 * self._lowest)
        sign = "-" if index < 0 else ""
        return f"{sign}{leading + self._lowest}e{decade - _DECADES - self._digits + 1}"

    def value(self, index: int) -> float:
        """The SI value that reading `written` gives."""
        return float(self._figure(index)) * self._factor

    def written(self, index: int) -> str | float:
        figure = Decimal(self._figure(index)).normalize()
        if self.kind.unit:
            # A project file refuses `1.234 m`, whose point might mark thousands.
            padding = "0" if figure.as_tuple().exponent == -3 and abs(figure) >= 1 else ""
            return f"{figure:f}{padding} {self.kind.unit}"
        return int(figure) if figure == int(figure) else float(figure)

    def allowed_index(self, value: float, direction: int) -> int:
        """As `index`, but within the input's limits."""
        return min(max(self.index(value, direction), self._low), self._high)

    def _index_range(self, limits: tuple[Limit, ...]) -> tuple[int, int]:
        high = self.index(LARGEST * self._factor, -1)
        low = -high
        for comparator, limit in limits:
            strict = "=" not in comparator
            if ">" in comparator:
                low = max(low, self.index(limit, -1) + 1 if strict else self.index(limit, 1))
            else:
                high = min(high, self.index(limit, 1) - 1 if strict else self.index(limit, -1))
        return low, high
