"""Making text safe to print, and wrapping it into lines."""

import re
import textwrap

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_LINE_BREAKS = re.compile("[\t\n\r\u2028\u2029]+")
_UNBREAKABLE = re.compile(
    r" (?=[:;?!»›])|(?<=[«§]) |(?<=tableau) (?=\d)|(?<=art\.) |(?<=\b[A-Z]) (?=\d \d{3}\b)"
    r"|(?<=\d) (?=\d{3}\b|%|(?:[cmk]?m|kg|(?:k|da)?N|[kM]?Pa)(?![^\W²³]|['’]))"
)
_ORDINARY_SPACES = str.maketrans("\u00a0\u202f", "  ")


def printable(text: str) -> str:
    """The text on one line, with nothing that could steer a terminal or reverse what follows."""
    return _CONTROLS.sub("\ufffd", _LINE_BREAKS.sub(" ", text))


def with_no_break_spaces(text: str) -> str:
    """The text with no-break spaces around French punctuation, in figures and in references."""
    return _UNBREAKABLE.sub("\u00a0", text)


def wrap(text: str, width: int, first: str = "", rest: str | None = None) -> list[str]:
    """The text as printable lines, the first after `first` and the others after `rest`.

    Lines never break at a no-break space, yet hold only ordinary ones, so that a search finds them.
    """
    lines = textwrap.wrap(
        with_no_break_spaces(printable(text)),
        width,
        initial_indent=first,
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_on_hyphens=False,
    )
    return [line.translate(_ORDINARY_SPACES) for line in lines]
