"""Opening a file on the page: a project to edit, or a report to verify and review."""

from collections.abc import Mapping
from typing import Any

from paravent.api.checklist.editable import editable_project
from paravent.api.uploads import Uploads
from paravent.audit.saved_report import is_pdf, read_saved
from paravent.audit.verify import verify
from paravent.decisions.file import read_decisions
from paravent.engine.program import Program
from paravent.intake.faults import ProjectError
from paravent.intake.project import parse_project, project_warnings
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.report_detection import is_report
from paravent.text import LANGUAGES

_MAX_DIFFERENCES = 5


def open_file(program: Program, uploads: Uploads) -> dict[str, Any]:
    file = uploads["file"]
    if not is_pdf(*file):
        document = parse_project(program, *file)
        if not is_report(document.data):
            found: dict[str, Any] = {"project": editable_project(program, document)}
            if warnings := project_warnings(program, document):
                found["warnings"] = {each: [w.say(each) for w in warnings] for each in LANGUAGES}
            return found
    saved = read_saved(*file).data
    verification = verify(program, *file)
    return {
        "project": editable_project(program, ParsedFile(saved.get("project"), file.name)),
        "opened": {
            "status": verification.status,
            "messages": {each: _messages(verification.to_dict(each)) for each in LANGUAGES},
            "decisions": _decisions(saved),
        },
    }


def _messages(verification: Mapping[str, Any]) -> list[str]:
    """The outcome, the main differences (changed verdicts first), and what was compared."""
    ranked = sorted(verification["differences"], key=lambda d: not d["path"].endswith("verdict"))
    shown = [each["message"] for each in ranked[:_MAX_DIFFERENCES]]
    return [verification["message"], *shown, verification["compared"]]


def _decisions(saved: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The report's decisions; none if they are unreadable, which `verify` already reports."""
    try:
        found = read_decisions({"format": 1, "decisions": saved.get("decisions", [])})
    except ProjectError:
        return []
    return [each.to_dict() for each in found]
