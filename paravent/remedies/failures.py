"""What would make each failed finding pass: changes that were tried, and seen to."""

from dataclasses import replace

from paravent.engine.memo import PATH
from paravent.engine.report import Remedy, Report
from paravent.remedies.evaluation import EFFORT, Bench
from paravent.remedies.markings import Replacements
from paravent.remedies.search import Solution, solve
from paravent.remedies.wording import advice


def with_remedies(report: Report) -> Report:
    evaluation, findings = report.evaluation, list(report.findings)
    positions: dict[str, int] = {}
    left, replacements = EFFORT, Replacements(report)
    for index, finding in enumerate(findings):
        if finding.verdict != "fail":
            continue
        clause = evaluation.program.clauses[finding.clause]
        if clause.variable and finding.subject not in positions:
            listed = enumerate(evaluation.elements(clause.subject))
            positions.update((element[PATH], position) for position, element in listed)
        bench = Bench(evaluation, clause, positions.get(finding.subject, 0))
        if left > 0 or bench.weight == 1:
            remedies = (_remedy(bench, finding.subject, each) for each in solve(bench, left > 0))
            others = replacements.of(finding, bench)
            findings[index] = finding._replace(remedies=(*others, *remedies))
            left -= bench.runs * bench.weight
    return replace(report, findings=tuple(findings))


def _remedy(bench: Bench, subject: str, solution: Solution) -> Remedy:
    moves, written = list(solution.moves.values()), {}
    for move in moves:
        entry = move.lever.entry
        written[f"{subject}.{entry.key}" if entry.owner else entry.key] = move.written
    return Remedy(advice(bench, moves, solution.missing), written, solution.missing)
