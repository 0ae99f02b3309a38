"""Reading a saved report, from its JSON or from the PDF that carries it."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from paravent.audit.differences import Difference
from paravent.audit.pdf.document import PdfReport
from paravent.engine.evaluation import SEVERITY
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.report import FORMAT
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


class SavedReport(NamedTuple):
    data: Mapping[str, Any]
    pdf: PdfReport | None = None

    @property
    def language(self) -> Language:
        return "en" if self.data.get("lang") == "en" else "fr"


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


def own_fingerprint(data: Mapping[str, Any]) -> str | None:
    """The fingerprint of the report's present content, or None if the report is malformed."""
    try:
        well_formed = (
            data["verdict"] in SEVERITY
            and isinstance(data["project"], Mapping)
            and all(isinstance(data[name], list) for name in ("packs", "findings", "decisions"))
            and all(_are_strings(pack, "id", "version", "sha256") for pack in data["packs"])
            and all(
                _are_strings(each, "clause", "subject", "message") and each["verdict"] in SEVERITY
                for each in data["findings"]
            )
        )
        return fingerprint(data) if well_formed else None
    except (KeyError, TypeError, AttributeError, OverflowError):
        return None


def _are_strings(fields: Mapping[str, Any], *names: str) -> bool:
    return all(isinstance(fields[name], str) for name in names)


def hash_mismatches(data: Mapping[str, Any], actual: str | None) -> Iterator[Difference]:
    """Where the hashes written in a report differ from its `actual` fingerprint or checksum."""
    if actual is None or data.get("fingerprint") != actual:
        yield Difference("fingerprint", data.get("fingerprint"), actual)
    elif data.get("checksum") != (expected := checksum(data)):
        yield Difference("checksum", data.get("checksum"), expected)
