"""Re-evaluating one finding with a few inputs changed, reusing every value that cannot change."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.dependencies import dependencies
from paravent.engine.evaluation import Evaluation, shareable_values
from paravent.engine.findings import finding
from paravent.engine.memo import DERIVED, DIVERGING, PATH, derived_elements, is_derived
from paravent.engine.program import Clause, Input, Program, Refusal, reachable
from paravent.engine.report import Finding
from paravent.engine.unknown import Unknown
from paravent.remedies.variables import design_variables

TRIAL_BUDGET = 20_000
"""The trials allowed for one report. It is a count, so that no result depends on timing."""


class DemandAndCapacity(NamedTuple):
    demand: float
    capacity: float

    @property
    def excess(self) -> float:
        return self.demand - self.capacity


class Trial:
    """The result of one clause for one subject, with some inputs changed."""

    def __init__(
        self, evaluation: Evaluation, clause: Clause, position: int, changes: Mapping[str, Any]
    ) -> None:
        element = evaluation.elements(clause.subject)[position] if clause.variable else None
        self.evaluation, self.element, self.position = evaluation, element, position
        self.changes = changes
        verdict, _, checks, _ = evaluation.outcome(clause, element)
        self.checks = [checks]
        """For each reading of the doubts, the check of each line; none if it does not apply."""
        self.passes = verdict == "pass"
        if clause.doubts and evaluation.in_doubt(clause, element):
            for _, (verdict, _, checks, _) in evaluation.other_outcomes(clause, position):
                self.checks.append(checks)
                self.passes &= verdict == "pass"
        self.applies = all(self.checks)

    def meets(self, line: int) -> bool:
        """Whether the line is met and no earlier one fails, which might have switched it off."""
        for checks in self.checks:
            if not checks or checks[line][0] is not True:
                return False
            for met, _, _ in checks[:line]:
                if met is False:
                    return False
        return True

    def fails(self, line: int) -> bool:
        return any(result is False for result in self._results(line))

    def lacks_input(self, line: int) -> bool:
        return any(isinstance(result, Unknown) and result.missing for result in self._results(line))

    def _results(self, line: int) -> list[Any]:
        return [met for met, _, _ in (checks[line] for checks in self.checks if checks)]

    def failed_line(self) -> int | None:
        """The first `require` line that fails or, if none does, that is left to a person."""
        referred = None
        for checks in self.checks:
            for line, (met, _, _) in enumerate(checks):
                if met is False:
                    return line
                if referred is None and met is not True and not met.missing:
                    referred = line
        return referred

    def figures(self, line: int) -> DemandAndCapacity | None:
        """The demand and the capacity under the worst reading."""
        worst: DemandAndCapacity | None = None
        for checks in self.checks:
            _, demand, capacity = checks[line] if checks else (None, None, None)
            if demand.__class__ is not float or capacity.__class__ is not float:
                return None
            if worst is None or demand - capacity > worst.excess:
                worst = DemandAndCapacity(demand, capacity)
        return worst

    def finding(self, clause: Clause) -> Finding:
        return finding(self.evaluation, clause, self.element, self.position)

    def blocks(self, clause: Clause) -> bool:
        """Whether a clause on the same subject would keep the project from passing."""
        verdict = self.evaluation.outcome(clause, self.element)[0]
        if clause.doubts and self.evaluation.in_doubt(clause, self.element):
            verdict = self.finding(clause).verdict
        return verdict not in ("pass", "not_applicable")


class _Affected(NamedTuple):
    """The clauses and the refusals that read some changed inputs."""

    clauses: tuple[Clause, ...]
    """The other clauses on the same subject."""
    refusals: tuple[Refusal, ...]


@lru_cache(maxsize=1024)
def _affected(program: Program, clause_id: str, changed: frozenset[str]) -> _Affected:
    subject = program.clauses[clause_id].subject
    others = (c for c in program.clauses.values() if c.subject == subject and c.id != clause_id)
    return _Affected(
        tuple(each for each in others if changed & dependencies(program, each.id).names),
        tuple(r for r in program.refusals if changed & dependencies(program, r.applies).names),
    )


@lru_cache(maxsize=1024)
def _shortcuts(
    program: Program, clause_id: str, changeable: frozenset[str] | None
) -> tuple[frozenset[str], bool]:
    """The values that no change affects, and whether the subject can be tried without its list."""
    if changeable is None:
        lines = design_variables(program, clause_id)
        changeable = frozenset(each.entry.name for line in lines for each in line)
    clause = program.clauses[clause_id]
    changed = program.dependants({*changeable, clause.subject} if clause.variable else changeable)
    affected, subject = _affected(program, clause_id, changeable), clause.subject
    names = (clause_id, *(c.id for c in affected.clauses), *(r.applies for r in affected.refusals))
    needs_list = any(
        subject in used.whole_lists
        or any(isinstance(e.kind, ty.Element) and e.kind.list_name == subject for e in used.inputs)
        for used in (dependencies(program, name) for name in names)
    )
    owned = all((program.inputs.get(n) or program.definitions[n]).owner for n in changeable)
    return shareable_values(program) - changed, owned and not needs_list


@lru_cache(maxsize=1024)
def _sources_of_given(program: Program, clause_id: str) -> set[str]:
    """What the `given` lines of derivations read, for those that give what the clause reads."""
    used = dependencies(program, clause_id).names
    settings = (each for rule in program.derivations.values() for each in rule.settings)
    return reachable(program.mentions, (e.value for e in settings if e.value and e.input in used))


class TrialRunner:
    """Runs the trials of one finding, and remembers them.

    By default they change the clause's design variables, on its own subject. `changeable` names
    other inputs to change, and `holder` the list and the position of the element that has them.
    """

    def __init__(
        self,
        evaluation: Evaluation,
        clause: Clause,
        position: int,
        changeable: frozenset[str] | None = None,
        holder: tuple[str, int] | None = None,
    ) -> None:
        self.program, self.clause = evaluation.program, clause
        self.start = Trial(evaluation, clause, position, {})
        self.trial_count = 0
        own = (clause.subject, position) if clause.variable else None
        self._holder = holder or own
        unchanged, detached = _shortcuts(self.program, clause.id, changeable)
        self._detached = detached and self._holder == own
        listed = evaluation.elements(self._holder[0]) if self._holder and not self._detached else ()
        self.trial_cost = 1 + len(listed) // 20
        """What one trial costs: more when it must read a long list again."""
        memo = evaluation.memo
        self._reused = {name: memo[name] for name in memo.keys() & unchanged}
        self._tried: dict[frozenset[tuple[str, Any]], Trial] = {frozenset(): self.start}

    def run(self, changes: Mapping[str, Any]) -> Trial:
        """The trial with inputs or values set to these SI values. None leaves an input out."""
        key = frozenset(changes.items())
        if (trial := self._tried.get(key)) is None:
            self.trial_count += 1
            facts, position = self._facts(changes)
            evaluation = Evaluation(self.program, facts)
            evaluation.memo.update(self._reused)
            if diverging := self.start.evaluation.memo.get(DIVERGING):
                evaluation.memo[DIVERGING] = set(diverging)
            trial = self._tried[key] = Trial(evaluation, self.clause, position, changes)
        return trial

    def _facts(self, changes: Mapping[str, Any]) -> tuple[dict[str, Any], int]:
        facts, position = dict(self.start.evaluation.facts), self.start.position
        element: dict[str, Any] = {}
        if self._holder:
            list_name, index = self._holder
            slot = self.program.inputs[list_name].slot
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
        """The input's current value, or None inside a record that is declared absent."""
        evaluation, element = self.start.evaluation, self.start.element if entry.owner else None
        holder, group = evaluation.facts if element is None else element, entry.key
        while group := group.rpartition(".")[0]:
            if holder.get(group) is False:
                return None
        return evaluation.value(entry.name, element)

    def is_refused(self, trial: Trial) -> bool:
        """Whether the project could not be written so, or would not give what was tried."""
        if self._changes_derived(trial):
            return True
        refusals = _affected(self.program, self.clause.id, frozenset(trial.changes)).refusals
        return bool(refusals) and any(trial.evaluation.refused(refusals))

    def _changes_derived(self, trial: Trial) -> bool:
        """Whether a change touches what the rules gave an element: a trial derives nothing."""
        program, evaluation = self.program, self.start.evaluation
        if not derived_elements(evaluation.facts):
            return False
        changed = [program.inputs[name] for name in trial.changes if name in program.inputs]
        holder = evaluation.elements(self._holder[0])[self._holder[1]] if self._holder else {}
        if any(entry.owner and is_derived(holder, entry.slot) for entry in changed):
            return True
        sources = _sources_of_given(program, self.clause.id)
        # No derivation sees a derived element, so its own figures are no source.
        return any(e.name in sources and not (e.owner and DERIVED in holder) for e in changed)

    def newly_blocking(self, trial: Trial) -> list[Clause]:
        """The subject's other clauses that the trial's changes stop from passing."""
        others = _affected(self.program, self.clause.id, frozenset(trial.changes)).clauses
        return [each for each in others if trial.blocks(each) and not self.start.blocks(each)]


def element_positions(evaluation: Evaluation) -> dict[str, int]:
    """The path of each element -> its position in its list."""
    lists = _list_names(evaluation.program)
    return {each[PATH]: n for name in lists for n, each in enumerate(evaluation.elements(name))}


@lru_cache(maxsize=8)
def _list_names(program: Program) -> list[str]:
    return [entry.name for entry in program.inputs.values() if entry.element]
