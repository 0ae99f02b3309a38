"""Writing a formula: with its symbols, with its figures, or as a statement of the facts."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from paravent.engine import types as ty
from paravent.engine.display import DIGITS, digits_apart, show
from paravent.engine.unknown import Unknown
from paravent.reports.formulas.nodes import COMPARISONS, LOGIC, NAMED, Node
from paravent.reports.formulas.notation import Line, join, line, name_of, plain, raised
from paravent.reports.wording import colon, semicolon
from paravent.text import Language, Text, verbatim

Mode = Literal["symbols", "figures", "facts"]
"""`a ≤ b`, `2 m ≤ 3 m`, or `Span (2 m) ≤ 3 m`. With figures, a comparison says what is so."""

_LOGIC, _COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _ATOM = range(7)
_RANKS = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "-": "−"}
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==", "in": "not in"}
_BRACKETS = {"abs": ("|", "|"), "sqrt": ("√(", ")")}
_LONGEST_LIST = 12
_WORDS = {
    "and": Text("et", "and"),
    "or": Text("ou", "or"),
    "not": Text("non", "not"),
    "in": Text("parmi", "among"),
    "not in": Text("hors de", "not among"),
    "given": Text("donnée fournie", "given"),
    "absent": Text("donnée non fournie", "not given"),
    "filled": Text("renseigné", "filled"),
    "between": Text("interpolation", "interpolation"),
    "undecided": Text("selon", "depending on"),
    "log10": verbatim("log₁₀"),
    "atan": verbatim("arctan"),
    "sum": verbatim("Σ"),
    "ceil": Text("entier supérieur", "ceiling"),
    "floor": Text("entier inférieur", "floor"),
    "round_up": Text("arrondi supérieur", "rounded up"),
    "clamp": Text("borné", "bounded"),
    "any": Text("au moins un", "any"),
    "all": Text("tous", "all"),
    "count": Text("nombre", "count"),
    "first": Text("premier", "first"),
    "item": Text("élément", "item"),
    "distinct": Text("distincts", "distinct"),
    "concat": Text("réunion", "joined"),
    "sequence": Text("suite", "sequence"),
    "matching": Text("correspondance", "matching"),
    "nearest": Text("voisins", "nearest"),
    "captures": Text("lecture", "reading"),
    "to_number": Text("valeur", "figure"),
}


def algebraic(node: Node) -> bool:
    """Whether it reads well in symbols alone."""
    return node.operator not in ("undecided", *LOGIC) and all(
        isinstance(leaf.kind, ty.Quantity | ty.ListOf)
        and (leaf.operator == "figure" or bool(leaf.caption and leaf.caption.symbol))
        for leaf in node.leaves()
    )


def _worth_naming(argument: Node) -> bool:
    kind = argument.kind.item if isinstance(argument.kind, ty.ListOf) else argument.kind
    return not isinstance(kind, ty.Element | ty.Record) and kind != ty.YES_NO


def result(value: Any, kind: ty.Type, language: Language, digits: int = DIGITS) -> Line:
    """A value, with a record's fields named and a long list cut short."""
    if isinstance(value, Unknown):
        return line("?")
    if isinstance(kind, ty.Record):
        pairs = zip(kind.members, value, strict=True)
        cells = [(m, cell) for m, cell in pairs if not isinstance(cell, Unknown) and cell != ""]
        return join(semicolon(language), (stated(m.caption, v, m.kind, language) for m, v in cells))
    if isinstance(kind, ty.ListOf) and len(value) > (
        1 if isinstance(kind.item, ty.Record) else _LONGEST_LIST
    ):
        return line(Text(f"{len(value)} éléments", f"{len(value)} items").say(language))
    return line(show(value, kind, language, digits))


def stated(caption: ty.Caption, value: Any, kind: ty.Type, language: Language) -> Line:
    """`h = 6 m`, or `Use: school`."""
    sign = " = " if caption.symbol else colon(language)
    return line(name_of(caption, language), sign, result(value, kind, language))


@dataclass(frozen=True)
class Writer:
    language: Language
    mode: Mode
    digits: int = DIGITS
    unit: ty.Type | None = None
    """What the two sides of a comparison are shown in, when the clause says."""
    totals: bool = True
    """Whether a side that is a calculation is followed by its result."""

    def write(self, node: Node) -> Line:
        if self.mode == "facts" and node.operator in NAMED:
            label = self._name(node)
            sign = " = " if node.caption and node.caption.symbol else colon(self.language)
            return line(label, sign, self._figure(node))
        if self.mode == "facts" and node.operands and isinstance(node.kind, ty.Quantity):
            written = replace(self, mode="symbols" if algebraic(node) else "facts")._ranked(node)[0]
            return line(written, " = ", self._figure(node))
        return self._ranked(node)[0]

    def bound(self, comparison: Node) -> Line:
        """Its sign and its right side alone."""
        sign = _SIGNS.get(comparison.operator, comparison.operator)
        return line(sign, "\u00a0", self._figure(comparison.operands[1]))

    def _word(self, name: str) -> str:
        return _WORDS.get(name, verbatim(name)).say(self.language)

    def _within(self, node: Node, rank: int) -> Line:
        written, own = self._ranked(node)
        return written if own >= rank else line("(", written, ")")

    def _listed(self, nodes: tuple[Node, ...]) -> Line:
        items = [self._ranked(node)[0] for node in nodes]
        if len(items) > _LONGEST_LIST:
            items[_LONGEST_LIST - 1 : -1] = [line("…")]
        return join(semicolon(self.language), items)

    def _figure(self, node: Node) -> Line:
        return result(node.value, node.kind, self.language, self.digits)

    def _name(self, node: Node) -> Line:
        assert node.caption
        name = name_of(node.caption, self.language)
        if node.operator != "call":
            return name
        mode: Mode = "figures" if self.mode == "facts" else "symbols"
        arguments = [
            replace(self, mode=mode)._ranked(each)[0] if each.size <= 3 else self._figure(each)
            for each in node.operands
            if _worth_naming(each)
        ]
        listed = join(semicolon(self.language), arguments)
        return line(name, "(" if node.caption.symbol else " (", listed, ")") if listed else name

    def _leaf(self, node: Node) -> tuple[Line, int]:
        if node.caption and (self.mode == "symbols" or node.operator == "figure"):
            return self._name(node), _ATOM
        if node.caption and self.mode == "facts" and not node.caption.symbol:
            return line(self._name(node), " (", self._figure(node), ")"), _ATOM
        written = self._figure(node)
        if isinstance(node.kind, ty.ListOf | ty.Record):
            return written, _LOGIC
        text = plain(written)
        if text.startswith("−"):
            return written, _SUM
        return written, _PRODUCT if "/" in text else _SIGNED if "\u00a0" in text else _ATOM

    def _ranked(self, node: Node) -> tuple[Line, int]:
        operator, operands = node.operator, node.operands
        if operator in NAMED or operator == "figure":
            return self._leaf(node)
        if operator in COMPARISONS:
            return self._comparison(node), _COMPARISON
        if operator in _RANKS:
            return self._arithmetic(node), _RANKS[operator]
        if operator in LOGIC:
            return self._logic(node), _LOGIC
        match operator:
            case "negative":
                return line("−", self._within(operands[0], _SIGNED)), _SUM
            case "^":
                exponent = raised(self._ranked(operands[1])[0])
                return line(self._within(operands[0], _ATOM), exponent), _POWER
            case "build" | "each":
                return self._items(node), _LOGIC
            case "sum" if operands[0].operator in ("build", "each") and self.mode != "symbols":
                terms = [self._within(each, _PRODUCT) for each in operands[0].operands]
                if 0 < len(terms) <= _LONGEST_LIST:
                    return join(" + ", terms), _SUM
                return self._leaf(node)
            case "undecided" | "count" if self.mode == "figures":
                return self._leaf(node)
            case "undecided":
                questions = join(semicolon(self.language), map(self.write, operands))
                return line(self._word(operator), " ", questions), _LOGIC
        opening, closing = _BRACKETS.get(operator, (self._word(operator) + "(", ")"))
        return line(opening, self._listed(operands), closing), _ATOM

    def _items(self, node: Node) -> Line:
        if not node.operands:
            return self._figure(node)
        if node.operator == "build":
            return self._listed(node.operands)
        if self.mode != "symbols":
            return self._listed(
                tuple(replace(each, operator="figure", caption=None) for each in node.operands)
            )
        first, *others = dict.fromkeys(self._ranked(item)[0] for item in node.operands)
        return line(first, semicolon(self.language) + "…") if others else first

    def _arithmetic(self, node: Node) -> Line:
        operator, (left, right) = node.operator, node.operands
        rank = _RANKS[operator]
        sign = _SIGNS.get(operator, operator)
        if operator == "*":
            sign = "·" if self.mode == "symbols" else "×"
        second, own = self._ranked(right)
        if own < rank + (operator in "-/") or plain(second).startswith("−"):
            second = line("(", second, ")")
        return line(self._within(left, rank), f" {sign} ", second)

    def _comparison(self, node: Node) -> Line:
        operator, (left, right) = node.operator, node.operands
        if self.mode != "symbols" and node.value is False:
            operator = _OPPOSITES[operator]
        sign = f" {_SIGNS.get(operator) or self._word(operator)}\u00a0"
        if self.mode == "symbols":
            return line(self._within(left, _SUM), sign, self._within(right, _SUM))
        writer = self
        if isinstance(left.value, float) and isinstance(right.value, float):
            writer = replace(self, digits=digits_apart(left.value, right.value))
        unit = self.unit or (right.kind if right.operator == "figure" else left.kind)
        first, second = writer._side(left, unit), writer._side(right, unit)
        evident = node.value is True or operator == "=="
        if self.mode == "facts" and right.operator == "figure" and left.caption:
            if evident and operator in ("==", "!=", "in"):
                return first
            sign = "," * (operator == "not in") + sign
        return line(first, sign, second)

    def _side(self, node: Node, unit: ty.Type) -> Line:
        if isinstance(node.kind, ty.Quantity) and isinstance(unit, ty.Quantity):
            node = replace(node, kind=unit)
        if isinstance(node.kind, ty.ListOf):
            return line("(", self.write(node), ")")
        written = self.write(node)
        if self.totals and self.mode == "figures" and node.operands and node.operator not in NAMED:
            known = not isinstance(node.value, Unknown) and written != self._figure(node)
            return line(written, " = ", self._figure(node)) if known else written
        return written

    def _logic(self, node: Node) -> Line:
        operator, stating = node.operator, self.mode != "symbols"
        if operator == "given":
            word = self._word("absent" if stating and node.value is False else "given")
            assert node.caption
            return line(node.caption.label.say(self.language), colon(self.language), word)
        if not stating and operator != "because":
            if operator == "not":
                return line(self._word("not"), " ", self._within(node.operands[0], _ATOM))
            parts = (
                self._within(each, _LOGIC + (each.operator not in (operator, "not", "given")))
                for each in node.operands
            )
            return join(f" {self._word(operator)} ", parts)
        return facts(node.operands, self.language)


def facts(nodes: Iterable[Node], language: Language) -> Line:
    """What is so of each condition or key, in one line."""
    nodes = list(nodes)
    stated = {node.key for node in nodes if node.operator == "name"}
    told = (
        n
        for n in nodes
        if n.operator != "figure" and not (n.operator == "given" and n.key in stated)
    )
    return join(semicolon(language), dict.fromkeys(map(Writer(language, "facts").write, told)))
