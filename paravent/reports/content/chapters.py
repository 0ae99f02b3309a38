"""Findings set out by chapter: one table for each clause, in which like elements share a row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.assessment import overall
from paravent.engine.evaluation import SEVERITY, Verdict
from paravent.engine.program import Clause, Program
from paravent.engine.report import Finding, Report
from paravent.reports.content.calculation import Calculation
from paravent.reports.content.checks import checks_of, legend, shared_formula, worked_lines
from paravent.reports.content.finding_details import (
    Figures,
    Remark,
    cited,
    figures_of,
    remarks_on,
    subject_name,
)
from paravent.reports.formulas.notation import Line, line, plain
from paravent.reports.formulas.writer import facts
from paravent.reports.wording import OTHER_CHAPTER, labelled, semicolon
from paravent.text import Language, Text

_UNLISTED = Text("Éléments non décrits", "Elements not described")
_WAITING = Text("En attente", "Pending")


class Row(NamedTuple):
    findings: list[Finding]
    """They differ in their subject alone or, for a list that is missing, in their clause."""
    subjects: list[str]
    worked: tuple[Line, ...]
    """The formula with its figures, then any step that leads to them."""
    figures: Figures
    remarks: tuple[Remark, ...]

    @property
    def verdict(self) -> Verdict:
        return self.findings[0].verdict


class Exemption(NamedTuple):
    reason: str
    findings: list[Finding]
    names: list[str]


class ClauseTable(NamedTuple):
    id: str
    title: str
    cite: str
    formula: Line
    legend: Line
    rows: list[Row]
    exemptions: list[Exemption]
    size: int
    """The number of its findings, exempt ones included."""


class Chapter(NamedTuple):
    title: str
    tables: list[ClauseTable]
    pending: bool = False
    """Whether some of its clauses stand elsewhere, waiting for a list."""

    @property
    def findings(self) -> list[Finding]:
        return [each for table in self.tables for row in table.rows for each in row.findings]

    @property
    def verdict(self) -> Verdict:
        verdicts: list[Verdict] = [finding.verdict for finding in self.findings]
        return overall([*verdicts, "missing"] if self.pending else verdicts)

    @property
    def exemptions(self) -> list[Exemption]:
        """When every clause exempts the same subjects for the same reason, it is said once."""
        told = [[(each.reason, each.names) for each in table.exemptions] for table in self.tables]
        return self.tables[0].exemptions if all(each == told[0] for each in told) else []

    @property
    def most_used(self) -> Row | None:
        rows = (row for table in self.tables for row in table.rows if row.figures.utilisation)
        return max(rows, key=lambda row: row.findings[0].utilisation or 0, default=None)


def section_title(program: Program, section: str, language: Language) -> str:
    label = program.sections[section].origin.caption.label if section else OTHER_CHAPTER
    return label.say(language)


def counts(findings: Iterable[Finding]) -> dict[Verdict, int]:
    found = Counter(finding.verdict for finding in findings)
    return {verdict: found[verdict] for verdict in SEVERITY}


def set_out(
    report: Report, calculation: Calculation, language: Language
) -> tuple[list[Chapter], list[Exemption]]:
    """The chapters, and by reason the clauses that bind no subject at all."""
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
    idle: dict[str, Exemption] = {}
    defined: set[ty.Caption] = set()
    for name, found in by_clause.items():
        clause = program.clauses[name]
        table = _table(report, clause, found, calculation, defined, language)
        if table.rows:
            title = section_title(program, clause.origin.section, language)
            chapters.setdefault(
                title, Chapter(title, [], clause.origin.section in waiting)
            ).tables.append(table)
            continue
        for reason, exempt, subjects in table.exemptions:
            group = idle.setdefault(reason, Exemption(reason, [], []))
            group.findings.extend(exempt)
            some = f" ({', '.join(subjects)})" * (len(table.exemptions) > 1)
            group.names.append(table.title + some)
    if unlisted:
        title = _UNLISTED.say(language)
        chapters[title] = Chapter(
            title, [_unlisted(program, f, language) for f in unlisted.values()]
        )
    return list(chapters.values()), list(idle.values())


def _unlisted(program: Program, found: list[Finding], language: Language) -> ClauseTable:
    """All the clauses that wait for one list share a row."""
    label = subject_name(program, found[0].subject, language)
    titles = semicolon(language).join(each.title.say(language) for each in found)
    origins = (program.clauses[each.clause].origin for each in found)
    cite = cited((citation for origin in origins for citation in origin.citations), language)
    remarks = tuple(remarks_on(program, found[0], language))
    waiting = line(labelled(_WAITING, f"{titles}.", language))
    row = Row(found, [label], (waiting,), Figures("", "", ""), remarks)
    return ClauseTable(found[0].subject, label, cite, (), (), [row], [], len(found))


def _table(
    report: Report,
    clause: Clause,
    found: Sequence[Finding],
    calculation: Calculation,
    defined: set[ty.Caption],
    language: Language,
) -> ClauseTable:
    program = report.evaluation.program
    bound = [each for each in found if each.verdict != "not_applicable"]
    checks = [calculation.basis.checks[each.key] for each in bound]
    formula = shared_formula(checks, language)
    rows: dict[object, Row] = {}
    for finding, own in zip(bound, checks, strict=True):
        worked = (
            *dict.fromkeys(worked_lines(own, bool(formula), language)),
            *calculation.asides(c.node for c in own),
        )
        figures = figures_of(finding.demand, finding.capacity, language)
        row = Row([], [], worked, figures, tuple(remarks_on(program, finding, language)))
        row = rows.setdefault((finding.verdict, *row[2:]), row)
        row.findings.append(finding)
        row.subjects.append(subject_name(program, finding.subject, language))
    return ClauseTable(
        clause.id,
        clause.origin.caption.label.say(language),
        cited(clause.origin.citations, language),
        formula,
        legend((check for own in checks for check in own), defined, language),
        list(rows.values()),
        _exemptions(report, clause, found, language),
        len(found),
    )


def _exemptions(
    report: Report, clause: Clause, found: Sequence[Finding], language: Language
) -> list[Exemption]:
    groups: dict[str, Exemption] = {}
    for finding in found:
        if finding.verdict != "not_applicable":
            continue
        reason = finding.reason.say(language)
        if all(condition.text != finding.reason for condition in clause.conditions):
            # The rule gives no reason of its own, so the facts speak for it.
            conditions = checks_of(report.evaluation, finding)[1].conditions
            reason += f" ({plain(facts(conditions, language))})" * bool(conditions)
        group = groups.setdefault(reason, Exemption(reason, [], []))
        group.findings.append(finding)
        group.names.append(subject_name(report.evaluation.program, finding.subject, language))
    return list(groups.values())
