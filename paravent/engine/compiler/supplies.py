"""Checking a `supply` declaration, which says how the schedule presents an input."""

from collections.abc import Callable

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.catalogue import with_display_unit
from paravent.engine.compiler.diagnostics import type_mismatch
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.program import Supply, TextWithValue
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.syntax import Attribute

Define = Callable[[str, t.Term], str]
"""Keeps a term as a definition, under a name made from the first argument, and returns the name."""


def check_supply(scope: Scope, define: Define) -> Supply:
    declaration, name = scope.declaration, scope.declaration.name
    entry = scope.input(name)
    kind = with_display_unit(entry.kind, declaration)
    if not isinstance(kind, ty.Quantity):
        raise type_mismatch(name.span, kind, "number")
    quantity = scope.attribute("quantity", ty.NUMBER)
    return Supply(
        entry.name,
        kind,
        define("trade", _trade(scope)),
        define("quantity", quantity) if quantity else None,
        _direction(scope),
        texts_with_values(scope, "equivalent", define),
        texts_with_values(scope, "detail", define),
    )


def _trade(scope: Scope) -> t.Term:
    declaration = scope.declaration
    attribute = declaration.one("trade")
    term = scope.term(attribute.expressions[0]) if attribute else None
    if term is None or not isinstance(term.kind, ty.Choice):
        raise rule_error(
            attribute.span if attribute else declaration.name.span,
            "Indiquez le lot : « trade », puis une valeur dont le type est un choix.",
            "Give the trade: 'trade', then a value whose type is a choice.",
        )
    return term


def _direction(scope: Scope) -> int:
    declaration, direction = scope.declaration, 0
    for line in declaration.all("increasing") + declaration.all("decreasing"):
        if direction or [name.text for name in line.names] != [declaration.name.text]:
            raise rule_error(
                line.span,
                f"Un seul sens est permis ici, et il nomme « {declaration.name.text} ».",
                f"One direction is allowed here, and it names '{declaration.name.text}'.",
            )
        direction = 1 if line.keyword == "increasing" else -1
    return direction


def texts_with_values(scope: Scope, keyword: str, define: Define) -> tuple[TextWithValue, ...]:
    lines = enumerate(scope.declaration.all(keyword))
    return tuple(_text(scope, line, f"{keyword} {rank}", define) for rank, line in lines)


def _text(scope: Scope, line: Attribute, name: str, define: Define) -> TextWithValue:
    assert line.text is not None
    value, *guard = line.expressions
    term = scope.term(value)
    rows = isinstance(term.kind, ty.ListOf) and isinstance(term.kind.item, ty.Record)
    unsuitable = isinstance(term.kind, ty.TextLiteral | ty.ListOf | ty.Record) and not rows
    if unsuitable or term.kind == ty.NEVER:
        raise type_mismatch(value.span, term.kind, "number | choice | yes_no | text | date")
    condition = conjunction([scope.typed(each, ty.YES_NO) for each in guard])
    return TextWithValue(line.text, define(name, term), define(f"{name} shown", condition))
