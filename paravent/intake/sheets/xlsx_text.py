"""The text of a workbook's cell: its runs, and the `_x000D_` escapes of Excel."""

import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_LINE_END = re.compile(r"\r+\n?")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class CellText(NamedTuple):
    text: str
    is_struck: bool = False
    """Whether any of it is struck through."""


def read_runs(string: Element) -> CellText:
    """The text of a shared or an inline string."""
    parts, struck = [string.findtext("t", "")], False
    for run in string.iterfind("r"):
        text, strike = run.findtext("t", ""), run.find("rPr/strike")
        if strike is not None and text.strip():
            struck = struck or strike.get("val", "1") in ("1", "true")
        # A raised digit is a power or a footnote's mark: 10³ must not be read as 103.
        is_raised = run.find("rPr/vertAlign[@val='superscript']") is not None
        parts.append(text.translate(_RAISED) if is_raised else text)
    return CellText(unescaped("".join(parts)), struck)


def unescaped(text: str) -> str:
    """The text that a workbook's string stands for, with `\\n` for every line end."""
    if "_x" in text:
        halves = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
        text = halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return _LINE_END.sub("\n", text) if "\r" in text else text


def escaped(text: str) -> str:
    """The string to write in a workbook, so that it is read back as this text."""
    return _LOOKS_ESCAPED.sub("_x005F_", _LINE_END.sub("\n", text))
