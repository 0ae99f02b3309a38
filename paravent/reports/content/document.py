"""A report in a reader's words and order. Text, HTML and PDF are all set from this."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from paravent.engine.display import path_label
from paravent.engine.program import Pack
from paravent.engine.report import Finding, Report
from paravent.reports.content import project_data
from paravent.reports.content.calculation import Calculation
from paravent.reports.content.chapters import counts, section_title, set_out
from paravent.reports.content.finding_details import Remark, cited, figures_of, remarks_on
from paravent.reports.formats.request import request
from paravent.reports.wording import HEADINGS, count_findings, labelled
from paravent.text import Language, Text

_LONG = 30
_WOULD_PASS = Text("Il faut %s.", "It takes %s.")
_DECLARED = Text("Constats conformes sur déclaration", "Findings that pass as declared")
_DECIDED = Text("Constats tranchés par l'instructeur", "Findings settled by the reviewer")


class Obstacle(NamedTuple):
    """Something that stands between the project and a `pass`."""

    name: str
    """A finding's key, or an input's path."""
    title: str
    detail: str
    remarks: tuple[Remark, ...] = ()


class Reservation(NamedTuple):
    text: str
    cite: str


class Source(NamedTuple):
    number: int
    title: str
    reference: str


class Document:
    def __init__(self, report: Report, language: Language) -> None:
        self.report, self.language = report, language
        self.program = report.evaluation.program
        self.name = str(report.project["name"])
        self.headlines = list(project_data.headlines(report, language))
        self.counts = counts(report.findings)
        self._calculation = Calculation(report, language)
        self.chapters, self.inapplicable = set_out(report, self._calculation, language)
        self.stages = [
            (section_title(self.program, stage.section, language), stage)
            for stage in self._calculation.stages()
        ]
        self.declared = project_data.declared(report, language)
        self.tables = project_data.tables(report, language)
        self.request = request(report, language)

    @cached_property
    def obstacles(self) -> dict[str, list[Obstacle]]:
        """By the verdict that they cause, the worst first."""
        language, findings = self.language, self.report.findings
        advice = {
            each.path: (Remark("remedy", _WOULD_PASS.say(language) % each.advice.say(language)),)
            for each in self.report.requirements
        }
        found = {
            "fail": [self._obstacle(each) for each in findings if each.verdict == "fail"],
            "missing": [
                Obstacle(
                    each.path,
                    each.label.say(language),
                    count_findings(len(each.findings), language),
                    advice.get(each.path, ()),
                )
                for each in self.report.questions
            ],
            "review": [self._obstacle(each) for each in findings if each.verdict == "review"],
        }
        return {verdict: each for verdict, each in found.items() if each}

    @property
    def provisos(self) -> list[str]:
        """How much of the verdict rests on someone's word."""
        findings = self.report.findings
        declared = sum(each.verdict == "pass" and each.evidence is not None for each in findings)
        decided = sum(bool(each.decision and not each.decision.lapsed) for each in findings)
        pairs = ((_DECLARED, declared), (_DECIDED, decided))
        return [labelled(label, f"{count}.", self.language) for label, count in pairs if count]

    @cached_property
    def reservations(self) -> dict[str, list[Reservation]]:
        """By their key in `HEADINGS`."""
        report, language = self.report, self.language
        notices, assumptions, unchecked = (
            [Reservation(note.text.say(language), note.cite.say(language)) for note in notes]
            for notes in (report.notices, report.assumptions, report.unchecked)
        )
        found = {
            "notices": notices,
            "assumptions": assumptions,
            "doubts": list(self._doubts()),
            "unchecked": unchecked,
        }
        return {key: found[key] for key in found if found[key]}

    @property
    def sources(self) -> list[Source]:
        captions = (
            (number, self.program.sources[name].caption)
            for name, number in self._calculation.sources.items()
        )
        return [
            Source(number, caption.label.say(self.language), caption.help.say(self.language))
            for number, caption in captions
        ]

    @property
    def long_calculation(self) -> bool:
        """Whether paper is better kept to the working of the essential values."""
        return sum(step.essential for _, stage in self.stages for step in stage.steps) > _LONG

    @property
    def packs(self) -> tuple[Pack, ...]:
        return self.report.packs

    def heading(self, key: str) -> str:
        return HEADINGS[key].say(self.language)

    def _obstacle(self, finding: Finding) -> Obstacle:
        language = self.language
        subject = path_label(self.program, finding.subject).say(language)
        figures = figures_of(finding.demand, finding.capacity, language).spelt(language)
        return Obstacle(
            finding.key,
            f"{finding.title.say(language)} — {subject}",
            "" if finding.readings else figures,
            tuple(remarks_on(self.program, finding, language)),
        )

    def _doubts(self) -> Iterator[Reservation]:
        for doubt in self.report.doubts:
            label, (first, second) = doubt.origin.caption.label, doubt.readings
            touched = [each for each in self.report.findings if doubt.id in each.doubts]
            agreed = all(len({r.verdict for r in each.readings}) == 1 for each in touched)
            effect = (
                Text("Les verdicts sont les mêmes.", "The verdicts are the same.")
                if agreed
                else Text("Les verdicts diffèrent.", "The verdicts differ.")
            )
            text = Text(
                f"{label.fr}. Première lecture : {first.fr}. Seconde : {second.fr}. {effect.fr}",
                f"{label.en}. First reading: {first.en}. Second: {second.en}. {effect.en}",
            )
            cite = cited(doubt.origin.citations, self.language)
            yield Reservation(text.say(self.language), cite)
