"""Reading an .xlsx workbook row by row, within limits.

openpyxl's own reader is not used: row by row, it leaves out what is struck through or hidden.
"""

from collections.abc import Iterator, Sequence
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from paravent.intake import limits
from paravent.intake.sheets.grid import Cell, Sheet, SheetRow, UnreadableCell, cell_text
from paravent.intake.sheets.xlsx_archive import Archive, is_on, reporting_damage
from paravent.intake.sheets.xlsx_cells import CellReader
from paravent.intake.sheets.xlsx_styles import Styles, read_styles
from paravent.intake.sheets.xlsx_text import read_runs, unescaped
from paravent.text import Text

_LAST_ROW, _LAST_COLUMN = 2**20, 2**14
_CONDITIONAL = Text(
    "Une mise en forme conditionnelle peut barrer cette cellule ou changer son unité : retirez "
    "cette règle de mise en forme.",
    "A conditional format may strike this cell through or change its unit: remove that "
    "formatting rule.",
)


class _Merge(NamedTuple):
    left: int
    right: int
    bottom: int
    cell: Cell | None = None


class _CellBudget:
    """Counts the cells that are walked, since a few bytes can place one very far away."""

    def __init__(self, limit: limits.SizeLimit) -> None:
        self.limit, self.spent = limit, 0

    def spend(self, cells: int) -> None:
        self.spent += cells
        self.limit.enforce(self.spent // 10)


def read_workbook(stream: IO[bytes], scale: int = 1) -> list[Sheet]:
    """The workbook's sheets. `scale` multiplies the limits, for a workbook of many projects."""
    cells = limits.VALUES._replace(maximum=limits.VALUES.maximum * scale)
    budget, sheets = _CellBudget(cells), []
    with reporting_damage():
        archive = Archive(stream, cells, scale)
        book = dict(archive.relations().values())["officeDocument"]
        relations, reader = archive.relations(book), _cell_reader(archive, book)
        for sheet in archive.elements(book, "sheet"):
            ids = [value for key, value in sheet.items() if key.endswith("}id") and value]
            if not ids or relations[ids[0]].kind != "worksheet":
                continue
            part = relations[ids[0]].part
            rows = _rows(archive, part, reader, sheet.get("state", "visible") != "visible", budget)
            if reader.styles.doubtful_conditions:
                rows = _with_doubtful_cells(rows, _doubtful_ranges(archive, part, reader), budget)
            rows = _with_merged_cells(rows, archive.merged_ranges(part), budget)
            sheets.append(Sheet(unescaped(sheet.attrib["name"]), rows))
    return sheets


def _cell_reader(archive: Archive, book: str) -> CellReader:
    parts = dict(archive.relations(book).values())
    settings: dict[str, str] = {}
    for each in archive.elements(book, "workbookPr", "calcPr"):
        settings |= each.attrib
    strings = archive.elements(parts["sharedStrings"], "si") if "sharedStrings" in parts else ()
    return CellReader(
        [read_runs(each) for each in strings],
        read_styles(archive, parts["styles"]) if "styles" in parts else Styles(),
        MAC_EPOCH if is_on(settings.get("date1904")) else WINDOWS_EPOCH,
        is_on(settings.get("fullCalcOnLoad")),
    )


def _rows(
    archive: Archive, part: str, reader: CellReader, is_hidden: bool, budget: _CellBudget
) -> Iterator[SheetRow]:
    hidden_columns, number = set[int](), 0
    with reporting_damage():
        for element in archive.elements(part, "col", "row"):
            if element.tag == "col":
                if _is_hidden(element, "width"):
                    first, last = int(element.attrib["min"]), int(element.attrib["max"])
                    budget.spend(len(columns := range(first - 1, min(last, _LAST_COLUMN))))
                    hidden_columns.update(columns)
                continue
            number = int(float(element.get("r", number + 1)))
            if not 0 < number <= _LAST_ROW:
                raise ValueError(number)
            budget.spend(len(element) + 1)
            if cells := _cells(element, reader):
                is_all_hidden = is_hidden or _is_hidden(element, "ht")
                hidden = (each for each in cells if is_all_hidden or each in hidden_columns)
                yield SheetRow(number, cells, hidden=frozenset(hidden))


def _is_hidden(row_or_column: Element, size: str) -> bool:
    return is_on(row_or_column.get("hidden")) or float(row_or_column.get(size, 1)) == 0


def _cells(row: Element, reader: CellReader) -> dict[int, Cell]:
    cells, column = {}, -1
    for element in row.iterfind("c"):
        letters = element.get("r", "").rstrip("0123456789")
        column = column_index_from_string(letters) - 1 if letters else column + 1
        if column in cells:
            raise ValueError(letters)
        if len(element) and (cell := reader.read(element)) is not None:
            cells[column] = cell
    return dict(sorted(cells.items()))


def _doubtful_ranges(archive: Archive, part: str, reader: CellReader) -> list[tuple[range, range]]:
    """The rows and columns under each conditional format that could change a cell's meaning."""
    ranges = []
    for element in archive.elements(part, "row", "conditionalFormatting"):
        styles = {int(rule.get("dxfId", -1)) for rule in element.iterfind("cfRule")}
        if styles & reader.styles.doubtful_conditions:
            for area in element.get("sqref", "").split():
                left, top, right, bottom = range_boundaries(area)
                rows = range(top or 1, (bottom or _LAST_ROW) + 1)
                ranges.append((rows, range((left or 1) - 1, right or _LAST_COLUMN)))
    return ranges


def _with_doubtful_cells(
    rows: Iterator[SheetRow], ranges: Sequence[tuple[range, range]], budget: _CellBudget
) -> Iterator[SheetRow]:
    for row in rows:
        budget.spend(len(ranges) * len(row.cells))
        doubtful = {
            column: UnreadableCell(_CONDITIONAL, cell_text(cell))
            for column, cell in row.cells.items()
            if any(row.number in numbers and column in columns for numbers, columns in ranges)
        }
        yield row._replace(cells={**row.cells, **doubtful})


def _with_merged_cells(
    rows: Iterator[SheetRow], merges: Sequence[str], budget: _CellBudget
) -> Iterator[SheetRow]:
    starts: dict[int, list[_Merge]] = {}
    with reporting_damage():
        for area in merges:
            left, top, right, bottom = (n or 0 for n in range_boundaries(area))
            starts.setdefault(top, []).append(_Merge(left - 1, right - 1, bottom))
    active: list[_Merge] = []
    for row in rows:
        active = [merge for merge in active if merge.bottom >= row.number]
        active += [m._replace(cell=row.cells.get(m.left)) for m in starts.get(row.number, ())]
        if not active:
            yield row
            continue
        budget.spend(len(active) * len(row.cells))
        # LibreOffice can keep a value under a merged cell, where nobody sees it.
        own = {
            column: cell
            for column, cell in row.cells.items()
            if not any(left <= column <= right for left, right, _, _ in active)
        }
        filled = {left: cell for left, _, _, cell in active if cell is not None}
        if own or (filled and row.number in starts):
            spans = {left: right for left, right, _, _ in active if right > left}
            yield row._replace(cells=dict(sorted((own | filled).items())), spans=spans)
