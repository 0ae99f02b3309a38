"""Reading an .xlsx workbook row by row, within limits."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import repeat
from typing import IO, Any, NamedTuple

import openpyxl
from openpyxl.utils.cell import range_boundaries

from paravent.intake import limits
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.sheets.grid import Cell, Figure, Row, Sheet, Unreadable
from paravent.intake.values.quantities import typed_unit
from paravent.intake.values.scalars import is_blank
from paravent.text import Text

_CHUNK, _OVERLAP = 2**20, 200
_TAGS_PER_CELL = 6
_LAST_ROW = 2**20
_END: tuple[int, tuple[Any, Any]] = 0, ((), ())
_MERGE = re.compile(rb"mergeCell\s[^>]{0,60}?ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>/]")
_NEVER_CALCULATED = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^]]*]|([%°])')
_NO_VALUE = Unreadable(
    Text(
        "Cette formule n'a pas de valeur enregistrée : ouvrez le classeur dans Excel ou "
        "LibreOffice, recalculez et enregistrez-le, ou tapez la valeur.",
        "This formula has no saved value: open the workbook in Excel or LibreOffice, "
        "recalculate and save it, or type the value.",
    )
)


class _Part(NamedTuple):
    """What openpyxl does not tell of a sheet that it reads row by row."""

    merges: set[bytes]
    has_formulas: bool
    never_calculated: bool


def read_workbook(stream: IO[bytes], scale: int = 1) -> list[Sheet]:
    """`scale` multiplies the limits, for a workbook of many projects."""
    cells = limits.VALUES._replace(most=limits.VALUES.most * scale)
    with _damage():
        archive = zipfile.ZipFile(stream)
        unpacked = limits.UNPACKED_SIZE._replace(most=limits.UNPACKED_SIZE.most * scale)
        unpacked.hold(sum(max(part.file_size, 4096) for part in archive.infolist()))
        parts = _survey(archive, cells)
        stale = any(part.never_calculated for part in parts.values())
        saved: Any = _open(stream, data_only=True)
        with_formulas = any(part.has_formulas for part in parts.values())
        written: Any = _open(stream, data_only=False) if with_formulas else None
        budget = _Budget(cells)
        sheets = []
        for index, sheet in enumerate(saved.worksheets):
            part = parts[sheet._worksheet_path]
            formulas = written.worksheets[index] if part.has_formulas else None
            rows = _rows(sheet, formulas, stale, budget)
            sheets.append(Sheet(sheet.title, _merged(rows, part.merges, budget)))
    return sheets


def _open(stream: IO[bytes], data_only: bool) -> Any:
    return openpyxl.load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)


@contextmanager
def _damage() -> Iterator[None]:
    """openpyxl answers a damaged file with almost any exception, and an odd one with warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InvalidValue:
        raise
    except Exception:
        raise InvalidValue(
            "Ce classeur est abîmé, protégé par un mot de passe, ou n'est pas au format .xlsx : "
            "enregistrez-le de nouveau en « Classeur Excel (.xlsx) ».",
            "This workbook is damaged, has a password, or is not in the .xlsx format: save it "
            "again as 'Excel Workbook (.xlsx)'.",
        ) from None


def _survey(archive: zipfile.ZipFile, cells: limits.SizeLimit) -> dict[str, _Part]:
    parts, tags = {}, 0
    for name in archive.namelist():
        merges, formulas, stale, tail = set[bytes](), False, False, b""
        with archive.open(name) as stream:
            while chunk := stream.read(_CHUNK):
                tags += chunk.count(b"<")
                cells.hold(tags // _TAGS_PER_CELL)
                window = tail + chunk
                if name.endswith((".xml", ".rels")) and b"<!ENTITY" in window.replace(b"\0", b""):
                    raise ValueError(name)
                found = _MERGE.finditer(window)
                merges.update(each[1] for each in found if each.end() < len(window))
                formulas = formulas or bool(_FORMULA.search(window))
                stale = stale or bool(_NEVER_CALCULATED.search(window))
                tail = window[-_OVERLAP:]
        parts[name] = _Part(merges, formulas, stale)
    return parts


class _Budget:
    """Counts the cells that are walked, since a few bytes can place one very far away."""

    def __init__(self, limit: limits.SizeLimit) -> None:
        self.limit, self.spent = limit, 0

    def spend(self, cells: int) -> None:
        self.spent += cells
        self.limit.hold(self.spent // 10)


def _rows(sheet: Any, formulas: Any, stale: bool, budget: _Budget) -> Iterator[Row]:
    # The size that a sheet declares may be wrong, and would then hide cells.
    for each in filter(None, (sheet, formulas)):
        each.reset_dimensions()
    pairs = enumerate(zip(sheet.rows, formulas.rows if formulas else repeat(()), strict=False), 1)
    reached = 0
    while True:
        with _damage():
            number, (saved, written) = next((p for p in pairs if p[1][0] or p[0] > _LAST_ROW), _END)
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
            yield Row(number, cells)


def _cell(saved: Any, is_formula: bool, stale: bool) -> Cell | None:
    value = saved.value
    # Programs that cannot calculate save nothing, or a zero and a request to recalculate.
    if is_formula and ((value is None and saved.data_type != "str") or (stale and value == 0)):
        return _NO_VALUE
    if is_blank(value):
        return None
    if saved.data_type == "e":
        return Unreadable(
            Text(
                f"Cette cellule est en erreur ({excerpt(value)}) : corrigez sa formule.",
                f"This cell holds an error ({excerpt(value)}): mend its formula.",
            )
        )
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, bool | str | datetime.date):
        return value
    if isinstance(value, int | float):
        unit, factor = _shown_unit(saved.number_format or "")
        return Figure(float(f"{value * factor:.15g}"), unit)
    return str(value)


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> tuple[str, int]:
    """`0%` shows a hundred times the number; `0" cm"` shows a unit that the reader believes."""
    found = _LITERAL.findall(number_format.partition(";")[0])
    if any(bare == "%" for _, _, bare in found):
        return "%", 100
    literal = "".join(map("".join, found)).strip()
    return (literal if typed_unit(literal) else ""), 1


def _merged(rows: Iterator[Row], merges: set[bytes], budget: _Budget) -> Iterator[Row]:
    starts: dict[int, list[tuple[int, int, int]]] = {}
    with _damage():
        for merge in merges:
            left, top, right, bottom = (n or 0 for n in range_boundaries(merge.decode()))
            starts.setdefault(top, []).append((left - 1, right - 1, bottom))
    running: list[tuple[int, int, int, Cell | None]] = []
    for row in rows:
        running = [each for each in running if each[2] >= row.number]
        running += [(*each, row.cells.get(each[0])) for each in starts.get(row.number, ())]
        if not running:
            yield row
            continue
        budget.spend(len(running) * len(row.cells))
        # LibreOffice can keep a value under a merged cell, where nobody sees it.
        own = {
            column: cell
            for column, cell in row.cells.items()
            if not any(left <= column <= right for left, right, _, _ in running)
        }
        filled = {left: cell for left, _, _, cell in running if cell is not None}
        if own or (filled and row.number in starts):
            spans = {left: right for left, right, _, _ in running if right > left}
            yield Row(row.number, dict(sorted((own | filled).items())), spans)
