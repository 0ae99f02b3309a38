"""Checking a clause."""

from dataclasses import replace

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.catalogue import shown
from paravent.engine.compiler.diagnostics import mismatch
from paravent.engine.compiler.expressions import Scope
from paravent.engine.program import Clause, Condition, Input, Requirement
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.syntax import Attribute, Name
from paravent.text import joined

_DIRECTIONS = {"remedy": 0, "increasing": 1, "decreasing": -1}


def conditions(scope: Scope) -> tuple[Condition, ...]:
    """The declaration's `when` lines."""
    return tuple(_condition(scope, when) for when in scope.entry.declaration.all("when"))


def check_clause(scope: Scope, inherited: tuple[Condition, ...]) -> Clause:
    declaration = scope.entry.declaration
    origin = scope.catalogue.origin(scope.entry)
    if not origin.citations:
        raise rule_error(
            origin.span,
            'Une clause doit citer sa source : ajoutez cite SOURCE "§ …".',
            'A clause must cite its source: add cite SOURCE "§ …".',
        )
    if not declaration.all("require"):
        raise rule_error(
            origin.span,
            "Cette clause n'exige rien : ajoutez une ligne « require ».",
            "This clause requires nothing: add a 'require' line.",
        )
    subject, scope = _subject(replace(scope, names={}))
    own = conditions(scope)
    scope, bindings = scope.bind(declaration)
    referral, evidence = declaration.one("refer"), declaration.one("evidence")
    silent = inherited and not inherited[0].text and not declaration.variable
    return Clause(
        scope.entry.name,
        subject,
        declaration.variable.text if declaration.variable else None,
        inherited + own,
        bindings,
        tuple(_requirement(scope, attribute) for attribute in declaration.all("require")),
        _condition(scope, referral) if referral else None,
        scope.typed(evidence.expressions[0], ty.TEXT) if evidence else None,
        origin,
        joined((citation.text for citation in origin.citations), " ; "),
        f"section {origin.section}" if silent else None,
        consistency=declaration.one("consistency") is not None,
        remedy_inputs=tuple(
            (_remedy_input(scope, line.names[0]), _DIRECTIONS[line.keyword])
            for line in declaration.attributes
            if line.keyword in _DIRECTIONS
        ),
    )


def _remedy_input(scope: Scope, name: Name) -> str | None:
    if name.text == "none":
        return None
    term = scope.term(name)
    if isinstance(term, t.Read) and (term.owner is None or isinstance(term.owner, t.Local)):
        entry = scope.resolver.resolve(
            scope.catalogue.find(Name(name.span, term.name), scope.entry, "input"), name.span
        )
        if isinstance(entry.kind, ty.Quantity | ty.Choice) or entry.kind == ty.YES_NO:
            return term.name
    raise rule_error(
        name.span,
        "« remedy » nomme une donnée du sujet ou du projet : un nombre, un choix ou un oui/non.",
        "'remedy' names an input of the subject or the project: a figure, a choice or a yes/no.",
    )


def _subject(scope: Scope) -> tuple[str, Scope]:
    name, variable = scope.entry.declaration.subject, scope.entry.declaration.variable
    assert name is not None
    subject = scope.resolver.resolve(scope.catalogue.find(name, scope.entry, "input"), name.span)
    assert isinstance(subject, Input)
    if variable and subject.element:
        return subject.name, scope.with_name(variable, subject.element)
    if variable or subject.owner or subject.kind != ty.GROUP:
        raise mismatch(name.span, subject.kind, "list" if variable else "record")
    return subject.name, scope


def _condition(scope: Scope, attribute: Attribute) -> Condition:
    return Condition(scope.typed(attribute.expressions[0], ty.YES_NO), attribute.text)


def _requirement(scope: Scope, attribute: Attribute) -> Requirement:
    """In an inequality of figures, the smaller side is the demand and the other the capacity."""
    term, *guard = (scope.typed(expression, ty.YES_NO) for expression in attribute.expressions)
    requirement = Requirement(term, guard[0] if guard else None, attribute.text)
    match term:
        case (
            t.Apply(operator="<" | "<=", operands=(demand, capacity))
            | t.Apply(operator=">" | ">=", operands=(capacity, demand))
        ) if isinstance(demand.kind, ty.Quantity) and isinstance(capacity.kind, ty.Quantity):
            kind = shown(demand.kind, scope.entry.declaration)
            assert isinstance(kind, ty.Quantity)
            return requirement._replace(demand=demand, capacity=capacity, kind=kind)
    return requirement
