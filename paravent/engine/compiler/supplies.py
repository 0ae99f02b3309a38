"""Checking a `supply` declaration, which says how the schedule presents an input."""

from collections.abc import Callable

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.catalogue import shown
from paravent.engine.compiler.diagnostics import mismatch
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.program import Supply, Template
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.syntax import Attribute

Define = Callable[[str, t.Term], str]
"""Keeps a term as a definition, under a name made from the first argument, and returns the name."""


def check_supply(scope: Scope, define: Define) -> Supply:
    declaration, name = scope.entry.declaration, scope.entry.declaration.name
    entry = scope.resolver.resolve(scope.catalogue.find(name, scope.entry, "input"), name.span)
    kind = shown(entry.kind, declaration)
    if not isinstance(kind, ty.Quantity):
        raise mismatch(name.span, kind, "number")
    quantity = declaration.one("quantity")
    return Supply(
        entry.name,
        kind,
        define("trade", _trade(scope)),
        define("quantity", scope.typed(quantity.expressions[0], ty.NUMBER)) if quantity else None,
        _sense(scope),
        _templates(scope, "equivalent", define),
        _templates(scope, "detail", define),
    )


def _trade(scope: Scope) -> t.Term:
    declaration = scope.entry.declaration
    attribute = declaration.one("trade")
    term = scope.term(attribute.expressions[0]) if attribute else None
    if term is None or not isinstance(term.kind, ty.Choice):
        raise rule_error(
            attribute.span if attribute else declaration.name.span,
            "Indiquez le lot : « trade », puis une valeur dont le type est un choix.",
            "Give the trade: 'trade', then a value whose type is a choice.",
        )
    return term


def _sense(scope: Scope) -> int:
    declaration, sense = scope.entry.declaration, 0
    for line in declaration.all("increasing") + declaration.all("decreasing"):
        if sense or [name.text for name in line.names] != [declaration.name.text]:
            raise rule_error(
                line.span,
                f"Un seul sens est permis ici, et il nomme « {declaration.name.text} ».",
                f"One direction is allowed here, and it names '{declaration.name.text}'.",
            )
        sense = 1 if line.keyword == "increasing" else -1
    return sense


def _templates(scope: Scope, keyword: str, define: Define) -> tuple[Template, ...]:
    lines = enumerate(scope.entry.declaration.all(keyword))
    return tuple(_template(scope, line, f"{keyword} {rank}", define) for rank, line in lines)


def _template(scope: Scope, line: Attribute, name: str, define: Define) -> Template:
    assert line.text is not None
    value, *guard = line.expressions
    term = scope.term(value)
    if isinstance(term.kind, ty.Words | ty.ListOf | ty.Record) or term.kind == ty.NEVER:
        raise mismatch(value.span, term.kind, "number | choice | yes_no | text | date")
    condition = conjunction([scope.typed(each, ty.YES_NO) for each in guard])
    return Template(line.text, define(name, term), define(f"{name} shown", condition))
