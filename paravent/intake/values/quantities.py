"""Reading a figure and its unit as people type them."""

import math
import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine.display import show, unit_symbol
from paravent.engine.lookup import TOLERANCE
from paravent.engine.program import Limit
from paravent.engine.types import Quantity
from paravent.intake.faults import InvalidValue, excerpt
from paravent.spelling import fold
from paravent.text import NO_TEXT, Text
from paravent.units import ANGLE, SYMBOLS, Unit, combine, known_unit, parse_unit

LARGEST = 1e12
SMALLEST = 1e-15
"""In SI units. No figure of a building lies outside these, zero aside."""

_PLAUSIBLE_MAXIMUM = {
    "number": 1e3,
    "ratio": 10,
    "length": 1e3,
    "angle": 1e3,
    "speed": 250,
    "acceleration": 1e3,
    "frequency": 1e3,
    "pressure": 1e6,
    "line_load": 1e6,
    "unit_weight": 1e6,
}
"""By measure, the SI value that a field with no upper limit is assumed to stay under."""

_SIGNS = str.maketrans("−–‑‒’º˚⋅×％", "----'°°··%", "\u200b\u200e\u200f\u2060\ufeff")
_FIGURE = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?: (?P<grouped>[1-9][0-9]{0,2}(?P<gap>[ '])[0-9]{3}(?:(?P=gap)[0-9]{3})*(?:[.,][0-9]+)?
          | [1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+ | [1-9][0-9]{0,2}(?:,[0-9]{3})+\.[0-9]+)
      | (?P<whole>[1-9][0-9]{0,2}(?:(?:\.[0-9]{3}){2,}|(?:,[0-9]{3}){2,}))
      | (?P<plain>[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+) )
    (?P<exponent>[eE][-+]?[0-9]{1,3})?
    (?![0-9.,])\ ?(?P<unit>.*)""",
    re.VERBOSE,
)
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_PLAIN_NUMBER = re.compile(r"-?(?![1-9][0-9]{0,2}\.[0-9]{3}\Z)[0-9]{1,12}(?:\.[0-9]{1,20})?")
_MOST_UNITS = 16
_LARGEST_SHARE = 2
"""A bare ratio under this may be a share of the whole, as 0.35 is for 35 %."""
_METRES_AND_PART = re.compile(r"([0-9]+) ?(?:m|m[eè]tres?) ?([0-9]{1,3})( ?cm)?", re.IGNORECASE)
_SPELT_OUT = {
    r"(?<=tre)s? lin[eé]aires?": "",
    r"(?<=tre)s? carr[eé]s?": "2",
    r"(?<=tre)s? cubes?": "3",
    r"pour ?cents?|per ?cent": "%",
    r" (?:par|per) ": "/",
}
_UNIT_NAMES = {
    word + plural: symbol
    for symbol, words in {
        "m": "metre meter ml mtr",
        "cm": "centimetre centimeter",
        "mm": "millimetre millimeter",
        "deg": "degre degree",
        "Pa": "pascal",
        "kg": "kilo kilogramme kilogram",
        "t": "tonne",
        "years": "annee",
    }.items()
    for word in words.split()
    for plural in ("", "s")
}
_ANY_CASE = {symbol.lower(): symbol for symbol in SYMBOLS}
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_BOUNDS = {
    "<": Text("inférieure à", "less than"),
    "<=": Text("au plus égale à", "at most"),
    ">": Text("supérieure à", "more than"),
    ">=": Text("au moins égale à", "at least"),
}


class TypedFigure(NamedTuple):
    number: float
    unit: str
    ambiguous: bool
    """Whether its one separator may as well mark thousands, as in `1,200`."""


@lru_cache(maxsize=4096)
def split_figure(text: str) -> TypedFigure | None:
    """The number and the unit of a text: `1 200,5 mm` gives 1200.5 and `mm`."""
    text = " ".join(text.translate(_SIGNS).split())
    # `5m50` is 5.50 m. One digit alone is left out: it may be centimetres, tenths or a power.
    metres, part, in_cm = (
        mixed.groups() if (mixed := _METRES_AND_PART.fullmatch(text)) else [""] * 3
    )
    if len(part) in ((1, 2) if in_cm else (2, 3)):
        return TypedFigure(float(f"{metres}.{part:0>2}"), "m", ambiguous=False)
    for words, symbol in _SPELT_OUT.items():
        text = re.sub(words, symbol, text, flags=re.IGNORECASE)
    if not (found := _FIGURE.fullmatch(text)):
        return None
    digits = found["plain"] or re.sub(r"[ ']|[.,](?=.*[.,])", "", found["grouped"] or "")
    digits = digits or re.sub("[.,]", "", found["whole"])
    number = float(found["sign"] + digits.replace(",", ".") + (found["exponent"] or ""))
    ambiguous = not found["exponent"] and _AMBIGUOUS.fullmatch(found["plain"] or "")
    return TypedFigure(number or 0.0, found["unit"], bool(ambiguous))  # No negative zero.


def unambiguous(number: float) -> str:
    """The number written so that it cannot be taken for thousands: 1.125 is `1.1250`."""
    written = f"{number:.15g}"
    return written + "0" if _AMBIGUOUS.fullmatch(written.lstrip("-")) else written


@lru_cache(maxsize=512)
def typed_unit(written: str) -> Unit | None:
    """The unit, whatever its spaces and letter case, except where case tells milli from mega."""
    if unit := parse_unit(written):
        return unit
    compact = re.sub(r" ?([/.·*]) ?", r"\1", written.translate(_SIGNS).strip())
    compact = re.sub(r"^/", "1/", re.sub(r" (?=[234²³⁴])", "", compact)).replace(" ", ".")
    return parse_unit(re.sub(r"[^\W\d_²³⁴]+", lambda word: _symbol(word[0]), compact))


def _symbol(word: str) -> str:
    if word.lower() == "nm" or word in SYMBOLS:
        return word
    symbol = _ANY_CASE.get(word.lower()) or _UNIT_NAMES.get(fold(word), word)
    prefixed = symbol in ("mm", "MN", "MPa", "MW") and len(word) == len(symbol)
    return word if prefixed and word[0] != symbol[0] and word != "MM" else symbol


def quantity_reader(
    kind: Quantity, limits: tuple[Limit, ...], otherwise: Callable[[Any], Any]
) -> Callable[[Any], Any]:
    """A quick reader for what programs write: `2.5 kN`, well within the limits.

    It gives what `read_quantity` does, and leaves anything else to `otherwise`.
    """
    low, high = _safe_range(kind, limits)
    whole, unitless, is_plain = kind.measure == "integer", not kind.unit, _PLAIN_NUMBER.fullmatch
    factors = {"": 1.0} if unitless else {}

    def read(given: Any) -> Any:
        kind_given = given.__class__
        if kind_given is str:
            number, _, symbol = given.partition(" ")
            if symbol not in factors or not is_plain(number):
                value = otherwise(given)
                unit = parse_unit(symbol) if symbol and not unitless else None
                if unit and unit.dimension == kind.dimension and len(factors) < _MOST_UNITS:
                    factors[symbol] = unit.factor
                return value
            value = float(number) * factors[symbol]
        elif unitless and kind_given is float:
            value = given
        else:
            return otherwise(given)
        if low < value < high and abs(value) > SMALLEST and not (whole and value % 1):
            return value
        return otherwise(given)

    return read


def _safe_range(kind: Quantity, limits: tuple[Limit, ...]) -> tuple[float, float]:
    """Bounds between which a value is plausible, and clear of every limit."""
    most = min(LARGEST, 1000 * _plausible_maximum(kind, limits))
    lows, highs = [-most], [most]
    for comparator, value in ((each.comparator, each.value) for each in limits):
        margin = 2 * TOLERANCE * abs(value)
        if comparator in ("<", "<="):
            highs.append(value - margin)
        else:
            lows.append(value + margin)
    return max(lows), min(highs)


def read_quantity(kind: Quantity, limits: tuple[Limit, ...], given: object) -> float:
    """The SI value of text such as `6,5 m`, or of a number for a field with no unit."""
    typed = _typed(given)
    if typed is None:
        shown = excerpt(given)
        raise InvalidValue(
            f"« {shown} » n'est pas un nombre.", f"'{shown}' is not a number.", _example(kind)
        )
    value = _in_si(kind, typed, given)
    if typed.ambiguous and _may_be_thousands(kind, limits, typed):
        raise _ambiguous(typed, given)
    if not (abs(value) < LARGEST and (abs(value) > SMALLEST or typed.number == 0)):
        raise _implausible(given)
    if kind.measure == "integer" and value % 1:
        raise InvalidValue("Écrivez un nombre entier.", "Write a whole number.")
    if broken := _broken_limit(limits, value):
        words = _BOUNDS[broken.comparator]
        fr, en = show(broken.value, kind, "fr"), show(broken.value, kind, "en")
        raise InvalidValue(
            f"La valeur doit être {words.fr} {fr} ; ici « {excerpt(given)} ».",
            f"The value must be {words.en} {en}, not '{excerpt(given)}'.",
        )
    if abs(value) >= 1000 * _plausible_maximum(kind, limits):
        raise _implausible(given)
    return value


def _typed(given: object) -> TypedFigure | None:
    if isinstance(given, bool | dict | list | tuple):
        return None
    if isinstance(given, int | float):
        if not abs(given) < LARGEST:
            raise _implausible(given)
        return TypedFigure(float(given) or 0.0, "", ambiguous=False)
    text = str(given)
    return split_figure(text) if len(text) < 100 else None


def _in_si(kind: Quantity, typed: TypedFigure, given: object) -> float:
    if not typed.unit:
        if kind.unit:
            hint = _example(kind, excerpt(given))
            if kind.measure == "ratio" and typed.number > 0:
                hint = _readings_of_ratio(kind, typed.number)
            raise InvalidValue("Il manque l'unité.", "The unit is missing.", hint)
        return typed.number
    unit, shown = typed_unit(typed.unit), excerpt(typed.unit)
    if kind.dimension == ANGLE and typed.unit == "%":
        return math.degrees(math.atan(typed.number * 0.01))
    if unit and kind.unit and unit.dimension == kind.dimension:
        return typed.number * unit.factor
    if not kind.unit:
        raise InvalidValue(
            f"Écrivez un nombre seul, sans « {shown} ».",
            f"Write a number alone, with no '{shown}'.",
        )
    example = _example(kind)
    if kind.measure == "length" and unit is None:
        _refuse_one_digit_after_metres(excerpt(given))
    if unit is None and re.match(r"[-–/]?\s*[0-9]|m\s*[0-9]{2}$", typed.unit):
        raise InvalidValue(
            f"« {excerpt(given)} » contient plusieurs nombres : il en faut un, puis son unité.",
            f"'{excerpt(given)}' contains several numbers: write one, then its unit.",
            example,
        )
    if unit is None:
        raise InvalidValue(f"Unité « {shown} » inconnue.", f"Unknown unit '{shown}'.", example)
    if combine(unit.dimension, known_unit("m/s2").dimension) == kind.dimension:
        force_unit = re.sub("^[^/.·]+", "daN" if shown.lower().startswith("kg") else "kN", shown)
        raise InvalidValue(
            f"« {shown} » mesure une masse, et il faut ici une force : écrivez la valeur en "
            f"{force_unit} (1 kg pèse 0,981 daN, 1 t pèse 9,81 kN).",
            f"'{shown}' measures a mass, and a force is expected here: write the value in "
            f"{force_unit} (1 kg weighs 0.981 daN, 1 t weighs 9.81 kN).",
        )
    raise InvalidValue(
        f"L'unité « {shown} » ne convient pas ici.", f"'{shown}' is the wrong unit.", example
    )


def _refuse_one_digit_after_metres(text: str) -> None:
    if (mixed := _METRES_AND_PART.fullmatch(text)) and len(mixed[2]) == 1:
        metres, digit = mixed[1], mixed[2]
        raise InvalidValue(
            f"« {text} » se lit de deux façons : écrivez « {metres},{digit}0 m » ou "
            f"« {metres},0{digit} m ».",
            f"'{text}' is ambiguous: write '{metres}.{digit}0 m' or '{metres}.0{digit} m'.",
        )


def _broken_limit(limits: tuple[Limit, ...], value: float) -> Limit | None:
    for limit in limits:
        on_it = math.isclose(value, limit.value, rel_tol=TOLERANCE)
        if not _COMPARE[limit.comparator](limit.value if on_it else value, limit.value):
            return limit
    return None


def _plausible_maximum(kind: Quantity, limits: tuple[Limit, ...]) -> float:
    bounded = any(limit.comparator in ("<", "<=") for limit in limits)
    # A length that may be negative is a position or a level, which can run to kilometres.
    position = kind.measure == "length" and not _broken_limit(limits, -1e-3)
    return math.inf if bounded or position else _PLAUSIBLE_MAXIMUM.get(kind.measure, math.inf)


def _may_be_thousands(kind: Quantity, limits: tuple[Limit, ...], typed: TypedFigure) -> bool:
    if kind.dimension == ANGLE:
        return False
    unit = typed_unit(typed.unit)
    value = round(typed.number * 1000) * (unit.factor if unit else 1)
    return abs(value) < _plausible_maximum(kind, limits) and not _broken_limit(limits, value)


def _ambiguous(typed: TypedFigure, given: object) -> InvalidValue:
    unit = f" {excerpt(typed.unit)}".rstrip()
    small = unambiguous(typed.number)
    large = f"{round(typed.number * 1000)}{unit}"
    return InvalidValue(
        f"« {excerpt(given)} » se lit de deux façons : écrivez « {large} » pour des milliers, "
        f"ou « {small.replace('.', ',')}{unit} » pour des décimales.",
        f"'{excerpt(given)}' is ambiguous: write '{large}' for thousands, "
        f"or '{small}{unit}' for decimals.",
    )


def _implausible(given: object) -> InvalidValue:
    return InvalidValue(
        f"« {excerpt(given)} » n'est pas une valeur plausible : vérifiez le nombre et son unité.",
        f"'{excerpt(given)}' is not a plausible value: check the number and its unit.",
    )


def _example(kind: Quantity, figure: str = "") -> Text:
    if not kind.unit:
        return NO_TEXT
    fr, en = unit_symbol(kind.unit, "fr"), unit_symbol(kind.unit, "en")
    return Text(
        f"Écrivez par exemple « {figure or '2,5'} {fr} ».",
        f"Write for example '{figure or '2.5'} {en}'.",
    )


def _readings_of_ratio(kind: Quantity, number: float) -> Text:
    """Each reading of a bare ratio: to suggest the smallest alone would buy a threshold."""
    readings = [(number * 100, "%")] if number < _LARGEST_SHARE else []
    readings += [(number, unit) for unit in dict.fromkeys(("%", kind.unit))]
    fr = " ou ".join(
        f"« {unambiguous(figure).replace('.', ',')} {unit_symbol(unit, 'fr')} »"
        for figure, unit in readings
    )
    en = " or ".join(
        f"'{unambiguous(figure)} {unit_symbol(unit, 'en')}'" for figure, unit in readings
    )
    if len(readings) == 1:
        return Text(f"Écrivez par exemple {fr}.", f"Write for example {en}.")
    return Text(f"Écrivez {fr}, selon le cas.", f"Write {en}, whichever is meant.")
