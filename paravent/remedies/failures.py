"""Adding remedies to a report's failed findings. Each has been tried, and works."""

from dataclasses import replace
from functools import cache

from paravent.engine.report import Remedy, Report
from paravent.remedies.evaluation import TRIAL_BUDGET, TrialRunner, element_positions
from paravent.remedies.markings import marking_remedies
from paravent.remedies.schedule import RequiredFigureFinder
from paravent.remedies.search import Solution, solve
from paravent.remedies.wording import advice


def with_remedies(report: Report) -> Report:
    evaluation, findings = report.evaluation, list(report.findings)
    positions, budget = element_positions(evaluation), TRIAL_BUDGET
    finder = cache(lambda: RequiredFigureFinder(report))
    for index, finding in enumerate(findings):
        if finding.verdict != "fail":
            continue
        clause = evaluation.program.clauses[finding.clause]
        runner = TrialRunner(evaluation, clause, positions.get(finding.subject, 0))
        if budget > 0 or runner.trial_cost == 1:
            solutions = solve(runner, thorough=budget > 0)
            markings = list(marking_remedies(finding, runner, finder))
            remedies = [_remedy(runner, finding.subject, each) for each in solutions]
            findings[index] = finding._replace(remedies=(*markings, *remedies))
            budget -= runner.trial_count * runner.trial_cost
    return replace(report, findings=tuple(findings))


def _remedy(runner: TrialRunner, subject: str, solution: Solution) -> Remedy:
    adjustments, written = list(solution.adjustments.values()), {}
    for adjustment in adjustments:
        entry = adjustment.variable.entry
        written[f"{subject}.{entry.key}" if entry.owner else entry.key] = adjustment.written
    return Remedy(advice(runner, adjustments, solution.missing), written, solution.missing)
