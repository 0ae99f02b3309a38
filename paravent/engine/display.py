"""Values and input paths as text for a reader. Rounding happens here and nowhere else."""

import math
import re
from collections.abc import Container
from functools import lru_cache
from typing import Any

from paravent.engine import types as ty
from paravent.engine.evaluation import Evaluation
from paravent.engine.lookup import TOLERANCE
from paravent.engine.memo import DERIVED, Memo, derived_elements
from paravent.engine.program import Program, TextWithValue
from paravent.engine.report import Figure
from paravent.engine.unknown import Unknown
from paravent.text import LANGUAGES, NO_TEXT, Language, Text, verbatim
from paravent.units import known_unit

DIGITS = 4
_MOST_ROWS = 12
_THIN_SPACE, _NO_BREAK_SPACE = "\u202f", "\u00a0"
_POWERS = str.maketrans("234.", "²³⁴·")


def number(value: float, language: Language, digits: int = DIGITS) -> str:
    """A number with at least `digits` significant digits, and no trailing zero decimals."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    written = f"{value:,.{min(decimals, 12)}f}"
    if "." in written:
        written = written.rstrip("0").rstrip(".")
    written = "0" if written == "-0" else written.replace(",", _THIN_SPACE).replace("-", "−")
    return written.replace(".", ",") if language == "fr" else written


def unit_symbol(unit: str, language: Language) -> str:
    if unit in ("years", "ans"):
        return Text("ans", "years").say(language)
    return "°" if unit == "deg" else re.sub("^1/", "/", unit).translate(_POWERS)


@lru_cache(maxsize=256)
def _display_unit(unit: str) -> tuple[float, Text]:
    """The unit's size in SI, and what follows a number in it."""
    symbols = (unit_symbol(unit, language) for language in LANGUAGES)
    suffixes = (each if each in ("", "°") else _NO_BREAK_SPACE + each for each in symbols)
    return known_unit(unit).factor, Text(*suffixes)


def show(value: Any, kind: ty.Type, language: Language, digits: int = DIGITS) -> str:
    if isinstance(value, Unknown):
        return "?"
    match kind:
        case ty.Quantity():
            if not math.isfinite(value):
                return "?"
            factor, suffix = _display_unit(kind.unit)
            return number(value / factor, language, digits) + suffix.say(language)
        case ty.Choice():
            return kind.options[value].label.say(language)
        case ty.ListOf():
            items = " ; ".join(show(item, kind.item, language, digits) for item in value)
            return items or Text("aucun", "none").say(language)
        case ty.Record():
            cells = zip(value, kind.members, strict=True)
            return f"({' ; '.join(show(v, m.kind, language, digits) for v, m in cells)})"
        case ty.Element():
            return str(value[DERIVED].label.say(language) if DERIVED in value else value["id"])
        case ty.Plain("date"):
            return str(value.strftime("%d/%m/%Y") if language == "fr" else value.isoformat())
    if isinstance(value, Text):
        return value.say(language)
    if isinstance(value, bool):
        return (Text("oui", "yes") if value else Text("non", "no")).say(language)
    return str(value)


def in_words(figure: Figure, digits: int = DIGITS) -> Text:
    """What `show` gives in each language. A quantity is rounded once for both."""
    value, kind = figure
    if isinstance(kind, ty.Quantity) and isinstance(value, float) and math.isfinite(value):
        factor, suffix = _display_unit(kind.unit)
        shown = number(value / factor, "en", digits)
        return Text(shown.replace(".", ",") + suffix.fr, shown + suffix.en)
    return Text(show(value, kind, "fr", digits), show(value, kind, "en", digits))


def fill_template(template: TextWithValue, evaluation: Evaluation, element: Memo | None) -> Text:
    """The text with its value in place of each `{}`. It is empty unless that value is known."""
    if evaluation.value(template.shown, element) is not True:
        return NO_TEXT
    value = evaluation.value(template.value, element)
    if isinstance(value, Unknown):
        return NO_TEXT
    kind = evaluation.program.definitions[template.value].kind
    # A whole number may be part of a name, as in V*E2400, so it has no thousands separator.
    whole = isinstance(kind, ty.Quantity) and kind.measure == "integer"
    fr, en = (f"{value:.0f}" if whole else _in_a_sentence(value, kind, each) for each in LANGUAGES)
    return Text(template.text.fr.replace("{}", fr), template.text.en.replace("{}", en))


def _in_a_sentence(value: Any, kind: ty.Type, language: Language) -> str:
    if not (isinstance(kind, ty.ListOf) and isinstance(kind.item, ty.Record)):
        return show(value, kind, language, 7)
    rows = [show_row(row, kind.item, language) for row in value[:_MOST_ROWS]]
    return ", ".join(rows) + ("…" if len(value) > _MOST_ROWS else "")


def show_row(row: Any, record: ty.Record, language: Language, without: Container[str] = ()) -> str:
    """A record as its first field, then the others in brackets. Empty ones are left out."""
    cells = zip(row, record.members, strict=True)
    known = [(cell, m) for cell, m in cells if not isinstance(cell, Unknown) and cell != ""]
    shown = [show(cell, m.kind, language) for cell, m in known if m.name not in without] or ["?"]
    return f"{shown[0]} ({', '.join(shown[1:])})" if shown[1:] else shown[0]


def digits_apart(left: float, right: float) -> int:
    """How many digits keep two figures from looking equal when they are not."""
    gap, size = abs(left - right), max(abs(left), abs(right))
    if gap <= TOLERANCE * size or gap > size / 500:
        return DIGITS
    return max(DIGITS, math.ceil(math.log10(size / gap)) + 1)


def show_utilisation(ratio: float, language: Language) -> str:
    """A ratio as a percentage, which reads 100 only when the demand equals the capacity."""
    digits = DIGITS - 1 if abs(ratio - 1) > 0.01 else digits_apart(ratio, 1)
    return f"{number(100 * ratio, language, digits)}{_NO_BREAK_SPACE}%"


def element_name(evaluation: Evaluation, path: str) -> Text:
    """An element in a few words: the label of a derived one, or else its id."""
    derived = derived_elements(evaluation.facts).get(path)
    return derived.label if derived else verbatim(path.partition(".")[2])


def label_with_id(label: Text, identifier: str) -> Text:
    """A derived element's label, with the id under which a project gives its figures."""
    return Text(f"{label.fr} [{identifier}]", f"{label.en} [{identifier}]")


def label_at(evaluation: Evaluation, path: str) -> Text:
    """The label of a path in this project, where a derived element goes by its own label."""
    program, derived = evaluation.program, derived_elements(evaluation.facts)
    found = derived.get(f"{path.partition('.')[0]}.{program.locate(path)[1]}") if derived else None
    return path_label(program, path, found.label if found else None)


@lru_cache(maxsize=4096)
def path_label(program: Program, path: str, element_label: Text | None = None) -> Text:
    """`openings.door.protection.gap` -> `Menuiseries « door » › Protection › Distance`."""
    name, identifier = program.locate(path)
    parts = name.split(".")
    labels = []
    for end in range(1, len(parts) + 1):
        prefix = ".".join(parts[:end])
        if end == 1 and identifier is not None and element_label:
            labels.append(label_with_id(element_label, identifier))
        elif end == 1 and identifier is not None:
            listed = program.inputs[path.partition(".")[0]].origin.caption.label
            labels.append(Text(f"{listed.fr} « {identifier} »", f"{listed.en} '{identifier}'"))
        elif entry := program.inputs.get(prefix) or program.definitions.get(prefix):
            labels.append(entry.origin.caption.label)
    if not labels:
        return verbatim(path)
    return Text(" › ".join(each.fr for each in labels), " › ".join(each.en for each in labels))
