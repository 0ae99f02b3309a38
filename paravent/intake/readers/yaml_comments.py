"""Telling a YAML comment from a `#` that was meant as part of a text, as in `NDC #2024-17`."""

import re

from paravent.intake.faults import excerpt
from paravent.text import Text

_LINE_END = re.compile("[\n\u2028\u2029]")  # As the parser counts lines.
_SUSPECT = r"""
    \#[0-9]                                        # `#12`
  | (?<!\s\s)\#(?:[\w./°-]{0,30}[0-9]|[A-Z]{1,3}\b)  # `#A12`, `#B`
  | (?<!\s\s)\#\ [A-Z]{0,4}[-./]?[0-9][\w./-]*\s*$   # `# 2024-17`, with nothing after it
"""
_ANYWHERE = re.compile(_SUSPECT, re.VERBOSE | re.MULTILINE)
_AFTER_VALUE = re.compile(rf"\s*(?:{_SUSPECT})", re.VERBOSE)


def suspect_comments(text: str) -> dict[int, str]:
    """The lines, counted from 0, with a `#` that looks like a number sign."""
    if "#" not in text or not _ANYWHERE.search(text):
        return {}
    return {n: line for n, line in enumerate(_LINE_END.split(text)) if _ANYWHERE.search(line)}


def cut_text_warning(value: str, rest_of_line: str) -> Text | None:
    """The warning for an unquoted value, if what follows it seems to be the rest of it."""
    if not _AFTER_VALUE.match(rest_of_line):
        return None
    lost, whole = excerpt(rest_of_line), excerpt(value + rest_of_line)
    return Text(
        f"« {lost} » n'est pas lu, car en YAML un # après une espace ouvre un commentaire. S'il "
        f'fait partie du texte, mettez celui-ci entre guillemets : "{whole}".',
        f"'{lost}' is not read, because in YAML a # after a space starts a comment. If it is "
        f'part of the text, put the text in quotes: "{whole}".',
    )
