"""A report's content, in a reader's words and order. Text, HTML and PDF are all made from it."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from paravent.engine.citations import cited
from paravent.engine.display import element_name, in_words, label_at
from paravent.engine.evaluation import SEVERITY
from paravent.engine.program import DeclaredDoubt
from paravent.engine.report import Finding, Note, Question, Regulation, Report
from paravent.remedies.sensitivity import consequence
from paravent.reports.content import project_data
from paravent.reports.content.calculation import Calculation
from paravent.reports.content.chapters import Chapter, group_findings
from paravent.reports.content.finding_details import (
    FindingDetail,
    details_of,
    figures_of,
    finding_title,
)
from paravent.reports.content.request import request_letter
from paravent.reports.wording import HEADINGS, REQUIRED, VERDICTS, count_findings, labelled
from paravent.text import Language, Text, joined, lowered

_MAX_PRINTED_STEPS = 30
_TO_CONFIRM = Text(
    "À contrôler sur les plans ou sur place : chacun de ces faits, changé seul, remettrait en "
    "cause un constat. Les plus proches de leur seuil viennent en premier.",
    "To confirm on the plans or on site: each of these facts, changed alone, would turn a "
    "finding. The closest to their threshold come first.",
)
_NOTHING_CLOSE = Text(
    "Aucun fait déclaré n'est proche d'un seuil.", "No declared fact is close to a threshold."
)
_NOT_TRIED = Text(
    "Les textes, les listes et les valeurs nulles ne sont pas essayés.",
    "Texts, lists and figures of zero are not tried.",
)
_CUT_SHORT = Text(
    "Le projet est trop grand pour que tous ses éléments l'aient été.",
    "The project is too large for all its elements to have been.",
)
_DECLARED = Text("Constats conformes sur déclaration", "Findings that pass as declared")
_DECIDED = Text("Constats tranchés par l'instructeur", "Findings settled by the reviewer")


class ActionItem(NamedTuple):
    """Something to fix, supply or decide before the project can pass."""

    name: str
    """A finding's key, or an input's path."""
    title: str
    note: str
    details: tuple[FindingDetail, ...] = ()


class Reservation(NamedTuple):
    text: str
    cite: str


class ReportContent:
    def __init__(self, report: Report, language: Language) -> None:
        self.report, self.language = report, language
        self.program = report.evaluation.program
        self.name = str(report.project["name"])
        self.headlines = list(project_data.headlines(report, language))
        verdicts = [finding.verdict for finding in report.findings]
        self.counts = {verdict: verdicts.count(verdict) for verdict in SEVERITY}
        calculation = Calculation(report, language)
        self.chapters, self.inapplicable = group_findings(calculation)
        self.sections = calculation.sections()
        self.declared = project_data.declared(report, language)
        self.elements = list(project_data.elements(report, language))
        shown = (each for each in report.exhibits if each.show == "table")
        self.tables = [project_data.exhibit_table(each, language) for each in shown]
        self.sources = [self.program.sources[name].caption for name in calculation.sources]
        """The sources cited, in the order of their numbers."""
        self.reservations = reservations(report, language)
        self.limits = method_limits(report, language)
        self.request = request_letter(report, language)

    @cached_property
    def action_items(self) -> dict[str, list[ActionItem]]:
        """The action items, by the verdict that they cause, the worst first."""
        findings = self.report.findings
        found = {
            "fail": [self._finding_item(each) for each in findings if each.verdict == "fail"],
            "missing": [self._question_item(each) for each in self.report.questions],
            "review": [self._finding_item(each) for each in findings if each.verdict == "review"],
        }
        return {verdict: each for verdict, each in found.items() if each}

    @property
    def caveats(self) -> list[str]:
        """How many findings depend on a declaration, and how many on a reviewer's decision."""
        findings = self.report.findings
        declared = sum(each.verdict == "pass" and each.evidence is not None for each in findings)
        decided = sum(bool(each.decision and not each.decision.lapsed) for each in findings)
        pairs = ((_DECLARED, declared), (_DECIDED, decided))
        return [labelled(label, f"{count}.", self.language) for label, count in pairs if count]

    @property
    def first_notices(self) -> list[Reservation]:
        """The notices for page one, without those that it gives as a regulation's reason."""
        reasons = " ".join(each.reason.say(self.language) for each in self.report.regulations)
        return [each for each in self.reservations.get("notices", []) if each.text not in reasons]

    @property
    def overview(self) -> list[tuple[int, Chapter]]:
        """The chapters to sum up, with their numbers: not those that only found the data sound."""
        clauses = self.program.clauses
        return [
            (number, chapter)
            for number, chapter in enumerate(self.chapters, 1)
            if chapter.verdict != "pass"
            or not all(clauses[each.clause].consistency for each in chapter.findings)
        ]

    @property
    def long_calculation(self) -> bool:
        """Whether a PDF should give the formulas of the essential values only."""
        steps = (step for section in self.sections for step in section.steps)
        return sum(step.essential for step in steps) > _MAX_PRINTED_STEPS

    @property
    def sensitivity_lead(self) -> str:
        found = self.report.sensitivity
        parts = [_TO_CONFIRM if found and found.facts else _NOTHING_CLOSE, _NOT_TRIED]
        return joined([*parts, _CUT_SHORT] if found and not found.complete else parts).say(
            self.language
        )

    @property
    def sensitive_rows(self) -> list[tuple[str, ...]]:
        return sensitive_rows(self.report, self.language)

    def heading(self, key: str) -> str:
        return HEADINGS[key].say(self.language)

    def _question_item(self, question: Question) -> ActionItem:
        language, path = self.language, question.path
        advice = (each.advice for each in self.report.requirements if each.path == path)
        texts = (REQUIRED.say(language) % each.say(language) for each in advice)
        details = tuple(FindingDetail("remedy", text) for text in texts)
        note = count_findings(len(question.findings), language)
        return ActionItem(path, question.label.say(language), note, details)

    def _finding_item(self, finding: Finding) -> ActionItem:
        language = self.language
        figures = figures_of(finding.demand, finding.capacity, language).in_words(language)
        return ActionItem(
            finding.key,
            finding_title(self.report.evaluation, finding, language),
            "" if finding.readings else figures,
            tuple(details_of(self.report.evaluation, finding, language)),
        )


def method_limits(report: Report, language: Language) -> list[Reservation]:
    """What a regulation's method leaves unchecked: it bounds the verdict, so it is said first."""
    program = report.evaluation.program
    methods = {method for pack in program.packs for method in pack.methods}
    return [
        Reservation(note.text.say(language), note.cite.say(language))
        for note in report.unchecked
        if program.remarks[note.id].origin.pack in methods
    ]


def sensitive_rows(report: Report, language: Language) -> list[tuple[str, ...]]:
    """The facts to confirm, under `SENSITIVITY_COLUMNS`."""
    rows = (
        (
            each.label,
            in_words(each.given, 6),
            in_words(each.nearest, 6),
            consequence(report.evaluation, each.turned),
        )
        for each in (report.sensitivity.facts if report.sensitivity else ())
    )
    return [tuple(cell.say(language) for cell in row) for row in rows]


def regulation_line(regulation: Regulation, language: Language) -> str:
    """Such as `Wind actions: pass`, with the reason if it is set aside."""
    outcome = labelled(
        regulation.title, lowered(VERDICTS[regulation.verdict]).say(language), language
    )
    return f"{outcome}. {regulation.reason.say(language)}".strip()


def reservations(report: Report, language: Language) -> dict[str, list[Reservation]]:
    """The notices, assumptions, doubts and unchecked points, by their key in `HEADINGS`."""

    def from_notes(notes: Iterable[Note]) -> list[Reservation]:
        return [Reservation(note.text.say(language), note.cite.say(language)) for note in notes]

    found = {
        "notices": from_notes(report.notices),
        "assumptions": from_notes(_shared_defaults(report)),
        "doubts": [_doubt(report, doubt, language) for doubt in report.doubts],
        "unchecked": from_notes(report.unchecked),
    }
    return {key: each for key, each in found.items() if each}


def _shared_defaults(report: Report) -> Iterator[Note]:
    """The assumptions, in which a default that several elements take is stated once."""
    program = report.evaluation.program
    groups: dict[object, list[Note]] = {}
    for note in report.assumptions:
        name, element = program.locate(note.id)
        shared = (name, in_words(note.default)) if element and note.default else note.id
        groups.setdefault(shared, []).append(note)
    for first, *others in groups.values():
        yield _for_all(report, [first, *others]) if others else first


def _for_all(report: Report, notes: list[Note]) -> Note:
    """The first note on a default, reworded to name the elements of them all."""
    evaluation, first = report.evaluation, notes[0]
    list_name = first.id.partition(".")[0]
    paths = [f"{list_name}.{evaluation.program.locate(each.id)[1]}" for each in notes]
    names = [element_name(evaluation, path) for path in paths]
    listed, one = label_at(evaluation, list_name), label_at(evaluation, paths[0])
    fr, en = ", ".join(f"« {n.fr} »" for n in names), ", ".join(f"'{n.en}'" for n in names)
    text = Text(
        f"{listed.fr} {fr}{first.text.fr.removeprefix(one.fr)}",
        f"{listed.en} {en}{first.text.en.removeprefix(one.en)}",
    )
    return first._replace(text=text)


def _doubt(report: Report, doubt: DeclaredDoubt, language: Language) -> Reservation:
    label, (first, second) = doubt.origin.caption.label, doubt.readings
    affected = [each for each in report.findings if doubt.id in each.doubts]
    if all(len({reading.verdict for reading in each.readings}) == 1 for each in affected):
        effect = Text("Les verdicts sont les mêmes.", "The verdicts are the same.")
    else:
        effect = Text("Les verdicts diffèrent.", "The verdicts differ.")
    text = Text(
        f"{label.fr}. Première lecture : {first.fr}. Seconde : {second.fr}. {effect.fr}",
        f"{label.en}. First reading: {first.en}. Second: {second.en}. {effect.en}",
    )
    return Reservation(text.say(language), cited(doubt.origin.citations, language))
