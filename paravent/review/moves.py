"""The changes of one input that may help a failed requirement: solved if possible, else sought."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine import kinds as k
from paravent.engine.program import Program
from paravent.engine.unknown import Unknown
from paravent.intake.faults import Invalid
from paravent.intake.quantities import read_quantity
from paravent.review.levers import Lever
from paravent.review.rounding import Scale
from paravent.review.trials import Bench, Trial

_STRIDES = (1.3, 2, 4, 16, 1000)
"""By how much a figure is multiplied or divided in turn, until the requirement is met."""


class Move(NamedTuple):
    lever: Lever
    value: Any
    """In SI units."""
    written: Any
    """As a project file has it."""
    sense: int = 0
    """1 for "at least", -1 for "at most"."""


@lru_cache(maxsize=1024)
def _scale(program: Program, name: str, digits: int) -> tuple[Scale, int, int]:
    entry = program.inputs[name]
    assert isinstance(entry.kind, k.Quantity)
    scale = Scale(entry.kind, digits)
    return scale, *scale.span(entry.limits)


class Mover:
    """Moves one lever for one `require` line, on top of the changes made so far."""

    def __init__(self, bench: Bench, changes: Mapping[str, Any], line: int, lever: Lever) -> None:
        self._bench, self._changes, self._line, self._lever = bench, changes, line, lever
        name = lever.entry.name
        self._now = changes[name] if name in changes else bench.value(lever.entry)
        self._figures = bench.run(changes).figures(line)

    def moves(self, digits: int, partial: bool) -> Iterator[Move]:
        """With `partial`, a figure that is not enough alone may go part of the way."""
        lever, limits = self._lever, self._lever.entry.limits
        if self._now is None or isinstance(self._now, Unknown):
            return
        if not isinstance(lever.entry.kind, k.Quantity):
            yield from self._options()
            return
        scale, low, high = _scale(self._bench.program, lever.entry.name, digits)
        if lever.role == "indirect":
            found = self._sought(scale, low, high, partial)
        else:
            found = self._solved(scale, low, high)
        for rung, sense in found:
            # From here on the figure is what a project file that holds it would give.
            with suppress(Invalid):
                written = scale.written(rung)
                yield Move(lever, read_quantity(lever.entry.kind, limits, written), written, sense)

    def _try(self, value: Any) -> Trial:
        return self._bench.run({**self._changes, self._lever.entry.name: value})

    def _meets(self, value: Any) -> bool:
        return self._try(value).meets(self._line)

    def _gain(self, value: Any) -> float:
        """By how much the gap between demand and capacity narrows."""
        before, after = self._figures, self._try(value).figures(self._line)
        return (before[0] - before[1]) - (after[0] - after[1]) if before and after else 0.0

    def _options(self) -> Iterator[Move]:
        lever, kind = self._lever, self._lever.entry.kind
        if lever.target is not None:
            if self._now != lever.target:
                yield Move(lever, lever.target, lever.target)
            return
        options: list[Any] = list(kind.options) if isinstance(kind, k.Choice) else [False, True]
        here = options.index(self._now)
        others = sorted(options, key=lambda option: abs(options.index(option) - here))[1:]
        enough = next(([option] for option in others if self._meets(option)), None)
        if enough is None and lever.role == "indirect":
            others = [each for each in sorted(others, key=self._gain)[-1:] if self._gain(each) > 0]
        yield from (Move(lever, option, option, lever.sense) for option in enough or others)

    def _solved(self, scale: Scale, low: int, high: int) -> Iterator[tuple[int, int]]:
        lever, sense = self._lever, self._lever.sense
        if lever.target is not None:
            limit = lever.target
        elif self._figures:
            limit = self._figures[lever.role == "demand"]
        else:
            return
        rung = scale.rung(limit, sense)
        # The second rung is for a strict inequality.
        for each in (rung, rung + sense):
            value = scale.value(each)
            if not low <= each <= high or (limit - self._now) * sense < -1e-9 * abs(limit):
                continue
            if lever.role == "limited" and value != self._now:
                # The requirement may have other parts to mend, so it need not be met yet.
                if each == rung or not self._meets(scale.value(rung)):
                    yield each, sense
            elif self._meets(value):
                yield each, sense
                return

    def _sought(
        self, scale: Scale, low: int, high: int, partial: bool
    ) -> Iterator[tuple[int, int]]:
        for sense in (1, -1):
            failing, best = scale.rung(self._now, -sense), None
            for value in self._strides(sense):
                rung = min(max(scale.rung(value, sense), low), high)
                if (rung - failing) * sense <= 0:
                    continue
                if self._meets(scale.value(rung)):
                    yield self._least(scale, failing, rung), sense
                    return
                if (gain := self._gain(scale.value(rung))) < 0:
                    break
                failing, best = rung, rung if best is None and gain > 0 else best
            if partial and best is not None:
                yield best, sense

    def _strides(self, sense: int) -> list[float]:
        """The first is exact where the capacity or the demand is proportional to the input."""
        now, figures = self._now, self._figures
        if now <= 0:
            return [now + sense * (abs(now) or 0.01) * (stride - 1) for stride in _STRIDES]
        ratio = figures[0] / figures[1] if figures and min(figures) > 0 else 1.0
        return [now * (ratio * stride) ** sense for stride in (1, *_STRIDES)]

    def _least(self, scale: Scale, failing: int, meeting: int) -> int:
        middle = meeting + (1 if failing > meeting else -1)
        while abs(meeting - failing) > 1:
            if self._meets(scale.value(middle)):
                meeting = middle
            else:
                failing = middle
            middle = (meeting + failing) // 2
        return meeting
