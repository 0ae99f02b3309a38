"""One project from a workbook or a CSV file: its own sheet, and a sheet for each list."""

import io
from collections.abc import Iterable, Sequence
from functools import partial

from paravent.intake import limits
from paravent.intake.faults import InvalidValue
from paravent.intake.model.fields import Field, tight
from paravent.intake.readers.decoding import decode
from paravent.intake.readers.document import Document
from paravent.intake.readers.report_detection import is_checklist, not_a_project
from paravent.intake.sheets.delimited import read_delimited
from paravent.intake.sheets.forms import find_layout, read_form, roles_in
from paravent.intake.sheets.grid import Row, Sheet, cell_text
from paravent.intake.sheets.headings import Heading, is_aside
from paravent.intake.sheets.project_builder import Draft
from paravent.intake.sheets.tables import merit, peek, read_table
from paravent.intake.values.choices import NO_WORDS, NONE_WORDS, word_of
from paravent.intake.values.scalars import FORMAT
from paravent.text import Text

LONGEST_NAME = 31
"""Of a sheet, in Excel."""

_SEVERAL = Text(
    "Un second projet commence ici : pour en vérifier plusieurs, utilisez « paravent batch ».",
    "A second project starts here: to check several, use 'paravent batch'.",
)
_NO_HEADER = Text(
    "L'en-tête est introuvable : il faut une ligne qui nomme les colonnes, dont « Repère ».",
    "The header cannot be found: a row must name the columns, 'Id' among them.",
)


def workbook_document(root: Field, content: bytes) -> Document:
    from paravent.intake.sheets.xlsx import read_workbook

    return sheets_document(root, read_workbook(io.BytesIO(content)))


def delimited_document(root: Field, content: bytes) -> Document:
    text = decode(content)
    limits.VALUES.hold(sum(map(text.count, ";,\t|\n")))
    return sheets_document(root, [delimited_sheet(root, io.StringIO(text))])


def delimited_sheet(root: Field, lines: Iterable[str]) -> Sheet:
    return read_delimited(lines, partial(_merit, root))


def _merit(root: Field, row: Row) -> int:
    return max(merit(root, row), len(roles_in(row))) + (len(row.cells) > 1 and merit(root, row) > 0)


def sheets_document(root: Field, sheets: Sequence[Sheet]) -> Document:
    draft, found = Draft(), False
    for each in sheets:
        first, sheet = peek(each)
        if each is sheets[0] and is_checklist(
            cell_text(cell) for row in first for cell in row.cells.values()
        ):
            raise not_a_project()
        if listed := list_named(root, sheet.name or ""):
            _read_list(root, listed, sheet, first, draft)
        elif sheet.name and sheet.name.startswith("#"):
            continue
        elif layout := find_layout(root, first):
            found = True
            read_form(root, sheet, layout, draft)
        elif meant := _list_meant(root, sheet, first):
            draft.refuse((meant.key,), _rename(meant), (sheet.name, None, None))
        elif not is_aside(sheet.name or "") and any(merit(root, row) > 1 for row in first):
            found = True
            _read_single_row(root, sheet, draft)
    if not found:
        raise InvalidValue(
            "Aucun projet ici : il faut des colonnes « Champ » et « Valeur », ou une ligne de "
            "noms de champs. « paravent init -o projet.xlsx » écrit un classeur à remplir.",
            "No project here: it takes 'Field' and 'Value' columns, or a row of fields' names. "
            "'paravent init -o project.xlsx' writes a workbook to fill in.",
        )
    draft.data = {"format": FORMAT} | draft.data
    return draft.document()


def sheet_name(label: str) -> str:
    return "".join(" " if c in "[]:*?/\\" else c for c in label)[:LONGEST_NAME].strip("' ")


def list_named(root: Field, name: str) -> Field | None:
    lists = [each for each in root.members.values() if each.shape == "elements"]
    named = [each for each in lists if tight(name) == tight(sheet_name(each.key))] or [
        each for each in lists if tight(name) in map(tight, map(sheet_name, each.caption.label))
    ]
    return named[0] if len(named) == 1 and not name.startswith("#") else None


def _list_meant(root: Field, sheet: Sheet, first: Sequence[Row]) -> Field | None:
    """Other sheets are the author's own. But a list under a wrong name must not go unchecked."""
    merits = {
        each: max((merit(each, row) for row in first), default=0)
        for each in root.members.values()
        if each.shape == "elements"
    }
    best = max(merits, key=merits.__getitem__, default=None)
    as_project = max((merit(root, row) for row in first), default=0)
    return best if best and sheet.name and merits[best] > max(1, as_project) else None


def _rename(listed: Field) -> Text:
    fr, en = map(sheet_name, listed.caption.label)
    return Text(
        f"Cette feuille ressemble à une liste : nommez-la comme sa liste (« {fr} » ?), ou "
        "commencez son nom par # pour qu'elle soit ignorée.",
        f"This sheet looks like a list: name it after its list ('{en}'?), or start its name "
        "with # to have it ignored.",
    )


def _read_single_row(root: Field, sheet: Sheet, draft: Draft) -> None:
    if table := read_table(root, sheet, draft):
        header, rows = table
        if row := next(rows, None):
            header.read(root, row, draft)
            if not draft.data:
                draft.data["name"] = "?"  # The row's own fault says all.
        if row := next(rows, None):
            draft.refuse((), _SEVERAL, (sheet.name, row.number, None))


def _says_none(row: Row) -> bool:
    words = [word_of(cell_text(cell)) for cell in row.cells.values()]
    return len(words) == 1 and words[0] in NONE_WORDS - NO_WORDS


def _read_list(root: Field, listed: Field, sheet: Sheet, first: list[Row], draft: Draft) -> None:
    """A sheet with no element leaves its list unknown, unless it says `none`."""
    at = (listed.key,)
    table = read_table(listed, sheet, draft)
    if table is None and not all(map(_says_none, first)):
        draft.refuse(at, _NO_HEADER, (sheet.name, None, None))
        return
    for row in table[1] if table else first:
        spot = sheet.name, row.number, next(iter(row.cells), None)
        if table is None or _says_none(row):
            draft.put(root, Heading(at), "none", spot)
            continue
        try:
            elements = draft.enter(draft.data, at, [])
        except InvalidValue as contradiction:
            draft.refuse(at, contradiction.message, spot)
            return
        draft.spots.setdefault(at, spot)
        elements.append({})
        limits.ELEMENTS.hold(len(elements))
        table[0].read(listed, row, draft, (*at, len(elements) - 1))
