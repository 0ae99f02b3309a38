"""The text of a finding beside its formula: figures, reason, remedies, readings, decision."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import (
    DIGITS,
    digits_apart,
    element_name,
    label_at,
    show,
    show_utilisation,
)
from paravent.engine.evaluation import Evaluation
from paravent.engine.program import Program
from paravent.engine.report import Decision, Figure, Finding, Reading
from paravent.reports import wording
from paravent.reports.wording import VERDICTS, labelled, semicolon
from paravent.text import Language, Text

_REMEDY = Text("Pour y remédier", "Remedy")
_OTHER_REMEDY = Text("Ou bien", "Or")
_EVIDENCE = Text("Sur déclaration, pièce citée", "As declared, citing")
_OTHER_SECTION = Text("Dispositions générales", "General provisions")
_READING = Text("Lecture", "Reading")


class FindingDetail(NamedTuple):
    kind: Literal["reason", "remedy", "missing", "evidence", "reading", "decision"]
    text: str


class FigureTexts(NamedTuple):
    """A finding's figures as text. Each is empty where the finding has none."""

    demand: str
    capacity: str
    utilisation: str

    def in_words(self, language: Language) -> str:
        pairs = zip((wording.DEMAND, wording.CAPACITY, wording.UTILISATION), self, strict=True)
        return ", ".join(f"{word.say(language).lower()} {shown}" for word, shown in pairs if shown)


def figures_of(demand: Figure | None, capacity: Figure | None, language: Language) -> FigureTexts:
    digits = digits_apart(demand.value, capacity.value) if demand and capacity else DIGITS
    first, second = (show(*each, language, digits) if each else "" for each in (demand, capacity))
    if demand and capacity and capacity.value > 0:
        return FigureTexts(first, second, show_utilisation(demand.value / capacity.value, language))
    return FigureTexts(first, second, "")


def section_title(program: Program, section: str, language: Language) -> str:
    label = program.sections[section].origin.caption.label if section else _OTHER_SECTION
    return label.say(language)


def finding_title(evaluation: Evaluation, finding: Finding, language: Language) -> str:
    return f"{finding.title.say(language)} — {label_at(evaluation, finding.subject).say(language)}"


def subject_name(evaluation: Evaluation, subject: str, language: Language) -> str:
    """An element's name, or the label of a record or a list."""
    return element_name(evaluation, subject).say(language) or label_at(evaluation, subject).say(
        language
    )


def details_of(
    evaluation: Evaluation, finding: Finding, language: Language
) -> Iterator[FindingDetail]:
    if finding.reason.fr:
        yield FindingDetail("reason", finding.reason.say(language))
    for reading in finding.readings:
        yield FindingDetail("reading", _reading(evaluation.program, finding, reading, language))
    for index, remedy in enumerate(finding.remedies):
        lead = _OTHER_REMEDY if index else _REMEDY
        yield FindingDetail("remedy", f"{lead.say(language)} — {remedy.text.say(language)}")
    if finding.missing and finding.missing != (finding.subject,):
        asked = (_missing_label(evaluation, finding, path, language) for path in finding.missing)
        yield FindingDetail(
            "missing",
            labelled(wording.HEADINGS["missing"], semicolon(language).join(asked), language),
        )
    if finding.evidence is not None:
        yield FindingDetail("evidence", labelled(_EVIDENCE, finding.evidence, language))
    if finding.decision:
        yield FindingDetail("decision", _decision(finding.decision, language))


def _missing_label(evaluation: Evaluation, finding: Finding, path: str, language: Language) -> str:
    """The label of a missing input, without the finding's subject, which is already named."""
    label = label_at(evaluation, path).say(language)
    if not path.startswith(finding.subject + "."):
        return label
    return label.removeprefix(label_at(evaluation, finding.subject).say(language) + " › ")


def _reading(program: Program, finding: Finding, reading: Reading, language: Language) -> str:
    taken = semicolon(language).join(
        program.doubts[name].readings[1 if name in reading.second else 0].say(language)
        for name in finding.doubts
    )
    quoted = Text(f"« {taken} »", f"'{taken}'").say(language)
    figures = figures_of(reading.demand, reading.capacity, language).in_words(language)
    outcome = VERDICTS[reading.verdict].say(language).lower()
    lead = f"{_READING.say(language)} {quoted}{wording.colon(language)}"
    return f"{lead}{figures} ({outcome})" if figures else lead + outcome


def _decision(decision: Decision, language: Language) -> str:
    day = decision.date
    with suppress(ValueError):
        day = show(datetime.date.fromisoformat(day), ty.DATE, language)
    outcome = Text("Accepté", "Accepted") if decision.accepted else Text("Refusé", "Refused")
    said = Text(
        f"{outcome.fr} par {decision.reviewer}, le {day}. Motif : {decision.reason}",
        f"{outcome.en} by {decision.reviewer} on {day}. Reason: {decision.reason}",
    ).say(language)
    lapsed = Text("Décision caduque, sans effet. ", "Lapsed decision, of no effect. ")
    return lapsed.say(language) + said if decision.lapsed else said
