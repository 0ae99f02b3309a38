"""Writing syntax back as one line of rule text: as written, or in a canonical form to compare."""

from collections.abc import Iterable
from dataclasses import dataclass

from paravent.engine.compiler.literals import number_value
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import RuleError
from paravent.text import Text

_RANKS = {"or": 1, "and": 2, "not": 3, "+": 5, "-": 5, "*": 6, "/": 6, "^": 8}
_COMPARISON, _NEGATIVE, _ATOM = 4, 7, 9


@dataclass(frozen=True)
class Unparser:
    canonical: bool
    """Whether figures are in SI, so that `110 cm` is `1.1 m`, and options are unquoted."""

    def __call__(self, node: s.Expression, least: int = 0) -> str:
        rank, words = self._ranked(node)
        return words if rank >= least else f"({words})"

    def each(self, nodes: Iterable[s.Expression]) -> str:
        return ", ".join(map(self, nodes))

    def _ranked(self, node: s.Expression) -> tuple[int, str]:
        match node:
            case s.Operation(operator="-", operands=(only,)):
                return _NEGATIVE, f"-{self(only, _NEGATIVE)}"
            case s.Operation(operands=(only,)):
                return _RANKS["not"], f"not {self(only, _RANKS['not'])}"
            case s.Operation(operands=(left, right)):
                rank = _RANKS.get(node.operator, _COMPARISON)
                before = rank + 1 if rank == _COMPARISON or node.operator == "^" else rank
                return rank, f"{self(left, before)} {node.operator} {self(right, rank + 1)}"
            case s.Conditional():
                condition, then = self(node.condition), self(node.then)
                return 0, f"if {condition} then {then} else {self(node.otherwise)}"
            case s.Number():
                return _NEGATIVE if node.digits[0] == "-" else _ATOM, self._number(node)
        return _ATOM, self._atom(node)

    def _atom(self, node: s.Expression) -> str:
        match node:
            case s.String() if not (self.canonical and node.text.isidentifier()):
                return quoted(node.text)
            case s.Review():
                return f"review {bilingual(node.reason)}"
            case s.Call():
                arguments = (*map(self, node.arguments), *map(self._assignment, node.named))
                return f"{node.name.text}({', '.join(arguments)})"
            case s.Access():
                return f"{self(node.owner, _ATOM)}.{node.field.text}"
            case s.ListLiteral():
                return f"[{self.each(node.items)}]"
            case s.RecordLiteral():
                return f"{{{', '.join(map(self._assignment, node.fields))}}}"
            case s.Comprehension():
                loops = (f"for {x.name.text} in {self(x.expression, 5)}" for x in node.loops)
                condition = f" if {self(node.condition, 1)}" if node.condition else ""
                return f"[{self(node.item)} {' '.join(loops)}{condition}]"
        assert isinstance(node, s.Name | s.String | s.Date)
        return node.text

    def _assignment(self, assignment: s.Assignment) -> str:
        return f"{assignment.name.text} = {self(assignment.expression)}"

    def _number(self, number: s.Number) -> str:
        if self.canonical:
            try:
                value, kind = number_value(number)
                return f"{value + 0:.12g}{kind.dimension}"
            except RuleError:
                pass  # An example may use a unit that only projects take.
        return f"{number.digits} {number.unit}".strip()

    def bounds(self, bounds: Iterable[s.Bound]) -> str:
        written = [f"{bound.comparator} {self(bound.limit)}" for bound in bounds]
        return " and ".join(sorted(written) if self.canonical else written)

    def cell(self, cell: s.Cell) -> str:
        return self.each(cell.points) or self.bounds(cell.bounds) or "*"

    def key(self, key: s.Key) -> str:
        kind = f": {type_name(key.type)}" if key.type else ""
        return f"{self(key.expression)}{kind}{' interpolated' if key.interpolated else ''}"

    def attribute(self, line: s.Attribute) -> str:
        """An attribute without its keyword; a flag is its keyword."""
        names = [name.text for name in line.names]
        expressions = list(map(self, line.expressions))
        words = [quoted(line.string)] if line.string else []
        text = [bilingual(line.text)] if line.text else []
        match line.keyword:
            case "where" | "given":
                return f"{names[0]} = {expressions[0]}"
            case "increasing" | "decreasing":
                return " for ".join((" despite ".join(names), *expressions))
            case "equivalent" | "detail" | "implied":
                return " ".join((" if ".join(expressions), *text))
            case "when" | "require" | "refer":
                link = " because " if line.keyword == "refer" else " otherwise "
                return link.join((" if ".join(expressions), *text))
        parts = (*names, *map(self, line.arguments), *expressions, *words, *text)
        return " ".join(parts) or line.keyword


WRITTEN, CANONICAL = Unparser(canonical=False), Unparser(canonical=True)


def type_name(kind: s.TypeName) -> str:
    item = f" of {type_name(kind.item)}" if kind.item else ""
    return kind.name.text + item + (f" or {kind.alternative.text}" if kind.alternative else "")


def quoted(words: str) -> str:
    return '"' + words.replace("\\", "\\\\").replace('"', '\\"') + '"'


def bilingual(text: Text) -> str:
    return f"fr {quoted(text.fr)} en {quoted(text.en)}"
