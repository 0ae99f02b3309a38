"""Findings by chapter: one table for each clause, in which identical elements share a row."""

from collections.abc import Sequence
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.citations import cited
from paravent.engine.evaluation import Evaluation, Verdict
from paravent.engine.program import Clause
from paravent.engine.regulations import worst_verdict
from paravent.engine.report import Finding, Report
from paravent.reports.content.calculation import Calculation
from paravent.reports.content.checks import check_lines, checks_of, shared_formula
from paravent.reports.content.finding_details import (
    FigureTexts,
    FindingDetail,
    details_of,
    figures_of,
    section_title,
    subject_name,
)
from paravent.reports.formulas.notation import Line, legend, line, to_text
from paravent.reports.formulas.writer import facts
from paravent.reports.wording import labelled, semicolon, with_note
from paravent.text import Language, Text

_UNLISTED = Text("Éléments non décrits", "Elements not described")
_WAITING = Text("En attente", "Pending")
_SOUND = Text("Aucune anomalie dans les données.", "Nothing is amiss in the data.")
_MAX_SOUND = 6
"""More elements than this share one row when they pass a check of their data with no formula."""

Exemptions = dict[str, list[str]]
"""A reason for not applying -> the subjects or the clauses that it exempts."""


class FindingRow(NamedTuple):
    findings: list[Finding]
    """They differ only in their subject or, for a missing list, in their clause."""
    subjects: list[str]
    lines: tuple[Line, ...]
    """The formula with its figures, then any step that leads to them."""
    figures: FigureTexts
    details: tuple[FindingDetail, ...]

    @property
    def verdict(self) -> Verdict:
        return self.findings[0].verdict


class ClauseTable(NamedTuple):
    id: str
    title: str
    cite: str
    formula: Line
    legend: Line
    rows: list[FindingRow]
    exemptions: Exemptions
    size: int
    """The number of its findings, exempt ones included."""


class Chapter(NamedTuple):
    title: str
    tables: list[ClauseTable]
    pending: bool = False
    """Whether some of its clauses wait for a missing list, and so are shown elsewhere."""
    tabulated: bool = False
    """Whether its clauses are the rows of one table, in which a plain pass needs no words."""

    @property
    def findings(self) -> list[Finding]:
        return [each for table in self.tables for row in table.rows for each in row.findings]

    @property
    def verdict(self) -> Verdict:
        verdicts: list[Verdict] = [finding.verdict for finding in self.findings]
        return worst_verdict([*verdicts, "missing"] if self.pending else verdicts)

    @property
    def exemptions(self) -> Exemptions:
        """The exemptions that all of its clauses share, to be stated once; otherwise none."""
        first = self.tables[0].exemptions
        return first if all(table.exemptions == first for table in self.tables) else {}

    @property
    def highest_utilisation(self) -> FindingRow | None:
        rows = (row for table in self.tables for row in table.rows if row.figures.utilisation)
        return max(rows, key=lambda row: row.findings[0].utilisation or 0, default=None)


def group_findings(calculation: Calculation) -> tuple[list[Chapter], Exemptions]:
    """The chapters, then the clauses that apply to no subject, grouped by their reason."""
    report, language = calculation.report, calculation.language
    program = report.evaluation.program
    by_clause: dict[str, list[Finding]] = {}
    unlisted: dict[str, list[Finding]] = {}
    for finding in report.findings:
        clause = program.clauses[finding.clause]
        if clause.variable and finding.subject == clause.subject:
            unlisted.setdefault(finding.subject, []).append(finding)
        else:
            by_clause.setdefault(finding.clause, []).append(finding)
    waiting = {program.clauses[f.clause].origin.section for each in unlisted.values() for f in each}
    chapters: dict[str, Chapter] = {}
    inapplicable: Exemptions = {}
    defined: set[ty.Caption] = set()
    for name, found in by_clause.items():
        clause = program.clauses[name]
        table = _table(calculation, clause, found, defined)
        if table.rows:
            title = section_title(program, clause.origin.section, language)
            section = program.sections.get(clause.origin.section)
            pending, tabulated = clause.origin.section in waiting, section and section.tabulated
            chapter = chapters.setdefault(title, Chapter(title, [], pending, bool(tabulated)))
            chapter.tables.append(table)
            continue
        for reason, subjects in table.exemptions.items():
            some = ", ".join(subjects) if len(table.exemptions) > 1 else ""
            inapplicable.setdefault(reason, []).append(with_note(table.title, some))
    if unlisted:
        title = _UNLISTED.say(language)
        tables = [
            _missing_list_table(report.evaluation, each, language) for each in unlisted.values()
        ]
        chapters[title] = Chapter(title, tables)
    return list(chapters.values()), inapplicable


def _missing_list_table(
    evaluation: Evaluation, found: list[Finding], language: Language
) -> ClauseTable:
    """The table of a missing list: one row for all the clauses that wait for it."""
    label = subject_name(evaluation, found[0].subject, language)
    titles = semicolon(language).join(each.title.say(language) for each in found)
    origins = (evaluation.program.clauses[each.clause].origin for each in found)
    cite = cited((citation for origin in origins for citation in origin.citations), language)
    details = tuple(details_of(evaluation, found[0], language))
    waiting = line(labelled(_WAITING, f"{titles}.", language))
    row = FindingRow(found, [label], (waiting,), FigureTexts("", "", ""), details)
    return ClauseTable(found[0].subject, label, cite, (), (), [row], {}, len(found))


def _table(
    calculation: Calculation, clause: Clause, found: list[Finding], defined: set[ty.Caption]
) -> ClauseTable:
    report, language = calculation.report, calculation.language
    program = report.evaluation.program
    applicable = [each for each in found if each.verdict != "not_applicable"]
    checks = [calculation.used.checks[each.key] for each in applicable]
    formula = shared_formula(checks, language)
    rows: dict[object, FindingRow] = {}
    sound = clause.consistency and sum(each.verdict == "pass" for each in applicable) > _MAX_SOUND
    for finding, own in zip(applicable, checks, strict=True):
        lines = (
            *dict.fromkeys(check_lines(own, bool(formula), language)),
            *calculation.intermediates(c.node for c in own),
        )
        figures = figures_of(finding.demand, finding.capacity, language)
        details = tuple(details_of(report.evaluation, finding, language))
        section = program.sections.get(clause.origin.section)
        if section and section.tabulated and finding.verdict == "pass" and not any(figures):
            lines = ()
        elif sound and finding.verdict == "pass" and not (formula or any(figures)):
            lines = (line(_SOUND.say(language)),)
        shown = lines, figures, details
        row = rows.setdefault((finding.verdict, *shown), FindingRow([], [], *shown))
        row.findings.append(finding)
        row.subjects.append(subject_name(report.evaluation, finding.subject, language))
    leaves = (leaf for own in checks for check in own for leaf in check.node.leaves())
    named = (n.caption for n in leaves if n.caption and n.operator not in ("figure", "local"))
    return ClauseTable(
        clause.id,
        clause.origin.caption.label.say(language),
        cited(clause.origin.citations, language),
        formula,
        legend(named, defined, language),
        list(rows.values()),
        _exemptions(report, clause, found, language),
        len(found),
    )


def _exemptions(
    report: Report, clause: Clause, found: Sequence[Finding], language: Language
) -> Exemptions:
    groups: Exemptions = {}
    for finding in found:
        if finding.verdict != "not_applicable":
            continue
        reason = finding.reason.say(language)
        if all(condition.text != finding.reason for condition in clause.conditions):
            # The rule gives no reason of its own, so the facts are stated.
            _, builder = checks_of(report.evaluation, finding)
            stated = facts(builder.conditions, language, in_sentence=False)
            reason = with_note(reason, to_text(stated))
        name = subject_name(report.evaluation, finding.subject, language)
        groups.setdefault(reason, []).append(name)
    return groups
