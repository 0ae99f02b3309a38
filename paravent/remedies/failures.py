"""Finding remedies for failed findings. Each has been tried, and works."""

from collections.abc import Sequence

from paravent.engine.deferred import Deferred
from paravent.engine.evaluation import Evaluation
from paravent.engine.report import Finding, Remedy
from paravent.remedies.evaluation import TRIAL_BUDGET, TrialRunner, element_positions
from paravent.remedies.markings import marking_remedies
from paravent.remedies.schedule import RequiredFigureFinder
from paravent.remedies.search import Solution, solve
from paravent.remedies.variables import design_variables
from paravent.remedies.wording import advice


def find_remedies(
    evaluation: Evaluation, findings: Sequence[Finding]
) -> dict[str, tuple[Remedy, ...]]:
    """The key of each failed finding -> its remedies."""
    program, found = evaluation.program, {}
    positions, budget = element_positions(evaluation), TRIAL_BUDGET
    finder = Deferred(RequiredFigureFinder, evaluation, findings)
    for finding in findings:
        if finding.verdict != "fail" or not any(design_variables(program, finding.clause)):
            continue
        clause = program.clauses[finding.clause]
        runner = TrialRunner(evaluation, clause, positions.get(finding.subject, 0))
        if budget > 0 or runner.trial_cost == 1:
            solutions = solve(runner, thorough=budget > 0)
            remedies = marking_remedies(finding, runner, finder)
            for each in solutions:
                remedies.append(_remedy(runner, finding.subject, each))
            found[finding.key] = tuple(remedies)
            budget -= runner.trial_count * runner.trial_cost
    return found


def _remedy(runner: TrialRunner, subject: str, solution: Solution) -> Remedy:
    written = {}
    for adjustment in solution.adjustments.values():
        entry = adjustment.variable.entry
        written[f"{subject}.{entry.key}" if entry.owner else entry.key] = adjustment.written
    return Remedy(advice(runner, solution), written, solution.missing)
