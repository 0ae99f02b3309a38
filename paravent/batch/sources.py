"""Listing the projects of a folder, a JSON Lines file or a table, without parsing them."""

import codecs
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple, TextIO

from paravent.batch.outputs import is_batch_output
from paravent.intake import limits
from paravent.intake.faults import InvalidValue, ProjectError
from paravent.intake.model.fields import ProjectField
from paravent.intake.project import DELIMITED, JSON_LINES, WORKBOOKS, refuse_unsupported
from paravent.intake.readers.decoding import UNDECODED, stream_encoding
from paravent.intake.readers.files import ending_of, reporting_faults
from paravent.intake.sheets.forms import find_layout
from paravent.intake.sheets.grid import Sheet, SheetRow
from paravent.intake.sheets.headings import is_notes
from paravent.intake.sheets.project import delimited_sheet, list_named
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.sheets.tables import Header, best_score, peek, read_table, refuse_low_header
from paravent.printing import printable

WORKBOOK_SCALE = 20
"""A workbook of projects may be this many times the size of one project's."""

_PROJECT_ENDINGS = (".yaml", ".yml", ".json", ".toml", *WORKBOOKS, *DELIMITED, ".xls", ".ods")


class FileEntry(NamedTuple):
    path: Path
    file: str


class LineEntry(NamedTuple):
    text: str
    number: int
    file: str


class RowEntry(NamedTuple):
    header: Header
    row: SheetRow
    file: str


Entry = FileEntry | LineEntry | RowEntry
Chunk = list[tuple[int, Entry]]
"""Entries that are checked together, each with its index in the batch."""


class BatchInput(NamedTuple):
    entries: Iterator[Entry]
    expected: int | None
    """About how many there are, for the progress bar."""
    files: Sequence[Path]


def open_input(
    root: ProjectField, path: Path, stack: ExitStack, skipped: Sequence[Path] = ()
) -> BatchInput:
    """Open a batch. Raises `ProjectError` for a fault of the whole, such as an unknown column."""
    file, ending = printable(path.name), ending_of(path.name)
    with reporting_faults(str(path)):
        if path.is_dir():
            files = _files_in(path, skipped)
            entries = (
                FileEntry(each, printable(each.relative_to(path).as_posix())) for each in files
            )
            return BatchInput(entries, len(files), files)
        if ending == ".pdf":
            return BatchInput(iter([FileEntry(path, file)]), 1, [path])
        refuse_unsupported(ending)
        stream = stack.enter_context(path.open("rb"))
        if ending in WORKBOOKS:
            from paravent.intake.sheets.xlsx import read_workbook

            sheets, lines = read_workbook(stream, WORKBOOK_SCALE), None
        elif ending in JSON_LINES + DELIMITED:
            encoding, lines = stream_encoding(stream)
            text = stack.enter_context(path.open(encoding=encoding, errors=_MARK_UNDECODED))
            if ending in JSON_LINES:
                return BatchInput(line_entries(_lines(text), file), lines, [path])
            sheets = [delimited_sheet(root, _lines(text))]
        else:
            sheets, lines = [], 1
        rows = _table_rows(root, sheets, path) if sheets else None
    return BatchInput(rows or iter([FileEntry(path, file)]), lines if rows else 1, [path])


def line_entries(lines: Iterable[str], file: str) -> Iterator[Entry]:
    return (LineEntry(line, number, file) for number, line in enumerate(lines, 1) if line.strip())


def chunked(entries: Iterable[Entry], size: int) -> Iterator[Chunk]:
    """Group entries into chunks of about as much work as `size` small projects."""
    chunk: Chunk = []
    work = 0
    for index, entry in enumerate(entries, 1):
        chunk.append((index, entry))
        length = len(entry.text) if isinstance(entry, LineEntry) else 0
        work += 8 if isinstance(entry, FileEntry) else 1 + length // 4096
        if work >= size:
            yield chunk
            chunk, work = [], 0
    if chunk:
        yield chunk


_MARK_UNDECODED = "paravent.batch"
# A byte that cannot be decoded is the fault of its row alone.
codecs.register_error(_MARK_UNDECODED, lambda error: (UNDECODED, getattr(error, "end", 0)))


def _lines(text: TextIO) -> Iterator[str]:
    """The lines. One that is too long is cut just past the limit, so that it is refused."""
    read = partial(text.readline, limits.FILE_SIZE.maximum + 1)
    for line in iter(read, ""):
        rest = line
        while rest and not rest.endswith("\n"):
            rest = read()
        yield line.lstrip("\ufeff").rstrip("\x1a")


def _files_in(folder: Path, skipped: Sequence[Path]) -> list[Path]:
    """The projects and reports under a folder, in natural order: 2 comes before 10."""

    def reraise(error: OSError) -> None:
        raise error

    left_out = {each.resolve() for each in skipped}
    files = []
    for parent, folders, names in os.walk(folder, onerror=reraise):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in names:
            path = Path(parent, name)
            wanted = ending_of(name) in (*_PROJECT_ENDINGS, ".pdf") and not name.startswith(
                (".", "~$")
            )
            if wanted and (path.is_file() or not path.exists()) and path.resolve() not in left_out:
                files.append(path)
    return sorted(files, key=lambda path: (_natural_key(path), path))


def _natural_key(path: Path) -> str:
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), path.as_posix().casefold())


def _table_rows(root: ProjectField, sheets: Sequence[Sheet], path: Path) -> Iterator[Entry] | None:
    """An entry for each row of the tables; None for a file that is laid out as one project."""
    if any(list_named(root, sheet.name or "") for sheet in sheets):
        return None
    peeked = [peek(sheet) for sheet in sheets if not is_notes(sheet.name or "")]
    if any(layout.header for first, _ in peeked if (layout := find_layout(root, first))):
        return None
    scores = [best_score(root, first) for first, _ in peeked]
    least = 2 if max(scores, default=0) > 1 else 1
    draft = ProjectBuilder()
    tables = []
    for (_, sheet), score in zip(peeked, scores, strict=True):
        if score < least:
            refuse_low_header([root], sheet, draft)
        elif table := read_table(root, sheet, draft):
            tables.append(table)
    if draft.faults and is_batch_output(path):
        raise InvalidValue(
            "Ce sont les résultats de « paravent batch » : donnez le fichier des projets.",
            "These are the results of 'paravent batch': give the file of projects.",
        )
    if draft.faults:
        raise ProjectError(invalid.at("", printable(str(path))) for _, invalid in draft.faults)
    if not tables:
        raise InvalidValue(
            "L'en-tête est introuvable : il faut une ligne qui nomme un champ par colonne, comme "
            "« name » ou « Nom du projet ».",
            "The header cannot be found: a row must name a field in each column, such as 'name' "
            "or 'Project name'.",
        )
    return _entries(tables, path)


def _entries(tables: Sequence[tuple[Header, Iterator[SheetRow]]], path: Path) -> Iterator[Entry]:
    file = printable(path.name)
    with reporting_faults(str(path)):
        for header, rows in tables:
            yield from (RowEntry(header, row, file) for row in rows)
