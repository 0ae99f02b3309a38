"""Scaling several figures together when none is enough on its own: a larger section, say."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from paravent.remedies.candidates import FACTORS, Adjuster, Adjustment, changes_of
from paravent.remedies.evaluation import TrialRunner

_HALVINGS = 7


def scale_together(
    runner: TrialRunner, changes: Mapping[str, Any], line: int, adjusters: Sequence[Adjuster]
) -> list[Adjustment]:
    """Scales by the least common factor that meets the line. Needless variables are left out."""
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
    failing = 1.0
    for _ in range(_HALVINGS):
        middle = math.sqrt(failing * enough)
        failing, enough = (failing, middle) if meets(scaled(middle)) else (middle, enough)
    return scaled(enough)


def _direction(adjuster: Adjuster) -> int:
    variable, larger = adjuster.variable, adjuster.current * FACTORS[0]
    return variable.direction or (-1 if adjuster.gain(larger) < 0 else 1)
