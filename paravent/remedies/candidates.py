"""The changes of one input that may help a failed requirement: solved if possible, else sought."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.lookup import TOLERANCE
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown
from paravent.intake.faults import InvalidValue
from paravent.intake.values.quantities import read_quantity
from paravent.remedies.evaluation import Bench, Trial
from paravent.remedies.rounding import Scale
from paravent.remedies.variables import Lever

STRIDES = (1.3, 2, 4, 16)
"""By how much a figure is multiplied or divided in turn, until the requirement is met."""
_TO_NOTHING = 1e5
"""A figure may have to all but vanish, as a leak does. None is asked to grow without measure."""


class Move(NamedTuple):
    lever: Lever
    value: Any
    """In SI units: what a project file that holds `written` gives."""
    written: Any
    sense: int = 0
    """1 for "at least", -1 for "at most"."""


@lru_cache(maxsize=1024)
def scale_of(program: Program, name: str, digits: int) -> Scale:
    entry = program.inputs[name]
    assert isinstance(entry.kind, ty.Quantity)
    return Scale(entry.kind, entry.limits, digits)


class Mover:
    """Moves one lever for one `require` line, on top of the changes made so far."""

    def __init__(self, bench: Bench, changes: Mapping[str, Any], line: int, lever: Lever) -> None:
        self._bench, self._changes, self._line, self.lever = bench, changes, line, lever
        name = lever.entry.name
        self.now = changes[name] if name in changes else bench.value(lever.entry)
        self._figures = bench.run(changes).figures(line)

    def moves(self, digits: int) -> Iterator[Move]:
        if self.now is None or isinstance(self.now, Unknown):
            return
        if not isinstance(self.now, float):
            yield from self._options()
            return
        scale = scale_of(self._bench.program, self.lever.entry.name, digits)
        find = self._sought if self.lever.role == "indirect" else self._solved
        yield from filter(None, (self._move(scale, *found) for found in find(scale)))

    def stretched(self, factor: float, sense: int) -> Move | None:
        """The figure multiplied or divided by `factor`, as far as the input's limits allow."""
        scale = scale_of(self._bench.program, self.lever.entry.name, 3)
        move = self._move(scale, scale.held(scale.rung(self.now * factor**sense, sense)), sense)
        return move if move and (move.value - self.now) * sense > 0 else None

    def gain(self, value: Any) -> float:
        """By how much the gap between demand and capacity narrows, unless an earlier line fails."""
        trial = self._try(value)
        if (failed := trial.failed_line()) is not None and failed < self._line:
            return -math.inf
        before, after = self._figures, trial.figures(self._line)
        return (before[0] - before[1]) - (after[0] - after[1]) if before and after else 0.0

    def _move(self, scale: Scale, rung: int, sense: int) -> Move | None:
        entry, written = self.lever.entry, scale.written(rung)
        try:
            return Move(
                self.lever, read_quantity(scale.kind, entry.limits, written), written, sense
            )
        except InvalidValue:
            return None

    def _try(self, value: Any) -> Trial:
        return self._bench.run({**self._changes, self.lever.entry.name: value})

    def _meets(self, value: Any) -> bool:
        return self._try(value).meets(self._line)

    def _options(self) -> Iterator[Move]:
        lever, kind = self.lever, self.lever.entry.kind
        if lever.target is not None:
            if self.now != lever.target:
                yield Move(lever, lever.target, lever.target)
            return
        options: list[Any] = list(kind.options) if isinstance(kind, ty.Choice) else [False, True]
        here = options.index(self.now)
        others = sorted(options, key=lambda option: abs(options.index(option) - here))[1:]
        others = [each for each in others if (options.index(each) - here) * lever.sense >= 0]
        enough = next(([option] for option in others if self._meets(option)), None)
        if enough is None and lever.role == "indirect":
            others = [each for each in sorted(others, key=self.gain)[-1:] if self.gain(each) > 0]
        sense = lever.sense if isinstance(kind, ty.Choice) else 0
        yield from (Move(lever, option, option, sense) for option in enough or others)

    def _solved(self, scale: Scale) -> Iterator[tuple[int, int]]:
        lever, sense = self.lever, self.lever.sense
        limit = lever.target
        if limit is None and self._figures:
            limit = self._figures[lever.role == "demand"]
        if limit is None or (limit - self.now) * sense < -TOLERANCE * abs(limit):
            return
        # Rounding the other way and stepping on gives the first figure strictly past the limit.
        on, past = scale.rung(limit, sense), scale.rung(limit, -sense) + sense
        if lever.role != "limited":
            yield from islice(((r, sense) for r in (on, past) if self._meets(scale.value(r))), 1)
        elif lever.strict or (limit - self.now) * sense > TOLERANCE * abs(limit):
            # The requirement may have other parts to mend before it is met.
            yield past if lever.strict else on, sense

    def _sought(self, scale: Scale) -> Iterator[tuple[int, int]]:
        for sense in (self.lever.sense,) if self.lever.sense else (1, -1):
            failing = scale.rung(self.now, -sense)
            for value in self._strides(sense):
                rung = scale.held(scale.rung(value, sense))
                if (rung - failing) * sense <= 0:
                    continue
                if self._meets(scale.value(rung)):
                    yield self._least(scale, failing, rung), sense
                    return
                if self.gain(scale.value(rung)) < 0:
                    break
                failing = rung

    def _strides(self, sense: int) -> list[float]:
        """The first is exact where the capacity or the demand is proportional to the input."""
        now, figures = self.now, self._figures
        if now <= 0:
            return [now + sense * (abs(now) or 1) * (stride - 1) for stride in STRIDES]
        ratio = figures[0] / figures[1] if figures and min(figures) > 0 else 1.0
        strides = (1, *STRIDES) if sense > 0 else (1, *STRIDES, _TO_NOTHING)
        return [now * (ratio * stride) ** sense for stride in strides]

    def _least(self, scale: Scale, failing: int, meeting: int) -> int:
        middle = meeting + (1 if failing > meeting else -1)
        while abs(meeting - failing) > 1:
            if self._meets(scale.value(middle)):
                meeting = middle
            else:
                failing = middle
            middle = (meeting + failing) // 2
        return meeting
