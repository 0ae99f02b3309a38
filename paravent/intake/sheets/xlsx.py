"""Reading an .xlsx workbook row by row, within limits."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import count, repeat
from typing import IO, Any, NamedTuple

import openpyxl
from openpyxl.utils.cell import range_boundaries

from paravent.intake import limits
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.sheets.grid import Cell, NumberCell, Sheet, SheetRow, UnreadableCell
from paravent.intake.values.quantities import typed_unit
from paravent.intake.values.scalars import is_blank
from paravent.text import Text

_CHUNK, _OVERLAP = 2**20, 200
_TAGS_PER_CELL = 6
_LAST_ROW = 2**20
_MERGE = re.compile(rb"mergeCell\s[^>]{0,60}?ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>/]")
_NEVER_CALCULATED = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^]]*]|([%°])')
_NO_VALUE = UnreadableCell(
    Text(
        "Cette formule n'a pas de valeur enregistrée : ouvrez le classeur dans Excel ou "
        "LibreOffice, recalculez et enregistrez-le, ou tapez la valeur.",
        "This formula has no saved value: open the workbook in Excel or LibreOffice, "
        "recalculate and save it, or type the value.",
    )
)


class _PartScan(NamedTuple):
    """What openpyxl does not report about a sheet that it reads row by row."""

    merges: set[bytes]
    has_formulas: bool
    never_calculated: bool


class _Merge(NamedTuple):
    left: int
    right: int
    bottom: int
    cell: Cell | None = None


def read_workbook(stream: IO[bytes], scale: int = 1) -> list[Sheet]:
    """The workbook's sheets. `scale` multiplies the limits, for a workbook of many projects."""
    cells = limits.VALUES._replace(maximum=limits.VALUES.maximum * scale)
    with _reporting_damage():
        archive = zipfile.ZipFile(stream)
        unpacked = limits.UNPACKED_SIZE._replace(maximum=limits.UNPACKED_SIZE.maximum * scale)
        unpacked.enforce(sum(max(part.file_size, 4096) for part in archive.infolist()))
        parts = _scan_parts(archive, cells)
        stale = any(part.never_calculated for part in parts.values())
        saved: Any = _open(stream, data_only=True)
        with_formulas = any(part.has_formulas for part in parts.values())
        written: Any = _open(stream, data_only=False) if with_formulas else None
        budget = _CellBudget(cells)
        sheets = []
        for index, sheet in enumerate(saved.worksheets):
            part = parts[sheet._worksheet_path]
            formulas = written.worksheets[index] if part.has_formulas else None
            rows = _rows(sheet, formulas, stale, budget)
            sheets.append(Sheet(sheet.title, _with_merged_cells(rows, part.merges, budget)))
    return sheets


def _open(stream: IO[bytes], data_only: bool) -> Any:
    return openpyxl.load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)


@contextmanager
def _reporting_damage() -> Iterator[None]:
    """Turns whatever openpyxl raises for a damaged file into a fault, and mutes its warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InvalidValue:
        raise
    except Exception:
        raise InvalidValue(
            "Ce classeur est endommagé, protégé par mot de passe, ou n'est pas au format .xlsx : "
            "enregistrez-le de nouveau en « Classeur Excel (.xlsx) ».",
            "This workbook is damaged, has a password, or is not in the .xlsx format: save it "
            "again as 'Excel Workbook (.xlsx)'.",
        ) from None


def _scan_parts(archive: zipfile.ZipFile, cells: limits.SizeLimit) -> dict[str, _PartScan]:
    parts, tags = {}, 0
    for name in archive.namelist():
        merges, formulas, stale, tail = set[bytes](), False, False, b""
        with archive.open(name) as stream:
            while chunk := stream.read(_CHUNK):
                tags += chunk.count(b"<")
                cells.enforce(tags // _TAGS_PER_CELL)
                window = tail + chunk
                if name.endswith((".xml", ".rels")) and b"<!ENTITY" in window.replace(b"\0", b""):
                    raise ValueError(name)
                found = _MERGE.finditer(window)
                merges.update(each[1] for each in found if each.end() < len(window))
                formulas = formulas or bool(_FORMULA.search(window))
                stale = stale or bool(_NEVER_CALCULATED.search(window))
                tail = window[-_OVERLAP:]
        parts[name] = _PartScan(merges, formulas, stale)
    return parts


class _CellBudget:
    """Counts the cells that are walked, since a few bytes can place one very far away."""

    def __init__(self, limit: limits.SizeLimit) -> None:
        self.limit, self.spent = limit, 0

    def spend(self, cells: int) -> None:
        self.spent += cells
        self.limit.enforce(self.spent // 10)


def _rows(sheet: Any, formulas: Any, stale: bool, budget: _CellBudget) -> Iterator[SheetRow]:
    # The size that a sheet declares may be wrong, and would then hide cells.
    for each in filter(None, (sheet, formulas)):
        each.reset_dimensions()
    rows = zip(count(1), sheet.rows, formulas.rows if formulas else repeat(()), strict=False)
    filled = ((n, saved, written) for n, saved, written in rows if saved or n > _LAST_ROW)
    reached = 0
    while True:
        with _reporting_damage():
            number, saved, written = next(filled, (0, (), ()))
            if not number:
                return
            if number > _LAST_ROW:
                raise ValueError(number)
            budget.spend(len(saved) + number - reached)
            reached = number
            cells = {
                column: cell
                for column, each in enumerate(saved)
                if (cell := _cell(each, bool(written) and written[column].data_type == "f", stale))
                is not None
            }
        if cells:
            yield SheetRow(number, cells)


def _cell(saved: Any, is_formula: bool, stale: bool) -> Cell | None:
    value = saved.value
    # Programs that cannot calculate save nothing, or a zero and a request to recalculate.
    if is_formula and ((value is None and saved.data_type != "str") or (stale and value == 0)):
        return _NO_VALUE
    if is_blank(value):
        return None
    if saved.data_type == "e":
        fr = f"Cette cellule est en erreur ({excerpt(value)}) : corrigez sa formule."
        en = f"This cell has an error ({excerpt(value)}): fix its formula."
        return UnreadableCell(Text(fr, en))
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, bool | str | datetime.date):
        return value
    if isinstance(value, int | float):
        unit, factor = _shown_unit(saved.number_format or "")
        return NumberCell(float(f"{value * factor:.15g}"), unit)
    return str(value)


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> tuple[str, int]:
    """The unit and the factor that a number format shows: `%` and 100 for `0%`."""
    found = _LITERAL.findall(number_format.partition(";")[0])
    if any(bare == "%" for _, _, bare in found):
        return "%", 100
    literal = "".join(map("".join, found)).strip()
    return (literal if typed_unit(literal) else ""), 1


def _with_merged_cells(
    rows: Iterator[SheetRow], merges: set[bytes], budget: _CellBudget
) -> Iterator[SheetRow]:
    starts: dict[int, list[_Merge]] = {}
    with _reporting_damage():
        for area in merges:
            left, top, right, bottom = (n or 0 for n in range_boundaries(area.decode()))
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
            yield SheetRow(row.number, dict(sorted((own | filled).items())), spans)
