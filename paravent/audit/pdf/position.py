"""A position in the text that a PDF must hold, which runs of painted text move on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from paravent.audit.pdf.expected import Cell, Row


class Position(NamedTuple):
    rows: Sequence[Row]
    row: int
    left: tuple[str, ...]
    """What is still to come of each cell of that row."""
    cell: int = 0
    drawings: str = ""
    """The text of the drawings that were passed on this page. It is painted after the rest."""

    @classmethod
    def start(cls, rows: Sequence[Row]) -> Position:
        return cls(rows, -1, ())._on_next_row()

    def _on_next_row(self) -> Position:
        drawings = self.drawings
        for number in range(self.row + 1, len(self.rows)):
            texts = tuple(cell.text for cell in self.rows[number].cells)
            if self.rows[number].in_drawing:
                drawings += "".join(texts)
            elif any(texts):
                return Position(self.rows, number, texts, 0, drawings)
        return Position(self.rows, len(self.rows), (), 0, drawings)

    def on_new_page(self) -> Position:
        """A row that is taller than its page goes on in each of its cells."""
        return self._replace(cell=0, drawings="")

    def after(self, text: str) -> Position | None:
        """The position past a run, if it comes next in its cell or starts a later one."""
        for at in range(self.cell, len(self.left)):
            if (rest := _rest(text, self.left[at], self.rows[self.row].cells[at])) is not None:
                moved = self._replace(left=(*self.left[:at], rest, *self.left[at + 1 :]), cell=at)
                return moved if any(moved.left) else moved._on_next_row()
        return None

    @property
    def header(self) -> str:
        """The head that a new page repeats, if this is inside a table."""
        return self.rows[self.row].header if self.left else ""

    @property
    def due(self) -> str:
        """The words of the cell that comes next; empty at the end."""
        return next(
            (self.rows[self.row].cells[at].words for at, left in enumerate(self.left) if left), ""
        )


def _rest(text: str, left: str, cell: Cell) -> str | None:
    if not cell.unordered:
        return left[len(text) :] if left.startswith(text) else None
    wanted, there = Counter(text), Counter(left)
    return "".join((there - wanted).elements()) if wanted <= there else None
