"""Reading a saved report, from its JSON or from the PDF that carries it."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from paravent.audit.differences import Difference
from paravent.audit.outline import Outline
from paravent.audit.pdf.document import PdfReport
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.report_model import FORMAT, Report
from paravent.intake import limits
from paravent.intake.faults import InvalidValue, ProjectError
from paravent.intake.readers.files import ending_of, read_document, reporting_faults
from paravent.intake.readers.json_files import enforce_shape
from paravent.intake.readers.report_detection import is_report
from paravent.text import Language

REPORT_SIZE = limits.FILE_SIZE._replace(maximum=10 * limits.FILE_SIZE.maximum)
_REPORT_VALUES = limits.VALUES._replace(maximum=10 * limits.VALUES.maximum)
_CHECKSUM = re.compile(rb'[,{]\s*"checksum": ?"[0-9a-f]{64}"')

FileOrData = bytes | Mapping[str, Any]
"""A file's content, or data that is already parsed."""


class SavedReport:
    """A report as it was found, which may have been edited in any way."""

    def __init__(self, data: Mapping[str, Any], pdf: PdfReport | None = None) -> None:
        self.data, self.pdf = data, pdf
        self.language: Language = "en" if data.get("lang") == "en" else "fr"
        release = data.get("release")
        self.release = release if isinstance(release, str) else None
        self.outline: Outline | None
        self.fingerprint: str | None
        """That of its present content. Like the outline, it is None if the report is malformed."""
        try:
            self.outline, self.fingerprint = Outline.model_validate(data), fingerprint(data)
        except (ValidationError, KeyError, TypeError, AttributeError, OverflowError):
            self.outline = self.fingerprint = None

    def load(self) -> Report:
        """The whole report as its model. Raises `ValidationError`, though never if confirmed."""
        return Report.from_dict(self.data)

    def hash_mismatches(self) -> Iterator[Difference]:
        """Where the hashes that are written in it differ from those of its content."""
        data = self.data
        if self.fingerprint is None or data.get("fingerprint") != self.fingerprint:
            yield Difference("fingerprint", data.get("fingerprint"), self.fingerprint)
        elif data.get("checksum") != (expected := checksum(data)):
            yield Difference("checksum", data.get("checksum"), expected)


def is_pdf(content: bytes, file_name: str) -> bool:
    return content.lstrip().startswith(b"%PDF-") or ending_of(file_name) == ".pdf"


def is_saved_report(content: bytes, file_name: str) -> bool:
    """Whether a file is a report. A large one exceeds a project's limits, so it is not parsed."""
    if is_pdf(content, file_name) or _CHECKSUM.search(content):
        return True
    with suppress(ProjectError):
        return ending_of(file_name) == ".json" and is_report(read_document(content, file_name).data)
    return False


def read_saved(source: FileOrData, file_name: str = "") -> SavedReport:
    """Read a JSON or PDF report. Raises `ProjectError`, naming the file, for anything else."""
    pdf = None
    with reporting_faults(file_name):
        if isinstance(source, bytes):
            REPORT_SIZE.enforce(len(source))
            if is_pdf(source, file_name):
                pdf = PdfReport(source)
                source = pdf.attached
        else:
            enforce_shape(dict(source), _REPORT_VALUES)
            source = json.dumps(dict(source), default=str).encode()
        data = _parsed(source, file_name)
        if not isinstance(data, Mapping) or not is_report(data):
            raise _not_a_report()
        if isinstance(form := data.get("format"), int) and form > FORMAT:
            raise InvalidValue(
                f"Ce rapport est au format {form}, que cette version ne connaît pas : mettez "
                "Paravent à jour.",
                f"This report is in format {form}, which this release does not know: update "
                "Paravent.",
            )
    return SavedReport(data, pdf)


def _parsed(content: bytes, file_name: str) -> Any:
    if content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] != b"{":
        raise _not_a_report()
    try:
        data = read_document(content, "report.json", REPORT_SIZE).data
    except ProjectError as error:
        raise ProjectError(fault._replace(file=file_name) for fault in error.faults) from None
    # A result quotes what it finds, so it must hold no infinity and no lone surrogate.
    cleaned = json.dumps(data, ensure_ascii=False).encode(errors="replace")
    return json.loads(cleaned, parse_constant=str)


def _not_a_report() -> InvalidValue:
    return InvalidValue(
        "Ce n'est pas un rapport Paravent : donnez le JSON ou le PDF qu'écrit « paravent check ».",
        "This is not a Paravent report: give the JSON or the PDF that 'paravent check' writes.",
    )
