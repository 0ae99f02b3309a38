"""Which of a report's questions to ask now, and which depend on an answer still to come."""

from collections.abc import Iterable, Iterator
from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import show
from paravent.engine.evaluation import Evaluation
from paravent.engine.program import Input
from paravent.engine.report import Finding, Report
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown
from paravent.intake.model.relevance import relevant_inputs
from paravent.text import Language, Text


def asked_now(evaluation: Evaluation, findings: Iterable[Finding]) -> list[str]:
    """The inputs to ask for. Until a clause is known to apply, only that is asked about."""
    asked: dict[str, None] = {}
    for finding in findings:
        if finding.missing and not asked.keys() >= set(finding.missing):
            asked |= dict.fromkeys(_applicability_inputs(evaluation, finding) or finding.missing)
    program = evaluation.program
    # The fields of an optional record wait until the project is known to have it.
    entries = ((path, program.inputs.get(program.locate(path)[0])) for path in asked)
    waiting = tuple(f"{path}." for path, each in entries if each and each.kind == ty.OPTIONAL_GROUP)
    return [path for path in asked if not path.startswith(waiting)]


def question_data(report: Report, language: Language) -> dict[str, Any]:
    """Sort the inputs for the form."""
    program, now = report.evaluation.program, asked_now(report.evaluation, report.findings)
    any_applies = not report.questions or any(
        not (each.missing and _applicability_inputs(report.evaluation, each))
        for each in report.findings
        if each.verdict != "not_applicable"
    )
    alternatives = {each.path: each.alternatives for each in report.questions}
    relevant = relevant_inputs(program, report.evaluation.facts)
    irrelevant = (each for each in program.inputs.values() if each.name not in relevant)
    return {
        "asked": now,
        "offered": [other for path in now for other in alternatives[path]],
        "assumed": dict(_assumptions(report, language)) if any_applies else {},
        "moot": [each.name for each in irrelevant if not each.owner],
        "under_way": any_applies,
    }


def _applicability_inputs(evaluation: Evaluation, finding: Finding) -> list[str]:
    """The missing inputs that decide whether the finding's clause applies."""
    for value in _conditions(evaluation, finding):
        if isinstance(value, Unknown):
            return [path for path in finding.missing if path in value.missing]
    return []


def _conditions(evaluation: Evaluation, finding: Finding) -> Iterator[Any]:
    clause = evaluation.program.clauses[finding.clause]
    element = evaluation.element(finding.subject)
    if clause.variable and element is None:
        required = evaluation.program.inputs[clause.subject].required
        yield required and evaluation.value(required)
        return
    names = {clause.variable: element} if clause.variable else {}
    for condition in clause.conditions:
        yield Trace(evaluation, condition.term, names).value


def _assumptions(report: Report, language: Language) -> Iterator[tuple[str, str]]:
    """Each absent input that the report makes an assumption about, and what it assumes."""
    program = report.evaluation.program
    for note in report.assumptions:
        if note.default:
            shown = show(*note.default, language)
            words = Text(f"Sans réponse : {shown}.", f"If left blank: {shown}.")
            yield note.id, words.say(language)
        elif note.id in program.remarks:
            for name in sorted(program.mentions.get(program.remarks[note.id].shown, ())):
                entry = program.inputs.get(name)
                if entry and _is_unanswered(report, entry):
                    yield name, note.text.say(language)


def _is_unanswered(report: Report, entry: Input) -> bool:
    is_container = entry.element or entry.kind == ty.GROUP
    return not (is_container or entry.owner or entry.slot in report.evaluation.facts)
