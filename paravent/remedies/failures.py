"""Finding remedies for failed findings. Each has been tried, and works."""

from collections.abc import Sequence
from functools import cache

from paravent.engine.evaluation import Evaluation
from paravent.engine.report import Finding, Remedy
from paravent.remedies.evaluation import TRIAL_BUDGET, TrialRunner, element_positions
from paravent.remedies.markings import marking_remedies
from paravent.remedies.schedule import RequiredFigureFinder
from paravent.remedies.search import Solution, solve
from paravent.remedies.wording import advice


def find_remedies(
    evaluation: Evaluation, findings: Sequence[Finding]
) -> dict[str, tuple[Remedy, ...]]:
    """The key of each failed finding -> its remedies."""
    found = {}
    positions, budget = element_positions(evaluation), TRIAL_BUDGET
    finder = cache(lambda: RequiredFigureFinder(evaluation, findings))
    for finding in findings:
        if finding.verdict != "fail":
            continue
        clause = evaluation.program.clauses[finding.clause]
        runner = TrialRunner(evaluation, clause, positions.get(finding.subject, 0))
        if budget > 0 or runner.trial_cost == 1:
            solutions = solve(runner, thorough=budget > 0)
            markings = list(marking_remedies(finding, runner, finder))
            remedies = [_remedy(runner, finding.subject, each) for each in solutions]
            found[finding.key] = (*markings, *remedies)
            budget -= runner.trial_count * runner.trial_cost
    return found


def _remedy(runner: TrialRunner, subject: str, solution: Solution) -> Remedy:
    adjustments, written = list(solution.adjustments.values()), {}
    for adjustment in adjustments:
        entry = adjustment.variable.entry
        written[f"{subject}.{entry.key}" if entry.owner else entry.key] = adjustment.written
    return Remedy(advice(runner, adjustments, solution.missing), written, solution.missing)
