"""A clause's conditions as three-valued logic gates, and each gate as production rules."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from paravent.engine import terms as t
from paravent.engine.program import Clause, Program

Truth = Literal["t", "f", "u"]
"""True, false or unknown. durable-rules is only dependable on short strings."""
_OPPOSITE: Mapping[Truth, Truth] = {"t": "f", "f": "t", "u": "u"}


class Leaf(NamedTuple):
    """A comparison, an input or a table: what the gates cannot take apart."""

    term: t.Term
    variable: str | None
    """What the term calls the clause's element."""
    condition: int


class Gate(NamedTuple):
    operator: str
    """`and`, `or`, `not`, or `binds` for the gate that gives the clause's answer."""
    operands: tuple[int, ...]


class Production(NamedTuple):
    """A rule: when all the `premises` hold, `node` takes `truth`, or is asked for if it is None."""

    premises: tuple[tuple[int, Truth], ...]
    node: int
    truth: Truth | None


def circuit(program: Program, clause: Clause) -> list[Leaf | Gate]:
    """The clause's conditions as a tree of nodes, known by their index. The last is the answer."""
    nodes: list[Leaf | Gate] = []

    def add(node: Leaf | Gate) -> int:
        nodes.append(node)
        return len(nodes) - 1

    def add_term(term: t.Term, variable: str | None, condition: int) -> int:
        match term:
            case t.Apply(operator="and" | "or" | "not"):
                operands = tuple(add_term(each, variable, condition) for each in term.operands)
                return add(Gate(term.operator, operands))
            case t.Read(owner=None | t.Local()) if named := program.definitions.get(term.name):
                replaced = named.name in program.replaced_values
                if isinstance(named.body, t.Apply | t.Read) and not replaced:
                    element = named.owner.name if named.owner else None
                    return add_term(named.body, element, condition)
        return add(Leaf(term, variable, condition))

    whole = add_term(clause.conditions[0].term, clause.variable, 0)
    for index, condition in enumerate(clause.conditions[1:], 1):
        whole = add(Gate("and", (whole, add_term(condition.term, clause.variable, index))))
    add(Gate("binds", (whole,)))
    return nodes


def productions(node: int, gate: Gate) -> Iterator[Production]:
    """The rules of one gate. They ask for the second operand only if the first does not decide.

    Reading an input can put a default among the report's assumptions, so none is read needlessly.
    """
    if len(gate.operands) == 1:
        for truth, opposite in _OPPOSITE.items():
            result = opposite if gate.operator == "not" else truth
            yield Production(((gate.operands[0], truth),), node, result)
        return
    left, right = gate.operands
    decisive: Truth = "f" if gate.operator == "and" else "t"
    neutral = _OPPOSITE[decisive]
    yield Production(((left, decisive),), node, decisive)
    yield Production(((right, decisive),), node, decisive)
    undecided: tuple[Truth, ...] = (neutral, "u")
    for first in undecided:
        yield Production(((left, first),), right, None)
        for second in undecided:
            premises = (left, first), (right, second)
            yield Production(premises, node, neutral if first == second == neutral else "u")
