"""The pages and cells that the workbooks of a report and of a schedule share."""

from typing import Any

from openpyxl import Workbook

from paravent.engine import types as ty
from paravent.engine.display import DIGITS, show, unit_symbol
from paravent.engine.report import Figure
from paravent.intake.writers.workbook_style import (
    SheetWriter,
    figure_format,
)
from paravent.text import Language, Text
from paravent.units import known_unit

StyledRow = list[tuple[str, str]]
"""The text and the style of each cell."""

UNIT = Text("Unité", "Unit")
KEY = Text("Clé", "Key")


def add_page(
    book: Workbook, name: Text, columns: dict[Text, int], language: Language, *intro: StyledRow
) -> SheetWriter:
    """A new page with the `intro` rows, then the header of the columns, all frozen at its top."""
    page = SheetWriter(book, name.say(language), list(columns.values()), f"A{len(intro) + 2}")
    for row in intro:
        page.add(page.cell(text, style) for text, style in row)
    page.header(title.say(language) for title in columns)
    return page


def figure_cell(
    page: SheetWriter, figure: Figure | None, language: Language, digits: int = DIGITS
) -> Any:
    if figure is None or not isinstance(figure.kind, ty.Quantity):
        return page.cell(figure and show(*figure, language))
    value = figure.value / known_unit(figure.kind.unit).factor
    return page.cell(value, "text", figure_format(value, digits))


def unit_of(figure: Figure | None, language: Language) -> str:
    kind = figure.kind if figure else None
    return unit_symbol(kind.unit, language) if isinstance(kind, ty.Quantity) else ""
