"""Checking a clause, and finding the doubts that it depends on."""

from collections.abc import Mapping, Set
from dataclasses import replace

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.citations import cited_text
from paravent.engine.compiler.catalogue import with_display_unit
from paravent.engine.compiler.diagnostics import type_mismatch
from paravent.engine.compiler.expressions import Scope
from paravent.engine.program import Clause, Condition, Definition, Input, Requirement, reachable
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.syntax import Attribute, Name

_DIRECTIONS = {"remedy": 0, "increasing": 1, "decreasing": -1}


def check_clause(scope: Scope, inherited: tuple[Condition, ...]) -> Clause:
    declaration = scope.declaration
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
    own = scope.conditions()
    scope, bindings = scope.bind()
    refer = declaration.one("refer")
    silent = inherited and not inherited[0].text and not declaration.variable
    return Clause(
        scope.entry.name,
        subject,
        declaration.variable.text if declaration.variable else None,
        inherited + own,
        bindings,
        tuple(_requirement(scope, attribute) for attribute in declaration.all("require")),
        scope.condition(refer) if refer else None,
        scope.attribute("evidence", ty.TEXT),
        origin,
        cited_text(origin.citations),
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
        entry = scope.input(Name(name.span, term.name))
        if isinstance(entry.kind, ty.Quantity | ty.Choice) or entry.kind == ty.YES_NO:
            return term.name
    raise rule_error(
        name.span,
        "« remedy » nomme une donnée du sujet ou du projet : un nombre, un choix ou un oui/non.",
        "'remedy' names an input of the subject or the project: a figure, a choice or a yes/no.",
    )


def _subject(scope: Scope) -> tuple[str, Scope]:
    name, variable = scope.declaration.subject, scope.declaration.variable
    assert name is not None
    subject = scope.input(name)
    if variable and subject.element:
        return subject.name, scope.with_name(variable, subject.element)
    if variable or subject.owner or subject.kind != ty.GROUP:
        raise type_mismatch(name.span, subject.kind, "list" if variable else "record")
    return subject.name, scope


def _requirement(scope: Scope, attribute: Attribute) -> Requirement:
    """A `require` line. In an inequality, the smaller side is the demand, the other capacity."""
    term, *guard = (scope.typed(expression, ty.YES_NO) for expression in attribute.expressions)
    requirement = Requirement(term, guard[0] if guard else None, attribute.text)
    match term:
        case (
            t.Apply(operator="<" | "<=", operands=(demand, capacity))
            | t.Apply(operator=">" | ">=", operands=(capacity, demand))
        ) if isinstance(demand.kind, ty.Quantity) and isinstance(capacity.kind, ty.Quantity):
            kind = with_display_unit(demand.kind, scope.declaration)
            assert isinstance(kind, ty.Quantity)
            return requirement._replace(demand=demand, capacity=capacity, kind=kind)
    return requirement


def with_doubts(
    clause: Clause,
    doubts: Set[str],
    entries: Mapping[str, Input | Definition],
    mentions: Mapping[str, frozenset[str]],
) -> Clause:
    used = reachable(mentions, (clause.id,))
    found = frozenset(used & doubts)
    reads_others = any(
        ty.holds_elements(entries[name].kind, clause.subject) for name in used & entries.keys()
    )
    if clause.variable is None or reads_others:
        return clause._replace(doubts=found)

    def is_elements_value(name: str) -> bool:
        entry = entries.get(name)
        owner = entry.owner if isinstance(entry, Definition) else None
        return owner is not None and owner.list_name == clause.subject

    elsewhere = (mentions.get(name, ()) for name in used if not is_elements_value(name))
    return clause._replace(doubts=found, own_doubts=found.difference(*elsewhere))
