"""Changing one input of a project until a finding no longer passes."""

import math
from collections.abc import Iterator
from itertools import zip_longest
from random import Random
from typing import Any, NamedTuple

from paravent.authoring.probe.edits import Edit, Place, other_options, places, written
from paravent.authoring.probe.trials import Trials, Variant
from paravent.engine import types as ty

_FACTORS = ((0.7, 0.3, 0.05), (1.4, 3.0, 20.0))
"""How far a figure is lowered, then raised, before the search gives up that direction."""
_HALVINGS = 3
_MOST_OPTIONS = 4
_MOST_ELEMENTS = 2


class Spoiled(NamedTuple):
    edit: Edit
    trial: Variant

    @property
    def fails(self) -> bool:
        return any(each.verdict == "fail" for each in self.trial.blocking)


def spoiled_projects(trials: Trials, random: Random) -> list[Spoiled]:
    """Projects that differ from the original in one input, and fail or need review for it.

    One for each outcome comes first, so that a search cut short has seen the most variety.
    """
    given: dict[str, list[tuple[Place, Any]]] = {}
    passing = [each for each in trials.findings if each.verdict == "pass"]
    for place, value in places(trials.program, trials.original.project):
        if value is not None and any(trials.reaches(place, each) for each in passing):
            given.setdefault(place.entry.name, []).append((place, value))
    by_outcome: dict[frozenset[object], dict[str, Spoiled]] = {}
    for alike in given.values():
        for place, value in random.sample(alike, min(len(alike), _MOST_ELEMENTS)):
            for each in _spoil(trials, place, value, random):
                outcome = frozenset((f.clause, f.verdict) for f in each.trial.blocking)
                by_outcome.setdefault(outcome, {}).setdefault(place.path, each)
    groups = [random.sample(list(each.values()), len(each)) for each in by_outcome.values()]
    return [each for turn in zip_longest(*groups) for each in turn if each is not None]


def _spoil(trials: Trials, place: Place, value: Any, random: Random) -> Iterator[Spoiled]:
    if isinstance(place.entry.kind, ty.Quantity):
        for factors in _FACTORS:
            yield from _barely_spoiled(trials, place, value, factors)
        return
    options = other_options(place.entry, value)
    for option in random.sample(options, min(len(options), _MOST_OPTIONS)):
        if spoiled := _with_value(trials, place, option):
            yield spoiled


def _barely_spoiled(
    trials: Trials, place: Place, value: float, factors: tuple[float, ...]
) -> Iterator[Spoiled]:
    """The figure is moved just past the limit, where the least unearned gain undoes it."""
    kind = place.entry.kind
    assert isinstance(kind, ty.Quantity)
    sound = 1.0
    for factor in factors:
        if spoiled := _with_value(trials, place, written(kind, value * factor)):
            break
        sound = factor
    else:
        return
    for _ in range(_HALVINGS):
        middle = math.sqrt(sound * factor)
        if closer := _with_value(trials, place, written(kind, value * middle)):
            spoiled, factor = closer, middle
        else:
            sound = middle
    yield spoiled


def _with_value(trials: Trials, place: Place, value: Any) -> Spoiled | None:
    """None unless a sound finding then fails or needs review. A new question spoils nothing."""
    edit = Edit("change", place, value)
    trial = trials.after(trials.original, edit)
    blocking = trial.blocking if trial else ()
    if trial and any(f.verdict != "missing" and f.key not in trials.unsound for f in blocking):
        return Spoiled(edit, trial)
    return None
