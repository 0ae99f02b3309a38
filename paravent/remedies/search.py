"""Finding the sets of changes that make one failed finding pass."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

from paravent.remedies.candidates import Adjuster, Adjustment, changes_of
from paravent.remedies.evaluation import Trial, TrialRunner
from paravent.remedies.rounding import DIGITS
from paravent.remedies.scaling import scale_together
from paravent.remedies.variables import design_variables

MOST_REMEDIES = 4
_MOST_TRIALS = 200

Adjustments = Mapping[str, Adjustment]


class Solution(NamedTuple):
    adjustments: Adjustments
    missing: tuple[str, ...]
    """The inputs that the finding would still wait for."""


def solve(runner: TrialRunner, thorough: bool) -> list[Solution]:
    """The best solutions. Unless `thorough`, indirect variables are not searched."""
    for digits in DIGITS:
        found = islice(_RemedySearch(runner, digits, thorough).solutions({}), 2 * MOST_REMEDIES)
        if best := _best(list(found)):
            return best
    return []


class _RemedySearch:
    """Fixes one failed `require` line after another, trying each variable of each."""

    def __init__(self, runner: TrialRunner, digits: int, thorough: bool) -> None:
        self._runner, self._digits, self._thorough = runner, digits, thorough
        self._variables = design_variables(runner.program, runner.clause.id)
        self._seen: set[frozenset[tuple[str, Any]]] = set()

    def solutions(self, adjustments: Adjustments) -> Iterator[Solution]:
        runner, changes = self._runner, changes_of(adjustments.values())
        if (key := frozenset(changes.items())) in self._seen:
            return
        self._seen.add(key)
        trial = runner.run(changes)
        if not trial.applies():
            return
        if (line := trial.failed_line()) is not None:
            yield from self._fix_line(adjustments, line)
            return
        after = trial.finding(runner.clause)
        helps = after.verdict == "pass" or (
            after.verdict == "missing" and self._is_proven(adjustments, trial)
        )
        if helps and not runner.is_refused(changes):
            yield Solution(adjustments, after.missing)

    def _is_proven(self, adjustments: Adjustments, trial: Trial) -> bool:
        """Whether the changes fix the failed lines. An indirect one may only make them unknown."""
        if all(each.variable.role != "indirect" for each in adjustments.values()):
            return True
        first_reading = enumerate(self._runner.start.checks[0])
        return all(trial.meets(line) for line, (met, _, _) in first_reading if met is False)

    def _fix_line(self, adjustments: Adjustments, line: int) -> Iterator[Solution]:
        changes, indirect, found = changes_of(adjustments.values()), [], False
        for variable in self._variables[line]:
            if self._runner.trial_count > _MOST_TRIALS:
                return
            if earlier := adjustments.get(variable.entry.name):
                # A figure may be pushed further, but nothing is ever undone.
                if not isinstance(earlier.value, float) or earlier.direction == -variable.direction:
                    continue
                variable = variable._replace(direction=earlier.direction)
            adjuster = Adjuster(self._runner, changes, line, variable)
            if variable.role == "indirect":
                if not self._thorough:
                    continue
                indirect.append(adjuster)
            for adjustment in adjuster.adjustments(self._digits):
                for solution in self.solutions({**adjustments, variable.entry.name: adjustment}):
                    found = True
                    yield solution
        if not found and (together := scale_together(self._runner, changes, line, indirect)):
            scaled = {each.variable.entry.name: each for each in together}
            yield from self.solutions({**adjustments, **scaled})


def _best(found: list[Solution]) -> list[Solution]:
    """The shortest solutions, without those that add a needless change to another."""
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
