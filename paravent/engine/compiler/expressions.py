"""Checking an expression's names and types, and rewriting it as a term."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Protocol

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler import signatures
from paravent.engine.compiler.catalogue import Catalogue
from paravent.engine.compiler.datafiles import TEXT_COLUMNS
from paravent.engine.compiler.diagnostics import misused, too_deep, type_mismatch, unknown_name
from paravent.engine.compiler.literals import date_constant, number_value
from paravent.engine.compiler.manifests import CatalogueEntry
from paravent.engine.compiler.signatures import Operand, check_type, item_kind, unify, wrong_count
from paravent.engine.compiler.templates import REUSABLE
from paravent.engine.program import Condition, Definition, Input
from paravent.engine.unknown import for_review
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import RuleError, Span, rule_error

MAX_DEPTH = 60
"""With `MAX_LOOPS`, keeps generated code within what Python's compiler accepts."""
MAX_LOOPS = 8

_CONSTANTS = {
    "true": t.Constant(ty.YES_NO, True),
    "false": t.Constant(ty.YES_NO, False),
    "pi": t.Constant(ty.NUMBER, math.pi, "π"),
}
_SPECIAL_FORMS = ("given", "missing", "doubt")
_READABLE = ("input", "value", "table", "data")


class Resolver(Protocol):
    catalogue: Catalogue

    def resolve(self, entry: CatalogueEntry, span: Span) -> Input | Definition: ...


@dataclass(frozen=True)
class Scope:
    """What an expression can see: the packs, from the declaration `entry`, and local names."""

    resolver: Resolver
    entry: CatalogueEntry
    names: Mapping[str, ty.Type] = field(default_factory=dict)
    depth: int = 0
    loops: int = 0

    @property
    def catalogue(self) -> Catalogue:
        return self.resolver.catalogue

    @property
    def declaration(self) -> s.Declaration:
        return self.entry.declaration

    def input(self, name: s.Name) -> Input:
        found = self.resolver.resolve(self.catalogue.find(name, self.entry, "input"), name.span)
        assert isinstance(found, Input)
        return found

    def attribute(self, keyword: str, wanted: ty.Type) -> t.Term | None:
        """The checked expression of one of the declaration's attributes, if it is there."""
        attribute = self.declaration.one(keyword)
        return self.typed(attribute.expressions[0], wanted) if attribute else None

    def with_name(self, name: s.Name, kind: ty.Type) -> Scope:
        if "." in name.text or name.text in self.names or name.text in _CONSTANTS:
            raise rule_error(
                name.span,
                f"« {name.text} » est déjà pris ou contient un point : choisissez un autre nom.",
                f"'{name.text}' is taken or holds a dot: choose another name.",
            )
        return replace(self, names={**self.names, name.text: kind})

    def bind(self) -> tuple[Scope, tuple[t.Binding, ...]]:
        """The declaration's `where` names, each of which sees those before it."""
        scope, bindings = self, []
        for attribute in self.declaration.all("where"):
            term = scope.term(attribute.expressions[0])
            scope = scope.with_name(attribute.names[0], term.kind)
            bindings.append((attribute.names[0].text, term))
        return scope, tuple(bindings)

    def conditions(self) -> tuple[Condition, ...]:
        """The declaration's `when` lines."""
        return tuple(map(self.condition, self.declaration.all("when")))

    def condition(self, line: s.Attribute) -> Condition:
        return Condition(self.typed(line.expressions[0], ty.YES_NO), line.text)

    def operand(self, expression: s.Expression) -> Operand:
        return Operand(self.term(expression), expression.span)

    def typed(self, expression: s.Expression, wanted: ty.Type) -> t.Term:
        return check_type(self.operand(expression), wanted)

    def term(self, expression: s.Expression) -> t.Term:
        if self.depth > MAX_DEPTH or self.loops > MAX_LOOPS:
            raise too_deep(expression.span)
        return replace(self, depth=self.depth + 1)._term(expression)

    def _term(self, expression: s.Expression) -> t.Term:
        match expression:
            case s.Number():
                value, quantity = number_value(expression)
                return t.Constant(quantity, value)
            case s.String():
                return _word(expression.text)
            case s.Date():
                return date_constant(expression)
            case s.Review():
                return t.Constant(ty.NEVER, for_review(expression.reason))
            case s.Name():
                return self._name(expression)
            case s.Access():
                return self._access(self.term(expression.owner), expression.field)
            case s.Operation(operator="-", operands=(only,)):
                return self._apply("negative", (only,), expression.span)
            case s.Operation():
                return self._apply(expression.operator, expression.operands, expression.span)
            case s.Conditional():
                condition = self.typed(expression.condition, ty.YES_NO)
                then, otherwise = self.term(expression.then), self.operand(expression.otherwise)
                return t.If(unify(then.kind, otherwise), condition, then, otherwise.term)
            case s.ListLiteral():
                items = [self.operand(item) for item in expression.items]
                never: ty.Type = ty.NEVER
                return build(ty.ListOf(reduce(unify, items, never)), [item.term for item in items])
            case s.Comprehension():
                return self._comprehension(expression)
            case s.Call():
                return self._call(expression)
        raise rule_error(
            expression.span,
            "Les accolades ne servent que dans les exemples.",
            "Braces are for examples only.",
        )

    def _apply(self, operator: str, operands: Sequence[s.Expression], span: Span) -> t.Term:
        checked = [self.operand(operand) for operand in operands]
        terms = [operand.term for operand in checked]
        kind = signatures.result_kind(operator, checked, span)
        match operator, terms:
            case (("any" | "all"), [t.Collect(condition=condition) as items]) if condition:
                # An element that may or may not count only matters if it could change the answer.
                if operator == "all":
                    condition = t.Apply(ty.YES_NO, "not", (condition,))
                item = t.Apply(kind, "and" if operator == "any" else "or", (condition, items.item))
                terms = [replace(items, item=item, condition=None)]
        return t.Apply(kind, operator, tuple(terms))

    def _comprehension(self, expression: s.Comprehension) -> t.Term:
        scope, loops = self, []
        for loop in expression.loops:
            items = scope.operand(loop.expression)
            scope = replace(scope.with_name(loop.name, item_kind(items)), loops=scope.loops + 1)
            loops.append((loop.name.text, items.term))
        condition = scope.typed(expression.condition, ty.YES_NO) if expression.condition else None
        item = scope.term(expression.item)
        return t.Collect(ty.ListOf(item.kind), item, tuple(loops), condition)

    # Names

    def _name(self, name: s.Name, probe: str = "") -> t.Term:
        head, _, rest = name.text.partition(".")
        if head in self.names:
            return self._access(t.Local(self.names[head], head), s.Name(name.span, rest), probe)
        if name.text in _CONSTANTS:
            return _CONSTANTS[name.text]
        if head not in self.catalogue.elements and (found := self._read(None, name, probe)):
            return found
        if name.text in self.catalogue.options:
            return _word(name.text)
        known = (entry.name for entry in self.catalogue.each(*_READABLE))
        visible = (other for other in known if self.catalogue.owner(other)[0] is None)
        raise self._unknown(name, (*self.names, *visible, *sorted(self.catalogue.options)))

    def _unknown(self, name: s.Name, known: Iterable[str]) -> RuleError:
        """The error for a name that is no value or function. It may be a misspelt condition."""
        entry = self.catalogue.names.get(name.text)
        if entry and entry.declaration.keyword in REUSABLE:
            return misused(name, entry.declaration.keyword)
        return unknown_name(name, (*known, *self.catalogue.conditions))

    def _read(self, owner: t.Term | None, name: s.Name, probe: str) -> t.Term | None:
        """Read a dotted name: its longest declared prefix, then the fields that follow."""
        prefix = f"{owner.kind.name}." if owner and isinstance(owner.kind, ty.Element) else ""
        parts = name.text.split(".")
        for cut in range(len(parts), 0, -1):
            declared, rest = prefix + ".".join(parts[:cut]), ".".join(parts[cut:])
            entry = self.catalogue.names.get(declared)
            if entry is None or entry.declaration.keyword not in _READABLE:
                continue
            self.catalogue.find(s.Name(name.span, declared), self.entry, *_READABLE)
            if probe and not rest and entry.declaration.keyword == "input":
                return t.Probe(ty.YES_NO if probe == "given" else ty.NEVER, probe, declared, owner)
            found = self.resolver.resolve(entry, name.span)
            if found.kind in (ty.GROUP, ty.OPTIONAL_GROUP) and (rest or found.kind == ty.GROUP):
                return None
            if isinstance(found, Definition) and found.parameters:
                raise wrong_count(name.span, declared, len(found.parameters))
            kind = ty.YES_NO if found.kind == ty.OPTIONAL_GROUP else found.kind
            return self._access(t.Read(kind, declared, owner), s.Name(name.span, rest), probe)
        return None

    def _access(self, term: t.Term, path: s.Name, probe: str = "") -> t.Term:
        if not path.text:
            return term
        match term.kind:
            case ty.Element(name=element):
                if path.text == "id":
                    return t.Read(ty.TEXT, f"{element}.id", term)
                if found := self._read(term, path, probe):
                    return found
                owned = (self.catalogue.owner(name) for name in self.catalogue.names)
                raise unknown_name(path, (key for owner, key in owned if owner == term.kind))
            case ty.Record(members=members):
                head, _, rest = path.text.partition(".")
                for index, member in enumerate(members):
                    if member.name == head:
                        inner = t.Field(member.kind, term, index)
                        return self._access(inner, s.Name(path.span, rest), probe)
                raise unknown_name(s.Name(path.span, head), (member.name for member in members))
        raise type_mismatch(path.span, term.kind, "record")

    # Calls

    def _call(self, call: s.Call) -> t.Term:
        name, arguments = call.name.text, call.arguments
        if not call.named:
            match name, arguments:
                case (("given" | "missing"), (s.Name() as target,)):
                    return self._probe(name, target)
                case "doubt", (s.Name() as doubt, first, second):
                    self.catalogue.find(doubt, self.entry, "doubt")
                    one, other = self.term(first), self.operand(second)
                    return t.Doubt(unify(one.kind, other), doubt.text, one, other.term)
                case _ if name in _SPECIAL_FORMS:
                    raise wrong_count(call.span, name, 3 if name == "doubt" else 1)
            redefined = name in signatures.REDEFINABLE and name in self.catalogue.names
            if name in signatures.SEARCHES and not redefined:
                return self._search(call)
            if name in signatures.BUILT_IN and not redefined:
                return self._apply(name, arguments, call.span)
        callables = ("function", "table", "record")
        found = self.catalogue.names.get(name)
        if found is None or found.declaration.keyword in REUSABLE:
            declared = (entry.name for entry in self.catalogue.each(*callables))
            raise self._unknown(call.name, (*signatures.BUILT_IN, *_SPECIAL_FORMS, *declared))
        entry = self.catalogue.find(call.name, self.entry, *callables)
        if entry.declaration.keyword == "record":
            record = self.catalogue.record(entry)
            return build(record, self._arguments(call, [(m.name, m.kind) for m in record.members]))
        function = self.resolver.resolve(entry, call.span)
        assert isinstance(function, Definition)
        if not function.parameters:
            raise wrong_count(call.span, name, 0)
        return t.Call(function.kind, name, self._arguments(call, function.parameters))

    def _search(self, call: s.Call) -> t.Term:
        match call.arguments:
            case (s.Name() as table, s.String() as column, typed):
                entry = self.catalogue.find(table, self.entry, "data")
                rows = self.operand(table)
                record = item_kind(rows)
                assert isinstance(record, ty.Record)
                texts = [each.name for each in record.members if each.kind in TEXT_COLUMNS]
                if column.text not in texts:
                    raise unknown_name(s.Name(column.span, column.text), texts)
                if entry.declaration.one("indexed"):
                    operands = rows.term, _word(column.text), self.typed(typed, ty.TEXT)
                    return t.Apply(rows.term.kind, call.name.text, operands)
        raise rule_error(
            call.span,
            'Écrivez ici des données déclarées « indexed », une "colonne", puis un texte.',
            "Write here data that is declared 'indexed', a \"column\", then a text.",
        )

    def _probe(self, operator: str, target: s.Name) -> t.Term:
        term = self._name(target, operator)
        if isinstance(term, t.Field) and operator == "given":
            return t.Apply(ty.YES_NO, "filled", (term,))
        if not isinstance(term, t.Probe):
            raise rule_error(
                target.span,
                f"« {operator} » s'applique à une donnée du projet (input).",
                f"'{operator}' takes an input of the project.",
            )
        return term

    def _arguments(self, call: s.Call, wanted: Sequence[tuple[str, ty.Type]]) -> tuple[t.Term, ...]:
        arguments: list[tuple[s.Name | None, s.Expression]] = [(None, e) for e in call.arguments]
        arguments += [(each.name, each.expression) for each in call.named]
        given = signatures.match_arguments(call.name, call.span, list(dict(wanted)), arguments)
        return tuple(self.typed(given[name], kind) for name, kind in wanted)


def build(kind: ty.Type, parts: Sequence[t.Term]) -> t.Term:
    """A list or a record."""
    values = tuple(part.value for part in parts if isinstance(part, t.Constant))
    if len(values) == len(parts):
        return t.Constant(kind, values)
    return t.Apply(kind, "build", tuple(parts))


def conjunction(terms: Sequence[t.Term]) -> t.Term:
    if not terms:
        return _CONSTANTS["true"]
    return reduce(lambda left, right: t.Apply(ty.YES_NO, "and", (left, right)), terms)


def _word(text: str) -> t.Constant:
    return t.Constant(ty.TextLiteral(frozenset((text,))), text)
