"""Opening a file on the page: a project to edit, or a report to verify and review."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from paravent.audit.saved_report import is_saved_report, read_saved
from paravent.audit.verify import verify
from paravent.audit.verify_result import Verification
from paravent.batch.rows import ResultRow, RowOptions, error_row, report_row, result_row
from paravent.decisions.file import read_decisions
from paravent.engine.program import Program
from paravent.engine.report_json import decision_model
from paravent.intake.faults import ProjectError
from paravent.intake.model.validation import validate
from paravent.intake.project import parse_project, project_warnings
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.report_detection import is_report
from paravent.page.form.editable import editable_project
from paravent.text import LANGUAGES, Language, joined

_MAX_DIFFERENCES = 5


def open_file(
    program: Program, content: bytes, name: str, roots: Sequence[bytes] = ()
) -> dict[str, Any]:
    """The project to edit, its row in a queue and, for a report, its verification."""
    if not is_saved_report(content, name):
        document = parse_project(program, content, name)
        if not is_report(document.data):
            found: dict[str, Any] = {"project": editable_project(program, document)}
            if warnings := project_warnings(program, document):
                found["warnings"] = {each: [w.say(each) for w in warnings] for each in LANGUAGES}
            return found | {"row": _project_row(program, document)}
    saved = read_saved(content, name).data
    verification = verify(program, content, name, roots)
    return {
        "project": editable_project(program, ParsedFile(saved.get("project"), name)),
        "row": _brief(report_row(program, verification, 1, RowOptions(), "")),
        "opened": {
            "status": verification.status,
            "lost": verification.no_longer_passes,
            "messages": {each: _messages(verification, each) for each in LANGUAGES},
            "decisions": _decisions(saved),
        },
    }


def _project_row(program: Program, document: ParsedFile) -> dict[str, Any]:
    project, faults = validate(program, document)
    if faults:
        return _brief(error_row(faults, 1, RowOptions(), "", str(project.given["name"])))
    return _brief(result_row(program, project, 1, RowOptions()))


def _brief(row: ResultRow) -> dict[str, Any]:
    return {
        name: row.get(name) for name in ("name", "verdict", "counts", "utilisation", "verification")
    }


def _messages(verification: Verification, language: Language) -> list[str]:
    """The outcome, today's verdict, the signatures, the main differences, what was compared."""
    found = verification.to_model(language)
    ranked = sorted(found.differences, key=lambda d: not d.path.endswith("verdict"))
    today, added = (
        joined(verification.today_lines()),
        islice(verification.pdf_lines(), 2 * _MAX_DIFFERENCES),
    )
    lines = [each.say(language) for each in (today, *verification.verdict_line(), *added)]
    lines += [each.message for each in ranked[:_MAX_DIFFERENCES]]
    return [found.message, *filter(None, lines), found.compared]


def _decisions(saved: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The report's decisions; none if they are unreadable, which `verify` already reports."""
    try:
        found = read_decisions({"format": 1, "decisions": saved.get("decisions", [])})
    except ProjectError:
        return []
    return [decision_model(each).to_dict() for each in found]
