"""The least or the greatest value of one input that a set of findings allows.

A value that falls short is put in the input's place, and the remedies' search corrects it.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from paravent.engine.program import Input, Program
from paravent.remedies.candidates import Mover, scale_of
from paravent.remedies.evaluation import Bench, Trial
from paravent.remedies.variables import Lever
from paravent.units import known_unit

_DOUBLINGS = 24
"""How far a value is doubled or halved, from one unit, in looking for the limit."""
_ENDLESS = 10**18


class Line(NamedTuple):
    """A `require` line of one finding, in which the input is a lever."""

    bench: Bench
    number: int
    lever: Lever


class Limits(NamedTuple):
    values: dict[int, float]
    """1 -> the least value, -1 -> the greatest. The first is the one that the schedule states."""
    benches: list[Bench]
    """The findings that set them."""


class LimitSearch:
    def __init__(
        self, program: Program, entry: Input, changes: Mapping[str, Any], digits: int
    ) -> None:
        """`changes` are made to other inputs in every trial."""
        self._entry, self._changes, self._digits = entry, changes, digits
        self._scale = scale_of(program, entry.name, digits)
        self._found = Limits({}, [])

    def limits(self, lines: Sequence[Line], others: Sequence[Bench]) -> Limits | None:
        """None unless the lines are all met there. `others` may only make a limit stricter."""
        for sense in (1, -1):
            for line in lines:
                if line.lever.sense in (sense, 0):
                    self._narrow(line._replace(lever=line.lever._replace(sense=sense)))
        if not self._found.values:
            return None
        for bench in others:
            self._avoid_review(bench)
        for value in self._found.values.values():
            if not all(self._holds(line, value) for line in lines):
                return None
        return self._found

    def _try(self, bench: Bench, value: float) -> Trial:
        return bench.run({**self._changes, self._entry.name: value})

    def _holds(self, line: Line, value: float) -> bool:
        """A limit that the rule spells out holds even while the line's other parts are unknown."""
        trial = self._try(line.bench, value)
        if line.bench.is_refused({**self._changes, self._entry.name: value}):
            return False
        if line.lever.role == "limited":
            return not trial.fails(line.number)
        return trial.meets(line.number) or not trial.binds()

    def _narrow(self, line: Line) -> None:
        sense = line.lever.sense
        start = self._found.values.get(sense)
        if line.lever.role == "indirect":
            # A line with no figures says what is credible, not what is enough.
            has_figures = line.bench.clause.requirements[line.number].kind is not None
            short = self._last_short(line, start)
            if short is None or not (has_figures or self._fails(line, short)):
                return
        else:
            short = (
                self._scale.value(self._scale.held(-sense * _ENDLESS)) if start is None else start
            )
            if not self._fails(line, short):
                return
        self._correct(line, short)

    def _fails(self, line: Line, value: float) -> bool:
        return self._try(line.bench, value).fails(line.number)

    def _avoid_review(self, bench: Bench) -> None:
        """A value may meet its own clause, and still leave another to a person."""
        sense, value = next(iter(self._found.values.items()))
        number = self._try(bench, value).failed_line()
        if number is not None:
            line = Line(bench, number, Lever(self._entry, "indirect", sense))
            if (short := self._last_short(line, value)) is not None:
                self._correct(line, short)

    def _correct(self, line: Line, short: float) -> None:
        changes = {**self._changes, self._entry.name: short}
        for move in Mover(line.bench, changes, line.number, line.lever).moves(self._digits):
            self._found.values[line.lever.sense] = move.value
            if line.bench not in self._found.benches:
                self._found.benches.append(line.bench)

    def _last_short(self, line: Line, start: float | None) -> float | None:
        """A value that does not meet the line, when twice or half of it does."""
        sense = line.lever.sense
        unit = known_unit(self._scale.kind.unit).factor
        value = self._held(unit, sense) if start is None else start
        trial = self._try(line.bench, value)
        if trial.waits(line.number) or not trial.binds():
            return None
        if trial.meets(line.number):
            worse = self._steps(value, -sense) if start is None else ()
            return next((v for v in worse if not self._try(line.bench, v).meets(line.number)), None)
        for better in self._steps(value, sense):
            if self._try(line.bench, better).meets(line.number):
                return value
            value = better
        return None

    def _steps(self, value: float, sense: int) -> Iterator[float]:
        for _ in range(_DOUBLINGS):
            if (following := self._held(value * 2.0**sense, sense)) == value:
                return
            yield (value := following)

    def _held(self, value: float, sense: int) -> float:
        return self._scale.value(self._scale.held(self._scale.rung(value, sense)))
