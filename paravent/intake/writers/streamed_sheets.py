"""Write-only sheets that leave nothing behind.

openpyxl keeps each such sheet in a named temporary file, which outlives a failed or killed process.
These stay in memory or, when huge, in a file with no name.
"""

import shutil
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.worksheet._write_only import WriteOnlyWorksheet
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

_IN_MEMORY = 32 * 2**20


class _Writer(WorksheetWriter):
    out: Any

    def cleanup(self) -> None:
        self.out.close()


class _Sheet(WriteOnlyWorksheet):
    _writer: Any

    def _get_writer(self) -> None:
        if self._writer is None:
            self._writer = _Writer(self, SpooledTemporaryFile(_IN_MEMORY))  # noqa: SIM115
            self._writer.write_top()


class _Archive(ZipFile):
    def write(self, filename: Any, arcname: Any = None, *_: Any, **__: Any) -> None:
        """Add a sheet, which openpyxl gives in the place of a file's name."""
        size = filename.tell()
        filename.seek(0)
        with self.open(arcname, "w", force_zip64=size >= 2**31) as member:
            shutil.copyfileobj(filename, member)


def add_sheet(book: Workbook, name: str) -> Any:
    sheet = _Sheet(book, name)
    book._add_sheet(sheet)  # type: ignore[attr-defined]
    return sheet


def save(book: Workbook, stream: IO[bytes]) -> None:
    ExcelWriter(book, _Archive(stream, "w", ZIP_DEFLATED)).save()


def to_bytes(book: Workbook) -> bytes:
    stream = BytesIO()
    save(book, stream)
    return stream.getvalue()
