"""Evaluating a program against one project. Each value is computed when first needed, once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, Literal

from paravent.engine.memo import DIVERGING, PATH, SECOND_READINGS, Facts, Memo
from paravent.engine.program import Clause, Program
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
        self._others: dict[frozenset[str], Evaluation] = {}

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
        entry = self.program.inputs.get(path.partition(".")[0])
        elements = self.elements(entry.name) if entry and entry.element else ()
        return next((element for element in elements if element[PATH] == path), None)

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
        if second_readings not in self._others:
            other = Evaluation(self.program, self.facts, self.selector, second_readings)
            other.memo.update(self._unaffected(second_readings))
            self._others[second_readings] = other
        return self._others[second_readings]

    def _unaffected(self, doubts: frozenset[str]) -> Iterator[tuple[str, Any]]:
        """The values so far that do not rest on those doubts, and copies of the elements."""
        memo, (shared, dropped) = self.memo, _sharing(self.program, doubts)
        yield from ((name, memo[name]) for name in shared & memo.keys())
        for list_name in dropped.keys() & memo.keys():
            copies = [dict(element) for element in memo[list_name]]
            for element in copies:
                for key in dropped[list_name]:
                    element.pop(key, None)
            yield list_name, copies

    def readings(self) -> list[Evaluation]:
        """This evaluation, then those made so far under other readings."""
        return [self, *self._others.values()]

    def in_doubt(self, clause: Clause, element: Memo | None) -> bool:
        """Whether another reading may change the outcome. Call it after `outcome`."""
        diverging = clause.doubts.intersection(self.memo.get(DIVERGING, ()))
        if diverging and element is not None and diverging <= clause.own_doubts:
            return not diverging.isdisjoint(element.get(DIVERGING, ()))
        return bool(diverging)

    def other_outcomes(
        self, clause: Clause, index: int
    ) -> Iterator[tuple[frozenset[str], Outcome]]:
        """The outcome for element `index` under each other combination of readings, fewest first.

        Call it after `outcome`, which is when doubts are found to matter. A second reading may
        itself lead to another doubt.
        """
        live = set(clause.doubts.intersection(self.memo.get(DIVERGING, ())))
        tried: set[frozenset[str]] = set()
        while pending := [each for each in _subsets(live) if each not in tried]:
            for readings in pending:
                tried.add(readings)
                other = self.under(readings)
                element = other.elements(clause.subject)[index] if clause.variable else None
                yield readings, other.outcome(clause, element)
                live |= clause.doubts.intersection(other.memo.get(DIVERGING, ()))


@lru_cache(maxsize=256)
def _sharing(program: Program, doubts: frozenset[str]) -> tuple[set[str], dict[str, list[str]]]:
    """The project's values that another reading may reuse, and each list's that it may not."""
    affected = program.dependants(doubts)
    shared: set[str] = set()
    dropped: dict[str, list[str]] = {n: [] for n, each in program.inputs.items() if each.element}
    for name, each in program.definitions.items():
        reusable = name not in affected and not holds_elements(each.kind)
        if each.owner is None and reusable:
            shared.add(name)
        elif each.owner and not reusable:
            dropped[each.owner.list_name].append(each.key)
    return shared, dropped


def _subsets(names: set[str]) -> Iterator[frozenset[str]]:
    for size in range(1, len(names) + 1):
        yield from map(frozenset, combinations(sorted(names), size))
