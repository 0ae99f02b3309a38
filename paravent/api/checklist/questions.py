"""Which of a report's questions to put now, and which depend on an answer still to come."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import show
from paravent.engine.evaluation import Evaluation
from paravent.engine.program import Input
from paravent.engine.report import Finding, Report
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown
from paravent.intake.model.relevance import relevant_inputs
from paravent.text import Language, Text


class Questions(NamedTuple):
    asked: list[str]
    offered: list[str]
    """The inputs that may be given instead of those."""
    assumed: dict[str, str]
    """Each absent input that the report makes an assumption about, and what it assumes."""
    moot: list[str]
    """The names of the inputs that no rule can come to read, as the project stands."""
    under_way: bool
    """False while no clause is known to bind."""


def questions(report: Report, language: Language) -> Questions:
    """Until a clause is known to bind, only what settles that is asked."""
    asked: dict[str, None] = {}
    under_way = not report.questions
    for finding in report.findings:
        first = _settles_binding(report.evaluation, finding) if finding.missing else []
        asked |= dict.fromkeys(first or finding.missing)
        under_way |= not first and finding.verdict != "not_applicable"
    program = report.evaluation.program
    # The details of a thing wait until the project is known to have it.
    optional = {name for name, entry in program.inputs.items() if entry.kind == ty.OPTIONAL_GROUP}
    unsettled = tuple(f"{path}." for path in asked if program.locate(path)[0] in optional)
    relevant = relevant_inputs(program, report.evaluation.facts)
    now = [path for path in asked if not path.startswith(unsettled)]
    alternatives = {each.path: each.alternatives for each in report.questions}
    return Questions(
        now,
        [other for path in now for other in alternatives[path]],
        dict(_assumed(report, language)) if under_way else {},
        [name for name, entry in program.inputs.items() if not (name in relevant or entry.owner)],
        under_way,
    )


def _settles_binding(evaluation: Evaluation, finding: Finding) -> list[str]:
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


def _assumed(report: Report, language: Language) -> Iterator[tuple[str, str]]:
    program = report.evaluation.program
    for note in report.assumptions:
        if note.default:
            shown = show(*note.default, language)
            words = Text(f"Sans réponse : {shown}.", f"If left blank: {shown}.")
            yield note.id, words.say(language)
        elif note.id in program.remarks:
            for name in sorted(program.mentions.get(program.remarks[note.id].shown, ())):
                entry = program.inputs.get(name)
                if entry and _is_open_question(report, entry):
                    yield name, note.text.say(language)


def _is_open_question(report: Report, entry: Input) -> bool:
    holder = entry.element or entry.kind == ty.GROUP
    return not (holder or entry.owner or entry.slot in report.evaluation.facts)
