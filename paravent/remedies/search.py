"""Finding the sets of changes that make one failed finding pass."""

from collections.abc import Mapping
from typing import NamedTuple

from paravent.remedies.candidates import Adjuster, Adjustment, changes_of
from paravent.remedies.evaluation import Trial, TrialRunner
from paravent.remedies.rounding import DIGITS
from paravent.remedies.scaling import scale_together
from paravent.remedies.variables import design_variables

MOST_REMEDIES = 4
_MOST_SOLUTIONS = 2 * MOST_REMEDIES
_MOST_TRIALS = 200

Adjustments = Mapping[str, Adjustment]


class Solution(NamedTuple):
    adjustments: Adjustments
    trial: Trial
    missing: tuple[str, ...]
    """The inputs that the finding would still wait for."""


def solve(runner: TrialRunner, thorough: bool) -> list[Solution]:
    """The best solutions. Unless `thorough`, indirect variables are not searched."""
    for digits in DIGITS:
        search = _RemedySearch(runner, digits, thorough)
        search.follow({}, runner.start)
        if search.found:
            return _best(search.found)
    return []


class _RemedySearch:
    """Fixes one failed `require` line after another, trying each variable of each."""

    def __init__(self, runner: TrialRunner, digits: int, thorough: bool) -> None:
        self._runner, self._digits, self._thorough = runner, digits, thorough
        self._seen: set[Trial] = set()
        self.found: list[Solution] = []

    def follow(self, adjustments: Adjustments, trial: Trial) -> None:
        """Adds the solutions that start with these adjustments, whose result is `trial`."""
        if trial in self._seen or not trial.applies:
            return
        self._seen.add(trial)
        if (line := trial.failed_line()) is not None:
            self._fix_line(adjustments, trial, line)
            return
        missing: tuple[str, ...] = ()
        if not trial.passes:
            after = trial.finding(self._runner.clause)
            if after.verdict != "missing" or not self._is_proven(adjustments, trial):
                return
            missing = after.missing
        if not self._runner.is_refused(trial):
            self.found.append(Solution(adjustments, trial, missing))

    def _is_proven(self, adjustments: Adjustments, trial: Trial) -> bool:
        """Whether the changes fix the failed lines. An indirect one may only make them unknown."""
        if all(each.variable.role != "indirect" for each in adjustments.values()):
            return True
        first_reading = enumerate(self._runner.start.checks[0])
        return all(trial.meets(line) for line, (met, _, _) in first_reading if met is False)

    def _fix_line(self, adjustments: Adjustments, trial: Trial, line: int) -> None:
        runner, indirect, known = self._runner, [], len(self.found)
        for variable in design_variables(runner.program, runner.clause.id)[line]:
            if runner.trial_count > _MOST_TRIALS:
                return
            name = variable.entry.name
            if earlier := adjustments.get(name):
                # A figure may be pushed further, but nothing is ever undone.
                if not isinstance(earlier.value, float) or earlier.direction == -variable.direction:
                    continue
                variable = variable._replace(direction=earlier.direction)
            adjuster = Adjuster(runner, trial, line, variable)
            if variable.role == "indirect":
                if not self._thorough:
                    continue
                indirect.append(adjuster)
            for each in adjuster.adjustments(self._digits):
                after = runner.run({**trial.changes, name: each.value})
                self.follow({**adjustments, name: each}, after)
                if len(self.found) == _MOST_SOLUTIONS:
                    return
        if len(self.found) == known and (
            together := scale_together(runner, trial.changes, line, indirect)
        ):
            scaled = {**adjustments, **{each.variable.entry.name: each for each in together}}
            self.follow(scaled, runner.run(changes_of(scaled.values())))


def _best(found: list[Solution]) -> list[Solution]:
    """The shortest solutions, without those that add a needless change to another."""
    if len(found) < 2:
        return found
    kept: list[Solution] = []
    complete = [each for each in found if not each.missing]
    for solution in sorted(complete or found, key=lambda each: len(each.adjustments)):
        if not any(_asks_no_more(other.adjustments, solution.adjustments) for other in kept):
            kept.append(solution)
    return kept[:MOST_REMEDIES]


def _asks_no_more(one: Adjustments, other: Adjustments) -> bool:
    return one.keys() == other.keys() or all(
        name in other and _goes_as_far(other[name], each) for name, each in one.items()
    )


def _goes_as_far(adjustment: Adjustment, other: Adjustment) -> bool:
    if isinstance(other.value, float):
        return bool((adjustment.value - other.value) * other.direction >= 0)
    return bool(adjustment.value == other.value)
