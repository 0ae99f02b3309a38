"""Reading and checking one entry of a batch, over the base project if there is one."""

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from paravent.batch.rows import ResultRow, RowOptions, error_row, result_row
from paravent.batch.sources import Chunk, Entry, FileEntry, LineEntry, RowEntry
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import Fault, ProjectError, excerpt, on_line
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.intake.model.overlay import overlaid
from paravent.intake.project import accept, parse_project
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.files import read_file, reporting_faults
from paravent.intake.readers.json_files import read_json
from paravent.intake.sheets.grid import cell_text, place_of
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.values.scalars import FORMAT
from paravent.text import NO_TEXT, Text, joined, verbatim

_CELLS_IN_NAME = 3


class EntryChecker(NamedTuple):
    """Turns the entries of a batch into result rows."""

    program: Program
    options: RowOptions
    base: Mapping[str, Any] | None = None

    def check(self, chunk: Chunk) -> list[ResultRow]:
        return [self._row(index, entry) for index, entry in chunk]

    def _row(self, index: int, entry: Entry) -> ResultRow:
        """Check one entry. Any error becomes its row, and never ends the run."""
        source = joined((verbatim(entry.file), _place(entry)), ", ").say(self.options.language)
        document = None
        try:
            document = self._document(entry)
            if self.base is not None:
                document = overlaid(project_fields(self.program), self.base, document)
            project = accept(self.program, document)
            return result_row(self.program, project, index, self.options, source)
        except ProjectError as error:
            faults = error.faults
        except Exception as error:
            if os.environ.get("PARAVENT_DEBUG"):
                raise
            internal = Text(f"Erreur interne ({error!r}).", f"Internal error ({error!r}).")
            faults = (Fault("", internal),)
        name = _given_name(project_fields(self.program), document.data) if document else None
        return error_row(faults, index, self.options, source, name)

    def _document(self, entry: Entry) -> ParsedFile:
        match entry:
            case FileEntry():
                return parse_project(self.program, read_file(entry.path), entry.file)
            case LineEntry():
                with reporting_faults(entry.file):
                    limits.FILE_SIZE.enforce(len(entry.text))
                    document = read_json(entry.text.rstrip(), entry.number)
                return document._replace(place=lambda _: on_line(entry.number))
        draft = ProjectBuilder()
        entry.header.read(project_fields(self.program), entry.row, draft)
        draft.data.setdefault("format", FORMAT)
        if "name" not in draft.data:
            draft.data["name"] = _default_name(entry)
        return draft.document()


def _place(entry: Entry) -> Text:
    match entry:
        case LineEntry():
            return on_line(entry.number)
        case RowEntry():
            return place_of(entry.header.sheet, entry.row.number)
    return NO_TEXT


def _default_name(entry: RowEntry) -> str:
    """A name for a table row that gives none: its first cells."""
    cells = [cell for column, cell in entry.row.cells.items() if entry.header.columns.get(column)]
    texts = (excerpt(cell_text(cell)) for cell in cells[:_CELLS_IN_NAME])
    return ", ".join(filter(None, texts)) or "?"


def _given_name(root: ProjectField, data: Any) -> str | None:
    fields = data.items() if isinstance(data, Mapping) else ()
    names = (name for key, name in fields if root.member(key) is root.members["name"])
    return next((excerpt(name) for name in names if isinstance(name, str | int)), None)
