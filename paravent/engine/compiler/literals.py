"""Numbers, units and dates as rule text writes them."""

import datetime
import math

from paravent.engine import types as ty
from paravent.engine.terms import Constant
from paravent.grammar.diagnostics import Span, rule_error
from paravent.grammar.syntax import Date, Number
from paravent.spelling import suggestion
from paravent.units import NO_DIMENSION, SYMBOLS, Unit, parse_unit


def unit_of(written: str, span: Span) -> Unit:
    unit = parse_unit(written)
    if unit is None:
        raise rule_error(
            span,
            f"L'unité « {written} » est inconnue.",
            f"The unit '{written}' is not known.",
            suggestion(written, SYMBOLS),
        )
    return unit


def number_value(number: Number) -> tuple[float, ty.Quantity]:
    unit = unit_of(number.unit, number.span)
    value = float(number.digits) * unit.factor
    if not math.isfinite(value):
        raise rule_error(number.span, "Ce nombre est trop grand.", "This number is too large.")
    measure = ty.of_dimension(unit.dimension).measure
    if number.unit and unit.dimension == NO_DIMENSION:
        measure = "ratio"
    return value, ty.Quantity(unit.dimension, measure, number.unit)


def date_constant(date: Date) -> Constant:
    try:
        return Constant(ty.DATE, datetime.date.fromisoformat(date.text))
    except ValueError:
        raise rule_error(
            date.span,
            "Cette date n'existe pas : écrivez année-mois-jour.",
            "There is no such date: write year-month-day.",
        ) from None
