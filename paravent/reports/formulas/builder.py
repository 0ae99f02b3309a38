"""A trace, cut down to what an engineer would write: the branch taken, with its grounds."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, partial

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.program import Definition
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown, same
from paravent.reports.formulas.nodes import COMPARISONS, Node
from paravent.text import verbatim

_SHORT, _TINY = 7, 3
"""A function this short is written out where it is used. So is a `where` name this tiny."""

Names = Mapping[str, Callable[[], Node]]


@dataclass
class Working:
    """What was met on the way to a formula. `write` fills it."""

    letter: str = "X"
    """What terms with no symbol are called: X_1, X_2 and so on."""
    lettered: int = 0
    conditions: list[Node] = field(default_factory=list)
    keys: list[Node] = field(default_factory=list)
    """What tables were read with."""
    aside: list[Node] = field(default_factory=list)
    """What else the result rests on: lists that were searched, and second readings."""
    citations: list[t.Citation] = field(default_factory=list)
    doubts: list[tuple[str, Node, Node]] = field(default_factory=list)
    entered: list[Hashable] = field(default_factory=list)
    """The keys of the calls that the formula is the body of."""
    expanded: bool = False
    """Whether a function was written out within the formula."""

    def grounds(self) -> list[Node]:
        return [*self.keys, *self.conditions, *self.aside]

    def write(self, trace: Trace, names: Names, kind: ty.Type, whole: bool = False) -> Node:
        """`kind` types a bare option. A call that is the `whole` formula is always written out."""
        term = trace.term
        kind = kind if _untyped(term.kind) else term.kind
        match term:
            case t.Local() if term.name in names:
                return names[term.name]()
            case t.Read() | t.Probe() if trace.entry:
                self.aside += [self.write(part, names, kind) for part in trace.parts]
                asks = isinstance(term, t.Probe) and term.operator == "given"
                caption = trace.entry.origin.caption
                return Node("given" if asks else "name", trace, kind, (), caption)
            case t.Field(record=record) if isinstance(record.kind, ty.Record):
                owner = self.write(trace.at(record), names, record.kind)
                return Node("field", trace, kind, (owner,), record.kind.members[term.index].caption)
            case t.Apply():
                return self._apply(trace, term, names, kind, whole)
            case t.Call():
                return self._call(trace, names, whole)
            case t.If():
                test = self.write(trace.parts[0], names, ty.YES_NO)
                if isinstance(test.value, Unknown):
                    return self._undecided(trace, [test], kind)
                (self.aside if term.override and not test.value else self.conditions).append(test)
                self.citations += term.override.citations if term.override and test.value else ()
                return self.write(trace.parts[1], names, kind, whole)
            case t.Doubt():
                first = self.write(trace.parts[0], names, kind, whole)
                second = self._set_aside(trace.parts[1], names, kind)
                self.doubts.append((term.name, first, second))
                return first
            case t.Let():
                bound = self.bind(names, term.bindings, trace.parts)
                return self.write(trace.parts[-1], bound, kind, whole)
            case t.Collect():
                item = kind.item if isinstance(kind, ty.ListOf) else kind
                parts = [(part, self._set_aside(part, names, item)) for part in trace.parts]
                items = tuple(node for part, node in parts if part.term is term.item)
                return Node("each", trace, kind, items)
            case t.Lookup():
                return self._look_up(trace, len(term.keys), names, kind, whole)
        named = isinstance(term, t.Constant) and term.symbol
        return Node("figure", trace, kind, (), _caption(named) if named else None)

    def bind(
        self, names: Names, bindings: tuple[t.Binding, ...], traces: tuple[Trace, ...]
    ) -> Names:
        """Each `where` name is written when first used, so an idle one leaves no grounds."""
        for (name, _), trace in zip(bindings, traces, strict=False):
            names = {**names, name: cache(partial(self._local, name, trace, names))}
        return names

    def _local(self, name: str, trace: Trace, names: Names) -> Node:
        return self._abridged(name, self.write(trace, names, trace.term.kind))

    def _abridged(self, name: str, body: Node) -> Node:
        """A long term goes by its name, or by a letter if its name is no symbol."""
        written = _symbol(name)
        if not isinstance(body.kind, ty.Quantity) or body.size <= _TINY + (not written):
            return body
        if not written:
            self.lettered += 1
            written = f"{self.letter}_{self.lettered}"
        return Node("local", body.trace, body.kind, (body,), _caption(written))

    def _apply(self, trace: Trace, term: t.Apply, names: Names, kind: ty.Type, whole: bool) -> Node:
        hints = [kind.item if isinstance(kind, ty.ListOf) else kind] * len(trace.parts)
        if term.operator in COMPARISONS:
            typed = (each.kind for each in term.operands if not _untyped(each.kind))
            hint = next(typed, ty.TEXT)
            hint = hint.item if isinstance(hint, ty.ListOf) else hint
            hints = [hint, ty.ListOf(hint) if term.operator == "in" else hint]
        elif term.operator == "build" and isinstance(kind, ty.Record):
            hints = [member.kind for member in kind.members]
        elif term.operator == "concat":
            hints = [kind] * len(hints)
        sides = whole and term.operator in COMPARISONS
        operands = [
            self.write(
                part, names, hint, sides and getattr(part.entry, "keyword", "") == "function"
            )
            for part, hint in zip(trace.parts, hints, strict=True)
        ]
        if term.operator in ("first", "item") and (picked := _picked(trace, operands)):
            self.aside += operands
            return picked
        if term.operator in ("min", "max") and operands[0].operator == "each":
            items = sorted(operands[0].operands, key=lambda each: not same(each.value, trace.value))
            operands[0] = replace(operands[0], operands=tuple(items))
        if term.operator in ("any", "all") and operands[0].operator in ("build", "each"):
            return _quantified(trace, term.operator, operands[0].operands)
        if term.operator in ("and", "or") and len(operands) == 1:
            return operands[0]
        return Node(term.operator, trace, kind, tuple(operands))

    def _call(self, trace: Trace, names: Names, whole: bool) -> Node:
        function = trace.entry
        assert isinstance(function, Definition)
        pairs = zip(trace.parts, function.parameters, strict=True)
        arguments = tuple(self.write(part, names, kind) for part, (_, kind) in pairs)
        call = Node("call", trace, function.kind, arguments, function.origin.caption)
        if whole:
            self.entered.append(call.key)
            self.citations += function.origin.citations
            return self.enter(call)
        if function.keyword == "table" or not isinstance(function.kind, ty.Quantity):
            return call
        inner = Working()
        body = inner.enter(call)
        leaves = list(body.leaves())
        nested = inner.expanded or any(leaf.operator in ("call", "local") for leaf in leaves)
        if (
            nested
            or inner.keys
            or inner.lettered
            or len(leaves) > _SHORT
            or body.operator == "undecided"
        ):
            return call
        self.expanded |= len(leaves) > 1
        self.aside += inner.grounds()
        self.doubts += inner.doubts
        return body

    def enter(self, node: Node) -> Node:
        """The formula behind a named node. An input that has none stands for itself."""
        if node.operator == "local":
            return node.operands[0]
        inside, entry = node.trace.inside, node.trace.entry
        if inside is None:
            return node
        parameters = entry.parameters if isinstance(entry, Definition) else ()
        pairs = zip(parameters, node.operands, strict=True)
        names = {
            name: cache(partial(self._abridged, name, argument)) for (name, _), argument in pairs
        }
        return self.write(inside, names, node.kind, whole=True)

    def _look_up(self, trace: Trace, count: int, names: Names, kind: ty.Type, whole: bool) -> Node:
        keys = [self.write(part, names, ty.TEXT) for part in trace.parts[:count]]
        rows = trace.parts[count:]
        known = [key for key in keys if not isinstance(key.value, Unknown)]
        if not rows:
            return self._undecided(trace, keys, kind)
        self.keys += known
        if len(known) < len(keys):
            return self._undecided(trace, keys, kind)
        if len(rows) == 1:
            return self.write(rows[0], names, kind, whole)
        return Node("between", trace, kind, tuple(self.write(row, names, kind) for row in rows))

    def _undecided(self, trace: Trace, questions: list[Node], kind: ty.Type) -> Node:
        """An open question is of no account when all its answers lead to one result."""
        if isinstance(trace.value, Unknown):
            return Node("undecided", trace, kind, tuple(questions))
        self.aside += questions
        return Node("figure", trace, kind)

    def _set_aside(self, trace: Trace, names: Names, kind: ty.Type) -> Node:
        inner = Working()
        node = inner.write(trace, names, kind)
        self.aside += [node, *inner.grounds()]
        self.doubts += inner.doubts
        return node


def named(trace: Trace) -> Node:
    """The node of an input or a value, from `trace_value`."""
    return Working().write(trace, {}, trace.term.kind)


def _quantified(trace: Trace, operator: str, items: tuple[Node, ...]) -> Node:
    """`any` is `or` over a list, and `all` is `and`."""
    settling = [item for item in items if item.value is (operator == "any")]
    if settling or len(items) == 1:
        return (settling or items)[0]
    joint = {"any": "or", "all": "and"}[operator] if items else "figure"
    return Node(joint, trace, ty.YES_NO, items)


def _picked(trace: Trace, operands: list[Node]) -> Node | None:
    """The item that `first` or `item` takes from a list that is written out."""
    items, *place = operands
    if items.operator not in ("build", "each") or isinstance(trace.value, Unknown):
        return None
    index = round(place[0].value) - 1 if place else 0
    return items.operands[index] if index < len(items.operands) else None


def _untyped(kind: ty.Type) -> bool:
    item = kind.item if isinstance(kind, ty.ListOf) else kind
    return isinstance(item, ty.Words) or item == ty.NEVER


def _caption(symbol: str) -> ty.Caption:
    return ty.Caption(verbatim(symbol), symbol=symbol)


def _symbol(name: str) -> str:
    """`lambda_y` is written λ_y, and `k1` k_1. A word has no symbol."""
    marked = name if "_" in name else re.sub(r"(?<=[a-z])(?=\d)", "_", name, count=1)
    base, _, subscript = marked.partition("_")
    with suppress(KeyError):
        base = unicodedata.lookup(f"GREEK SMALL LETTER {base.upper().replace('MBD', 'MD')}")
    return f"{base}_{subscript}".rstrip("_") if len(base) == 1 else ""
