"""A typeset line: runs of text with subscripts and powers, for a terminal or for a page."""

import re
from collections.abc import Iterable
from html import escape
from typing import Literal, NamedTuple

from paravent.engine.types import Caption
from paravent.printing import printable, with_no_break_spaces
from paravent.text import Language

Role = Literal["", "i", "sub", "sup", "b"]


class Run(NamedTuple):
    text: str
    role: Role = ""


Line = tuple[Run, ...]

_UNCUT = 56
_QUOTIENT = re.compile(r"(?<=\d\u00a0)[A-Za-z]{1,3}/[a-z]{1,2}")
_RAISED = {"2": "²", "3": "³"}


def line(*parts: str | Line) -> Line:
    return tuple(
        run for part in parts if part for run in ((Run(part),) if isinstance(part, str) else part)
    )


def join(separator: str, parts: Iterable[Line]) -> Line:
    return tuple(run for part in parts if part for run in (Run(separator), *part))[1:]


def symbol(written: str) -> Line:
    """`q_p` is q with the subscript p."""
    base, _, subscript = written.partition("_")
    return (Run(base, "i"), Run(subscript, "sub")) if subscript else (Run(base, "i"),)


def raised(exponent: Line) -> Line:
    """Runs do not nest, so an exponent that has subscripts or powers stays on the line."""
    if any(run.role in ("sub", "sup") for run in exponent):
        return line("^(", exponent, ")")
    return (Run(plain(exponent), "sup"),)


def name_of(caption: Caption, language: Language) -> Line:
    return symbol(caption.symbol) if caption.symbol else line(caption.label.say(language))


def kept_together(runs: Line) -> Line:
    """A short formula is moved whole to the next line, rather than cut."""
    if len(plain(runs)) > _UNCUT:
        return runs
    return tuple(Run(text.replace(" ", "\u00a0"), role) for text, role in runs)


def plain(runs: Line) -> str:
    return "".join(map(_plain, runs))


def _plain(run: Run) -> str:
    if run.role == "sup":
        return _RAISED.get(run.text) or (f"^({run.text})" if " " in run.text else f"^{run.text}")
    return f"_{run.text}" if run.role == "sub" else run.text


def markup(runs: Line, italics: bool = True) -> str:
    """As HTML, with every run escaped. Italics double the boxes that a PDF has to lay out."""
    roles = ("" if role == "i" and not italics else role for _, role in runs)
    texts = zip((_escaped(text) for text, _ in runs), roles, strict=True)
    return with_no_break_spaces(
        "".join(f"<{role}>{text}</{role}>" if role else text for text, role in texts)
    )


def _escaped(text: str) -> str:
    """A line may break after a slash, which would cut a unit such as m/s in two."""
    return _QUOTIENT.sub(r'<span class="unit">\g<0></span>', escape(printable(text), quote=False))
