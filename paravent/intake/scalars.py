"""Reading one value of a project as its input's type."""

import datetime
import math
import operator
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from paravent.engine import kinds as k
from paravent.engine.display import show
from paravent.engine.lookup import TOLERANCE
from paravent.engine.program import Limit
from paravent.intake.faults import Invalid
from paravent.spelling import suggestion
from paravent.units import ANGLE, parse_unit

_QUANTITY = re.compile(r"\s*([-+]?[0-9]+(?:[.,][0-9]+)?(?:e-?[0-9]+)?)\s*(.*?)\s*")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def reader(kind: k.Kind, limits: tuple[Limit, ...]) -> Callable[[Any], Any]:
    match kind:
        case k.Quantity():
            return partial(read_quantity, kind, limits)
        case k.Choice():
            return partial(read_choice, kind)
    return read_yes_no if kind == k.YES_NO else read_date if kind == k.DATE else read_text


def read_quantity(kind: k.Quantity, limits: tuple[Limit, ...], given: Any) -> float:
    written = _QUANTITY.fullmatch(str(given))
    unit = parse_unit(written[2]) if written else None
    example = f"2 {kind.unit}".strip()
    wrong = Invalid(f"Écrivez une valeur comme « {example} ».", f"Write a value like '{example}'.")
    if not written or unit is None or (kind.unit and not written[2]):
        raise wrong
    value = float(written[1].replace(",", ".")) * unit.factor
    if kind.dimension == ANGLE and written[2] == "%":
        value = math.degrees(math.atan(value))
    elif unit.dimension != kind.dimension:
        raise wrong
    if not abs(value) < 1e15 or (kind.measure == "integer" and value % 1):
        raise wrong
    for sign, limit in limits:
        if not _COMPARE[sign](
            limit if math.isclose(value, limit, rel_tol=TOLERANCE) else value, limit
        ):
            fr, en = show(limit, kind, "fr"), show(limit, kind, "en")
            raise Invalid(f"La valeur doit être {sign} {fr}.", f"The value must be {sign} {en}.")
    return value


def read_choice(kind: k.Choice, given: Any) -> str:
    if str(given) not in kind.options:
        hint = suggestion(str(given), kind.options)
        raise Invalid("Ce choix n'existe pas.", "There is no such choice.", hint)
    return str(given)


def read_yes_no(given: Any) -> bool:
    if not isinstance(given, bool):
        raise Invalid("Écrivez true ou false.", "Write true or false.")
    return given


def read_date(given: Any) -> datetime.date:
    try:
        return datetime.date.fromisoformat(str(given))
    except ValueError:
        raise Invalid(
            "Écrivez une date comme 2026-03-01.", "Write a date like 2026-03-01."
        ) from None


def read_text(given: Any) -> str:
    if isinstance(given, bool) or not isinstance(given, str | int) or not str(given).strip():
        raise Invalid("Écrivez un texte.", "Write some text.")
    return str(given).strip()
