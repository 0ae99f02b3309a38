"""The inputs that a remedy may change, read from how each requirement is written.

They are those that a `require` line itself limits, and those that a `remedy` line names. So a load
is never one of them unless the clause says so.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.program import Clause, Input, Program, Requirement, reachable

Role = Literal["capacity", "demand", "limited", "stated", "indirect"]


class DesignVariable(NamedTuple):
    """An input that a remedy may change, and its role in a requirement.

    `capacity`, `demand`: alone on that side of it. `limited`: compared with a figure in one of its
    parts. `stated`: a yes/no or a choice that it tests. `indirect`: anywhere else.
    """

    entry: Input
    role: Role
    direction: int = 0
    """1 when the input must be at least its limit, -1 at most, 0 when it is not known."""
    target: float | bool | None = None
    """The limit or the answer, when the rule states it."""
    strict: bool = False
    """Whether the limit itself fails."""


@lru_cache(maxsize=1024)
def design_variables(program: Program, clause_id: str) -> tuple[tuple[DesignVariable, ...], ...]:
    """The design variables of each `require` line of a clause."""
    clause = program.clauses[clause_id]
    finder = _VariableFinder(program, clause)
    return tuple(tuple(finder.find(requirement)) for requirement in clause.requirements)


class _VariableFinder:
    def __init__(self, program: Program, clause: Clause) -> None:
        self._program = program
        self._clause = clause
        self._named = dict(clause.remedy_inputs)
        self._bound = dict(clause.bindings)

    def find(self, requirement: Requirement) -> Iterator[DesignVariable]:
        implied = list(self._implied(requirement))
        for variable in implied:
            direction = self._named.get(variable.entry.name, None if None in self._named else 0)
            if direction is not None and direction * variable.direction >= 0:
                yield variable._replace(direction=variable.direction or direction)
        used = self._names_used(requirement.term) - {variable.entry.name for variable in implied}
        for name, direction in self._named.items():
            if name and name in used:
                yield DesignVariable(self._program.inputs[name], "indirect", direction)

    def _implied(self, requirement: Requirement) -> Iterator[DesignVariable]:
        demand, capacity = requirement.demand, requirement.capacity
        if demand is None or capacity is None:
            yield from self._parts(requirement.term, True)
            return
        capacities, demands = self._as_inputs(capacity), self._as_inputs(demand)
        yield from (DesignVariable(entry, "capacity", 1) for entry in capacities)
        for entry in demands:
            # Against a limit that the subject's own design sets, the demand is a load.
            if entry.name in self._named or not self._depends_on_design(capacity):
                yield DesignVariable(entry, "demand", -1)
        if not capacities and not demands:
            yield from (DesignVariable(entry, "indirect") for entry in self._scaled(capacity))

    def _parts(self, term: t.Term, wanted: bool) -> Iterator[DesignVariable]:
        match term := self._resolved(term):
            case t.Read():
                for entry in self._as_inputs(term):
                    yield DesignVariable(entry, "stated", target=wanted)
            case t.If():
                yield from self._parts(term.then, wanted)
                yield from self._parts(term.otherwise, wanted)
            case t.Apply(operator="and" | "or" | "not"):
                for operand in term.operands:
                    yield from self._parts(operand, wanted != (term.operator == "not"))
            case t.Apply(operator="==" | "!=" | "in", operands=(left, right)):
                for entry in self._as_inputs(left) or self._as_inputs(right):
                    if not isinstance(entry.kind, ty.Quantity):
                        yield DesignVariable(entry, "stated")
            case t.Apply(operator="<" | "<=" | ">" | ">=", operands=(left, right)):
                rising = (">" in term.operator) == wanted
                strict = ("=" not in term.operator) == wanted
                for variable in self._compared(*((left, right) if rising else (right, left))):
                    yield variable._replace(strict=strict)

    def _compared(self, greater: t.Term, lesser: t.Term) -> Iterator[DesignVariable]:
        for side, other, direction in ((greater, lesser, 1), (lesser, greater, -1)):
            limit = self._resolved(other)
            is_load = direction < 0 and self._depends_on_design(other)
            for entry in () if is_load else self._as_inputs(side):
                if not isinstance(entry.kind, ty.Quantity):
                    yield DesignVariable(entry, "stated", direction)
                elif isinstance(limit, t.Constant) and isinstance(limit.value, float):
                    yield DesignVariable(entry, "limited", direction, limit.value)
                else:
                    yield DesignVariable(entry, "indirect")

    def _resolved(self, term: t.Term) -> t.Term:
        while isinstance(term, t.Local) and term.name in self._bound:
            term = self._bound[term.name]
        return term

    def _as_inputs(self, term: t.Term) -> list[Input]:
        """The inputs that the term can be equal to, with no arithmetic."""
        match term := self._resolved(term):
            case t.If():
                return self._as_inputs(term.then) + self._as_inputs(term.otherwise)
            case t.Read(owner=None) | t.Read(owner=t.Local(name=self._clause.variable)):
                entry = self._program.inputs.get(term.name)
                if entry is None:
                    return self._plain_forms(term)
                plain = isinstance(entry.kind, ty.Quantity | ty.Choice) or entry.kind == ty.YES_NO
                return [entry] if plain and self._is_of_subject(entry) else []
        return []

    def _plain_forms(self, term: t.Read) -> list[Input]:
        """The plain inputs behind a value that picks among several ways to give a figure."""
        if not isinstance(term.kind, ty.Quantity):
            return []
        used, owner = self._names_used(term), self._program.definitions[term.name].owner
        entries = (self._program.inputs[n] for n in self._program.alternatives if n in used)
        return [
            entry
            for entry in entries
            if isinstance(entry.kind, ty.Quantity)
            and (entry.kind.dimension, entry.owner) == (term.kind.dimension, owner)
            and self._is_of_subject(entry)
        ]

    def _scaled(self, term: t.Term) -> list[Input]:
        """The inputs that the term only multiplies or divides by factors."""
        match term := self._resolved(term):
            case t.Apply(operator="*" | "/"):
                operands = term.operands if term.operator == "*" else term.operands[:1]
                found = [entry for operand in operands for entry in self._scaled(operand)]
                return [entry for entry in found if entry.kind == term.kind != ty.NUMBER]
        return self._as_inputs(term)

    def _names_used(self, term: t.Term) -> set[str]:
        terms, pending = [], [term]
        while pending:
            terms.append(pending.pop())
            names = (each.name for each in t.descendants(terms[-1]) if isinstance(each, t.Local))
            pending += [b for n in names if (b := self._bound.get(n)) and b not in terms]
        return reachable(self._program.mentions, t.mentions(*terms))

    def _depends_on_design(self, term: t.Term) -> bool:
        """Whether the term rests on a figure of the subject, as a resistance does."""
        if isinstance(term := self._resolved(term), t.If):
            return self._depends_on_design(term.then) or self._depends_on_design(term.otherwise)
        entries = (self._program.inputs.get(name) for name in self._names_used(term))
        figures = (entry for entry in entries if entry and isinstance(entry.kind, ty.Quantity))
        return any(map(self._is_of_subject, figures))

    def _is_of_subject(self, entry: Input) -> bool:
        # An element is not fixed by changing an input of the whole project.
        return entry.owner is not None or self._clause.variable is None
