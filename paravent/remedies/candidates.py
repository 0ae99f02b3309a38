"""Candidate values of one input for a failed requirement: solved if possible, else searched."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.lookup import TOLERANCE
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown
from paravent.intake.faults import InvalidValue
from paravent.remedies.evaluation import Trial, TrialRunner
from paravent.remedies.rounding import RoundingGrid
from paravent.remedies.variables import DesignVariable

FACTORS = (1.3, 2, 4, 16)
"""By how much a figure is multiplied or divided in turn, until the requirement is met."""
_NEAR_ZERO_FACTOR = 1e5
"""A figure may have to come close to zero. No factor this large is tried upwards."""


class Adjustment(NamedTuple):
    variable: DesignVariable
    value: Any
    """In SI units: what a project file that holds `written` gives."""
    written: Any
    direction: int = 0
    """1 for "at least", -1 for "at most"."""


def changes_of(adjustments: Iterable[Adjustment]) -> dict[str, Any]:
    return {each.variable.entry.name: each.value for each in adjustments}


@lru_cache(maxsize=1024)
def grid_of(program: Program, name: str, digits: int) -> RoundingGrid:
    entry = program.inputs[name]
    assert isinstance(entry.kind, ty.Quantity)
    return RoundingGrid(entry.kind, entry.limits, digits)


class Adjuster:
    """Finds values of one variable for one `require` line, on top of the changes made so far."""

    def __init__(
        self, runner: TrialRunner, start: Trial, line: int, variable: DesignVariable
    ) -> None:
        self._runner, self._line, self.variable = runner, line, variable
        self._changes, self._figures = start.changes, start.figures(line)
        name = variable.entry.name
        self.current = (
            start.changes[name] if name in start.changes else runner.value(variable.entry)
        )

    def adjustments(self, digits: int) -> list[Adjustment]:
        if isinstance(self.current, float):
            grid = grid_of(self._runner.program, self.variable.entry.name, digits)
            found = self._search(grid) if self.variable.role == "indirect" else self._solve(grid)
            return [found] if found else []
        is_known = self.current is not None and not isinstance(self.current, Unknown)
        return list(self._options()) if is_known else []

    def scaled(self, factor: float, direction: int) -> Adjustment | None:
        """The figure multiplied or divided by `factor`, as far as the input's limits allow."""
        grid = grid_of(self._runner.program, self.variable.entry.name, 3)
        index = grid.allowed_index(self.current * factor**direction, direction)
        found = self._adjustment(grid, index, direction)
        return found if found and (found.value - self.current) * direction > 0 else None

    def gain(self, value: Any) -> float:
        """By how much the gap between demand and capacity narrows, unless an earlier line fails."""
        trial = self._try(value)
        if (failed := trial.failed_line()) is not None and failed < self._line:
            return -math.inf
        before, after = self._figures, trial.figures(self._line)
        return before.excess - after.excess if before and after else 0.0

    def _adjustment(self, grid: RoundingGrid, index: int, direction: int) -> Adjustment | None:
        written = grid.written(index)
        try:
            value = grid.read(written)
        except InvalidValue:
            return None
        return Adjustment(self.variable, value, written, direction)

    def _try(self, value: Any) -> Trial:
        return self._runner.run({**self._changes, self.variable.entry.name: value})

    def _meets(self, value: Any) -> bool:
        return self._try(value).meets(self._line)

    def _options(self) -> Iterator[Adjustment]:
        variable, kind = self.variable, self.variable.entry.kind
        if variable.target is not None:
            if self.current != variable.target:
                yield Adjustment(variable, variable.target, variable.target)
            return
        options: list[Any] = list(kind.options) if isinstance(kind, ty.Choice) else [False, True]
        offsets = {each: n - options.index(self.current) for n, each in enumerate(options)}
        others = [each for each, n in offsets.items() if n and n * variable.direction >= 0]
        others.sort(key=lambda option: abs(offsets[option]))
        enough = next(([option] for option in others if self._meets(option)), None)
        if enough is None and variable.role == "indirect":
            others = [each for each in sorted(others, key=self.gain)[-1:] if self.gain(each) > 0]
        direction = variable.direction if isinstance(kind, ty.Choice) else 0
        yield from (Adjustment(variable, option, option, direction) for option in enough or others)

    def _solve(self, grid: RoundingGrid) -> Adjustment | None:
        variable, direction = self.variable, self.variable.direction
        limit = variable.target
        if limit is None and self._figures:
            demand, capacity = self._figures
            limit = capacity if variable.role == "demand" else demand
        if limit is None or (limit - self.current) * direction < -TOLERANCE * abs(limit):
            return None
        on = grid.index(limit, direction)
        if variable.role != "limited" and (trial := self._try(grid.value(on))).meets(self._line):
            return self._adjustment(grid, self._shared(grid, on, trial), direction)
        # Rounding the other way and stepping on gives the first figure strictly past the limit.
        past = grid.index(limit, -direction) + direction
        if variable.role != "limited":
            return (
                self._adjustment(grid, past, direction) if self._meets(grid.value(past)) else None
            )
        if variable.strict or (limit - self.current) * direction > TOLERANCE * abs(limit):
            # The requirement may have other parts to fix before it is met.
            return self._adjustment(grid, past if variable.strict else on, direction)
        return None

    def _shared(self, grid: RoundingGrid, index: int, trial: Trial) -> int:
        """A lower index when the capacity is a multiple of the input, as with parts in pairs."""
        figures = trial.figures(self._line) if self.variable.role == "capacity" else None
        if not figures or not 0 < grid.value(index) * (1 + TOLERANCE) < figures.capacity:
            return index
        return self._bisect(grid, grid.index(self.current, -1), index)

    def _search(self, grid: RoundingGrid) -> Adjustment | None:
        for direction in (self.variable.direction,) if self.variable.direction else (1, -1):
            failing = grid.index(self.current, -direction)
            for value in self._guesses(direction):
                index = grid.allowed_index(value, direction)
                if (index - failing) * direction <= 0:
                    continue
                if self._meets(grid.value(index)):
                    return self._adjustment(grid, self._bisect(grid, failing, index), direction)
                if self.gain(grid.value(index)) < 0:
                    break
                failing = index
        return None

    def _guesses(self, direction: int) -> list[float]:
        """The values to try. The first is exact if the capacity or the demand is proportional."""
        current, figures = self.current, self._figures
        if current <= 0:
            return [current + direction * (abs(current) or 1) * (step - 1) for step in FACTORS]
        ratio = figures.demand / figures.capacity if figures and min(figures) > 0 else 1.0
        factors = (1, *FACTORS) if direction > 0 else (1, *FACTORS, _NEAR_ZERO_FACTOR)
        return [current * (ratio * step) ** direction for step in factors]

    def _bisect(self, grid: RoundingGrid, failing: int, meeting: int) -> int:
        middle = meeting + (1 if failing > meeting else -1)
        while abs(meeting - failing) > 1:
            if self._meets(grid.value(middle)):
                meeting = middle
            else:
                failing = middle
            middle = (meeting + failing) // 2
        return meeting
