"""Reading a sheet with one element or project per row: its header, and the rows under it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from paravent.intake.faults import Location, excerpt
from paravent.intake.model.fields import ProjectField
from paravent.intake.sheets.above_header import check_rows_above
from paravent.intake.sheets.grid import STRUCK, Sheet, SheetRow, UnreadableCell, cell_text
from paravent.intake.sheets.headings import (
    SEPARATOR,
    Heading,
    has_key,
    is_notes,
    read_heading,
    unknown_heading,
)
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.values.quantities import typed_unit
from paravent.spelling import fold
from paravent.text import Text

_ROWS_TRIED = 30
_COLUMNS_TRIED = 400
_NAMES = (Heading(("name",)), Heading(("id",)))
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
_LOW_HEADER = Text(
    "Cet en-tête est sous de nombreuses lignes, comme après un tri : remettez-le en haut.",
    "This header stands under many rows, as after a sort: move it back to the top.",
)
_STRUCK_ROW = Text(
    "Cette ligne est barrée : supprimez-la si elle ne compte plus, ou retirez le trait.",
    "This row is struck through: delete it if it no longer counts, or remove the line.",
)
_A_TOTAL = Text(
    "Cette ligne est un total : supprimez-la ou, si ce n'en est pas un, changez son nom.",
    "This row is a total: delete it or, if it is not one, give it another name.",
)
_TOTAL = re.compile(
    r"(?:(?:sous|sub|grand) ?)?(?:total|totaux|totals|somme|sum|moyenne|average|cumul)"
    r"(?: (?:general\w*|\w+ [0-9]+|[0-9]+|des? \w+))?|(?:sous|sub) ?total .*"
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
        if (is_struck := self._is_struck(row)) or self._is_total(row):
            # At the id, so that the element is not also said to have none.
            draft.add_fault(
                (*at, "id") if at else at, _STRUCK_ROW if is_struck else _A_TOTAL, whole
            )
            return
        for column, cell in row.cells.items():
            address = self.sheet, row.number, column
            if column not in self.columns:
                draft.add_fault(at, _UNHEADED, address)
            elif column in row.spans and self._covers_fields(column, row.spans[column]):
                draft.add_fault(at, _MERGED, address)
            elif heading := self.columns[column]:
                draft.put(record, heading, cell, address, at)
                draft.warn_if_hidden(row, address)

    def _is_struck(self, row: SheetRow) -> bool:
        read = (cell for column, cell in row.cells.items() if self.columns.get(column, True))
        return all(isinstance(cell, UnreadableCell) and cell.reason == STRUCK for cell in read)

    def _is_total(self, row: SheetRow) -> bool:
        first = next(iter(row.cells))
        names = (c for n, c in row.cells.items() if n == first or self.columns.get(n) in _NAMES)
        return any(isinstance(c, str) and _TOTAL.fullmatch(fold(c[:100])) for c in names)

    def _covers_fields(self, first: int, last: int) -> bool:
        return any(first < column <= last for column, each in self.columns.items() if each)


def count_fields(record: ProjectField, row: SheetRow) -> int:
    """How many fields the row names."""
    cells = islice(row.cells.values(), _COLUMNS_TRIED)
    texts = (cell_text(cell) for cell in cells if isinstance(cell, str | UnreadableCell))
    found = (read_heading(record, text) for text in texts if text)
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

    The header's faults go to `draft`, with one for each row of values that stands above it.
    """
    first = list(islice(sheet.rows, _ROWS_TRIED))
    index = _header_index(record, first)
    if index is None:
        return None
    row, start, last = first[index], index, index
    for top in (index - 1, index):
        if 0 <= top < len(first) - 1 and (both := _two_row_header(record, *first[top : top + 2])):
            row, start, last = both, min(start, top), top + 1
    header = Header(sheet.name, row, _columns(record, sheet.name, row, draft))
    for each in first[start : last + 1]:
        _refuse_unreadable_headings(record, header, each, draft)
    check_rows_above(record, sheet.name, header.columns, first, start, last, draft)
    repeats = [each.cells for each in first[index : last + 1]]
    rows = chain(first[last + 1 :], sheet.rows)
    return header, (each for each in rows if each.cells not in repeats and _is_read(header, each))


def refuse_low_header(records: Sequence[ProjectField], sheet: Sheet, draft: ProjectBuilder) -> None:
    """Refuses a sheet that would be ignored only because a sort has sent its header far down."""
    for row in islice(sheet.rows, _ROWS_TRIED, None):
        is_words = len(row.cells) > 1 and all(isinstance(c, str) for c in row.cells.values())
        if is_words and any(_is_mostly_fields(count_fields(each, row), row) for each in records):
            draft.add_fault((), _LOW_HEADER, (sheet.name, row.number, None))
            return


def _is_mostly_fields(fields: int, row: SheetRow) -> bool:
    return fields > max(1, len(row.cells) / 2)


def _refuse_unreadable_headings(
    record: ProjectField, header: Header, row: SheetRow, draft: ProjectBuilder
) -> None:
    for column, cell in row.cells.items():
        if isinstance(cell, UnreadableCell) and header.columns.get(column):
            at = (record.key,) if record.key else ()
            draft.add_fault(at, cell.reason, (header.sheet, row.number, column))


def _header_index(record: ProjectField, rows: Sequence[SheetRow]) -> int | None:
    """The first row that is mostly fields' names, or else the one with most of them."""
    scores = [count_fields(record, row) for row in rows]
    for index, row in enumerate(rows):
        if _is_mostly_fields(scores[index], row):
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
    ways = [f"{above} ({unit})"]
    # A heading with its `[key]` reads the same under anything, even under a row of values.
    if (alone and record.at(alone.steps).members) or not has_key(record, below):
        ways.insert(0, f"{above}{SEPARATOR}{below}")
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
