"""Telling the rows that a workbook was written with, for derived elements, from typed ones."""

from paravent.intake.sheets.grid import SheetRow, cell_text
from paravent.intake.sheets.headings import Heading
from paravent.intake.sheets.tables import Header
from paravent.text import Text

LABEL_HEADING = Text("# Élément déduit du projet", "# Element derived from the project")
"""The column of labels. Each ends with its element's id in brackets."""


def is_untouched(header: Header, row: SheetRow) -> bool:
    """Whether a row holds a derived element's id and label, and nothing that is read besides."""
    read = [column for column in row.cells if header.columns.get(column, True)]
    if row.broken or [header.columns.get(column) for column in read] != [Heading(("id",))]:
        return False
    ending = f"[{cell_text(row.cells[read[0]])}]"
    labels = (n for n, cell in header.row.cells.items() if cell_text(cell) in LABEL_HEADING)
    return any(cell_text(row.cells.get(column)).endswith(ending) for column in labels)
