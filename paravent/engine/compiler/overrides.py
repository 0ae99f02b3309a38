"""Folding the overrides of a value into its definition, strongest first."""

from collections.abc import Sequence

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.catalogue import Entry
from paravent.engine.compiler.diagnostics import twice, unknown_name
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.grammar.diagnostics import rule_error


def overridden(body: t.Term, kind: ty.Type, scope: Scope, overrides: Sequence[Entry]) -> t.Term:
    for entry in _weakest_first(overrides):
        declaration = entry.declaration
        _check_parameters(entry, scope.entry)
        own = Scope(scope.resolver, entry, scope.names)
        conditions = [own.typed(when.expressions[0], ty.YES_NO) for when in declaration.all("when")]
        own, bindings = own.bind(declaration)
        assert declaration.body is not None
        result = own.typed(declaration.body, kind)
        if bindings:
            result = t.Let(kind, bindings, result)
        body = t.If(kind, conjunction(conditions), result, body, scope.catalogue.origin(entry))
    return body


def _check_parameters(override: Entry, target: Entry) -> None:
    written, wanted = (
        ", ".join(getattr(key.expression, "text", "") for key in entry.declaration.parameters)
        for entry in (override, target)
    )
    if written != wanted:
        head = f"{target.name}({wanted})" if wanted else target.name
        raise rule_error(
            override.declaration.name.span,
            f"Écrivez « override {head} ».",
            f"Write 'override {head}'.",
        )


def _weakest_first(overrides: Sequence[Entry]) -> list[Entry]:
    """`over` must rank every pair, directly or not: the order of files never decides."""
    named: dict[str, int] = {}
    for index, entry in enumerate(overrides):
        if attribute := entry.declaration.one("named"):
            name = attribute.names[0]
            if name.text in named:
                raise twice(name, overrides[named[name.text]].declaration.name)
            named[name.text] = index
    beats: dict[int, set[int]] = {}
    for index, entry in enumerate(overrides):
        names = [attribute.names[0] for attribute in entry.declaration.all("over")]
        for name in names:
            if name.text not in named:
                raise unknown_name(name, named)
        beats[index] = {named[name.text] for name in names}
    order: list[Entry] = []
    while beats:
        weakest = [index for index, beaten in beats.items() if not beaten & beats.keys()]
        if len(weakest) != 1:
            one, other = (overrides[(weakest or list(beats))[i]].declaration.name for i in (-1, 0))
            place = f"{other.span.file}:{other.span.line}"
            raise rule_error(
                one.span,
                f"Rien ne départage cette dérogation à « {one.text} » et celle de {place} : "
                "nommez l'une (named) et placez l'autre au-dessus (over), dans un seul sens.",
                f"Nothing orders this override of '{one.text}' and the one at {place}: "
                "name one (named) and put the other above it (over), one way only.",
            )
        order.append(overrides[weakest[0]])
        del beats[weakest[0]]
    return order
