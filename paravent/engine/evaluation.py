"""Evaluating a program against one project. Each value is computed when first needed, once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, Literal

from paravent.engine.memo import DERIVED, DIVERGING, SECOND_READINGS, Facts, Memo, by_id
from paravent.engine.program import Clause, Program, Refusal
from paravent.engine.types import holds_elements
from paravent.engine.unknown import Unknown

Verdict = Literal["pass", "fail", "missing", "review", "not_applicable"]
SEVERITY: tuple[Verdict, ...] = ("fail", "missing", "review", "pass", "not_applicable")

Check = tuple[Any, Any, Any]
"""For one `require` line: whether it is met, its demand and its capacity."""
Outcome = tuple[Verdict, Any, tuple[Check, ...], Any]
"""The verdict, its cause, each check, and the evidence.

The cause is the index of the false condition for `not_applicable`, and an `Unknown` for `missing`
and `review`.
"""
Selector = Callable[["Evaluation", Clause, Memo | None], bool | Unknown | int]
"""Decides whether a clause binds a subject: True, an `Unknown`, or a false condition's index."""


class Evaluation:
    """The values and the clause outcomes of one project, under one reading of each doubt."""

    def __init__(
        self,
        program: Program,
        facts: Facts,
        selector: Selector | None = None,
        second_readings: frozenset[str] = frozenset(),
    ) -> None:
        self.program = program
        self.facts = facts
        self.selector = selector
        self.memo: Memo = {**facts, SECOND_READINGS: second_readings}
        self._functions = program.runtime.functions
        self._other_readings: dict[frozenset[str], Evaluation] = {}

    def value(self, name: str, element: Memo | None = None) -> Any:
        """An input or a value, by its declared name: an SI value or an `Unknown`."""
        if element is None:
            memo = self.memo
            return memo[name] if name in memo else self._functions[name](memo)
        entry = self.program.definitions.get(name) or self.program.inputs[name]
        found = element.get(entry.key)
        return self._functions[name](self.memo, element) if found is None else found

    def elements(self, list_name: str) -> Sequence[Memo]:
        """The elements that the project lists."""
        given = self.program.inputs[list_name].slot in self.memo
        return self.value(list_name) if given else ()

    def element(self, path: str) -> Memo | None:
        """The element whose subject is `path`, such as `openings.door`."""
        name, _, identifier = path.partition(".")
        entry = self.program.inputs.get(name)
        elements = self.elements(name) if entry and entry.element else ()
        return by_id(self.memo, name, elements).get(identifier) if elements else None

    def refused(self, refusals: Iterable[Refusal]) -> Iterator[tuple[Refusal, int]]:
        """Each refusal that applies, with the index of the element that it applies to, or 0."""
        for refusal in refusals:
            owner = self.program.inputs[refusal.input].owner
            for index, element in enumerate(self.elements(owner.list_name) if owner else (None,)):
                if self.value(refusal.applies, element) is True:
                    yield refusal, index

    def outcome(self, clause: Clause, element: Memo | None) -> Outcome:
        """The clause's outcome under this evaluation's readings alone."""
        binds = self.selector and self.selector(self, clause, element)
        if binds.__class__ is int:
            return "not_applicable", binds, (), None
        outcome: Outcome = self._functions[clause.id](self.memo, element, binds)
        return outcome

    def outcomes(self, clause: Clause, elements: Sequence[Memo]) -> list[Outcome]:
        if self.selector:
            return [self.outcome(clause, element) for element in elements]
        function, memo = self._functions[clause.id], self.memo
        return [function(memo, element, None) for element in elements]

    def under(self, second_readings: frozenset[str]) -> Evaluation:
        """The same project, with those doubts read the second way."""
        if second_readings not in self._other_readings:
            other = Evaluation(self.program, self.facts, self.selector, second_readings)
            other.memo.update(self._unaffected(second_readings))
            self._other_readings[second_readings] = other
        return self._other_readings[second_readings]

    def _unaffected(self, doubts: frozenset[str]) -> Iterator[tuple[str, Any]]:
        """The values so far that do not rest on those doubts, and copies of the elements."""
        memo, (shared, dropped) = self.memo, _reuse(self.program, doubts)
        yield from ((name, memo[name]) for name in shared & memo.keys())
        for list_name in dropped.keys() & memo.keys():
            copies = [dict(element) for element in memo[list_name]]
            for element in copies:
                for key in dropped[list_name]:
                    element.pop(key, None)
                if DERIVED in element:
                    element.update(element[DERIVED].given)
            yield list_name, copies

    def readings(self) -> list[Evaluation]:
        """This evaluation, then those made so far under other readings."""
        return [self, *self._other_readings.values()]

    def in_doubt(self, clause: Clause, element: Memo | None) -> bool:
        """Whether another reading may change the outcome. Call it after `outcome`."""
        diverging = clause.doubts.intersection(self.memo.get(DIVERGING, ()))
        if diverging and element is not None and diverging <= clause.own_doubts:
            return not diverging.isdisjoint(element.get(DIVERGING, ()))
        return bool(diverging)

    def other_outcomes(
        self, clause: Clause, index: int
    ) -> Iterator[tuple[frozenset[str], Outcome]]:
        """The outcome for element `index` under each other reading. Call it after `outcome`."""
        for readings, other in self.other_readings(clause.doubts):
            element = other.elements(clause.subject)[index] if clause.variable else None
            yield readings, other.outcome(clause, element)

    def other_readings(self, doubts: frozenset[str]) -> Iterator[tuple[frozenset[str], Evaluation]]:
        """The project under each other combination of readings of these doubts, fewest first.

        A doubt is found to matter when something is evaluated, so evaluate it here first, then in
        each of the others as it comes: a second reading may itself lead to another doubt.
        """
        open_doubts = set(doubts.intersection(self.memo.get(DIVERGING, ())))
        tried: set[frozenset[str]] = set()
        while pending := [each for each in _subsets(open_doubts) if each not in tried]:
            for readings in pending:
                tried.add(readings)
                yield readings, (other := self.under(readings))
                open_doubts |= doubts.intersection(other.memo.get(DIVERGING, ()))


@lru_cache(maxsize=8)
def shareable_values(program: Program) -> frozenset[str]:
    """The project's values that evaluations may share: those that hold no element's memo."""
    named = program.definitions.items()
    return frozenset(n for n, each in named if not (each.owner or holds_elements(each.kind)))


@lru_cache(maxsize=256)
def _reuse(program: Program, doubts: frozenset[str]) -> tuple[frozenset[str], dict[str, list[str]]]:
    """The values that these doubts cannot affect, and for each list those that they can."""
    affected = program.dependants(doubts)
    dropped: dict[str, list[str]] = {n: [] for n, each in program.inputs.items() if each.element}
    for name, each in program.definitions.items():
        if each.owner and (name in affected or holds_elements(each.kind)):
            dropped[each.owner.list_name].append(each.key)
    return shareable_values(program) - affected, dropped


def _subsets(names: set[str]) -> Iterator[frozenset[str]]:
    for size in range(1, len(names) + 1):
        yield from map(frozenset, combinations(sorted(names), size))
