"""The least or the greatest value of one input that a set of findings allows.

A failing value is put in the input's place, and an `Adjuster` corrects it.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from paravent.engine.program import Input, Program, reachable
from paravent.engine.terms import mentions
from paravent.remedies.candidates import Adjuster, grid_of
from paravent.remedies.evaluation import Trial, TrialRunner
from paravent.remedies.variables import DesignVariable
from paravent.units import known_unit

_DOUBLINGS = 24
"""How far a value is doubled or halved, from one unit, in looking for the limit."""


class RequireLine(NamedTuple):
    """A `require` line of one finding, in which the input is a design variable."""

    runner: TrialRunner
    number: int
    variable: DesignVariable


class Bounds(NamedTuple):
    values: dict[int, float]
    """1 -> the least value, -1 -> the greatest. The first is the one that the schedule states."""
    runners: list[TrialRunner]
    """The findings that set them."""


class BoundSearch:
    """Finds the bounds of one input, with `changes` made to other inputs in every trial."""

    def __init__(
        self, program: Program, entry: Input, changes: Mapping[str, Any], digits: int
    ) -> None:
        self._entry, self._changes, self._digits = entry, changes, digits
        self._grid = grid_of(program, entry.name, digits)
        self._found = Bounds({}, [])

    def bounds(self, lines: Sequence[RequireLine], others: Sequence[TrialRunner]) -> Bounds | None:
        """The bounds at which all the lines are met, if any. `others` may only tighten them."""
        for direction in (1, -1):
            for line in lines:
                if line.variable.direction in (direction, 0):
                    variable = line.variable._replace(direction=direction)
                    self._narrow(line._replace(variable=variable))
        if not self._found.values:
            return None
        for runner in others:
            self._avoid_review(runner)
        values = self._found.values.values()
        return self._found if all(self._holds(line, v) for v in values for line in lines) else None

    def _try(self, runner: TrialRunner, value: float) -> Trial:
        return runner.run({**self._changes, self._entry.name: value})

    def _holds(self, line: RequireLine, value: float) -> bool:
        trial = self._try(line.runner, value)
        if line.runner.is_refused(trial):
            return False
        if line.variable.role == "limited":
            # A limit that the rule states holds even while the line's other parts are unknown.
            return not trial.fails(line.number)
        return trial.meets(line.number) or not trial.applies

    def _narrow(self, line: RequireLine) -> None:
        direction = line.variable.direction
        start = self._found.values.get(direction)
        if line.variable.role == "indirect":
            # A line with no figures says what is credible, not what is enough.
            has_figures = line.runner.clause.requirements[line.number].kind is not None
            failing = self._last_failing(line, start)
            if failing is None or not (has_figures or self._fails(line, failing)):
                return
        else:
            failing = self._rounded(-direction * math.inf, direction) if start is None else start
            if not self._fails(line, failing):
                return
        self._correct(line, failing)

    def _meets(self, line: RequireLine, value: float) -> bool:
        return self._try(line.runner, value).meets(line.number)

    def _fails(self, line: RequireLine, value: float) -> bool:
        return self._try(line.runner, value).fails(line.number)

    def _avoid_review(self, runner: TrialRunner) -> None:
        """Tightens the first bound if it would leave another finding failed or for review."""
        direction, value = next(iter(self._found.values.items()))
        number = self._try(runner, value).failed_line()
        if number is not None:
            line = RequireLine(runner, number, DesignVariable(self._entry, "indirect", direction))
            if (failing := self._last_failing(line, value)) is not None:
                self._correct(line, failing)

    def _correct(self, line: RequireLine, failing: float) -> None:
        adjuster = Adjuster(
            line.runner, self._try(line.runner, failing), line.number, line.variable
        )
        for adjustment in adjuster.adjustments(self._digits):
            self._found.values[line.variable.direction] = adjustment.value
            if line.runner not in self._found.runners:
                self._found.runners.append(line.runner)

    def _last_failing(self, line: RequireLine, start: float | None) -> float | None:
        """A value that does not meet the line, when twice or half of it does."""
        direction = line.variable.direction
        unit = known_unit(self._grid.kind.unit).factor
        value = self._rounded(unit, direction) if start is None else start
        trial = self._try(line.runner, value)
        if trial.lacks_input(line.number) or not trial.applies or self._stays_off(line, trial):
            return None
        if trial.meets(line.number):
            worse = self._steps(value, -direction) if start is None else ()
            return next((each for each in worse if not self._meets(line, each)), None)
        for better in self._steps(value, direction):
            if self._meets(line, better):
                return value
            value = better
        return None

    def _stays_off(self, line: RequireLine, trial: Trial) -> bool:
        """Whether the line's `if` is false, and no value of the input can change that."""
        requirement = line.runner.clause.requirements[line.number]
        if requirement.guard is None or requirement.kind is None:
            return False
        if not trial.meets(line.number) or trial.figures(line.number) is not None:
            return False
        read = reachable(line.runner.program.mentions, mentions(requirement.guard))
        return self._entry.name not in read

    def _steps(self, value: float, direction: int) -> Iterator[float]:
        for _ in range(_DOUBLINGS):
            if (following := self._rounded(value * 2.0**direction, direction)) == value:
                return
            yield (value := following)

    def _rounded(self, value: float, direction: int) -> float:
        return self._grid.value(self._grid.allowed_index(value, direction))
