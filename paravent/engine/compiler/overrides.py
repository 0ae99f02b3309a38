"""Folding the overrides of a value into its definition, strongest first."""

from collections.abc import Sequence
from itertools import combinations, starmap

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import check_distinct, unknown_name
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.compiler.manifests import CatalogueEntry
from paravent.grammar.diagnostics import rule_error


def with_overrides(
    body: t.Term, kind: ty.Type, scope: Scope, overrides: Sequence[CatalogueEntry]
) -> t.Term:
    conditions = []
    for entry in overrides:
        _check_parameters(entry, scope.entry)
        lines = Scope(scope.resolver, entry, scope.names).conditions()
        conditions.append([line.term for line in lines])
    for index in _weakest_first(overrides, conditions):
        entry = overrides[index]
        declaration = entry.declaration
        own, bindings = Scope(scope.resolver, entry, scope.names).bind()
        assert declaration.body is not None
        result = own.typed(declaration.body, kind)
        if bindings:
            result = t.Let(kind, bindings, result)
        test = conjunction(conditions[index])
        body = t.If(kind, test, result, body, scope.catalogue.origin(entry))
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


def _weakest_first(
    overrides: Sequence[CatalogueEntry], conditions: Sequence[Sequence[t.Term]]
) -> list[int]:
    """The indices of the overrides, ranked by `over` and then by their packs.

    Those still tied must exclude each other: file order never decides.
    """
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
    order: list[int] = []
    while overrules:
        weakest = [index for index, weaker in overrules.items() if not weaker & overrules.keys()]
        weakest = [
            index
            for index in weakest
            if not any(_builds_on(overrides[index], overrides[other]) for other in weakest)
        ]
        pairs = combinations((conditions[index] for index in weakest), 2)
        if not weakest or not all(starmap(_exclusive, pairs)):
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
        order.append(weakest[0])
        del overrules[weakest[0]]
    return order


def _builds_on(one: CatalogueEntry, other: CatalogueEntry) -> bool:
    """Whether one's pack sees the other's, which does not see it."""
    return other.pack.id in one.pack.visible_packs and one.pack.id not in other.pack.visible_packs


def _exclusive(one: Sequence[t.Term], other: Sequence[t.Term]) -> bool:
    """Whether two overrides start by comparing the same thing with different options."""
    match one, other:
        case (
            [t.Apply(operator="==", operands=(key, t.Constant(value=str(option)))), *_],
            [t.Apply(operator="==", operands=(other_key, t.Constant(value=str(second)))), *_],
        ):
            return key == other_key and option != second
    return False
