"""Terms: the small, typed language that every checked expression is rewritten into."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from paravent.engine.lookup import Node
from paravent.engine.types import Caption, Type
from paravent.engine.unknown import Unknown
from paravent.grammar.diagnostics import Span
from paravent.text import Text


class Citation(NamedTuple):
    source: str
    place: str
    text: Text


class Origin(NamedTuple):
    """A declaration's place, label and citations."""

    span: Span
    pack: str
    section: str
    caption: Caption
    citations: tuple[Citation, ...]


@dataclass(frozen=True, slots=True)
class Constant:
    kind: Type
    value: object
    symbol: str = ""


@dataclass(frozen=True, slots=True)
class Local:
    """A parameter, a `where` name, a loop variable or the current element."""

    kind: Type
    name: str


@dataclass(frozen=True, slots=True)
class Read:
    """An input or a value, of the project or of the element `owner`."""

    kind: Type
    name: str
    owner: Term | None


@dataclass(frozen=True, slots=True)
class Probe:
    """`given(input)` or `missing(input)`, neither of which reads the input."""

    kind: Type
    operator: str
    name: str
    owner: Term | None


@dataclass(frozen=True, slots=True)
class Field:
    kind: Type
    record: Term
    index: int


@dataclass(frozen=True, slots=True)
class Apply:
    """An operator, a built-in function, or `build` for a list or record of the operands."""

    kind: Type
    operator: str
    operands: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Call:
    kind: Type
    name: str
    arguments: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class If:
    kind: Type
    condition: Term
    then: Term
    otherwise: Term
    override: Origin | None = None


@dataclass(frozen=True, slots=True)
class Doubt:
    kind: Type
    name: str
    first: Term
    second: Term


Binding = tuple[str, "Term"]


@dataclass(frozen=True, slots=True)
class Let:
    kind: Type
    bindings: tuple[Binding, ...]
    body: Term


@dataclass(frozen=True, slots=True)
class Collect:
    """A list comprehension."""

    kind: Type
    item: Term
    loops: tuple[Binding, ...]
    condition: Term | None


@dataclass(frozen=True, slots=True)
class Lookup:
    """A table. `tree` leads to an index in `results`, written on the row at that `spans` index."""

    kind: Type
    keys: tuple[Term, ...]
    tree: Node
    results: tuple[Term, ...]
    spans: tuple[Span, ...]
    outside: Unknown


Term = Constant | Local | Read | Probe | Field | Apply | Call | If | Doubt | Let | Collect | Lookup


def children(term: Term) -> tuple[Term, ...]:
    match term:
        case Read() | Probe():
            return (term.owner,) if term.owner else ()
        case Field():
            return (term.record,)
        case Apply():
            return term.operands
        case Call():
            return term.arguments
        case If():
            return term.condition, term.then, term.otherwise
        case Doubt():
            return term.first, term.second
        case Let():
            return *(bound for _, bound in term.bindings), term.body
        case Collect():
            condition = (term.condition,) if term.condition else ()
            return *(items for _, items in term.loops), *condition, term.item
        case Lookup():
            return term.keys + term.results
    return ()


def descendants(*terms: Term) -> Iterator[Term]:
    """The terms and all that they contain, without entering the definitions that they name."""
    pending = list(terms)
    while pending:
        term = pending.pop()
        yield term
        pending.extend(children(term))


def mentions(*terms: Term) -> frozenset[str]:
    """The inputs, values, functions and doubts that the terms name."""
    named = (term for term in descendants(*terms) if isinstance(term, Read | Probe | Call | Doubt))
    return frozenset(term.name for term in named)
