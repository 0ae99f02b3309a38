"""A typeset line: runs of text with subscripts and powers, for a terminal or for a page."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import Literal, NamedTuple

from paravent.engine.types import Caption
from paravent.printing import printable, with_no_break_spaces
from paravent.reports.wording import colon, semicolon
from paravent.text import Language, lowered

Role = Literal["", "i", "sub", "sup", "b"]


class TextRun(NamedTuple):
    text: str
    role: Role = ""


Line = tuple[TextRun, ...]

_MAX_UNBROKEN = 56
_SLASH_UNIT = re.compile(r"(?<=\d\u00a0|.\()[A-Za-z·]{1,4}/[a-z]{1,2}")
_SUPERSCRIPTS = {"2": "²", "3": "³"}


def line(*parts: str | Line) -> Line:
    return tuple(
        run
        for part in parts
        if part
        for run in ((TextRun(part),) if isinstance(part, str) else part)
    )


def join(separator: str, parts: Iterable[Line]) -> Line:
    return tuple(run for part in parts if part for run in (TextRun(separator), *part))[1:]


def symbol(written: str) -> Line:
    """`q_p` is q with the subscript p. No symbol gives an empty line."""
    base, _, subscript = written.partition("_")
    return tuple(run for run in (TextRun(base, "i"), TextRun(subscript, "sub")) if run.text)


def raised(exponent: Line) -> Line:
    """An exponent. Runs do not nest, so one with subscripts or powers is written `^(…)`."""
    if any(run.role in ("sub", "sup") for run in exponent):
        return line("^(", exponent, ")")
    return (TextRun(to_text(exponent), "sup"),)


def name_of(caption: Caption, language: Language) -> Line:
    return symbol(caption.symbol) or line(caption.label.say(language))


def legend(captions: Iterable[Caption], defined: set[Caption], language: Language) -> Line:
    """The legend of the symbols that are not yet in `defined`, to which it adds them."""
    entries = []
    for caption in captions:
        if caption.symbol and caption not in defined:
            # A symbol that changes its meaning must be defined again when it changes back.
            defined -= {other for other in defined if other.symbol == caption.symbol}
            defined.add(caption)
            label = lowered(caption.label).say(language)
            entries.append(line(symbol(caption.symbol), colon(language), label))
    return join(semicolon(language), entries)


def kept_together(runs: Line) -> Line:
    """A short formula with no-break spaces, so that it moves whole to the next line."""
    if len(to_text(runs)) > _MAX_UNBROKEN:
        return runs
    return tuple(TextRun(text.replace(" ", "\u00a0"), role) for text, role in runs)


def to_text(runs: Line) -> str:
    return "".join(map(_run_text, runs))


def _run_text(run: TextRun) -> str:
    if run.role == "sup":
        exponent = f"({run.text})" if " " in run.text else run.text
        return _SUPERSCRIPTS.get(run.text, f"^{exponent}")
    return f"_{run.text}" if run.role == "sub" else run.text


def markup(runs: Line, italics: bool = True) -> str:
    """The line as escaped HTML. A PDF goes without italics, which double its layout boxes."""
    roles = ("" if role == "i" and not italics else role for _, role in runs)
    texts = zip((_escaped(text) for text, _ in runs), roles, strict=True)
    return with_no_break_spaces(
        "".join(f"<{role}>{text}</{role}>" if role else text for text, role in texts)
    )


@lru_cache(maxsize=4096)
def _escaped(text: str) -> str:
    """Escaped HTML in which a unit such as m/s cannot break after its slash."""
    escaped = escape(with_no_break_spaces(printable(text)), quote=False)
    return _SLASH_UNIT.sub(r'<span class="unit">\g<0></span>', escaped)
