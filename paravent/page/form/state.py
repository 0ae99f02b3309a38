"""The state of a project being filled in: its faults, its open questions and its findings."""

from collections.abc import Iterator, Sequence
from typing import Any

from paravent.checking import check_project
from paravent.decisions.apply import decide
from paravent.engine.display import DIGITS, digits_apart, label_at, show, show_utilisation
from paravent.engine.program import Program
from paravent.engine.report import Decision, Finding, Reading, Report
from paravent.engine.report_json import regulation_model
from paravent.intake.faults import Fault
from paravent.intake.model.validation import validate
from paravent.intake.readers.document import ParsedFile
from paravent.page.form.derived import derived_data
from paravent.page.form.questions import question_data
from paravent.release import RELEASE
from paravent.reports.content.finding_input import finding_input
from paravent.reports.drawings import drawings
from paravent.text import Language, joined

Json = dict[str, Any]


def check_draft(
    program: Program, document: ParsedFile, decisions: Sequence[Decision]
) -> tuple[Report, list[Fault]]:
    """Check a project without its invalid values. A decision whose finding has gone is ignored."""
    project, faults = validate(program, document)
    report = check_project(program, project)
    keys = {finding.key for finding in report.findings}
    current = [decision for decision in decisions if decision.key in keys]
    return decide(report, current) if current else report, faults


def project_state(
    program: Program, document: ParsedFile, decisions: Sequence[Decision], language: Language
) -> Json:
    report, faults = check_draft(program, document, decisions)
    notes = {
        "notices": report.notices,
        "assumptions": report.assumptions,
        "unchecked": report.unchecked,
    }
    # A default may have replaced an invalid value, so a fault leaves no advice and no verdict.
    advice = {} if faults else {e.path: e.advice.say(language) for e in report.requirements}
    return {
        "verdict": None if faults else report.verdict,
        "by_decision": report.by_decision,
        "regulations": []
        if faults
        else [regulation_model(each, language).to_dict() for each in report.regulations],
        "faults": [
            {
                "path": fault.path,
                "label": label_at(report.evaluation, fault.path).say(language),
                "message": fault.message.say(language),
            }
            for fault in faults
        ],
        **question_data(report, language),
        "derived": list(derived_data(report.evaluation, language)),
        "questions": [
            {
                "path": each.path,
                "label": each.label.say(language),
                "findings": len(each.findings),
                "advice": advice.get(each.path),
            }
            for each in report.questions
        ],
        "findings": [_finding(report, finding, language) for finding in report.findings],
        "headlines": list(_headlines(report, language)),
        "drawings": [each._asdict() for each in drawings(report, language)],
        "notes": {
            kind: [{"message": n.text.say(language), "cite": n.cite.say(language)} for n in listed]
            for kind, listed in notes.items()
        },
    }


def _finding(report: Report, finding: Finding, language: Language) -> Json:
    return {
        "key": finding.key,
        "clause": finding.clause,
        "subject": finding.subject,
        "verdict": finding.verdict,
        "title": finding.title.say(language),
        "about": label_at(report.evaluation, finding.subject).say(language),
        "cite": finding.cite.say(language),
        "reason": finding.reason.say(language),
        **_figures(finding, language),
        "readings": [_reading(report, finding, each, language) for each in finding.readings],
        "remedies": [
            {"message": remedy.text.say(language), "field": next(iter(remedy.changes), None)}
            for remedy in finding.remedies
        ],
        "missing": finding.missing,
        "field": finding_input(report, finding),
        "token": finding.token,
        "edition": finding.token and RELEASE,
        "decision": finding.decision and finding.decision._asdict(),
    }


def _figures(finding: Finding, language: Language) -> Json:
    demand, capacity, ratio = finding.demand, finding.capacity, finding.utilisation
    digits = digits_apart(demand.value, capacity.value) if demand and capacity else DIGITS
    return {
        "demand": demand and show(*demand, language, digits),
        "capacity": capacity and show(*capacity, language, digits),
        "utilisation": None if ratio is None else show_utilisation(ratio, language),
        "ratio": ratio,
    }


def _reading(report: Report, finding: Finding, reading: Reading, language: Language) -> Json:
    doubts = report.evaluation.program.doubts
    taken = (doubts[name].readings[1 if name in reading.second else 0] for name in finding.doubts)
    label = joined(taken, " ; ").say(language)
    figures = _figures(finding._replace(demand=reading.demand, capacity=reading.capacity), language)
    return {"verdict": reading.verdict, "label": label, **figures}


def _headlines(report: Report, language: Language) -> Iterator[Json]:
    """The headline values that are computed. Those that are inputs are already in the form."""
    program = report.evaluation.program
    for name in program.headlines:
        if name in program.definitions and name in report.values:
            label = program.definitions[name].origin.caption.label.say(language)
            yield {"name": name, "label": label, "shown": show(*report.values[name], language)}
