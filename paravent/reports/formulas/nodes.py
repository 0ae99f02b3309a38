"""A formula as a reader sees it: a tree whose leaves are figures and names."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any

from paravent.engine import types as ty
from paravent.engine.deferred import remembered
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown

NAMED = ("name", "field", "call", "local")
"""The operators of nodes that a formula shows by name, and that have a formula of their own."""
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=", "in")
LOGIC = ("and", "or", "not", "given", "because")


@dataclass(eq=False)
class Node:
    operator: str
    """One of the language's, one of `NAMED`, or:

    `figure`, a literal; `each`, a list made by a loop; `between`, an interpolation; `undecided`,
    a result that waits for its operands; `because`, a yes or no decided by its operand alone.
    """
    trace: Trace
    kind: ty.Type
    operands: tuple[Node, ...] = ()
    caption: ty.Caption | None = None

    @property
    def value(self) -> Any:
        return self.trace.value

    @remembered
    def key(self) -> Hashable:
        """What identifies an input, a value or a call, wherever it is mentioned."""
        if self.operator == "call":
            return self.trace.path, *(_hashable(each.value) for each in self.operands)
        if self.operator == "local":
            return id(self.trace.term), _hashable(self.value)
        return self.trace.path

    @property
    def size(self) -> int:
        return sum(1 for _ in self.leaves())

    def leaves(self) -> Iterator[Node]:
        """The terms that its formula shows. A loop's first item stands for the others."""
        if self.operator in NAMED or not self.operands:
            yield self
        elif self.operator == "each":
            yield from self.operands[0].leaves()
        else:
            for operand in self.operands:
                yield from operand.leaves()

    def mentions(self) -> Iterator[Node]:
        """The inputs, values, calls and `where` names that it depends on directly."""
        if self.operator in ("name", "call", "local", "given"):
            yield self
        if self.operator != "local":
            for operand in self.operands:
                yield from operand.mentions()


def _hashable(value: Any) -> Hashable:
    if isinstance(value, list | tuple):
        return tuple(map(_hashable, value))
    return id(value) if isinstance(value, dict | Unknown) else value
