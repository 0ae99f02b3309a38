"""How a value or a finding was reached: its terms, with the value that each one took.

Every value here comes from the compiled rules, one term at a time, so an explanation cannot
disagree with the verdict that it explains. Nothing is traced until it is asked for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from paravent.engine import terms as t
from paravent.engine.deferred import remembered
from paravent.engine.evaluation import Evaluation
from paravent.engine.lookup import look_up
from paravent.engine.memo import PATH, SECOND_READINGS, Memo, is_derived, referrers
from paravent.engine.program import Clause, Definition, Input
from paravent.engine.referrers import reference_tested
from paravent.engine.types import OPTIONAL_GROUP, YES_NO
from paravent.engine.unknown import Unknown

Locals = Mapping[str, Any]


@dataclass(eq=False)
class Trace:
    """One term within an evaluation: its value, and the sub-terms that the value rests on."""

    evaluation: Evaluation
    term: t.Term
    names: Locals
    """The local names in force, with their values."""

    def at(self, term: t.Term, names: Locals | None = None) -> Trace:
        return Trace(self.evaluation, term, self.names if names is None else names)

    @remembered
    def value(self) -> Any:
        match self.term:
            case t.Constant():
                return self.term.value
            case t.Local():
                return self.names[self.term.name]
            case t.Read() if not isinstance(self.element, Unknown):
                return self.evaluation.value(self.term.name, self.element)
        program = self.evaluation.program
        key = id(self.term), *self.names
        if key not in program.runtime.fragments:
            from paravent.engine.compiler.generator import generate_fragment

            code = generate_fragment(program, self.term, list(self.names))
            program.runtime.fragments[key] = self.term, program.runtime.extend(code)["fragment"]
        _, function = program.runtime.fragments[key]
        return function(self.evaluation.memo, *self.names.values())

    @remembered
    def element(self) -> Any:
        """The element that a read or a probe is about, if any."""
        owner = self.term.owner if isinstance(self.term, t.Read | t.Probe) else None
        return self.at(owner).value if owner else None

    @remembered
    def entry(self) -> Input | Definition | None:
        """The input or definition that this term names."""
        if not isinstance(self.term, t.Read | t.Probe | t.Call):
            return None
        program = self.evaluation.program
        return program.definitions.get(self.term.name) or program.inputs[self.term.name]

    @remembered
    def path(self) -> str | None:
        """The named input or value, as a report's paths write it."""
        entry, element = self.entry, self.element
        if entry is None:
            return None
        return f"{element[PATH]}.{entry.key}" if isinstance(element, dict) else entry.name

    @property
    def given(self) -> bool:
        """Whether this names an input that the project supplies."""
        entry, element = self.entry, self.element
        memo = self.evaluation.facts if element is None else element
        return isinstance(entry, Input) and isinstance(memo, Mapping) and entry.slot in memo

    @property
    def derived(self) -> bool:
        """Whether this names an input or a value that a derivation gives to its element."""
        entry, element = self.entry, self.element
        if entry is None or not isinstance(element, dict):
            return False
        return is_derived(element, entry.slot if isinstance(entry, Input) else entry.key)

    @remembered
    def inside(self) -> Trace | None:
        """The body of the named value or function, or the default of an absent input."""
        entry = self.entry
        if entry is None or isinstance(self.term, t.Probe) or isinstance(self.element, Unknown):
            return None
        if self.derived:
            return None
        names = {entry.owner.name: self.element} if entry.owner else {}
        if isinstance(entry, Input):
            return self.at(entry.default, names) if entry.default and not self.given else None
        if isinstance(self.term, t.Call):
            pairs = zip(entry.parameters, self.parts, strict=True)
            names = {name: argument.value for (name, _), argument in pairs}
        return self.at(entry.body, names)

    @remembered
    def rows(self) -> tuple[int, ...]:
        """For a table: the results that were used, two or more when it interpolated."""
        term = self.term
        if not isinstance(term, t.Lookup):
            return ()
        keys = [self.at(key).value for key in term.keys]
        used: list[int] = []

        def result(row: int) -> Any:
            used.append(row)
            return self.at(term.results[row]).value

        found = look_up(term.tree, keys, result, term.outside)
        if any(isinstance(key, Unknown) for key in keys):
            return () if isinstance(found, Unknown) else tuple(used[:1])
        return tuple(dict.fromkeys(used))

    @remembered
    def parts(self) -> tuple[Trace, ...]:
        """The sub-terms that the value rests on: no branch or row that was not taken.

        An `If` gives its condition, then the branch taken, or both when the condition is unknown.
        A `Let` gives its bindings, then its body. A `Doubt` gives the reading in force first.
        A `Lookup` gives its keys, then the results in `rows`.
        """
        match term := self.term:
            case t.If():
                test = self.at(term.condition)
                if isinstance(test.value, bool):
                    return test, self.at(term.then if test.value else term.otherwise)
                return test, self.at(term.then), self.at(term.otherwise)
            case t.Apply(operator="and" | "or"):
                operands = tuple(map(self.at, term.operands))
                settles = term.operator == "or"
                return next(((each,) for each in operands if each.value is settles), operands)
            case t.Doubt() if term.name in self.evaluation.memo[SECOND_READINGS]:
                return self.at(term.second), self.at(term.first)
            case t.Let():
                traces, names = _bind(self, term.bindings)
                return *traces, self.at(term.body, names)
            case t.Lookup():
                return tuple(map(self.at, (*term.keys, *(term.results[row] for row in self.rows))))
            case t.Collect():
                return tuple(self._loop_parts(term, term.loops, self.names))
        return tuple(map(self.at, t.children(term)))

    def _loop_parts(
        self, term: t.Collect, loops: tuple[t.Binding, ...], names: Locals
    ) -> Iterator[Trace]:
        if loops:
            name, items = loops[0]
            source = self.at(items, names)
            yield source
            listed = source.value
            inputs = self.evaluation.program.inputs
            if isinstance(items, t.Read) and (tested := reference_tested(term, inputs.get)):
                target = self.at(tested.target, names).value
                listed = referrers(self.evaluation.memo, items.name, listed, tested.slot, target)
            for item in () if isinstance(listed, Unknown) else listed:
                yield from self._loop_parts(term, loops[1:], {**names, name: item})
            return
        test = self.at(term.condition, names) if term.condition else None
        if test:
            yield test
        if test is None or test.value is True:
            yield self.at(term.item, names)


def _bind(context: Trace, bindings: tuple[t.Binding, ...]) -> tuple[list[Trace], Locals]:
    traces, names = [], context.names
    for name, term in bindings:
        traces.append(context.at(term, names))
        names = {**names, name: traces[-1].value}
    return traces, names


def trace_value(evaluation: Evaluation, name: str, element: Memo | None = None) -> Trace:
    """The trace of an input or a value, by its declared name."""
    program = evaluation.program
    entry = program.definitions.get(name) or program.inputs[name]
    kind = YES_NO if entry.kind == OPTIONAL_GROUP else entry.kind
    if entry.owner is None:
        return Trace(evaluation, t.Read(kind, name, None), {})
    owner = t.Local(entry.owner, entry.owner.name)
    return Trace(evaluation, t.Read(kind, name, owner), {owner.name: element})


@dataclass(frozen=True)
class ClauseTrace:
    """The traces of a clause's lines. They stop at the first false condition."""

    conditions: tuple[Trace, ...]
    bindings: tuple[Trace, ...] = ()
    guards: tuple[Trace, ...] = ()
    requirements: tuple[Trace | None, ...] = ()
    """One per `require` line; None where its guard is false."""
    others: tuple[Trace, ...] = ()
    """The evidence, and the condition that refers a failure to a person."""

    def all(self) -> list[Trace]:
        tests = (trace for trace in self.requirements if trace)
        return [*self.conditions, *self.bindings, *self.guards, *tests, *self.others]


def trace_clause(evaluation: Evaluation, clause: Clause, element: Memo | None) -> ClauseTrace:
    names: Locals = {clause.variable: element} if clause.variable else {}
    start = Trace(evaluation, clause.requirements[0].term, names)
    conditions = []
    for condition in clause.conditions:
        conditions.append(start.at(condition.term))
        if conditions[-1].value is False:
            return ClauseTrace(tuple(conditions))
    bindings, names = _bind(start, clause.bindings)
    guards, tests = [], []
    for requirement in clause.requirements:
        if requirement.guard:
            guards.append(start.at(requirement.guard, names))
        skipped = requirement.guard is not None and guards[-1].value is False
        tests.append(None if skipped else start.at(requirement.term, names))
    failed = any(test and test.value is False for test in tests)
    referral = clause.referral.term if clause.referral and failed else None
    others = (start.at(term, names) for term in (clause.evidence, referral) if term)
    return ClauseTrace(
        tuple(conditions), tuple(bindings), tuple(guards), tuple(tests), tuple(others)
    )


def walk(traces: Iterable[Trace]) -> Iterator[Trace]:
    """Everything that the traces rest on, down to the inputs. A named value is entered once."""
    entered: set[str | None] = set()
    pending = list(traces)[::-1]
    while pending:
        trace = pending.pop()
        yield trace
        if trace.path not in entered and trace.inside:
            if isinstance(trace.term, t.Read):
                entered.add(trace.path)
            pending.append(trace.inside)
        pending.extend(reversed(trace.parts))
