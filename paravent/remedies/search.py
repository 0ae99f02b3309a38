"""Finding the sets of changes that make one failed finding pass."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

from paravent.remedies.candidates import Move, Mover
from paravent.remedies.evaluation import Bench
from paravent.remedies.scaling import shared_moves
from paravent.remedies.variables import levers

MOST_REMEDIES = 4
_MOST_TRIALS = 200

Moves = Mapping[str, Move]


class Solution(NamedTuple):
    moves: Moves
    missing: tuple[str, ...]
    """The inputs that the finding would still wait for."""


def solve(bench: Bench, thorough: bool) -> list[Solution]:
    """Unless `thorough`, only what the requirements spell out is tried, and nothing is sought."""
    # More digits serve where a figure has a least and a greatest value that lie close together.
    for digits in (3, 6):
        found = islice(_Search(bench, digits, thorough).solutions({}), 2 * MOST_REMEDIES)
        if best := _best(list(found)):
            return best
    return []


class _Search:
    """Mends one failed `require` line after another, trying each lever of each."""

    def __init__(self, bench: Bench, digits: int, thorough: bool) -> None:
        self._bench, self._digits, self._thorough = bench, digits, thorough
        self._levers = levers(bench.program, bench.clause.id)
        self._seen: set[frozenset[tuple[str, Any]]] = set()

    def solutions(self, moves: Moves) -> Iterator[Solution]:
        bench, changes = self._bench, {name: move.value for name, move in moves.items()}
        if (key := frozenset(changes.items())) in self._seen:
            return
        self._seen.add(key)
        trial = bench.run(changes)
        if not trial.binds():
            return
        if (line := trial.failed_line()) is not None:
            yield from self._mending(moves, changes, line)
            return
        after = trial.finding(bench.clause)
        helped = after.verdict == "pass" or (after.verdict == "missing" and self._shown(moves))
        if helped and not bench.is_refused(changes):
            yield Solution(moves, after.missing)

    def _shown(self, moves: Moves) -> bool:
        """An indirect change that leaves a failed line unknown has shown nothing."""
        if all(move.lever.role != "indirect" for move in moves.values()):
            return True
        trial = self._bench.run({name: move.value for name, move in moves.items()})
        checks = self._bench.start.outcomes[0][2]
        return all(trial.meets(line) for line, check in enumerate(checks) if check[0] is False)

    def _mending(self, moves: Moves, changes: Mapping[str, Any], line: int) -> Iterator[Solution]:
        sought, found = [], False
        for lever in self._levers[line]:
            if self._bench.runs > _MOST_TRIALS:
                return
            if earlier := moves.get(lever.entry.name):
                # A figure may be pushed further, but nothing is ever undone.
                if not isinstance(earlier.value, float) or earlier.sense == -lever.sense:
                    continue
                lever = lever._replace(sense=earlier.sense)
            mover = Mover(self._bench, changes, line, lever)
            if lever.role == "indirect":
                if not self._thorough:
                    continue
                sought.append(mover)
            for move in mover.moves(self._digits):
                for solution in self.solutions({**moves, lever.entry.name: move}):
                    found = True
                    yield solution
        if not found and (together := shared_moves(self._bench, changes, line, sought)):
            yield from self.solutions({**moves, **{m.lever.entry.name: m for m in together}})


def _best(found: list[Solution]) -> list[Solution]:
    """The shortest, without those that add a needless change to another."""
    if len(found) < 2:
        return found
    kept: list[Solution] = []
    complete = [each for each in found if not each.missing]
    for solution in sorted(complete or found, key=lambda each: len(each.moves)):
        if not any(_asks_no_more(other.moves, solution.moves) for other in kept):
            kept.append(solution)
    return kept[:MOST_REMEDIES]


def _asks_no_more(one: Moves, other: Moves) -> bool:
    return one.keys() == other.keys() or all(
        name in other and _goes_as_far(other[name], move) for name, move in one.items()
    )


def _goes_as_far(move: Move, mark: Move) -> bool:
    if isinstance(mark.value, float):
        return bool((move.value - mark.value) * mark.sense >= 0)
    return bool(move.value == mark.value)
