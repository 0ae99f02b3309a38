"""What is said of a finding beside its formula: figures, reason, remedies, readings, decision."""

import datetime
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Literal, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import DIGITS, digits_apart, path_label, show, show_utilisation
from paravent.engine.program import Program
from paravent.engine.report import Decision, Figure, Finding, Reading
from paravent.engine.terms import Citation
from paravent.reports import wording
from paravent.reports.wording import VERDICTS, labelled, semicolon
from paravent.text import Language, Text

_REMEDY = Text("Pour y remédier", "Remedy")
_OTHER_REMEDY = Text("Ou bien", "Or else")
_MISSING = Text("À fournir", "To be supplied")
_EVIDENCE = Text("Sur déclaration, pièce citée", "As declared, citing")
_READING = Text("Lecture", "Reading")


class Remark(NamedTuple):
    kind: Literal["reason", "remedy", "missing", "evidence", "reading", "decision"]
    text: str


class Figures(NamedTuple):
    """Each is empty where the finding has none."""

    demand: str
    capacity: str
    utilisation: str

    def spelt(self, language: Language) -> str:
        pairs = zip((wording.DEMAND, wording.CAPACITY, wording.UTILISATION), self, strict=True)
        return ", ".join(f"{word.say(language).lower()} {shown}" for word, shown in pairs if shown)


def figures_of(demand: Figure | None, capacity: Figure | None, language: Language) -> Figures:
    digits = digits_apart(demand.value, capacity.value) if demand and capacity else DIGITS
    first, second = (show(*each, language, digits) if each else "" for each in (demand, capacity))
    if demand and capacity and capacity.value > 0:
        return Figures(first, second, show_utilisation(demand.value / capacity.value, language))
    return Figures(first, second, "")


def subject_name(program: Program, subject: str, language: Language) -> str:
    """An element's id, or the label of a record or a list."""
    return subject.partition(".")[2] or path_label(program, subject).say(language)


def cited(
    citations: Iterable[Citation], language: Language, numbers: Mapping[str, int] | None = None
) -> str:
    """Each source is named once, followed by its places."""
    places: dict[str, dict[str, None]] = {}
    for each in citations:
        title = each.text.say(language).removesuffix(each.place)
        source = f"[{numbers[each.source]}]\u00a0" if numbers else title
        places.setdefault(source, {}).update(dict.fromkeys(each.place.split(", ")))
    return semicolon(language).join(source + ", ".join(each) for source, each in places.items())


def remarks_on(program: Program, finding: Finding, language: Language) -> Iterator[Remark]:
    if finding.reason.fr:
        yield Remark("reason", finding.reason.say(language))
    for reading in finding.readings:
        yield Remark("reading", _reading(program, finding, reading, language))
    for index, remedy in enumerate(finding.remedies):
        lead = _OTHER_REMEDY if index else _REMEDY
        yield Remark("remedy", f"{lead.say(language)} — {remedy.text.say(language)}")
    if finding.missing and finding.missing != (finding.subject,):
        asked = (_asked(program, finding, path, language) for path in finding.missing)
        yield Remark("missing", labelled(_MISSING, semicolon(language).join(asked), language))
    if finding.evidence is not None:
        yield Remark("evidence", labelled(_EVIDENCE, finding.evidence, language))
    if finding.decision:
        yield Remark("decision", _decision(finding.decision, language))


def _asked(program: Program, finding: Finding, path: str, language: Language) -> str:
    """The subject's own inputs need not name it again."""
    label = path_label(program, path).say(language)
    own = path.startswith(finding.subject + ".")
    return label.removeprefix(path_label(program, finding.subject).say(language) * own + " › ")


def _reading(program: Program, finding: Finding, reading: Reading, language: Language) -> str:
    taken = semicolon(language).join(
        program.doubts[name].readings[name in reading.second].say(language)
        for name in finding.doubts
    )
    quoted = Text(f"« {taken} »", f"'{taken}'").say(language)
    figures = figures_of(reading.demand, reading.capacity, language).spelt(language)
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
    return lapsed.say(language) * decision.lapsed + said
