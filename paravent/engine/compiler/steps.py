"""Checking the interview's declarations: `step` and `offer`."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.descriptions import option_notes, picture
from paravent.engine.compiler.diagnostics import check_distinct, type_mismatch, unknown_name
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.guidance import NewElement, Offer, Setting, Step, StepField, StepOption
from paravent.engine.program import Condition, Input
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import rule_error
from paravent.text import NO_TEXT, Text, verbatim

Define = Callable[[Scope, t.Term], str]
"""Keeps a term as a function of the scope's names, and returns the function's name."""


def check_step(scope: Scope, inherited: tuple[Condition, ...], define: Define) -> Step:
    declaration, (scope, element) = scope.declaration, for_each(scope)
    show = declaration.one("show")
    if show and show.string != "schedule":
        raise unknown_name(s.Name(show.span, show.string), ["schedule"])
    if sum(map(bool, (declaration.one("ask"), declaration.members, show))) != 1:
        raise rule_error(
            declaration.name.span,
            'Une étape a soit des lignes « ask », soit des options, soit « show "schedule" ».',
            "A step has either 'ask' lines, or options, or 'show \"schedule\"'.",
        )
    check_distinct(member.name for member in declaration.members)
    return Step(
        scope.entry.name,
        scope.catalogue.origin(scope.entry),
        element.list_name if element else None,
        _applies(scope, inherited, define),
        _text(scope, "why"),
        _text(scope, "found_in"),
        _text(scope, "who"),
        picture(scope, declaration),
        tuple(_fields(scope, element, define)),
        tuple(
            owned_input(scope, line.names[0], element).name for line in declaration.all("instead")
        ),
        tuple(_option(scope, member, element, define) for member in declaration.members),
        shared=declaration.one("shared") is not None,
        optional=declaration.one("optional") is not None,
        proof=declaration.one("proof") is not None,
        shows_schedule=show is not None,
        without=tuple(scope.input(line.names[0]).name for line in declaration.all("without")),
    )


def check_offer(scope: Scope, inherited: tuple[Condition, ...], define: Define) -> Offer:
    declaration, (scope, element) = scope.declaration, for_each(scope)
    line, held = declaration.one("add"), scope.attribute("unless", ty.YES_NO)
    if line is None or held is None:
        raise rule_error(
            declaration.name.span,
            "Écrivez « add », qui nomme la liste, et « unless », qui dit quand l'élément y est.",
            "Write 'add', which names the list, and 'unless', which says when it has the element.",
        )
    return Offer(
        scope.entry.name,
        element.list_name if element else None,
        _applies(scope, inherited, define),
        define(scope, held),
        _new_element(scope, line),
        tuple(_settings(scope, declaration, element_of(scope, line.names[0]), define)),
    )


def for_each(scope: Scope) -> tuple[Scope, ty.Element | None]:
    """The scope with the variable of `for each`, and that variable's type."""
    declaration, scope = scope.declaration, replace(scope, names={})
    if declaration.subject is None:
        return scope, None
    element = element_of(scope, declaration.subject)
    if declaration.variable is None:
        raise type_mismatch(declaration.subject.span, element, "for each")
    return scope.with_name(declaration.variable, element), element


def element_of(scope: Scope, name: s.Name) -> ty.Element:
    listed = scope.input(name)
    if listed.element is None:
        raise type_mismatch(name.span, listed.kind, "list")
    return listed.element


def _applies(scope: Scope, inherited: tuple[Condition, ...], define: Define) -> str:
    return define(scope, conjunction([each.term for each in inherited + scope.conditions()]))


def _text(scope: Scope, keyword: str) -> Text:
    """The step's text, or else its section's."""
    section = scope.catalogue.namespaces["section"].get(scope.entry.section)
    line = scope.declaration.one(keyword) or (section and section.declaration.one(keyword))
    return line.text if line and line.text else NO_TEXT


def owned_input(scope: Scope, name: s.Name, owner: ty.Element | None) -> Input:
    """The input of that name, which must belong to `owner`, or to the project if that is None."""
    entry = scope.input(name)
    if entry.owner != owner:
        whose = Text(f"de « {owner.name} »", f"of '{owner.name}'") if owner else _OF_THE_PROJECT
        raise rule_error(
            name.span, f"Il faut ici une donnée {whose.fr}.", f"An input {whose.en} is needed here."
        )
    return entry


_OF_THE_PROJECT = Text("du projet, hors de toute liste", "of the project, outside any list")


def _fields(scope: Scope, owner: ty.Element | None, define: Define) -> Iterator[StepField]:
    """The `ask` lines. If the first names a list, the others are the columns of its rows."""
    for number, line in enumerate(scope.declaration.all("ask")):
        first, *others = entries = [owned_input(scope, name, owner) for name in line.names]
        for name, entry in zip(line.names, entries, strict=True):
            misplaced = entry.kind == ty.GROUP or (entry.element and (number or others))
            if misplaced or entry.kind != first.kind:
                raise type_mismatch(name.span, entry.kind, "number | choice | yes_no | text | date")
        guards = [define(scope, scope.typed(each, ty.YES_NO)) for each in line.expressions]
        names = tuple(each.name for each in entries)
        yield StepField(names, next(iter(guards), None), line.text or NO_TEXT)
        owner = first.element or owner


def _option(
    scope: Scope, option: s.Declaration, owner: ty.Element | None, define: Define
) -> StepOption:
    return StepOption(
        option.name.text,
        caption(option).label,
        option_notes(scope, option),
        tuple(_settings(scope, option, owner, define)),
        tuple(_new_element(scope, line) for line in option.all("add")),
    )


def _new_element(scope: Scope, line: s.Attribute) -> NewElement:
    return NewElement(
        element_of(scope, line.names[0]).list_name, line.text or verbatim(line.string)
    )


def _settings(
    scope: Scope, declaration: s.Declaration, owner: ty.Element | None, define: Define
) -> Iterator[Setting]:
    for line in declaration.all("given"):
        entry = owned_input(scope, line.names[0], owner)
        term = given_term(scope, entry, line.expressions[0])
        yield Setting(entry.name, define(scope, term) if term else None)


def given_term(scope: Scope, entry: Input, value: s.Expression) -> t.Term | None:
    """What a `given` line gives to an input; None for a record with no field yet."""
    is_record = entry.kind in (ty.GROUP, ty.OPTIONAL_GROUP)
    if is_record and isinstance(value, s.RecordLiteral) and not value.fields:
        return None
    if entry.kind == ty.OPTIONAL_GROUP and value == s.Name(value.span, "none"):
        return t.Constant(ty.YES_NO, False)
    return scope.typed(value, ty.ListOf(ty.NEVER) if entry.element else entry.kind)
