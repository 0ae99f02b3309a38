"""Scaling several figures together when none is enough on its own: a larger section, say."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from paravent.remedies.candidates import FACTORS, Adjuster, Adjustment, changes_of
from paravent.remedies.evaluation import TrialRunner

_HALVINGS = 7
_SLACK = 1.25


def scale_together(
    runner: TrialRunner, changes: Mapping[str, Any], line: int, adjusters: Sequence[Adjuster]
) -> list[Adjustment]:
    """Scales by the least common factor that meets the line. Needless variables are left out.

    One that needs much less, as the stronger of two parts does, then gets a factor of its own.
    """
    positive = (each for each in adjusters if isinstance(each.current, float) and each.current > 0)
    directions = {each: _direction(each) for each in positive}

    def scaled(factor: float, without: Adjuster | None = None) -> list[Adjustment]:
        kept = (each for each in directions if each is not without)
        return [found for each in kept if (found := each.scaled(factor, directions[each]))]

    def meets(together: list[Adjustment]) -> bool:
        trial = runner.run({**changes, **changes_of(together)})
        return trial.meets(line) and not runner.is_refused(trial)

    enough = next((each for each in FACTORS if len(directions) > 1 and meets(scaled(each))), None)
    if enough is None:
        return []
    for adjuster in reversed(list(directions)):
        if meets(scaled(enough, without=adjuster)):
            del directions[adjuster]
    enough = _least(enough, lambda factor: meets(scaled(factor)))
    factors = dict.fromkeys(directions, enough)

    def scaled_apart(own: Mapping[Adjuster, float]) -> list[Adjustment]:
        adjusted = (each.scaled(factor, directions[each]) for each, factor in own.items())
        return [each for each in adjusted if each]

    def meets_with(adjuster: Adjuster, factor: float) -> bool:
        return meets(scaled_apart(factors | {adjuster: factor}))

    for adjuster in directions:
        if enough > _SLACK and meets_with(adjuster, enough / _SLACK):
            factors[adjuster] = _least(enough / _SLACK, partial(meets_with, adjuster))
    return scaled_apart(factors)


def _least(enough: float, meets: Callable[[float], bool]) -> float:
    """The least factor that meets the line, between 1 and one that does."""
    failing = 1.0
    for _ in range(_HALVINGS):
        middle = math.sqrt(failing * enough)
        failing, enough = (failing, middle) if meets(middle) else (middle, enough)
    return enough


def _direction(adjuster: Adjuster) -> int:
    variable, larger = adjuster.variable, adjuster.current * FACTORS[0]
    return variable.direction or (-1 if adjuster.gain(larger) < 0 else 1)
