"""Re-evaluating one finding with a few inputs changed, and as little else as can be."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.dependencies import dependencies
from paravent.engine.evaluation import Evaluation, Outcome
from paravent.engine.findings import finding
from paravent.engine.memo import DIVERGING, Memo
from paravent.engine.program import Clause, Input, Program, Refusal
from paravent.engine.report import Finding
from paravent.engine.unknown import Unknown
from paravent.remedies.variables import levers

EFFORT = 20_000
"""The trials that one report may spend on searching. A count, since no clock may sway a report."""


class Trial(NamedTuple):
    evaluation: Evaluation
    element: Memo | None
    position: int
    outcomes: tuple[Outcome, ...]
    """One for each reading of the doubts that matter: a remedy must hold under them all."""

    def binds(self) -> bool:
        return all(outcome[2] for outcome in self.outcomes)

    def meets(self, line: int) -> bool:
        """Without failing an earlier line, which may be what switches this one off."""
        return all(
            checks and checks[line][0] is True and all(c[0] is not False for c in checks[:line])
            for _, _, checks, _ in self.outcomes
        )

    def fails(self, line: int) -> bool:
        return any(checks and checks[line][0] is False for _, _, checks, _ in self.outcomes)

    def waits(self, line: int) -> bool:
        """Whether the line lacks an input."""
        results = (checks[line][0] for _, _, checks, _ in self.outcomes if checks)
        return any(isinstance(met, Unknown) and met.missing for met in results)

    def failed_line(self) -> int | None:
        """The first `require` line that fails or, if none does, that is left to a person."""
        referred = None
        for _, _, checks, _ in self.outcomes:
            for line, (met, _, _) in enumerate(checks):
                if met is False:
                    return line
                if referred is None and met is not True and not met.missing:
                    referred = line
        return referred

    def figures(self, line: int) -> tuple[float, float] | None:
        """The demand and the capacity under the worst reading."""
        worst = None
        for _, _, checks, _ in self.outcomes:
            _, demand, capacity = checks[line] if checks else (None, None, None)
            if demand.__class__ is not float or capacity.__class__ is not float:
                return None
            if worst is None or demand - capacity > worst[0] - worst[1]:
                worst = demand, capacity
        return worst

    def finding(self, clause: Clause) -> Finding:
        return finding(self.evaluation, clause, self.element, self.position)


class _Ripple(NamedTuple):
    """What a change to some inputs can disturb."""

    clauses: tuple[Clause, ...]
    """The other clauses on the same subject."""
    refusals: tuple[Refusal, ...]


def _reads(program: Program, name: str, inputs: frozenset[str]) -> bool:
    return any(entry.name in inputs for entry in dependencies(program, name).inputs)


@lru_cache(maxsize=1024)
def _ripple(program: Program, clause_id: str, changed: frozenset[str]) -> _Ripple:
    subject = program.clauses[clause_id].subject
    others = (c for c in program.clauses.values() if c.subject == subject and c.id != clause_id)
    return _Ripple(
        tuple(clause for clause in others if _reads(program, clause.id, changed)),
        tuple(each for each in program.refusals if _reads(program, each.applies, changed)),
    )


@lru_cache(maxsize=1024)
def _shortcuts(
    program: Program, clause_id: str, movable: frozenset[str] | None
) -> tuple[frozenset[str], bool]:
    """The values that no change can move, and whether the subject can be tried without its list."""
    if movable is None:
        movable = frozenset(each.entry.name for line in levers(program, clause_id) for each in line)
    clause = program.clauses[clause_id]
    moved = program.dependants({*movable, clause.subject} if clause.variable else movable)
    ripple, subject = _ripple(program, clause_id, movable), clause.subject
    names = (clause_id, *(c.id for c in ripple.clauses), *(r.applies for r in ripple.refusals))
    tied = any(
        subject in basis.whole_lists
        or any(isinstance(e.kind, ty.Element) and e.kind.list_name == subject for e in basis.inputs)
        for basis in (dependencies(program, name) for name in names)
    )
    owned = all((program.inputs.get(n) or program.definitions[n]).owner for n in movable)
    return _shareable(program) - moved, owned and not tied


@lru_cache(maxsize=8)
def _shareable(program: Program) -> frozenset[str]:
    """The project's values, but for those that hold elements, which a trial would write into."""
    named = program.definitions.items()
    return frozenset(n for n, each in named if not (each.owner or ty.holds_elements(each.kind)))


class Bench:
    """Where changes to the inputs of one finding are tried."""

    def __init__(
        self,
        evaluation: Evaluation,
        clause: Clause,
        position: int,
        movable: frozenset[str] | None = None,
        holder: tuple[str, int] | None = None,
    ) -> None:
        """By default the clause's levers are changed, on its own subject.

        `movable` names other inputs to change, and `holder` the list and the position of the
        element that has them.
        """
        self.program, self.clause = evaluation.program, clause
        self.start = _trial(evaluation, clause, position)
        self.runs = 0
        own = (clause.subject, position) if clause.variable else None
        self._holder = holder or own
        still, detached = _shortcuts(self.program, clause.id, movable)
        self._detached = detached and self._holder == own
        listed = evaluation.elements(self._holder[0]) if self._holder and not self._detached else ()
        self.weight = 1 + len(listed) // 20
        """What one trial costs: more when it must read a long list again."""
        self._kept = {name: evaluation.memo[name] for name in still & evaluation.memo.keys()}
        self._tried: dict[frozenset[tuple[str, Any]], Trial] = {frozenset(): self.start}

    def run(self, changes: Mapping[str, Any]) -> Trial:
        """`changes` maps inputs to SI values, or to None to leave them out. It may fix a value."""
        key = frozenset(changes.items())
        if key not in self._tried:
            self.runs += 1
            facts, position = self._facts(changes)
            evaluation = Evaluation(self.program, facts)
            evaluation.memo.update(self._kept)
            if diverging := self.start.evaluation.memo.get(DIVERGING):
                evaluation.memo[DIVERGING] = set(diverging)
            self._tried[key] = _trial(evaluation, self.clause, position)
        return self._tried[key]

    def _facts(self, changes: Mapping[str, Any]) -> tuple[dict[str, Any], int]:
        facts, position = dict(self.start.evaluation.facts), self.start.position
        element: dict[str, Any] = {}
        if self._holder:
            slot, index = self.program.inputs[self._holder[0]].slot, self._holder[1]
            listed, element = facts[slot], dict(facts[slot][index])
            if self._detached:
                facts[slot], position = (element,), 0
            else:
                facts[slot] = (*listed[:index], element, *listed[index + 1 :])
        for name, value in changes.items():
            if fixed := self.program.definitions.get(name):
                (element if fixed.owner else facts)[fixed.key] = value
                continue
            entry = self.program.inputs[name]
            holder, group = element if entry.owner else facts, entry.key
            if value is None:
                holder.pop(entry.slot, None)
                continue
            holder[entry.slot] = value
            while group := group.rpartition(".")[0]:
                holder[group] = True
        return facts, position

    def value(self, entry: Input) -> Any:
        """As the project stands. None for an input inside a record that is declared absent."""
        evaluation, element = self.start.evaluation, self.start.element if entry.owner else None
        holder, group = evaluation.facts if element is None else element, entry.key
        while group := group.rpartition(".")[0]:
            if holder.get(group) is False:
                return None
        return evaluation.value(entry.name, element)

    def is_refused(self, changes: Mapping[str, Any]) -> bool:
        evaluation = self.run(changes).evaluation
        for refusal in _ripple(self.program, self.clause.id, frozenset(changes)).refusals:
            owner = self.program.inputs[refusal.input].owner
            for element in evaluation.elements(owner.list_name) if owner else [None]:
                if evaluation.value(refusal.applies, element) is True:
                    return True
        return False

    def unsettled(self, changes: Mapping[str, Any]) -> Iterator[Clause]:
        """The subject's other clauses that stood in nobody's way before these changes."""
        trial, clear = self.run(changes), ("pass", "not_applicable")
        for clause in _ripple(self.program, self.clause.id, frozenset(changes)).clauses:
            blocks = trial.finding(clause).verdict not in clear
            if blocks and self.start.finding(clause).verdict in clear:
                yield clause


def _trial(evaluation: Evaluation, clause: Clause, position: int) -> Trial:
    element = evaluation.elements(clause.subject)[position] if clause.variable else None
    outcomes = [evaluation.outcome(clause, element)]
    if evaluation.in_doubt(clause, element):
        outcomes += (outcome for _, outcome in evaluation.other_outcomes(clause, position))
    return Trial(evaluation, element, position, tuple(outcomes))
