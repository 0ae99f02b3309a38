"""The text that a report's PDF must hold, read from the HTML that it is laid out from.

It needs neither Pango nor any font, so it is the same on every machine.
"""

import re
import unicodedata
from html.parser import HTMLParser
from typing import NamedTuple

from paravent.reports.formats.pdf import EMOJI_MARKS

_BLOCKS = {"p", "li", "h1", "h2", "h3", "h4", "figcaption", "div", "text"}
_UNPRINTED = {"head", "style", "title"}
_LIGATURES = {code: unicodedata.normalize("NFKD", chr(code)) for code in range(0xFB00, 0xFB07)}
_EMOJI_CATEGORIES = ("So", "Sk", "Me", "Mn", "Cn", "Co")
_OTHER_EMOJI = re.compile(f"[‼⁉ℹ↔⤴⤵◻◼◽◾〰〽]|[#*©®](?=[{EMOJI_MARKS}])|(?<=\u200d)[#*©®]")
"""Those that Unicode counts as punctuation, letters or mathematics, or that a mark makes."""


def comparable(text: str) -> str:
    """The text's Latin letters, digits and few signs, which every font draws and names alike."""
    letters = unicodedata.normalize("NFD", text.translate(_LIGATURES))
    return re.sub(r"[^A-Za-z0-9.,%<>=+]", "", letters)


class Cell(NamedTuple):
    """A table's cell, or a paragraph."""

    words: str
    text: str
    """Its comparable characters."""
    unordered: bool
    """Whether it has right-to-left writing, which is painted in another order than it is read."""


class Row(NamedTuple):
    cells: tuple[Cell, ...]
    header: str
    """The head of its table, which a new page repeats."""
    in_drawing: bool


class ExpectedText(NamedTuple):
    rows: list[Row]
    margins: list[str]
    """The running texts that a page may have, its number aside. The first is the project's name."""
    list_length: int
    """The items of its longest numbered list."""
    characters: frozenset[str]
    emoji: frozenset[str]
    """Its characters that a colour font may draw as pictures."""


def expected_text(html: str) -> ExpectedText:
    reader = _Reader()
    reader.feed(html)
    margins = re.findall(r'@(?:top|bottom)-\w+ \{ content: "([^"]*)" \}', reader.style)
    margins = [comparable(each) for each in (reader.running, *margins)]
    words = " ".join((reader.running, *(cell.words for row in reader.rows for cell in row.cells)))
    characters = frozenset(unicodedata.normalize("NFKD", words + "".join(margins)))
    return ExpectedText(reader.rows, margins, reader.most_items, characters, _emoji(words))


def _emoji(words: str) -> frozenset[str]:
    signs = (each for each in set(words) if each > "\u2000")
    symbols = (each for each in signs if unicodedata.category(each) in _EMOJI_CATEGORIES)
    return frozenset((*symbols, *_OTHER_EMOJI.findall(words)))


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.style = self.running = ""
        self.most_items = self._items = 0
        self._open: list[str] = []
        self._cells: list[Cell] = []
        self._words = self._header = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _BLOCKS or tag in ("table", "svg"):
            self._end_paragraph()
        self._items = 0 if tag == "ol" else self._items + (tag == "li" and "ol" in self._open)
        self.most_items = max(self.most_items, self._items)
        if tag not in ("br", "meta", "col"):
            self._open.append("running" if ("class", "running") in attrs else tag)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        """An empty element, such as a drawing's line, has no text."""

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th"):
            self._end_cell()
        elif tag == "tr":
            self._end_row()
        elif tag in _BLOCKS:
            self._end_paragraph()
        elif tag == "table":
            self._header = ""
        self._open.pop()

    def handle_data(self, data: str) -> None:
        if "style" in self._open:
            self.style += data
        elif "running" in self._open:
            self.running += data
        elif _UNPRINTED.isdisjoint(self._open):
            self._words += data

    def _end_paragraph(self) -> None:
        if "tr" not in self._open:
            self._end_cell()
            self._end_row()

    def _end_cell(self) -> None:
        words, self._words = " ".join(self._words.split()), ""
        if words:
            unordered = any(unicodedata.bidirectional(each) in ("R", "AL", "AN") for each in words)
            self._cells.append(Cell(words, comparable(words), unordered))

    def _end_row(self) -> None:
        cells, self._cells = tuple(self._cells), []
        if cells:
            self.rows.append(Row(cells, self._header, "svg" in self._open))
        if "thead" in self._open:
            self._header += "".join(each.text for each in cells)
