"""The styles that all of Paravent's workbooks share, and cells whose text stays text."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Color, Font, NamedStyle, PatternFill, Side
from openpyxl.worksheet.page import PageMargins

from paravent.engine.display import digits_apart, number
from paravent.engine.lookup import TOLERANCE
from paravent.intake.sheets.grid import column_letters
from paravent.intake.sheets.xlsx_text import escaped
from paravent.intake.writers.streamed_sheets import add_sheet

_NAVY, _GREY, _FONT = "1F3A5F", "5F6B7A", "Arial"
_LONGEST_TEXT = 32_000
_LINE_HEIGHT = 13.5
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_BORDER_LINE = Side("thin", color="D0D6DE")
_BOX = Border(_BORDER_LINE, _BORDER_LINE, _BORDER_LINE, _BORDER_LINE)
_STYLES: dict[str, tuple[str, str, bool]] = {
    # Name: font colour, fill, bold.
    "header": ("FFFFFF", _NAVY, True),
    "group": (_NAVY, "DDE5F0", True),
    "text": ("000000", "", False),
    "note": (_GREY, "", False),
    "entry": ("000000", "FFFCEB", False),
    "pass": ("14602E", "E0F2E5", True),
    "fail": ("A11A1A", "FBE3E1", True),
    "missing": ("7A4A00", "FFF0CC", True),
    "review": ("4B2E91", "EBE5F9", True),
    "not_applicable": (_GREY, "EEF0F3", False),
    "error": ("FFFFFF", "A11A1A", True),
}


def new_workbook(title: str) -> Workbook:
    """An empty workbook with the styles. It is write-only, so long sheets take no more memory."""
    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = _NOT_IN_XML.sub("", title)[:250], "Paravent"
    book.calculation.fullCalcOnLoad = False
    for name, (colour, fill, bold) in _STYLES.items():
        style = NamedStyle(f"Paravent {name}", Font(_FONT, 10, bold, color=colour), border=_BOX)
        style.alignment = Alignment("left", "center", wrap_text=True)
        if fill:
            style.fill = PatternFill("solid", fill)
        book.add_named_style(style)
    book.add_named_style(NamedStyle("Paravent title", Font(_FONT, 14, bold=True, color=_NAVY)))
    book.add_named_style(NamedStyle("Paravent lead", Font(_FONT, 10, color=_GREY)))
    return book


class SheetWriter:
    """A sheet that is written from the top down."""

    def __init__(
        self, book: Workbook, name: str, widths: Sequence[float], freeze: str = ""
    ) -> None:
        self.sheet: Any = add_sheet(book, name)
        self.widths = widths
        self.row = 0
        """The number of the last row written."""
        self.sheet.sheet_view.showGridLines = False
        self.sheet.freeze_panes = freeze or None
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        setup = self.sheet.page_setup
        setup.orientation, setup.paperSize, setup.fitToHeight = "landscape", 9, 0
        self.sheet.page_margins = PageMargins(0.4, 0.4, 0.5, 0.5)
        for column, width in enumerate(widths):
            self.sheet.column_dimensions[column_letters(column)].width = width

    def cell(self, value: Any, style: str = "text", number_format: str = "") -> Any:
        is_text = isinstance(value, str)
        if is_text:
            value = _NOT_IN_XML.sub("\ufffd", escaped(value))[:_LONGEST_TEXT] or None
        cell: Any = WriteOnlyCell(self.sheet, value)
        cell.style = f"Paravent {style}"
        if is_text and value:
            cell.data_type = "s"
            if value[0] in "=+-@":
                cell.quotePrefix = True  # Still text after someone edits the cell.
        if number_format:
            cell.number_format = number_format
        return cell

    def utilisation(self, ratio: float | None) -> Any:
        """A percentage cell, which reads 100 % only when the demand equals the capacity."""
        is_close = ratio is not None and TOLERANCE < abs(ratio - 1) <= 0.01
        decimals = digits_apart(ratio or 0, 1) - 2 if is_close else 0
        return self.cell(ratio, "text", _fixed_format(decimals) + " %")

    def add(self, cells: Iterable[Any], fitted: bool = False) -> None:
        """Appends a row. `fitted` sets its height from its text, for programs that do not."""
        cells = list(cells)
        self.row += 1
        if fitted:
            lines = max(map(_line_count, cells, self.widths), default=1)
            self.sheet.row_dimensions[self.row].height = min(400, lines * _LINE_HEIGHT + 5)
        self.sheet.append(cells)
        self.sheet.row_dimensions.pop(self.row, None)  # The row is on disk by now.

    def line(self, text: str, style: str = "lead") -> None:
        self.add([self.cell(text, style)])

    def header(self, titles: Iterable[Any]) -> None:
        self.add((self.cell(title, "header") for title in titles), fitted=True)
        self.sheet.print_title_rows = f"{self.row}:{self.row}"

    def print_all_but_last_column(self) -> None:
        # The last column holds keys, which are for programs and for searching.
        self.sheet.print_area = f"A1:{column_letters(len(self.widths) - 2)}{self.row}"

    def filter_from(self, header_row: int) -> None:
        last = column_letters(len(self.widths) - 1)
        self.sheet.auto_filter.ref = f"A{header_row}:{last}{self.row}"


def _line_count(cell: Any, width: float) -> int:
    text = str(cell.value or "") if cell else ""
    return sum(math.ceil(len(part) * 0.98 / width) or 1 for part in text.split("\n"))


def heading_with_key(title: str, key: str) -> CellRichText:
    """A heading, with its key in small print below."""
    large = InlineFont(rFont=_FONT, sz=10, b=True, color=Color("FFFFFF"))
    small = InlineFont(rFont=_FONT, sz=7, b=False, color=Color("B8C6DA"))
    return CellRichText(TextBlock(large, escaped(title)), TextBlock(small, escaped(f"\n[{key}]")))


def figure_format(value: float, digits: int = 4) -> str:
    """The number format that shows that many significant digits."""
    decimals = len(number(value, "en", digits).partition(".")[2]) if math.isfinite(value) else 0
    return _fixed_format(decimals)


def _fixed_format(decimals: int) -> str:
    return "0." + "0" * decimals if decimals > 0 else "0"
