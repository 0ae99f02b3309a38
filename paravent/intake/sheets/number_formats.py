"""What a cell shows through its number format: a scale, a unit, words, or a date."""

import operator
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from paravent.intake.faults import excerpt
from paravent.intake.sheets.grid import NumberCell, UnreadableCell
from paravent.intake.values.quantities import typed_unit, unambiguous
from paravent.text import Text

_TOKEN = re.compile(
    r"""(?P<literal>"[^"]*"|\\.|\[\$[^]]*])
    | (?P<space>_.|\*\s)
    | (?P<colour>\[(?:black|blue|cyan|green|magenta|red|white|yellow|color\ ?[0-9]+)])
    | (?P<condition>\[(?:[<>]=?|<>|=)\ ?-?[0-9]+(?:\.[0-9]+)?])
    | (?P<general>general) | (?P<exponent>e[-+][0#]+) | (?P<time>\[[hms]+]|am/pm|a/p|h+|s+(?:\.0+)?)
    | (?P<date>[dy]+) | (?P<month>m+) | (?P<digit>[0#?]) | (?P<point>\.) | (?P<comma>,)
    | (?P<percent>%) | (?P<text>@) | (?P<end>;)
    | (?P<unknown>\[[^]]*]|\*.|["\\\[*_/ebg]) | (?P<plain>.)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_LONGEST = 255  # Excel's limit.
_FIGURE_KINDS = ("digit", "point", "comma", "general", "exponent")
_DATE_KINDS = {"date", "month", "time"}
# In the figure, one letter for each token: a space may group digits, and last commas scale.
_FIGURE = re.compile(r"(?:g|(?:d(?:[,_]*d)*)?(?:pd*(?:_d+)*)?e?)(?P<scale>,*)")
_LETTERS = {"digit": "d", "point": "p", "comma": ",", "general": "g", "exponent": "e"}
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_MINUS = ("-", "−", "–")
FORMAT_FIX = Text(
    "Mettez la cellule au format Standard, puis tapez la valeur avec son unité.",
    "Set the cell's format to General, then type the value with its unit.",
)


class _Token(NamedTuple):
    kind: str
    text: str


class _Section(NamedTuple):
    """The part of a format that applies to some values, such as the negative ones."""

    tokens: tuple[_Token, ...]
    condition: str

    def has(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.tokens)


class _Layout(NamedTuple):
    """How a section shows a number."""

    before: str
    after: str
    factor: float
    least_digits: int


@lru_cache(maxsize=256)
def is_date_format(code: str) -> bool:
    first = _sections(code)[0]
    return first.has("date", "month") and not (
        first.has("digit", "general") or (first.has("time") and not first.has("date"))
    )


@lru_cache(maxsize=256)
def is_plain_format(code: str) -> bool:
    """Whether the format shows a number with no unit, no words and no scale."""
    return all(shown_number(each, code) == NumberCell(each) for each in (1234.0, -1234.0))


def shown_number(value: float, code: str) -> NumberCell | UnreadableCell:
    """The number as its format scales and labels it. It is not rounded."""
    sections = _number_sections(code)
    if not sections:
        plain = len(_sections(code)[0].tokens) == 1
        return NumberCell(float(f"{value:.15g}")) if plain else _not_understood(code, value)
    section = _section_for(value, sections)
    if section is None:
        return _not_understood(code, value)
    if all(token.kind == "literal" for token in section.tokens):
        words = _words(section.tokens).strip()
        return NumberCell(value, shown=words) if words else _not_understood(code, value)
    layout = _layout(section)
    if layout is None:
        return _not_understood(code, value)
    before, after, has_minus = _without_sign(layout.before, layout.after, value < 0)
    # With one section the spreadsheet adds the minus sign; with several, the section must.
    if has_minus != (value < 0 and (len(sections) > 1 or bool(section.condition))) and value:
        return _not_understood(code, value)
    number = float(f"{value * layout.factor:.15g}")
    if not before and typed_unit(after.strip()):
        return NumberCell(number, after.strip())
    digits = unambiguous(number).zfill(layout.least_digits)
    return NumberCell(number, shown=f"{before}{digits}{after}".strip())


def shown_text(text: str, code: str) -> str | UnreadableCell:
    """The text, with the words that its format adds to it."""
    sections = _sections(code)
    section = sections[-1]
    if len(sections) < 4 and not section.has("text"):
        return text
    if [token.kind for token in section.tokens] == ["general"]:
        return text
    shown = "".join(text if token.kind == "text" else token.text for token in section.tokens)
    if section.has("unknown") or not shown.strip():
        return _not_understood(code, text)
    return shown


@lru_cache(maxsize=256)
def _sections(code: str) -> tuple[_Section, ...]:
    if len(code) > _LONGEST:
        return (_Section((_Token("unknown", code),), ""),)
    sections, tokens, condition = [], list[_Token](), ""
    for found in _TOKEN.finditer(code.strip() or "General"):
        kind, text = found.lastgroup or "", found[0]
        if kind == "end":
            sections.append(_Section(tuple(tokens), condition))
            tokens, condition = [], ""
        elif kind == "condition":
            condition = text[1:-1]
        elif kind in ("literal", "space", "plain"):
            if words := _literal(kind, text):
                tokens.append(_Token("literal", words))
        elif kind != "colour":
            tokens.append(_Token(kind, text))
    return (*sections, _Section(tuple(tokens), condition))


def _literal(kind: str, text: str) -> str:
    if kind != "literal":
        return " " if kind == "space" else text
    if text.startswith("["):
        return re.sub(r"-[\w,-]*$", "", text[2:-1])  # `[$€-40C]`: a symbol, then a locale.
    return text[1:-1] if text.startswith('"') else text[1]


@lru_cache(maxsize=256)
def _number_sections(code: str) -> tuple[_Section, ...]:
    return tuple(each for each in _sections(code)[:3] if not each.has("text"))


def _section_for(value: float, sections: Sequence[_Section]) -> _Section | None:
    defaults = (("",), (">=0", ""), (">0", "<0", ""))[len(sections) - 1]
    for section, default in zip(sections, defaults, strict=True):
        condition = section.condition or default
        comparator = condition.rstrip("-0123456789. ")
        if not condition or _COMPARE[comparator](value, float(condition[len(comparator) :])):
            return section
    return None


def _words(tokens: Sequence[_Token]) -> str:
    return "".join(token.text for token in tokens)


@lru_cache(maxsize=256)
def _layout(section: _Section) -> _Layout | None:
    """None for a fraction, a time, words among the digits, or anything else unknown."""
    tokens = section.tokens
    places = [n for n, token in enumerate(tokens) if token.kind in ("digit", "general", "exponent")]
    if not places or section.has("unknown", *_DATE_KINDS):
        return None
    start, end = places[0], places[-1] + 1
    if start and tokens[start - 1].kind == "point":
        start -= 1
    while end < len(tokens) and tokens[end].kind in _FIGURE_KINDS:
        end += 1
    shape = "".join(
        "_" if token.text.isspace() or token.text == "'" else _LETTERS.get(token.kind, "!")
        for token in tokens[start:end]
    )
    figure = _FIGURE.fullmatch(shape)
    percents = sum(token.kind == "percent" for token in tokens)
    has_stray_comma = any(token.kind == "comma" for token in tokens[:start] + tokens[end:])
    if not figure or percents > 1 or has_stray_comma:
        return None
    before, after = _words(tokens[:start]).lstrip(), _words(tokens[end:]).rstrip()
    if percents and "%" in before:
        return None
    zeros = _words(tokens[start:end]).partition(".")[0].count("0")
    return _Layout(before, after, 100**percents / 1000 ** len(figure["scale"]), zeros)


def _without_sign(before: str, after: str, is_negative: bool) -> tuple[str, str, bool]:
    """The words around a number without its sign, and whether that sign is a minus."""
    if is_negative and before.startswith("(") and ")" in after:
        return before[1:].lstrip(), after.replace(")", "", 1), True
    if before.strip() in (*_MINUS, "+"):
        return "", after, before.strip() != "+"
    return before, after, False


def _not_understood(code: str, value: object) -> UnreadableCell:
    shown = excerpt(f"{value:.15g}" if isinstance(value, float) else value)
    reason = Text(
        f"Le format de cette cellule ({excerpt(code)}) n'affiche pas sa valeur ({shown}) telle "
        f"quelle. {FORMAT_FIX.fr}",
        f"This cell's format ({excerpt(code)}) does not show its value ({shown}) as it is. "
        f"{FORMAT_FIX.en}",
    )
    return UnreadableCell(reason, shown)
