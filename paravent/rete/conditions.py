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
    """When all these nodes hold these tokens, `node` takes `truth`; with none, it is asked for."""

    tokens: tuple[tuple[int, Truth], ...]
    node: int
    truth: Truth | None


def circuit(program: Program, clause: Clause) -> list[Leaf | Gate]:
    """A tree, whose nodes are known by their place in the list. The last is the answer."""
    nodes: list[Leaf | Gate] = []

    def add(node: Leaf | Gate) -> int:
        nodes.append(node)
        return len(nodes) - 1

    def wire(term: t.Term, variable: str | None, condition: int) -> int:
        match term:
            case t.Apply(operator="and" | "or" | "not"):
                operands = tuple(wire(each, variable, condition) for each in term.operands)
                return add(Gate(term.operator, operands))
            case t.Read(owner=None | t.Local()) if named := program.definitions.get(term.name):
                if isinstance(named.body, t.Apply | t.Read):
                    return wire(named.body, named.owner.name if named.owner else None, condition)
        return add(Leaf(term, variable, condition))

    whole = wire(clause.conditions[0].term, clause.variable, 0)
    for index, condition in enumerate(clause.conditions[1:], 1):
        whole = add(Gate("and", (whole, wire(condition.term, clause.variable, index))))
    add(Gate("binds", (whole,)))
    return nodes


def productions(node: int, gate: Gate) -> Iterator[Production]:
    """A second operand is asked for only when the first leaves the answer open.

    Reading an input can put a default among the report's assumptions, so none is read in vain.
    """
    if len(gate.operands) == 1:
        for truth, opposite in _OPPOSITE.items():
            result = opposite if gate.operator == "not" else truth
            yield Production(((gate.operands[0], truth),), node, result)
        return
    left, right = gate.operands
    settling: Truth = "f" if gate.operator == "and" else "t"
    neutral = _OPPOSITE[settling]
    yield Production(((left, settling),), node, settling)
    yield Production(((right, settling),), node, settling)
    unsettling: tuple[Truth, ...] = (neutral, "u")
    for first in unsettling:
        yield Production(((left, first),), right, None)
        for second in unsettling:
            tokens = (left, first), (right, second)
            yield Production(tokens, node, neutral if first == second == neutral else "u")
