"""Writing a formula: with its symbols, with its figures, or as a statement of the facts."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from paravent.engine import types as ty
from paravent.engine.display import DIGITS, digits_apart, show
from paravent.engine.program import Definition
from paravent.engine.terms import Constant
from paravent.engine.unknown import Unknown, same
from paravent.reports.formulas.nodes import COMPARISONS, LOGIC, NAMED, Node
from paravent.reports.formulas.notation import Line, TextRun, join, line, name_of, raised, to_text
from paravent.reports.wording import colon, semicolon
from paravent.text import Language, Text, lowered, verbatim

Mode = Literal["symbols", "figures", "facts"]
"""`a ≤ b`, `2 m ≤ 3 m`, or `Span (2 m) ≤ 3 m`. Except in symbols, a false `≤` is written `>`."""

_LOGIC, _COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _ATOM = range(7)
_PRECEDENCE = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "-": "−"}
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==", "in": "not in"}
_BRACKETS = {"abs": ("|", "|"), "sqrt": ("√(", ")")}
_MAX_LISTED = 12
_CONDITION_NOT_MET = Text("La condition « {} » n'est pas remplie", "The condition '{}' is not met")
_GIVEN = Text("Le projet renseigne « {} »", "The project gives '{}'")
_NOT_GIVEN = Text("Le projet ne renseigne pas « {} »", "The project does not give '{}'")
_WORDS = {
    "and": Text("et", "and"),
    "or": Text("ou", "or"),
    "not": Text("non", "not"),
    "in": Text("parmi", "among"),
    "not in": Text("hors de", "not among"),
    "other than": Text("autre que", "other than"),
    "and not": Text("et non", "not"),
    "namely": Text("à savoir", "namely"),
    "with": Text("avec", "with"),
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
    "rows_with": Text("recherche", "search"),
    "rows_like": Text("recherche approchée", "loose search"),
    "captures": Text("lecture", "reading"),
    "to_number": Text("valeur", "figure"),
}


def is_algebraic(node: Node) -> bool:
    """Whether it reads well in symbols alone."""
    if node.operator in ("undecided", *LOGIC) or _tests_for_literal(node):
        return False
    return all(
        isinstance(leaf.kind, ty.Quantity | ty.ListOf)
        and (leaf.operator == "figure" or bool(leaf.caption and leaf.caption.symbol))
        for leaf in node.leaves()
    )


def worth_naming(argument: Node) -> bool:
    """Whether an argument is shown after the name of its function."""
    kind = argument.kind.item if isinstance(argument.kind, ty.ListOf) else argument.kind
    if isinstance(argument.kind, ty.ListOf) and isinstance(kind, ty.Choice):
        return False
    return not isinstance(kind, ty.Element | ty.Record) and kind != ty.YES_NO


def _has_symbol(node: Node) -> bool:
    return bool(node.caption and node.caption.symbol)


def _in_sentence(written: Line, node: Node) -> Line:
    """With a small first letter, unless it opens with a symbol or an option."""
    if not written or written[0].role or next(node.leaves()).operator == "figure":
        return written
    return (TextRun(lowered(verbatim(written[0].text)).fr), *written[1:])


def _is_long_list(value: Any, kind: ty.Type) -> bool:
    """Whether it is a list too long to write out."""
    if not isinstance(kind, ty.ListOf) or isinstance(value, Unknown):
        return False
    return len(value) > (1 if isinstance(kind.item, ty.Record) else _MAX_LISTED)


def result(value: Any, kind: ty.Type, language: Language, digits: int = DIGITS) -> Line:
    """A value, with a record's fields named, and a long list given by its length."""
    if isinstance(value, Unknown):
        return line("?")
    if isinstance(kind, ty.Record):
        fields = (
            line(name_of(caption, language), _link(caption, language), result(v, type_, language))
            for (_, type_, caption), v in zip(kind.members, value, strict=True)
            if not isinstance(v, Unknown) and v != ""
        )
        return join(semicolon(language), fields)
    if _is_long_list(value, kind):
        return line(Text(f"{len(value)} éléments", f"{len(value)} items").say(language))
    return line(show(value, kind, language, digits))


def _link(caption: ty.Caption, language: Language) -> str:
    """What comes between a name and its value: `h = 6 m`, but `Use: school`."""
    return " = " if caption.symbol else colon(language)


@dataclass(frozen=True)
class FormulaWriter:
    language: Language
    mode: Mode
    digits: int = DIGITS
    unit: ty.Type | None = None
    """What the two sides of a comparison are shown in, when the clause says."""
    totals: bool = True
    """Whether a side that is a calculation is followed by its result."""
    yes_no: Literal["answer", "statement", "condition"] = "statement"
    """How a rule's yes-or-no value is stated.

    An `answer` is `Label: yes` or `Label: no`. A `statement` is the label alone when it is true.
    So is a `condition`, which when false is a sentence that says so.
    """
    contrast: bool = True
    """Whether an option is followed by the one that the rule looked for instead."""

    def write(self, node: Node) -> Line:
        if self.mode == "facts" and node.operator in NAMED:
            return self._fact(node)
        if self.mode == "facts" and node.operands and isinstance(node.kind, ty.Quantity):
            writer = replace(self, mode="symbols") if is_algebraic(node) else self
            return line(writer._formula(node), " = ", self._figure(node))
        return self._formula(node)

    def _formula(self, node: Node) -> Line:
        written, _ = self._with_precedence(node)
        return written

    def bound(self, comparison: Node) -> Line:
        """A comparison's sign and its right side, such as `≤ 3 m`."""
        sign = _SIGNS.get(comparison.operator, comparison.operator)
        return line(sign, "\u00a0", self._figure(comparison.operands[1]))

    def _fact(self, node: Node) -> Line:
        assert node.caption
        name, arguments = self._name(node), self._stated_arguments(node)
        # An input's label is a question on a form, so it always comes with its answer.
        if isinstance(node.trace.entry, Definition) and not node.caption.symbol:
            if node.value is True and self.yes_no != "answer":
                return line(name, arguments)
            if node.value is False and self.yes_no == "condition":
                before, after = _CONDITION_NOT_MET.say(self.language).split("{}")
                return line(before, name, after, arguments)
        return line(name, _link(node.caption, self.language), self._figure(node), arguments)

    def _stated_arguments(self, node: Node) -> Line:
        """What a yes-or-no function was asked about: a list of options, or named figures."""
        if node.operator != "call" or node.kind != ty.YES_NO:
            return ()
        for each in node.operands:
            if isinstance(each.kind, ty.ListOf) and each.operator == "figure":
                return line(f", {self._word('namely')} ", self._alternatives(each))
        stated = [
            _in_sentence(self.write(each), each)
            for each in node.operands
            if isinstance(each.kind, ty.Quantity) and each.operator in NAMED
        ]
        listed = join(f" {self._word('and')} ", stated)
        return line(f", {self._word('with')} ", listed) if listed else ()

    def _word(self, name: str) -> str:
        return _WORDS.get(name, verbatim(name)).say(self.language)

    def _bracketed(self, node: Node, precedence: int) -> Line:
        written, own = self._with_precedence(node)
        return written if own >= precedence else line("(", written, ")")

    def _listed(self, nodes: Iterable[Node]) -> Line:
        items = [self._formula(node) for node in nodes]
        if len(items) > _MAX_LISTED:
            items[_MAX_LISTED - 1 : -1] = [line("…")]
        return join(semicolon(self.language), items)

    def _figure(self, node: Node) -> Line:
        return result(node.value, node.kind, self.language, self.digits)

    def _name(self, node: Node) -> Line:
        assert node.caption
        name = name_of(node.caption, self.language)
        if node.operator != "call" or node.kind == ty.YES_NO:
            return name
        shown = filter(worth_naming, node.operands)
        listed = join(semicolon(self.language), map(self._argument, shown))
        return line(name, "(" if node.caption.symbol else " (", listed, ")") if listed else name

    def _argument(self, node: Node) -> Line:
        if node.size > 3 or (node.operator in NAMED and not _has_symbol(node)):
            return self._figure(node)
        return replace(self, mode="figures" if self.mode == "facts" else "symbols")._formula(node)

    def _leaf(self, node: Node) -> tuple[Line, int]:
        if node.caption and (self.mode == "symbols" or node.operator == "figure"):
            return self._name(node), _ATOM
        if node.caption and self.mode == "facts" and not node.caption.symbol:
            return line(self._name(node), " (", self._figure(node), ")"), _ATOM
        written = self._figure(node)
        if isinstance(node.kind, ty.ListOf | ty.Record):
            return written, _LOGIC
        text = to_text(written)
        if text.startswith("−"):
            return written, _SUM
        return written, _PRODUCT if "/" in text else _SIGNED if "\u00a0" in text else _ATOM

    def _with_precedence(self, node: Node) -> tuple[Line, int]:
        operator, operands = node.operator, node.operands
        if operator in NAMED or operator == "figure":
            return self._leaf(node)
        if operator in COMPARISONS:
            return self._comparison(node), _COMPARISON
        if operator in _PRECEDENCE:
            return self._arithmetic(node), _PRECEDENCE[operator]
        if operator in LOGIC:
            return self._logic(node), _LOGIC
        match operator:
            case "negative":
                return line("−", self._bracketed(operands[0], _SIGNED)), _SUM
            case "^":
                exponent = raised(self._formula(operands[1]))
                return line(self._bracketed(operands[0], _ATOM), exponent), _POWER
            case "build" | "each":
                return self._items(node), _LOGIC
            case "sum" if operands[0].operator in ("build", "each") and self.mode != "symbols":
                terms = [self._bracketed(each, _PRODUCT) for each in operands[0].operands]
                if 0 < len(terms) <= _MAX_LISTED:
                    return join(" + ", terms), _SUM
                return self._leaf(node)
            case "undecided" | "count" if self.mode == "figures":
                return self._leaf(node)
            case "filled" if operands[0].caption:
                return self._presence(operands[0], node.value is not False), _LOGIC
            case "min" | "max" if not self._has_unwritten_list(node):
                return self._extreme(node)
            case "undecided":
                unknowns = join(semicolon(self.language), map(self.write, operands))
                return line(self._word(operator), " ", unknowns), _LOGIC
        if self._has_unwritten_list(node):
            return self._leaf(node)
        opening, closing = _BRACKETS.get(operator, (self._word(operator) + "(", ")"))
        return line(opening, self._listed(operands), closing), _ATOM

    def _extreme(self, node: Node) -> tuple[Line, int]:
        """`max(a ; b ; c)` for `max(max(a ; b) ; c)`, and a single figure alone."""
        operands = [
            inner
            for each in node.operands
            for inner in (
                each.operands
                if each.operator == node.operator and not self._has_unwritten_list(each)
                else (each,)
            )
        ]
        only = operands[0].value if len(operands) == 1 else None
        if self.mode == "figures" and isinstance(only, list | tuple) and len(only) == 1:
            return self._leaf(replace(node, operator="figure", caption=None))
        return line(self._word(node.operator), "(", self._listed(operands), ")"), _ATOM

    def _presence(self, node: Node, given: bool) -> Line:
        assert node.caption
        sentence = _GIVEN if given or self.mode == "symbols" else _NOT_GIVEN
        return line(sentence.say(self.language).format(node.caption.label.say(self.language)))

    def _has_unwritten_list(self, node: Node) -> bool:
        """Whether it would read `max(16 items)`, which says less than its result does."""
        return any(
            _is_long_list(each.value, each.kind)
            and (self.mode == "figures" if each.operator in NAMED else each.operator == "figure")
            for each in node.operands
        ) or (self.mode == "figures" and _is_long_list(node.value, node.kind))

    def _items(self, node: Node) -> Line:
        if not node.operands:
            return self._figure(node)
        if node.operator == "build":
            return self._listed(node.operands)
        if self.mode != "symbols":
            figures = (replace(each, operator="figure", caption=None) for each in node.operands)
            return self._listed(figures)
        first, *others = dict.fromkeys(self._formula(item) for item in node.operands)
        return line(first, semicolon(self.language) + "…") if others else first

    def _arithmetic(self, node: Node) -> Line:
        operator, (left, right) = node.operator, node.operands
        precedence = _PRECEDENCE[operator]
        sign = _SIGNS.get(operator, operator)
        if operator == "*":
            sign = "·" if self.mode == "symbols" else "×"
        second, own = self._with_precedence(right)
        needed = precedence + 1 if operator in ("-", "/") else precedence
        if own < needed or to_text(second).startswith("−"):
            second = line("(", second, ")")
        return line(self._bracketed(left, precedence), f" {sign} ", second)

    def _comparison(self, node: Node) -> Line:
        operator, (left, right) = node.operator, node.operands
        if self.mode != "symbols" and node.value is False:
            operator = _OPPOSITES[operator]
        is_figure = isinstance(left.kind, ty.Quantity)
        if operator == "!=" and not is_figure:
            operator = "other than"
        sign = f" {_SIGNS.get(operator) or self._word(operator)}\u00a0"
        if self.mode == "symbols":
            return line(self._bracketed(left, _SUM), sign, self._bracketed(right, _SUM))
        writer = self
        if isinstance(left.value, float) and isinstance(right.value, float):
            writer = replace(self, digits=digits_apart(left.value, right.value))
        unit = self.unit or (right.kind if right.operator == "figure" else left.kind)
        first, second = writer._side(left, unit), writer._side(right, unit)
        if self.mode != "facts":
            return line(first, sign, second)
        if _tests_for_literal(node):
            # `Use: school` says it all, unless the rule was looking for something else.
            plain = node.operator == "!=" or left.kind == ty.YES_NO or not self.contrast
            if node.value is not False or plain:
                return first
            wanted = self._alternatives(right) if node.operator == "in" else second
            return line(first, f", {self._word('and not')} ", wanted) if wanted else first
        if node.operator in ("==", "!=") and not is_figure:
            return line(first, semicolon(self.language), _in_sentence(second, right))
        if right.operator in NAMED and right.caption and not _has_symbol(right):
            label = lowered(right.caption.label).say(self.language)
            bound = replace(right, kind=unit) if is_figure else right
            return line(first, sign, writer._figure(bound), f" ({label})")
        if (
            self.yes_no == "condition"
            and right.operator == "figure"
            and same(left.value, right.value)
        ):
            return first
        return line(first, sign, _in_sentence(second, right))

    def _alternatives(self, options: Node) -> Line:
        """`a, b or c`."""
        assert isinstance(options.kind, ty.ListOf)
        words = [show(each, options.kind.item, self.language) for each in options.value]
        parts = filter(None, (", ".join(words[:-1]), *words[-1:]))
        return line(f" {self._word('or')} ".join(parts))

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
            return self._presence(node, node.value is not False)
        if stating or operator == "because":
            # After "not", a label alone would read as what the rule requires.
            yes_no = "answer" if operator == "not" else self.yes_no
            writer = FormulaWriter(self.language, "facts", yes_no=yes_no)
            written = map(writer.write, _simple_facts(node.operands))
            return join(semicolon(self.language), dict.fromkeys(written))
        if operator == "not":
            return line(self._word("not"), " ", self._bracketed(node.operands[0], _ATOM))
        unbracketed = (operator, "not", "given")
        parts = (
            self._bracketed(each, _LOGIC if each.operator in unbracketed else _COMPARISON)
            for each in node.operands
        )
        return join(f" {self._word(operator)} ", parts)


def facts(
    nodes: Iterable[Node], language: Language, in_sentence: bool = True, contrast: bool = True
) -> Line:
    """The facts behind some conditions or table keys, in one line."""
    write = FormulaWriter(language, "facts", yes_no="condition", contrast=contrast).write
    lines = (_in_sentence(write(n), n) if in_sentence else write(n) for n in _simple_facts(nodes))
    return join(semicolon(language), dict.fromkeys(lines))


def _simple_facts(nodes: Iterable[Node]) -> Iterator[Node]:
    """The facts that conditions are made of. An input that is tested twice is just stated."""
    parts = list(_without_logic(nodes))
    subjects = [each.operands[0] if _tests_for_literal(each) else each for each in parts]
    tests = Counter((s.key, s.caption) for s in subjects if s.operator in ("name", "field"))
    for part, subject in zip(parts, subjects, strict=True):
        count = tests[subject.key, subject.caption]
        if part.operator != "given":
            yield subject if count > 1 else part
        elif not count:
            yield part


def _without_logic(nodes: Iterable[Node]) -> Iterator[Node]:
    """The operands of `and`, `or` and `not`, except those that say nothing of the project."""
    for node in nodes:
        terms = (leaf.trace.term for leaf in node.leaves())
        if node.operator in ("and", "or", "not", "because"):
            yield from _without_logic(node.operands)
        elif node.operator != "figure" and not all(isinstance(each, Constant) for each in terms):
            yield node


def _tests_for_literal(node: Node) -> bool:
    return node.operator in ("==", "!=", "in") and node.operands[1].operator == "figure"
