"""Reading a sheet with one element or project per row: its header, and the rows under it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from paravent.intake.faults import Location, excerpt
from paravent.intake.model.fields import ProjectField
from paravent.intake.sheets.grid import Sheet, SheetRow, cell_text
from paravent.intake.sheets.headings import (
    SEPARATOR,
    Heading,
    is_notes,
    read_heading,
    unknown_heading,
)
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.values.quantities import typed_unit
from paravent.text import Text

_ROWS_TRIED = 30
_COLUMNS_TRIED = 400
_DASHES = ("-", "–")
_UNHEADED = Text(
    "Cette colonne n'a pas d'intitulé : donnez-lui le nom d'un champ, ou # pour l'ignorer.",
    "This column has no heading: name a field there, or write # to have it ignored.",
)
TOO_MANY_CELLS = Text(
    "Cette ligne a plus de cellules que l'en-tête : une virgule décimale y sépare sans doute deux "
    "cellules. Mettez la valeur entre guillemets, ou séparez par des points-virgules.",
    "This line has more cells than the header: a decimal comma has probably split one in two. "
    "Put the value in quotes, or separate cells with semicolons.",
)
_MERGED = Text(
    "Cette cellule fusionnée couvre plusieurs champs : donnez à chacun sa valeur.",
    "This merged cell covers several fields: give each its own value.",
)


class Header(NamedTuple):
    sheet: str | None
    row: SheetRow
    columns: Mapping[int, Heading | None]
    """None for a column that is not read."""

    def read(
        self, record: ProjectField, row: SheetRow, draft: ProjectBuilder, at: Location = ()
    ) -> None:
        """Puts a row's values in the draft: the project's own, or those of the element `at`."""
        whole = self.sheet, row.number, None
        draft.addresses[at] = whole
        if row.broken or 0 < self.row.width < row.width:
            draft.add_fault(at, row.broken or TOO_MANY_CELLS, whole)
            return
        for column, cell in row.cells.items():
            address = self.sheet, row.number, column
            if column not in self.columns:
                draft.add_fault(at, _UNHEADED, address)
            elif column in row.spans and self._covers_fields(column, row.spans[column]):
                draft.add_fault(at, _MERGED, address)
            elif heading := self.columns[column]:
                draft.put(record, heading, cell, address, at)

    def _covers_fields(self, first: int, last: int) -> bool:
        return any(first < column <= last for column, each in self.columns.items() if each)


def count_fields(record: ProjectField, row: SheetRow) -> int:
    """How many fields the row names."""
    cells = islice(row.cells.values(), _COLUMNS_TRIED)
    found = (read_heading(record, cell) for cell in cells if isinstance(cell, str))
    return len({heading.steps for heading in found if heading})


def best_score(record: ProjectField, rows: Sequence[SheetRow]) -> int:
    return max((count_fields(record, row) for row in rows), default=0)


def peek(sheet: Sheet) -> tuple[list[SheetRow], Sheet]:
    """The first rows, and the sheet still whole."""
    first = list(islice(sheet.rows, _ROWS_TRIED))
    return first, sheet._replace(rows=chain(first, sheet.rows))


def read_table(
    record: ProjectField, sheet: Sheet, draft: ProjectBuilder
) -> tuple[Header, Iterator[SheetRow]] | None:
    """The header and the rows under it, or None if no row names a field.

    What stands above the header is a title. The header's own faults go to `draft`.
    """
    first = list(islice(sheet.rows, _ROWS_TRIED))
    index = _header_index(record, first)
    if index is None:
        return None
    row, last = first[index], index
    for top in (index - 1, index):
        if 0 <= top < len(first) - 1 and (both := _two_row_header(record, *first[top : top + 2])):
            row, last = both, top + 1
    header = Header(sheet.name, row, _columns(record, sheet.name, row, draft))
    repeats = [each.cells for each in first[index : last + 1]]
    rows = chain(first[last + 1 :], sheet.rows)
    return header, (each for each in rows if each.cells not in repeats and _is_read(header, each))


def _header_index(record: ProjectField, rows: Sequence[SheetRow]) -> int | None:
    """The first row that is mostly fields' names, or else the one with most of them."""
    scores = [count_fields(record, row) for row in rows]
    for index, row in enumerate(rows):
        if scores[index] > max(1, len(row.cells) / 2):
            return index
    ranks = [(count, not _is_title(record, row)) for count, row in zip(scores, rows, strict=True)]
    return ranks.index(max(ranks)) if any(scores) else None


def _is_title(record: ProjectField, row: SheetRow) -> bool:
    """Whether the row is a title such as `Projet`, which is also a field's name."""
    headings = [read_heading(record, cell_text(cell)) for cell in islice(row.cells.values(), 2)]
    field = record.at(headings[0].steps) if len(headings) == 1 and headings[0] else None
    return field is not None and (field.entry is None or bool(field.members))


def _is_read(header: Header, row: SheetRow) -> bool:
    return bool(row.broken) or any(header.columns.get(column, True) for column in row.cells)


def _two_row_header(record: ProjectField, upper: SheetRow, lower: SheetRow) -> SheetRow | None:
    """Two rows as one header: groups above their fields, or fields above their units."""
    cells, joined = {}, False
    for column in sorted({*upper.cells, *lower.cells})[:_COLUMNS_TRIED]:
        start = next((s for s, end in upper.spans.items() if s <= column <= end), column)
        above, below = cell_text(upper.cells.get(start)), cell_text(lower.cells.get(column))
        if not above or not below or above == below:
            if below and not (read_heading(record, below) or is_notes(below)):
                return None
            cells[column] = above or below
            continue
        if (found := _joined(record, above, below)) is None:
            return None
        cells[column], joined = found, joined or below not in _DASHES
    return SheetRow(lower.number, cells, width=lower.width) if joined else None


def _joined(record: ProjectField, above: str, below: str) -> str | None:
    alone, unit = read_heading(record, above), below.strip("()[] ")
    if below in _DASHES or (alone and alone.unit and typed_unit(alone.unit) == typed_unit(unit)):
        return above
    ways = (f"{above}{SEPARATOR}{below}", f"{above} ({unit})")
    return next((way for way in ways if read_heading(record, way) not in (None, alone)), None)


def _columns(
    record: ProjectField, sheet: str | None, row: SheetRow, draft: ProjectBuilder
) -> dict[int, Heading | None]:
    columns: dict[int, Heading | None] = {}
    seen: set[object] = set()
    for column, cell in row.cells.items():
        text, address = cell_text(cell), (sheet, row.number, column)
        heading = None if text.startswith("#") else read_heading(record, text)
        at = (record.key,) if record.key else ()
        if heading and heading.steps in seen:
            heading, shown = None, excerpt(text)
            twice = Text(
                f"La colonne « {shown} » est donnée deux fois : n'en gardez qu'une.",
                f"The column '{shown}' is given twice: keep only one.",
            )
            draft.add_fault(at, twice, address)
        elif heading:
            seen.add(heading.steps)
        elif not is_notes(text) and len(draft.faults) <= _COLUMNS_TRIED:
            draft.add_fault(at, unknown_heading(record, text).message, address)
        columns[column] = heading
    return columns
