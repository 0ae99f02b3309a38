"""Reading a table's row as a project, unless it is a heading, a footnote or a total."""

from functools import lru_cache

from paravent.batch.sources import RowEntry
from paravent.engine import types as ty
from paravent.engine.program import Program, reachable
from paravent.intake.faults import excerpt
from paravent.intake.model.fields import project_fields
from paravent.intake.readers.document import ParsedFile
from paravent.intake.sheets.cells import is_unknown_mark
from paravent.intake.sheets.grid import cell_text
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.values.scalars import FORMAT
from paravent.text import Text

ONLY_A_NAME = Text(
    "Cette ligne ne donne qu'un nom, et aucune valeur à vérifier : remplissez-la ou, si c'est un "
    "titre ou une note, supprimez-la.",
    "This row gives only a name, and no value to check: fill it in or, if it is a heading or a "
    "note, delete it.",
)
_CELLS_IN_NAME = 3


def row_document(program: Program, entry: RowEntry, has_base: bool) -> ParsedFile:
    """The row's project, parsed but not yet validated."""
    draft, address = ProjectBuilder(), (entry.header.sheet, entry.row.number, None)
    entry.header.read(project_fields(program), entry.row, draft)
    draft.data.setdefault("format", FORMAT)
    if "name" not in draft.data:
        draft.data["name"] = _default_name(entry)
    if not draft.faults and not draft.unknowns and not gives_a_value(program, entry):
        draft.add_fault((), ONLY_A_NAME, address)
    if has_base:
        draft.store_unknowns()
    return draft.document()


def gives_a_value(program: Program, entry: RowEntry) -> bool:
    """Whether the row gives more than dashes, and texts that name a project, as an address does."""
    root, columns = project_fields(program), entry.header.columns
    fields = (
        root.at(heading.steps)
        for column, cell in entry.row.cells.items()
        if (heading := columns.get(column)) and not is_unknown_mark(cell)
    )
    return any(
        field.entry and (field.kind != ty.TEXT or field.name in _decisive_names(program))
        for field in fields
    )


@lru_cache(maxsize=8)
def _decisive_names(program: Program) -> set[str]:
    """All that is read by the clauses that can earn a verdict."""
    clauses = (each.id for each in program.clauses.values() if not each.consistency)
    return reachable(program.mentions, clauses)


def _default_name(entry: RowEntry) -> str:
    """A name for a table row that gives none: its first cells."""
    cells = [cell for column, cell in entry.row.cells.items() if entry.header.columns.get(column)]
    texts = (excerpt(cell_text(cell)) for cell in cells[:_CELLS_IN_NAME])
    return ", ".join(filter(None, texts)) or "?"
