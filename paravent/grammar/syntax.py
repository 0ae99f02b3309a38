"""The syntax tree of a rule file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from paravent.grammar.diagnostics import Span
from paravent.text import Text


@dataclass(frozen=True, slots=True)
class Name:
    span: Span
    text: str


@dataclass(frozen=True, slots=True)
class String:
    span: Span
    text: str


@dataclass(frozen=True, slots=True)
class Number:
    span: Span
    digits: str
    unit: str


@dataclass(frozen=True, slots=True)
class Date:
    span: Span
    text: str


@dataclass(frozen=True, slots=True)
class Review:
    span: Span
    reason: Text


@dataclass(frozen=True, slots=True)
class Operation:
    span: Span
    operator: str
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Conditional:
    span: Span
    condition: Expression
    then: Expression
    otherwise: Expression


@dataclass(frozen=True, slots=True)
class Assignment:
    name: Name
    expression: Expression


@dataclass(frozen=True, slots=True)
class Call:
    span: Span
    name: Name
    arguments: tuple[Expression, ...]
    named: tuple[Assignment, ...]


@dataclass(frozen=True, slots=True)
class Access:
    span: Span
    owner: Expression
    field: Name


@dataclass(frozen=True, slots=True)
class ListLiteral:
    span: Span
    items: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Comprehension:
    span: Span
    item: Expression
    loops: tuple[Assignment, ...]
    condition: Expression | None


@dataclass(frozen=True, slots=True)
class RecordLiteral:
    """`{span = 1.2 m}`: part of a project, in an example."""

    span: Span
    fields: tuple[Assignment, ...]


Expression = (
    Name
    | String
    | Number
    | Date
    | Review
    | Operation
    | Conditional
    | Call
    | Access
    | ListLiteral
    | Comprehension
    | RecordLiteral
)


@dataclass(frozen=True, slots=True)
class TypeName:
    """`length`, `list of opening` or `record or none`."""

    name: Name
    item: TypeName | None = None
    alternative: Name | None = None


@dataclass(frozen=True, slots=True)
class Key:
    """A function's parameter or a table's key. Only a parameter has a type."""

    expression: Expression
    type: TypeName | None = None
    interpolated: bool = False


@dataclass(frozen=True, slots=True)
class Bound:
    span: Span
    comparator: str
    limit: Number


@dataclass(frozen=True, slots=True)
class Cell:
    """The values of one key that a table row matches: any, if it has no points or bounds."""

    span: Span
    points: tuple[Name | String | Number, ...] = ()
    bounds: tuple[Bound, ...] = ()


@dataclass(frozen=True, slots=True)
class Row:
    cells: tuple[Cell, ...]
    results: tuple[tuple[Expression, ...], ...]
    """One entry per `across` column, each with one expression per field."""


@dataclass(frozen=True, slots=True)
class Attribute:
    """One line of a declaration, such as `cite`, `when` or `expect`."""

    keyword: str
    span: Span
    names: tuple[Name, ...] = ()
    expressions: tuple[Expression, ...] = ()
    string: str = ""
    text: Text | None = None
    arguments: tuple[Expression, ...] = ()
    """The arguments of the function that an `expect` line calls; `names[1:]` are then fields."""


@dataclass(frozen=True, slots=True)
class Argument:
    """What an `apply` line gives for one parameter of a template."""

    name: Name | None
    value: Expression | Text


@dataclass(frozen=True, slots=True)
class Declaration:
    keyword: str
    name: Name
    attributes: tuple[Attribute, ...]
    type: TypeName | None = None
    body: Expression | None = None
    string: String | None = None
    """A pack's version, or the CSV file of a choice or of data."""
    bounds: tuple[Bound, ...] = ()
    parameters: tuple[Key, ...] = ()
    keys: tuple[Key, ...] = ()
    across: tuple[Cell, ...] = ()
    rows: tuple[Row, ...] = ()
    members: tuple[Declaration, ...] = ()
    """A choice's options, a record's fields, a template's body, or the rest of a `trusted` list."""
    arguments: tuple[Argument, ...] = ()
    subject: Name | None = None
    variable: Name | None = None

    def all(self, keyword: str) -> list[Attribute]:
        return [attribute for attribute in self.attributes if attribute.keyword == keyword]

    def one(self, keyword: str) -> Attribute | None:
        return next(iter(self.all(keyword)), None)

    def string_of(self, keyword: str) -> str:
        """The quoted text of an attribute, or "" if it is absent."""
        return attribute.string if (attribute := self.one(keyword)) else ""

    @property
    def described(self) -> list[Name]:
        """The names that a `describe` lists."""
        others = (key.expression for key in self.keys if isinstance(key.expression, Name))
        return [self.name, *others]

    @property
    def parameter_names(self) -> list[Name]:
        return [key.expression for key in self.parameters if isinstance(key.expression, Name)]


def nodes(root: object) -> Iterator[Any]:
    """A syntax node and all those inside it, in no set order."""
    pending = [root]
    while pending:
        node = pending.pop()
        if type(node) is tuple:
            pending.extend(node)
        elif is_dataclass(node):
            yield node
            pending.extend(getattr(node, field.name) for field in fields(node))
