"""Reading one project from a workbook or a CSV file: its own sheet, and one for each list."""

import io
from collections.abc import Iterable, Sequence
from functools import partial

from paravent.intake import limits
from paravent.intake.faults import InvalidValue
from paravent.intake.model.fields import ProjectField, compact
from paravent.intake.readers.decoding import decode
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.report_detection import is_report_sheet, not_a_project
from paravent.intake.sheets.delimited import read_delimited
from paravent.intake.sheets.derived_rows import is_untouched
from paravent.intake.sheets.forms import find_layout, read_form, roles_in
from paravent.intake.sheets.grid import Sheet, SheetRow, cell_text
from paravent.intake.sheets.headings import Heading, is_notes
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.sheets.tables import (
    best_score,
    count_fields,
    peek,
    read_table,
    refuse_low_header,
)
from paravent.intake.values.choices import NO_WORDS, NONE_WORDS, word_of
from paravent.intake.values.scalars import FORMAT
from paravent.text import Text

_LONGEST_SHEET_NAME = 31  # Excel's limit.

_SEVERAL = Text(
    "Un second projet commence ici : pour en vérifier plusieurs, utilisez « paravent batch ».",
    "A second project starts here: to check several, use 'paravent batch'.",
)
_NO_HEADER = Text(
    "L'en-tête est introuvable : il faut en haut une ligne qui nomme les colonnes, dont "
    "« Repère ».",
    "The header cannot be found: a row at the top must name the columns, 'Id' among them.",
)


def workbook_document(root: ProjectField, content: bytes) -> ParsedFile:
    from paravent.intake.sheets.xlsx import read_workbook

    return _document(root, read_workbook(io.BytesIO(content)))


def delimited_document(root: ProjectField, content: bytes) -> ParsedFile:
    text = decode(content)
    limits.VALUES.enforce(sum(map(text.count, ";,\t|\n")))
    return _document(root, [delimited_sheet(root, io.StringIO(text))])


def delimited_sheet(root: ProjectField, lines: Iterable[str]) -> Sheet:
    return read_delimited(lines, partial(_header_score, root))


def _header_score(root: ProjectField, row: SheetRow) -> int:
    """How much a row looks like a header. A field's name with cells beside it scores one more."""
    fields = count_fields(root, row)
    return max(fields, len(roles_in(row))) + (1 if fields and len(row.cells) > 1 else 0)


def _document(root: ProjectField, sheets: Sequence[Sheet]) -> ParsedFile:
    draft, found = ProjectBuilder(), False
    for each in sheets:
        first, sheet = peek(each)
        texts = (cell_text(cell) for row in first for cell in row.cells.values())
        if each is sheets[0] and is_report_sheet(texts):
            raise not_a_project()
        if listed := list_named(root, sheet.name or ""):
            _read_list(root, listed, sheet, first, draft)
        elif sheet.name and sheet.name.startswith("#"):
            continue
        elif layout := find_layout(root, first):
            found = True
            read_form(root, sheet, layout, draft)
        elif resembled := _resembled_list(root, sheet, first):
            draft.add_fault((resembled.key,), _rename_advice(resembled), (sheet.name, None, None))
        elif not is_notes(sheet.name or "") and best_score(root, first) > 1:
            found = True
            _read_single_row(root, sheet, draft)
        elif not is_notes(sheet.name or ""):
            refuse_low_header([root, *root.lists], sheet, draft)
    if not found:
        raise InvalidValue(
            "Aucun projet ici : il faut des colonnes « Champ » et « Valeur », ou une ligne de "
            "noms de champs. « paravent init -o projet.xlsx » écrit un classeur à remplir.",
            "No project here: there must be 'Field' and 'Value' columns, or a row of field names. "
            "'paravent init -o project.xlsx' writes a workbook to fill in.",
        )
    draft.data = {"format": FORMAT} | draft.data
    return draft.document()


def sheet_name(label: str) -> str:
    return "".join(" " if c in "[]:*?/\\" else c for c in label)[:_LONGEST_SHEET_NAME].strip("' ")


def list_named(root: ProjectField, name: str) -> ProjectField | None:
    wanted = compact(name)
    named = [each for each in root.lists if wanted == compact(sheet_name(each.key))] or [
        each for each in root.lists if wanted in map(compact, map(sheet_name, each.caption.label))
    ]
    return named[0] if len(named) == 1 and not name.startswith("#") else None


def _resembled_list(
    root: ProjectField, sheet: Sheet, first: Sequence[SheetRow]
) -> ProjectField | None:
    """The list that a sheet with an unknown name looks like: it must not go unchecked."""
    best = max(root.lists, key=lambda each: best_score(each, first), default=None)
    resembles = best and sheet.name and best_score(best, first) > max(1, best_score(root, first))
    return best if resembles else None


def _rename_advice(listed: ProjectField) -> Text:
    fr, en = map(sheet_name, listed.caption.label)
    return Text(
        f"Cette feuille ressemble à une liste : nommez-la comme sa liste (« {fr} » ?), ou "
        "commencez son nom par # pour qu'elle soit ignorée.",
        f"This sheet looks like a list: name it after its list ('{en}'?), or start its name "
        "with # to have it ignored.",
    )


def _read_single_row(root: ProjectField, sheet: Sheet, draft: ProjectBuilder) -> None:
    if table := read_table(root, sheet, draft):
        header, rows = table
        if row := next(rows, None):
            header.read(root, row, draft)
            if not draft.data:
                draft.data["name"] = "?"  # The row's own fault is enough to report.
        if row := next(rows, None):
            draft.add_fault((), _SEVERAL, (sheet.name, row.number, None))


def _says_none(row: SheetRow) -> bool:
    cells = list(row.cells.values())
    is_one_word = len(cells) == 1 and isinstance(cells[0], str)
    return is_one_word and word_of(cells[0]) in NONE_WORDS - NO_WORDS


def _read_list(
    root: ProjectField,
    listed: ProjectField,
    sheet: Sheet,
    first: list[SheetRow],
    draft: ProjectBuilder,
) -> None:
    """Reads a list's sheet. With no element the list stays unknown, unless it says `none`."""
    at = (listed.key,)
    table = read_table(listed, sheet, draft)
    if table is None and not all(map(_says_none, first)):
        draft.add_fault(at, _NO_HEADER, (sheet.name, None, None))
        return
    header, rows = table or (None, first)
    for row in rows:
        if header and is_untouched(header, row):
            continue
        address = sheet.name, row.number, next(iter(row.cells), None)
        if header is None or _says_none(row):
            draft.put(root, Heading(at), "none", address)
            draft.warn_if_hidden(row, address)
            continue
        try:
            elements = draft.enter(draft.data, at, [])
        except InvalidValue as contradiction:
            draft.add_fault(at, contradiction.message, address)
            return
        draft.addresses.setdefault(at, address)
        elements.append({})
        limits.ELEMENTS.enforce(len(elements))
        header.read(listed, row, draft, (*at, len(elements) - 1))
