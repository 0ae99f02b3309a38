"""The units that rules and projects may use, and their SI values.

The list is closed on purpose: a general registry would read a typo such as `mPa` or `Mm` as a
valid unit, a billion times off.
"""

import math
import re
from functools import lru_cache
from typing import NamedTuple

Dimension = tuple[int, ...]
"""Exponents of the base units, in the order of `BASES`."""

BASES = ("m", "kg", "s", "deg", "years", "Nm3")


class Unit(NamedTuple):
    factor: float
    dimension: Dimension


def _dimension(**exponents: int) -> Dimension:
    return tuple(exponents.get(base, 0) for base in BASES)


def combine(left: Dimension, right: Dimension, power: int = 1) -> Dimension:
    """The dimension of `left * right ** power`."""
    return tuple(a + b * power for a, b in zip(left, right, strict=True))


NO_DIMENSION = _dimension()
ANGLE = _dimension(deg=1)

_FAMILIES: dict[Dimension, dict[str, float]] = {
    NO_DIMENSION: {"%": 0.01},
    _dimension(m=1): {"m": 1, "dm": 0.1, "cm": 0.01, "mm": 0.001, "km": 1000},
    _dimension(kg=1): {"kg": 1, "g": 0.001, "t": 1000},
    _dimension(s=1): {"s": 1, "h": 3600},
    _dimension(s=-1): {"Hz": 1},
    _dimension(m=1, kg=1, s=-2): {"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6},
    _dimension(m=2, kg=1, s=-2): {"Nm": 1, "daNm": 10, "kNm": 1e3},
    _dimension(m=-1, kg=1, s=-2): {"Pa": 1, "hPa": 100, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9},
    _dimension(m=2, kg=1, s=-3): {"W": 1, "kW": 1e3, "MW": 1e6, "GW": 1e9},
    ANGLE: {"deg": 1, "°": 1, "rad": 180 / math.pi},
    _dimension(years=1): {"years": 1, "year": 1, "ans": 1, "an": 1},
    _dimension(Nm3=1): {"Nm3": 1},
}
SYMBOLS = {
    symbol: Unit(factor, dimension)
    for dimension, family in _FAMILIES.items()
    for symbol, factor in family.items()
}

MEASURES: dict[str, tuple[str, str]] = {
    "number": ("", ""),
    "integer": ("", ""),
    "ratio": ("", "%"),
    "length": ("m", "m"),
    "area": ("m2", "m2"),
    "volume": ("m3", "m3"),
    "inertia": ("m4", "cm4"),
    "per_area": ("1/m2", "1/m2"),
    "angle": ("deg", "deg"),
    "time": ("s", "s"),
    "period": ("years", "years"),
    "frequency": ("Hz", "Hz"),
    "speed": ("m/s", "m/s"),
    "acceleration": ("m/s2", "m/s2"),
    "mass": ("kg", "kg"),
    "line_mass": ("kg/m", "kg/m"),
    "surface_mass": ("kg/m2", "kg/m2"),
    "density": ("kg/m3", "kg/m3"),
    "force": ("N", "kN"),
    "line_load": ("N/m", "kN/m"),
    "pressure": ("Pa", "Pa"),
    "stress": ("Pa", "MPa"),
    "unit_weight": ("N/m3", "kN/m3"),
    "moment": ("N.m", "kN.m"),
    "power": ("W", "MW"),
    "gas_flow": ("Nm3/s", "Nm3/h"),
}
"""The quantity types of the language: name -> (SI unit, usual unit)."""

_BASE_POWER = re.compile(f"({'|'.join(BASES)})(-?[0-9]+)?")
_SUPERSCRIPTS = str.maketrans("²³⁴", "234", "^")


@lru_cache(maxsize=512)
def parse_unit(written: str) -> Unit | None:
    """Read `daN/m2`, `kN.m` or `m²`. Returns None for anything else."""
    if not written:
        return Unit(1.0, NO_DIMENSION)
    above, slash, below = written.translate(_SUPERSCRIPTS).partition("/")
    factor, dimension = 1.0, NO_DIMENSION
    parts = [] if slash and above == "1" else [(part, 1) for part in re.split(r"[.·*]", above)]
    if slash:
        parts.append((below, -1))
    for part, power in parts:
        if part not in SYMBOLS and part[-1:] in ("2", "3", "4"):
            part, power = part[:-1], power * int(part[-1])
        if part not in SYMBOLS:
            return None
        factor *= SYMBOLS[part].factor ** power
        dimension = combine(dimension, SYMBOLS[part].dimension, power)
    return Unit(factor, dimension)


def known_unit(written: str) -> Unit:
    """A unit that has already been checked, or one that `si_unit` wrote, such as `m3.kg.s-2`."""
    if unit := parse_unit(written):
        return unit
    parts = [_BASE_POWER.fullmatch(part) for part in written.split(".")]
    if not all(parts):
        raise KeyError(written)
    return Unit(1.0, _dimension(**{part[1]: int(part[2] or 1) for part in parts if part}))


@lru_cache(maxsize=256)
def measure_of(dimension: Dimension) -> str | None:
    """The first named measure with this dimension."""
    named = (name for name, (si, _) in MEASURES.items() if known_unit(si).dimension == dimension)
    return next(named, None)


@lru_cache(maxsize=256)
def si_unit(dimension: Dimension) -> str:
    if measure := measure_of(dimension):
        return MEASURES[measure][0]
    powers = zip(BASES, dimension, strict=True)
    return ".".join(base + (str(power) if power != 1 else "") for base, power in powers if power)
