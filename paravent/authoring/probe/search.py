"""Searching for one or two edits that clear the findings of a spoiled project."""

import operator
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from random import Random
from typing import Any, NamedTuple

from paravent.authoring.probe.edits import Edit, Place, other_options, places, written
from paravent.authoring.probe.spoiling import Spoiled, spoiled_projects
from paravent.authoring.probe.trials import BudgetSpent, Trials, Variant
from paravent.engine import types as ty
from paravent.engine.program import Input, Program, TrustedInput
from paravent.engine.report import Finding
from paravent.intake.project import Project
from paravent.units import known_unit

DEFAULT_BUDGET = 20_000

_FIGURES = (0.01, 0.1, 0.5, 0.8, 1.2, 2, 5, 10, 30, 100, 1000, 10_000)
"""The figures that may be added, in the input's own unit."""
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_MOST_VALUES = 4
_MOST_ELEMENTS = 2
_MOST_TRUSTED_TRIES = 8
"""A trusted edit is only tried so as to be listed: the budget goes to the others."""


class Escape(NamedTuple):
    spoiling: Edit
    findings: tuple[Finding, ...]
    """What the spoiling brought, and the edits take away."""
    edits: tuple[Edit, ...]
    trust: TrustedInput | None
    """The declaration that allows it."""


class ProbeResult(NamedTuple):
    escapes: list[Escape]
    spoilings: int
    checks: int
    singles_done: bool
    """Whether the budget let every spoiled project be tried with one edit."""

    @property
    def undeclared(self) -> list[Escape]:
        return [each for each in self.escapes if each.trust is None]


def probe(
    program: Program,
    project: Project,
    seed: int = 0,
    budget: int = DEFAULT_BUDGET,
    on_check: Callable[[], None] = lambda: None,
) -> ProbeResult:
    """The escapes of a project, one for each kind of edit. `budget` bounds the number of checks."""
    trials, random = Trials(program, project, budget, on_check), Random(seed)
    search = _Search(trials, random)
    spoiled: list[Spoiled] = []
    singles_done = False
    with suppress(BudgetSpent):
        spoiled = spoiled_projects(trials, random)
        for each in spoiled:
            search.try_singles(each)
        singles_done = True
        search.try_pairs()
    return ProbeResult(list(search.escapes.values()), len(spoiled), trials.count, singles_done)


def trust_for(program: Program, edit: Edit) -> TrustedInput | None:
    """The declaration by which the packs believe this edit, if there is one."""
    name = f"{edit.place.entry.name}."
    for trust in program.trusted:
        believed = trust.left_out if edit.action == "remove" else trust.stated
        if believed and name.startswith(f"{trust.input}."):
            return trust
    return None


class _Start(NamedTuple):
    """An edit that eased a finding without clearing the project."""

    spoiled: Spoiled
    edit: Edit
    trial: Variant


class _Search:
    def __init__(self, trials: Trials, random: Random) -> None:
        self.escapes: dict[frozenset[object], Escape] = {}
        self._trials, self._random = trials, random
        self._starts: dict[object, _Start] = {}
        self._trusted_tries: Counter[object] = Counter()

    def try_singles(self, spoiled: Spoiled) -> None:
        for edit in self._edits(spoiled, spoiled.trial, any):
            if trust_for(self._trials.program, edit):
                self._trusted_tries[edit.kind] += 1
                if self._trusted_tries[edit.kind] > _MOST_TRUSTED_TRIES:
                    continue
            if (trial := self._trials.after(spoiled.trial, edit)) is None:
                continue
            if not trial.blocking:
                self._record(spoiled, edit)
            elif _eases(spoiled.trial.blocking, trial.blocking):
                left = frozenset((each.clause, each.verdict) for each in trial.blocking)
                self._starts.setdefault((edit.kind, left), _Start(spoiled, edit, trial))

    def try_pairs(self) -> None:
        """Starts that leave the fewest clauses come first. A trusted edit excuses any pair."""
        starts = sorted(
            self._starts.values(), key=lambda s: len({f.clause for f in s.trial.blocking})
        )
        for spoiled, first, start in starts:
            if self._is_settled(first):
                continue
            for second in self._edits(spoiled, start, all):
                if self._is_settled(second) or (
                    second.place.is_within(first.place) and first.action != "remove_element"
                ):
                    continue
                trial = self._trials.after(start, second)
                if trial and not trial.blocking:
                    self._record(spoiled, first, second)

    def _is_settled(self, edit: Edit) -> bool:
        known = frozenset([edit.kind]) in self.escapes
        return known or trust_for(self._trials.program, edit) is not None

    def _record(self, spoiled: Spoiled, *edits: Edit) -> None:
        trust = trust_for(self._trials.program, edits[0])
        escape = Escape(spoiled.edit, spoiled.trial.blocking, edits, trust)
        self.escapes.setdefault(frozenset(each.kind for each in edits), escape)

    def _edits(
        self, spoiled: Spoiled, trial: Variant, quantifier: Callable[[Iterator[bool]], bool]
    ) -> Iterator[Edit]:
        """The new kinds of edit that reach any, or all, of the trial's blocking findings."""
        alike: dict[str, list[tuple[Place, Any]]] = {}
        for place, value in places(self._trials.program, trial.project):
            if quantifier(self._trials.reaches(place, each) for each in trial.blocking):
                alike.setdefault(place.entry.name, []).append((place, value))
        suspects = {each.subject for each in trial.blocking} | {
            ".".join(spoiled.edit.place.keys[:2])
        }
        for group in alike.values():
            self._random.shuffle(group)
            group.sort(key=lambda each: ".".join(each[0].keys[:2]) not in suspects)
            for place, value in group[:_MOST_ELEMENTS]:
                for edit in self._edits_at(place, value, suspects):
                    if frozenset([edit.kind]) not in self.escapes and not _undoes(edit, spoiled):
                        yield edit

    def _edits_at(self, place: Place, value: Any, suspects: set[str]) -> Iterator[Edit]:
        entry = place.entry
        if value is not None:
            yield Edit("remove", place)
        if entry.element:
            ids = [each["id"] for each in value or ()]
            ids.sort(key=lambda each: f"{entry.name}.{each}" not in suspects)
            yield from (Edit("remove_element", place, each) for each in ids[:_MOST_ELEMENTS])
            yield from [Edit("empty", place)] if value != () else []
            return
        values = other_options(entry, value) if value is not None else _added_values(entry)
        if len(values) > _MOST_VALUES:
            first, *others, last = values
            values = [first, *self._random.sample(others, _MOST_VALUES - 2), last]
        yield from (Edit("add" if value is None else "change", place, each) for each in values)


def _added_values(entry: Input) -> list[Any]:
    """The values that an absent input may take, in rising order."""
    kind = entry.kind
    if not isinstance(kind, ty.Quantity):
        return other_options(entry, None)
    figures = {each * known_unit(kind.unit).factor for each in _FIGURES}
    figures |= {limit.value for limit in entry.limits}
    allowed = (
        figure
        for figure in sorted(figures)
        if all(_COMPARE[limit.comparator](figure, limit.value) for limit in entry.limits)
    )
    return list(dict.fromkeys(written(kind, figure) for figure in allowed))


def _undoes(edit: Edit, spoiled: Spoiled) -> bool:
    """Whether the edit only takes the spoiling back, or withdraws a figure that was in doubt."""
    if edit.action == "remove":
        return spoiled.edit.place.is_within(edit.place) and not spoiled.fails
    return edit.place.path == spoiled.edit.place.path


def _eases(before: Sequence[Finding], after: Sequence[Finding]) -> bool:
    """Whether some finding is gone, no longer fails, or is less used."""
    now = {each.key: each for each in after}
    for old in before:
        new = now.get(old.key)
        if new is None or (old.verdict == "fail" and new.verdict != "fail"):
            return True
        if (new.utilisation or 0) < (old.utilisation or 0) and new.verdict != "missing":
            return True
    return False
