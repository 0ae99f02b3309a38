"""A sheet as rows of cells, whichever file it came from."""

import datetime
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from paravent.intake.faults import excerpt, on_line
from paravent.text import Text, joined


class NumberCell(NamedTuple):
    """A number cell, with the unit that its format shows, such as `%`."""

    number: float
    unit: str = ""
    shown: str = ""
    """All that the cell shows, if its format adds words that are not a unit: `L/200`."""


class UnreadableCell(NamedTuple):
    """A cell with no value to rely on: an error, an unknown format, or struck-through text."""

    reason: Text
    text: str = ""
    """What it holds, by which a heading is still recognised."""


STRUCK = Text(
    "Cette cellule est barrée, en tout ou en partie : effacez ce qui ne compte plus, ou retirez "
    "le trait.",
    "This cell is struck through, wholly or in part: delete what no longer counts, or remove "
    "the line.",
)


Cell = str | bool | NumberCell | datetime.date | UnreadableCell


class SheetRow(NamedTuple):
    number: int
    cells: Mapping[int, Cell]
    """By column, from 0. Empty cells are left out; one merged downwards is in each of its rows."""
    spans: Mapping[int, int] = {}
    """For a cell merged sideways: its first column -> its last."""
    width: int = 0
    """In a CSV file with commas, the number of cells, empty ones included."""
    broken: Text | None = None
    """Why the row could not be split into cells."""
    hidden: frozenset[int] = frozenset()
    """The columns of its cells that are in a hidden row, column or sheet."""


class Sheet(NamedTuple):
    name: str | None
    """None for a CSV file."""
    rows: Iterator[SheetRow]
    """Empty rows are left out."""


def place_of(sheet: str | None, row: int | None = None, column: int | None = None) -> Text:
    letters = "" if column is None else column_letters(column)
    if sheet is None:
        in_column = Text(f"colonne {letters}", f"column {letters}")
        return joined((on_line(row), in_column), ", ") if letters else on_line(row)
    fr, en = f"feuille « {excerpt(sheet)} »", f"sheet '{excerpt(sheet)}'"
    if letters:
        return Text(f"{fr}, cellule {letters}{row}", f"{en}, cell {letters}{row}")
    return Text(f"{fr}, ligne {row}", f"{en}, row {row}") if row else Text(fr, en)


def column_letters(column: int) -> str:
    higher, last = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + last)


def cell_text(cell: Cell | None) -> str:
    """The cell as a heading, an id or a name."""
    if isinstance(cell, NumberCell):
        return cell.shown or f"{cell.number:.15g} {cell.unit}".strip()
    if isinstance(cell, UnreadableCell):
        return cell.text
    return "" if cell is None else str(cell).strip()
