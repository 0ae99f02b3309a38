"""Telling the titles above a header from rows of values, which a sort can move there."""

import re
from collections.abc import Mapping, Sequence

from paravent.intake.faults import InvalidValue
from paravent.intake.model.fields import ProjectField
from paravent.intake.sheets.cells import cell_value, is_unknown_mark
from paravent.intake.sheets.grid import Cell, NumberCell, SheetRow, UnreadableCell, cell_text
from paravent.intake.sheets.headings import Heading, is_notes, read_heading
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.values.choices import NONE_WORDS, YES_WORDS, word_of
from paravent.intake.values.quantities import split_figure, typed_unit
from paravent.spelling import fold
from paravent.text import Text

ABOVE_HEADER = Text(
    "Cette ligne porte des valeurs, mais elle est au-dessus de l'en-tête, comme après un tri : "
    "remettez l'en-tête en haut. Si c'est un titre ou une note, commencez-la par #.",
    "This row holds values but stands above the header, as after a sort: move the header back "
    "to the top. If it is a title or a note, start it with #.",
)
_TAKEN_FOR_TITLE = Text(
    "Cette ligne, au-dessus de l'en-tête, est prise pour un titre. Si c'est un élément, déplacez-"
    "la sous l'en-tête ; sinon, commencez-la par #.",
    "This row, above the header, is taken for a title. If it is an element, move it under the "
    "header; if not, start it with #.",
)
_CAPTION = re.compile(
    r"(?:date|version|indice|rev|revision|page|annee|year|auteur|author|chantier|affaire|dossier"
    r"|client|projet|project|titre|title|source|(?:mis a jour|edite|exporte|imprime|etabli|redige)"
    r"(?: le| par)?|(?:updated|exported|printed|created|generated)(?: on| by)?)"
)
_DATE = re.compile(r"[0-9]{1,4}[-/. ]\w+[-/. ][0-9]{2,4}\b.*")
_LIKE_AN_ID = re.compile(r"[a-zà-ÿ]\S*|[A-Z]|\S{0,12}[0-9]\S{0,3}|\w+ [A-Z]?[0-9]{1,3}")

Columns = Mapping[int, Heading | None]


def check_rows_above(
    record: ProjectField,
    sheet: str | None,
    columns: Columns,
    rows: Sequence[SheetRow],
    start: int,
    last: int,
    draft: ProjectBuilder,
) -> None:
    """Refuses the rows of values above a table's header, which is `rows[start : last + 1]`."""
    at = (record.key,) if record.key else ()
    for row in rows[:start]:
        address = sheet, row.number, None
        if row.broken or _holds_values(record, columns, row):
            draft.add_fault(at, row.broken or ABOVE_HEADER, address)
        elif identifier := _lone_id(record, sheet, columns, row):
            if _LIKE_AN_ID.fullmatch(identifier):
                draft.add_fault(at, ABOVE_HEADER, address)
            elif row.number == rows[start].number - 1 and _is_sorted(row, rows[last:]):
                draft.add_warning(_TAKEN_FOR_TITLE, address)


def is_entry_above_form(
    field: ProjectField | None, label: str, key: str, value: Cell | None
) -> bool:
    """Whether a row above the header of the project's own sheet gives a field's value."""
    if value is None or label.startswith("#"):
        return False
    if field and field.entry:
        return bool(key) or not (_is_caption(label) and field.holds_text)
    is_answer = word_of(cell_text(value)) in YES_WORDS | NONE_WORDS
    return not field and bool(label) and not _is_caption(label) and (_is_figure(value) or is_answer)


def _is_caption(text: str) -> bool:
    """Whether the text introduces a note, as do `Chantier :`, `Version` and `# à revoir`."""
    if text.startswith("#"):
        return not text[1:2].isdigit()
    return text.endswith(":") or is_notes(text) or bool(_CAPTION.fullmatch(fold(text[:100])))


def _is_figure(cell: Cell) -> bool:
    if isinstance(cell, NumberCell) or (isinstance(cell, UnreadableCell) and not cell.text):
        return True
    text = cell_text(cell)[:100]
    return bool(split_figure(text)) and not _DATE.fullmatch(text)


def _holds_values(record: ProjectField, columns: Columns, row: SheetRow) -> bool:
    first = cell_text(next(iter(row.cells.values())))
    if _is_caption(first):
        # `Hauteur :` beside a figure is no note: its author takes it to count.
        named = None if first.startswith("#") else read_heading(record, first)
        field = record.at(named.steps) if named else None
        return len(row.cells) > 1 and bool(field and field.entry and not field.holds_text)
    read = [
        (record.at(heading.steps), cell, heading.unit)
        for column, cell in row.cells.items()
        if (heading := columns.get(column)) and column not in row.spans
    ]
    if len(read) > 1 and all(field.holds_text for field, _, _ in read):
        return not any(_DATE.fullmatch(cell_text(cell)) for _, cell, _ in read)
    is_alone = len(row.cells) == 1
    return any(not field.holds_text and _fits(field, c, unit, is_alone) for field, c, unit in read)


def _fits(field: ProjectField, cell: Cell, unit: str, is_alone: bool) -> bool:
    """Whether the cell is a value of its column, or a faulty attempt at one."""
    if _is_figure(cell):
        # A title may start with a number: `12 logements à Fort-de-France`.
        figure = split_figure(cell_text(cell)[:100])
        return not (is_alone and figure and not typed_unit(figure.unit))
    if is_unknown_mark(cell):
        return not is_alone
    try:
        value = cell_value(field, cell.text if isinstance(cell, UnreadableCell) else cell, unit)
        if field.shape in ("value", "values"):
            for item in value if isinstance(value, list) else [value]:
                field.read(item)
    except InvalidValue:
        return False
    return True


def _lone_id(record: ProjectField, sheet: str | None, columns: Columns, row: SheetRow) -> str:
    """The text of a row that could be an element with nothing but its id."""
    read = [(columns[n], cell_text(cell)) for n, cell in row.cells.items() if columns.get(n)]
    if len(read) != 1 or read[0][0] != Heading(("id",)) or row.spans:
        return ""
    text = read[0][1]
    titles = {fold(each) for each in (*record.spellings, sheet or record.key)}
    is_title = any(f" {title} " in f" {fold(text[:300])} " for title in titles if title)
    return "" if is_title or _is_caption(text) or _DATE.fullmatch(text) or len(text) > 40 else text


def _is_sorted(row: SheetRow, others: Sequence[SheetRow]) -> bool:
    """Whether the row, the header and the rows under it are in the order of their first cells."""
    column = next(iter(row.cells))
    texts = [fold(cell_text(each.cells.get(column))[:100]) for each in (row, *others)]
    return len(texts) > 2 and texts in (sorted(texts), sorted(texts, reverse=True))
