"""A file dropped on the page: a project to edit, or a report to look into."""

from collections.abc import Mapping
from typing import Any

from paravent.api.checklist.editable import draft_of
from paravent.api.uploads import Upload
from paravent.audit.saved_report import is_pdf, read_saved
from paravent.audit.verify import verify
from paravent.decisions.file import read_decisions
from paravent.engine.program import Program
from paravent.engine.serialising import decision_data
from paravent.intake.faults import ProjectError
from paravent.intake.project import parse_project
from paravent.intake.readers.document import Document
from paravent.intake.readers.report_detection import is_report
from paravent.text import Language

_MOST_DIFFERENCES = 5


def open_file(program: Program, file: Upload) -> dict[str, Any]:
    if not is_pdf(*file):
        document = parse_project(program, *file)
        if not is_report(document.data):
            return {"project": draft_of(program, document)}
    saved = read_saved(*file).data
    verification = verify(program, *file)
    languages: tuple[Language, ...] = ("fr", "en")
    return {
        "project": draft_of(program, Document(saved.get("project"), file.name)),
        "opened": {
            "status": verification.status,
            "messages": {each: _account(verification.to_dict(each)) for each in languages},
            "decisions": _decisions(saved),
        },
    }


def _account(verification: Mapping[str, Any]) -> list[str]:
    """Changed verdicts come first."""
    ranked = sorted(verification["differences"], key=lambda d: not d["path"].endswith("verdict"))
    shown = [each["message"] for each in ranked[:_MOST_DIFFERENCES]]
    return [verification["message"], *shown, verification["compared"]]


def _decisions(saved: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Unreadable ones have already made the report count as altered."""
    try:
        found = read_decisions({"format": 1, "decisions": saved.get("decisions", [])})
    except ProjectError:
        return []
    return [decision_data(each) for each in found]
