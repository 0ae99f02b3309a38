"""Reading and checking one entry of a batch, over the base project if there is one."""

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from paravent.audit.saved_report import REPORT_SIZE, is_saved_report
from paravent.audit.verify import verify
from paravent.batch.rows import ResultRow, RowOptions, error_row, fault_data, report_row, result_row
from paravent.batch.sources import Chunk, Entry, FileEntry, LineEntry, RowEntry
from paravent.batch.table_rows import ONLY_A_NAME, gives_a_value, row_document
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import Fault, ProjectError, excerpt, on_line
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.intake.model.overlay import overlaid
from paravent.intake.project import accept, parse_project
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.files import read_file, reporting_faults
from paravent.intake.readers.json_files import read_json
from paravent.intake.sheets.grid import place_of
from paravent.intake.warnings import collecting_warnings
from paravent.text import NO_TEXT, Text, joined, verbatim


class EntryChecker(NamedTuple):
    """Turns the entries of a batch into result rows."""

    program: Program
    options: RowOptions
    base: Mapping[str, Any] | None = None

    def check(self, chunk: Chunk) -> list[ResultRow]:
        return [self._row_with_warnings(index, entry) for index, entry in chunk]

    def _row_with_warnings(self, index: int, entry: Entry) -> ResultRow:
        with collecting_warnings() as found:
            row = self._row(index, entry)
        if found:
            language = self.options.language
            row["warnings"] = [{"file": entry.file} | fault_data(each, language) for each in found]
        return row

    def _row(self, index: int, entry: Entry) -> ResultRow:
        """Check one entry. Any error becomes its row, and never ends the run."""
        source = joined((verbatim(entry.file), _place(entry)), ", ").say(self.options.language)
        document = None
        try:
            if isinstance(entry, FileEntry):
                content = read_file(entry.path, REPORT_SIZE)
                if is_saved_report(content, entry.file):
                    verification = verify(self.program, content, entry.file, self.options.roots)
                    return report_row(self.program, verification, index, self.options, source)
                document = parse_project(self.program, content, entry.file)
            else:
                document = self._document(entry)
            if self.base is not None:
                document = overlaid(project_fields(self.program), self.base, document)
            project = accept(self.program, document)
            row = result_row(self.program, project, index, self.options, source)
            if row["verdict"] != "pass" or not isinstance(entry, RowEntry):
                return row
            # A row of dashes is checked with its fields unknown, but it cannot earn a pass.
            if gives_a_value(self.program, entry):
                return row
            faults: tuple[Fault, ...] = (Fault("", ONLY_A_NAME, place=_place(entry)),)
        except ProjectError as error:
            faults = error.faults
        except Exception as error:
            if os.environ.get("PARAVENT_DEBUG"):
                raise
            internal = Text(f"Erreur interne ({error!r}).", f"Internal error ({error!r}).")
            faults = (Fault("", internal),)
        name = _given_name(project_fields(self.program), document.data) if document else None
        return error_row(faults, index, self.options, source, name)

    def _document(self, entry: LineEntry | RowEntry) -> ParsedFile:
        if isinstance(entry, LineEntry):
            with reporting_faults(entry.file):
                limits.FILE_SIZE.enforce(len(entry.text))
                document = read_json(entry.text.rstrip(), entry.number)
            return document._replace(place=lambda _: on_line(entry.number))
        return row_document(self.program, entry, self.base is not None)


def _place(entry: Entry) -> Text:
    match entry:
        case LineEntry():
            return on_line(entry.number)
        case RowEntry():
            return place_of(entry.header.sheet, entry.row.number)
    return NO_TEXT


def _given_name(root: ProjectField, data: Any) -> str | None:
    fields = data.items() if isinstance(data, Mapping) else ()
    names = (name for key, name in fields if root.member(key) is root.members["name"])
    return next((excerpt(name) for name in names if isinstance(name, str | int)), None)
