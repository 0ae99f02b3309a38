"""Building a formula from a trace: the branch that was taken, and the conditions that chose it."""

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

# Up to this many leaves, a function or a `where` name is written out where it is used.
_MAX_INLINE_CALL, _MAX_INLINE_LOCAL = 7, 3

Names = Mapping[str, Callable[[], Node]]


@dataclass
class FormulaBuilder:
    """Builds formulas from traces, and collects the conditions and table keys on the way."""

    letter: str = "X"
    """What terms with no symbol are called: X_1, X_2 and so on."""
    letters_used: int = 0
    conditions: list[Node] = field(default_factory=list)
    keys: list[Node] = field(default_factory=list)
    """The keys that tables were read with."""
    other_dependencies: list[Node] = field(default_factory=list)
    """What else the result depends on: lists that were searched, and second readings."""
    citations: list[t.Citation] = field(default_factory=list)
    doubts: list[tuple[str, Node, Node]] = field(default_factory=list)
    entered: list[Hashable] = field(default_factory=list)
    """The keys of the calls that the formula is the body of."""
    has_inlined_call: bool = False
    """Whether a function was written out within the formula."""

    def dependencies(self) -> list[Node]:
        return [*self.keys, *self.conditions, *self.other_dependencies]

    def build(self, trace: Trace, names: Names, kind: ty.Type, whole: bool = False) -> Node:
        """The formula of a trace.

        `kind` is the type of a bare option. A call that is the `whole` formula is always inlined.
        """
        term = trace.term
        kind = term.kind if term.kind.__class__ is ty.Quantity or not _untyped(term.kind) else kind
        match term:
            case t.Local() if term.name in names:
                return names[term.name]()
            case t.Read() | t.Probe() if trace.entry:
                self.other_dependencies += [self.build(part, names, kind) for part in trace.parts]
                is_given_test = isinstance(term, t.Probe) and term.operator == "given"
                caption = trace.entry.origin.caption
                return Node("given" if is_given_test else "name", trace, kind, (), caption)
            case t.Field(record=record) if isinstance(record.kind, ty.Record):
                owner = self.build(trace.at(record), names, record.kind)
                return Node("field", trace, kind, (owner,), record.kind.members[term.index].caption)
            case t.Apply():
                return self._apply(trace, term, names, kind, whole)
            case t.Call():
                return self._call(trace, names, whole)
            case t.If():
                test = self.build(trace.parts[0], names, ty.YES_NO)
                if isinstance(test.value, Unknown):
                    return self._undecided(trace, [test], kind)
                if term.override and not test.value:
                    self.other_dependencies.append(test)
                else:
                    self.conditions += [] if isinstance(term.condition, t.Constant) else [test]
                    self.citations += term.override.citations if term.override else ()
                return self.build(trace.parts[1], names, kind, whole)
            case t.Doubt():
                first = self.build(trace.parts[0], names, kind, whole)
                second = self._build_apart(trace.parts[1], names, kind)
                self.doubts.append((term.name, first, second))
                return first
            case t.Let():
                bound = self.bind(names, term.bindings, trace.parts)
                return self.build(trace.parts[-1], bound, kind, whole)
            case t.Collect():
                item = kind.item if isinstance(kind, ty.ListOf) else kind
                parts = [(part, self._build_apart(part, names, item)) for part in trace.parts]
                items = tuple(node for part, node in parts if part.term is term.item)
                return Node("each", trace, kind, items)
            case t.Lookup():
                return self._look_up(trace, len(term.keys), names, kind, whole)
        symbol = term.symbol if isinstance(term, t.Constant) else ""
        return Node("figure", trace, kind, (), _caption(symbol) if symbol else None)

    def bind(
        self, names: Names, bindings: tuple[t.Binding, ...], traces: tuple[Trace, ...]
    ) -> Names:
        """Add `where` names. Each is built when first used, so an unused one adds no condition."""
        for (name, _), trace in zip(bindings, traces, strict=False):
            names = {**names, name: cache(partial(self._local, name, trace, names))}
        return names

    def _local(self, name: str, trace: Trace, names: Names) -> Node:
        return self._abbreviated(name, self.build(trace, names, trace.term.kind))

    def _abbreviated(self, name: str, body: Node) -> Node:
        """A long term as its name, or as a letter if the name is not a symbol."""
        written = _symbol(name)
        limit = _MAX_INLINE_LOCAL if written else _MAX_INLINE_LOCAL + 1
        if not isinstance(body.kind, ty.Quantity) or body.size <= limit:
            return body
        if not written:
            self.letters_used += 1
            written = f"{self.letter}_{self.letters_used}"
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
        elif term.operator in ("rows_with", "rows_like"):
            table, _, typed_text = trace.parts
            searched = self.build(table, names, kind), self.build(typed_text, names, ty.TEXT)
            return Node(term.operator, trace, kind, searched)
        elif term.operator == "concat":
            hints = [kind] * len(hints)
        sides = whole and term.operator in COMPARISONS
        operands = [
            self.build(part, names, hint, sides and _is_function(part))
            for part, hint in zip(trace.parts, hints, strict=True)
        ]
        if term.operator in ("first", "item") and (picked := _picked(trace, operands)):
            self.other_dependencies += operands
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
        arguments = tuple(self.build(part, names, kind) for part, (_, kind) in pairs)
        call = Node("call", trace, function.kind, arguments, function.origin.caption)
        if whole:
            self.entered.append(call.key)
            self.citations += function.origin.citations
            return self.enter(call)
        if function.keyword == "table" or not isinstance(function.kind, ty.Quantity):
            return call
        inner = FormulaBuilder()
        body = inner.enter(call)
        leaves = list(body.leaves())
        nested = any(leaf.operator in ("call", "local") for leaf in leaves)
        too_long = inner.has_inlined_call or inner.letters_used or len(leaves) > _MAX_INLINE_CALL
        if nested or too_long or inner.keys or body.operator == "undecided":
            return call
        self.has_inlined_call |= len(leaves) > 1
        self.other_dependencies += inner.dependencies()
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
            name: cache(partial(self._abbreviated, name, argument)) for (name, _), argument in pairs
        }
        return self.build(inside, names, node.kind, whole=True)

    def _look_up(self, trace: Trace, count: int, names: Names, kind: ty.Type, whole: bool) -> Node:
        keys = [self.build(part, names, ty.TEXT) for part in trace.parts[:count]]
        rows = trace.parts[count:]
        known = [key for key in keys if not isinstance(key.value, Unknown)]
        if not rows:
            return self._undecided(trace, keys, kind)
        self.keys += known
        if len(known) < len(keys):
            return self._undecided(trace, keys, kind)
        if len(rows) == 1:
            return self.build(rows[0], names, kind, whole)
        return Node("between", trace, kind, tuple(self.build(row, names, kind) for row in rows))

    def _undecided(self, trace: Trace, unknowns: list[Node], kind: ty.Type) -> Node:
        """A result that depends on an unknown: a plain figure if every case gives the same."""
        if isinstance(trace.value, Unknown):
            return Node("undecided", trace, kind, tuple(unknowns))
        self.other_dependencies += unknowns
        return Node("figure", trace, kind)

    def _build_apart(self, trace: Trace, names: Names, kind: ty.Type) -> Node:
        inner = FormulaBuilder()
        node = inner.build(trace, names, kind)
        self.other_dependencies += [node, *inner.dependencies()]
        self.doubts += inner.doubts
        return node


def named_node(trace: Trace) -> Node:
    """The node of an input or a value, from `trace_value`."""
    return FormulaBuilder().build(trace, {}, trace.term.kind)


def _quantified(trace: Trace, operator: str, items: tuple[Node, ...]) -> Node:
    """`any` as an `or` of the items, or `all` as an `and`. One decisive item is enough."""
    decisive = [item for item in items if item.value is (operator == "any")]
    if decisive or len(items) == 1:
        return (decisive or items)[0]
    connective = ("or" if operator == "any" else "and") if items else "figure"
    return Node(connective, trace, ty.YES_NO, items)


def _picked(trace: Trace, operands: list[Node]) -> Node | None:
    """The item that `first` or `item` takes from a list that is written out."""
    items, *place = operands
    if items.operator not in ("build", "each") or isinstance(trace.value, Unknown):
        return None
    index = round(place[0].value) - 1 if place else 0
    return items.operands[index] if index < len(items.operands) else None


def _is_function(trace: Trace) -> bool:
    return isinstance(trace.entry, Definition) and trace.entry.keyword == "function"


def _untyped(kind: ty.Type) -> bool:
    item = kind.item if isinstance(kind, ty.ListOf) else kind
    return isinstance(item, ty.TextLiteral) or item == ty.NEVER


def _caption(symbol: str) -> ty.Caption:
    return ty.Caption(verbatim(symbol), symbol=symbol)


def _symbol(name: str) -> str:
    """The symbol of a name: λ_y for `lambda_y`, k_1 for `k1`, and none for a word."""
    marked = name if "_" in name else re.sub(r"(?<=[a-z])(?=\d)", "_", name, count=1)
    base, _, subscript = marked.partition("_")
    with suppress(KeyError):
        base = unicodedata.lookup(f"GREEK SMALL LETTER {base.upper().replace('MBD', 'MD')}")
    return f"{base}_{subscript}".rstrip("_") if len(base) == 1 else ""
