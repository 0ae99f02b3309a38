"""The inputs that a remedy may change, read from how each requirement is written.

A load or a site is never one of them unless the clause says so: only what a `require` line itself
holds to a limit, and what a `remedy` line names.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.program import Clause, Input, Program, Requirement, reachable

Role = Literal["capacity", "demand", "limited", "stated", "indirect"]


class Lever(NamedTuple):
    """An input, and how it stands in a requirement.

    `capacity`, `demand`: alone on that side of it. `limited`: compared with a figure in one of its
    parts. `stated`: a yes/no or a choice that it tests. `indirect`: anywhere else.
    """

    entry: Input
    role: Role
    sense: int = 0
    """1 when the input must be at least its limit, -1 at most, 0 when it is not known."""
    target: float | bool | None = None
    """The limit or the answer, when the rule spells it out."""
    strict: bool = False
    """Whether the limit itself falls short."""


@lru_cache(maxsize=1024)
def levers(program: Program, clause_id: str) -> tuple[tuple[Lever, ...], ...]:
    """Those of each `require` line."""
    clause = program.clauses[clause_id]
    reader = _Reader(program, clause)
    return tuple(tuple(reader.levers(requirement)) for requirement in clause.requirements)


class _Reader:
    def __init__(self, program: Program, clause: Clause) -> None:
        self._program = program
        self._clause = clause
        self._named = dict(clause.remedy_inputs)
        self._bound = dict(clause.bindings)

    def levers(self, requirement: Requirement) -> Iterator[Lever]:
        implied = list(self._implied(requirement))
        for lever in implied:
            sense = self._named.get(lever.entry.name, None if None in self._named else 0)
            if sense is not None and sense * lever.sense >= 0:
                yield lever._replace(sense=lever.sense or sense)
        reached = self._reached(requirement.term) - {lever.entry.name for lever in implied}
        for name, sense in self._named.items():
            if name and name in reached:
                yield Lever(self._program.inputs[name], "indirect", sense)

    def _implied(self, requirement: Requirement) -> Iterator[Lever]:
        if requirement.demand is None or requirement.capacity is None:
            yield from self._parts(requirement.term, True)
            return
        capacities, demands = self._alone(requirement.capacity), self._alone(requirement.demand)
        yield from (Lever(entry, "capacity", 1) for entry in capacities)
        for entry in demands:
            # Against a limit that the subject's own design sets, the demand is a load.
            if entry.name in self._named or not self._is_designed(requirement.capacity):
                yield Lever(entry, "demand", -1)
        if not capacities and not demands:
            yield from (Lever(entry, "indirect") for entry in self._scaled(requirement.capacity))

    def _parts(self, term: t.Term, wanted: bool) -> Iterator[Lever]:
        match term := self._resolved(term):
            case t.Read():
                yield from (Lever(entry, "stated", 0, wanted) for entry in self._alone(term))
            case t.If():
                yield from self._parts(term.then, wanted)
                yield from self._parts(term.otherwise, wanted)
            case t.Apply(operator="and" | "or" | "not"):
                for operand in term.operands:
                    yield from self._parts(operand, wanted != (term.operator == "not"))
            case t.Apply(operator="==" | "!=" | "in", operands=(left, right)):
                for entry in self._alone(left) or self._alone(right):
                    if not isinstance(entry.kind, ty.Quantity):
                        yield Lever(entry, "stated")
            case t.Apply(operator="<" | "<=" | ">" | ">=", operands=(left, right)):
                rising = (">" in term.operator) == wanted
                strict = ("=" not in term.operator) == wanted
                for lever in self._compared(*((left, right) if rising else (right, left))):
                    yield lever._replace(strict=strict)

    def _compared(self, greater: t.Term, lesser: t.Term) -> Iterator[Lever]:
        for side, other, sense in ((greater, lesser, 1), (lesser, greater, -1)):
            limit = self._resolved(other)
            for entry in self._alone(side) if sense > 0 or not self._is_designed(other) else ():
                if not isinstance(entry.kind, ty.Quantity):
                    yield Lever(entry, "stated", sense)
                elif isinstance(limit, t.Constant) and isinstance(limit.value, float):
                    yield Lever(entry, "limited", sense, limit.value)
                else:
                    yield Lever(entry, "indirect")

    def _resolved(self, term: t.Term) -> t.Term:
        while isinstance(term, t.Local) and term.name in self._bound:
            term = self._bound[term.name]
        return term

    def _alone(self, term: t.Term) -> list[Input]:
        """The inputs that the term may simply be."""
        match term := self._resolved(term):
            case t.If():
                return self._alone(term.then) + self._alone(term.otherwise)
            case t.Read(owner=None) | t.Read(owner=t.Local(name=self._clause.variable)):
                entry = self._program.inputs.get(term.name)
                plain = entry and (
                    isinstance(entry.kind, ty.Quantity | ty.Choice) or entry.kind == ty.YES_NO
                )
                # An element is not mended by changing the site or the building that it stands in.
                if entry and plain and (entry.owner or self._clause.variable is None):
                    return [entry]
                if entry is None:
                    return self._plain_forms(term)
        return []

    def _plain_forms(self, term: t.Read) -> list[Input]:
        """A value that picks among the ways to give a figure stands for the plain one."""
        if not isinstance(term.kind, ty.Quantity):
            return []
        reached, owner = self._reached(term), self._program.definitions[term.name].owner
        entries = (self._program.inputs[n] for n in self._program.alternatives if n in reached)
        return [
            entry
            for entry in entries
            if isinstance(entry.kind, ty.Quantity)
            and (entry.kind.dimension, entry.owner) == (term.kind.dimension, owner)
            and (owner or self._clause.variable is None)
        ]

    def _scaled(self, term: t.Term) -> list[Input]:
        """The input that the term multiplies or divides by mere factors."""
        match term := self._resolved(term):
            case t.Apply(operator="*" | "/"):
                operands = term.operands if term.operator == "*" else term.operands[:1]
                found = [entry for operand in operands for entry in self._scaled(operand)]
                return [entry for entry in found if entry.kind == term.kind != ty.NUMBER]
        return self._alone(term)

    def _reached(self, term: t.Term) -> set[str]:
        terms, pending = [], [term]
        while pending:
            terms.append(pending.pop())
            names = (each.name for each in t.descendants(terms[-1]) if isinstance(each, t.Local))
            pending += [b for n in names if (b := self._bound.get(n)) and b not in terms]
        return reachable(self._program.mentions, t.mentions(*terms))

    def _is_designed(self, term: t.Term) -> bool:
        """Whether the term rests on a figure of the subject, as a resistance does."""
        if isinstance(term := self._resolved(term), t.If):
            return self._is_designed(term.then) or self._is_designed(term.otherwise)
        entries = (self._program.inputs.get(name) for name in self._reached(term))
        return any(
            isinstance(entry.kind, ty.Quantity) and (entry.owner or self._clause.variable is None)
            for entry in entries
            if entry
        )
