"""Folding the overrides of a value into its definition, strongest first."""

from collections.abc import Sequence

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import check_distinct, unknown_name
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.compiler.manifests import CatalogueEntry
from paravent.grammar.diagnostics import rule_error


def with_overrides(
    body: t.Term, kind: ty.Type, scope: Scope, overrides: Sequence[CatalogueEntry]
) -> t.Term:
    for entry in _weakest_first(overrides):
        declaration = entry.declaration
        _check_parameters(entry, scope.entry)
        own = Scope(scope.resolver, entry, scope.names)
        conditions = [condition.term for condition in own.conditions()]
        own, bindings = own.bind()
        assert declaration.body is not None
        result = own.typed(declaration.body, kind)
        if bindings:
            result = t.Let(kind, bindings, result)
        body = t.If(kind, conjunction(conditions), result, body, scope.catalogue.origin(entry))
    return body


def _check_parameters(override: CatalogueEntry, target: CatalogueEntry) -> None:
    written, wanted = (
        ", ".join(name.text for name in entry.declaration.parameter_names)
        for entry in (override, target)
    )
    if written != wanted:
        head = f"{target.name}({wanted})" if wanted else target.name
        raise rule_error(
            override.declaration.name.span,
            f"Écrivez « override {head} ».",
            f"Write 'override {head}'.",
        )


def _weakest_first(overrides: Sequence[CatalogueEntry]) -> list[CatalogueEntry]:
    """Sort the overrides by `over`, which must rank every pair: file order never decides."""
    named: dict[str, int] = {}
    for index, entry in enumerate(overrides):
        named |= {line.names[0].text: index for line in entry.declaration.all("named")}
    check_distinct(line.names[0] for each in overrides for line in each.declaration.all("named"))
    overrules: dict[int, set[int]] = {}
    for index, entry in enumerate(overrides):
        names = [attribute.names[0] for attribute in entry.declaration.all("over")]
        for name in names:
            if name.text not in named:
                raise unknown_name(name, named)
        overrules[index] = {named[name.text] for name in names}
    order: list[CatalogueEntry] = []
    while overrules:
        weakest = [index for index, weaker in overrules.items() if not weaker & overrules.keys()]
        if len(weakest) != 1:
            tied = [overrides[index].declaration.name for index in weakest or overrules]
            other, one = tied[0], tied[-1]
            place = f"{other.span.file}:{other.span.line}"
            raise rule_error(
                one.span,
                f"Rien ne départage cette dérogation à « {one.text} » et celle de {place} : "
                "nommez l'une (named) et placez l'autre au-dessus (over), dans un seul sens.",
                f"Nothing orders this override of '{one.text}' and the one at {place}: "
                "name one (named) and put the other above it (over), one way only.",
            )
        order.append(overrides[weakest[0]])
        del overrules[weakest[0]]
    return order
