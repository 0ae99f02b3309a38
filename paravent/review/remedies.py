"""What would make each failed finding pass: changes that were tried, and seen to."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from paravent.engine.memo import PATH
from paravent.engine.report import Finding, Remedy, Report
from paravent.review.levers import levers
from paravent.review.moves import Move, Mover
from paravent.review.trials import Bench
from paravent.review.wording import advice

MOST_REMEDIES = 4
_MOST_TRIALS = 250
_ATTEMPTS = ((3, False), (3, True), (6, False))
"""Significant digits, and whether figures may share the work. The first that succeeds is kept."""

Moves = Mapping[str, Move]


def with_remedies(report: Report) -> Report:
    evaluation = report.evaluation
    positions: dict[str, int] = {}

    def remedied(finding: Finding) -> Finding:
        clause = evaluation.program.clauses[finding.clause]
        if clause.variable and finding.subject not in positions:
            listed = enumerate(evaluation.elements(clause.subject))
            positions.update((element[PATH], position) for position, element in listed)
        bench = Bench(evaluation, clause, positions.get(finding.subject, 0))
        return finding._replace(remedies=_remedies(bench, finding.subject))

    findings = (remedied(each) if each.verdict == "fail" else each for each in report.findings)
    return replace(report, findings=tuple(findings))


def _remedies(bench: Bench, subject: str) -> tuple[Remedy, ...]:
    for digits, partial in _ATTEMPTS:
        search = _Search(bench, digits, partial)
        if found := _best(list(search.solutions({}))):
            return tuple(_remedy(bench, subject, moves, missing) for moves, missing in found)
    return ()


def _changes(moves: Moves) -> dict[str, Any]:
    return {name: move.value for name, move in moves.items()}


class _Search:
    """Mends one failed `require` line after another, trying each lever of each."""

    def __init__(self, bench: Bench, digits: int, partial: bool) -> None:
        self._bench, self._digits, self._partial = bench, digits, partial
        self._levers = levers(bench.program, bench.clause.id)
        self._last_run = bench.runs + _MOST_TRIALS
        self._seen: set[frozenset[tuple[str, Any]]] = set()

    def solutions(self, moves: Moves) -> Iterator[tuple[Moves, tuple[str, ...]]]:
        """Each with the inputs that the finding would still wait for."""
        bench, changes = self._bench, _changes(moves)
        if (key := frozenset(changes.items())) in self._seen:
            return
        self._seen.add(key)
        trial = bench.run(changes)
        if not trial.binds():
            return
        line = trial.failed_line()
        if line is None:
            after = trial.finding(bench.clause)
            # An indirect change that leaves the answer unknown has shown nothing.
            direct = all(move.lever.role != "indirect" for move in moves.values())
            helped = after.verdict == "pass" or (
                after.verdict == "missing" and (direct or self._meets_what_failed(changes))
            )
            if helped and not bench.is_refused(changes):
                yield moves, after.missing
            return
        for move in self._moves(moves, changes, line):
            yield from self.solutions({**moves, move.lever.entry.name: move})

    def _meets_what_failed(self, changes: Mapping[str, Any]) -> bool:
        trial, checks = self._bench.run(changes), self._bench.start.outcomes[0][2]
        return all(trial.meets(line) for line, check in enumerate(checks) if check[0] is False)

    def _moves(self, moves: Moves, changes: Mapping[str, Any], line: int) -> Iterator[Move]:
        for lever in self._levers[line]:
            earlier = moves.get(lever.entry.name)
            # A figure may be pushed further, but nothing is ever undone.
            if earlier and not isinstance(earlier.value, float):
                continue
            if self._bench.runs > self._last_run:
                return
            mover = Mover(self._bench, changes, line, lever)
            for move in mover.moves(self._digits, self._partial and not earlier):
                if not earlier or (move.value - earlier.value) * earlier.sense > 0:
                    yield move


def _best(found: list[tuple[Moves, tuple[str, ...]]]) -> list[tuple[Moves, tuple[str, ...]]]:
    """The shortest, without those that add a needless change to another."""
    if len(found) < 2:
        return found
    found = [each for each in found if not each[1]] or found
    kept: list[tuple[Moves, tuple[str, ...]]] = []
    for moves, missing in sorted(found, key=lambda each: len(each[0])):
        if not any(_asks_no_more(other, moves) for other, _ in kept):
            kept.append((moves, missing))
    return kept[:MOST_REMEDIES]


def _asks_no_more(one: Moves, other: Moves) -> bool:
    return one.keys() == other.keys() or all(
        name in other
        and (
            other[name].value == move.value
            or (isinstance(move.value, float) and (other[name].value - move.value) * move.sense > 0)
        )
        for name, move in one.items()
    )


def _remedy(bench: Bench, subject: str, moves: Moves, missing: tuple[str, ...]) -> Remedy:
    written = {}
    for move in moves.values():
        entry = move.lever.entry
        written[f"{subject}.{entry.key}" if entry.owner else entry.key] = move.written
    return Remedy(advice(bench, list(moves.values()), missing), written, missing)
