"""Writing tokens out as lines, with their comments."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from paravent.grammar.formatter.tokens import ParseNode, RuleToken

WIDTH = 100
_ONE_LINE_RULES = {"number", "signed", "bound", "cite", "direction"}
_ONE_LINE_RULES |= {"string_line", "name_line", "text_line"}
_ALIGNED_RULES = ("binary", "not_in", "comprehension")
"""Rules whose lines all start in one column, if the first starts a line."""


@dataclass
class TokenLayout:
    """The tokens whose place is set by their declaration, not by their author."""

    starts: dict[RuleToken, int] = field(default_factory=dict)
    """The tokens that start a line, with their indentation."""
    columns: dict[RuleToken, int] = field(default_factory=dict)
    """The tokens that stay on their line, and start in a set column."""
    paragraphs: set[RuleToken] = field(default_factory=set)
    """The tokens that a blank line must come before."""
    indented: set[RuleToken] = field(default_factory=set)
    """The tokens inside a template. Their lines are laid out as any other, then moved right."""


def write(tokens: Sequence[RuleToken], closing: Sequence[str], layout: TokenLayout) -> str:
    writer = _LineWriter(layout)
    indented: set[int] = set()
    for previous, token in zip((None, *tokens), tokens, strict=False):
        count = len(writer.lines)
        writer.add(token, previous)
        if token in layout.indented:
            indented.update(range(count, len(writer.lines)))
    writer.comments(closing, 0)
    lines = (f"  {line}" if line and n in indented else line for n, line in enumerate(writer.lines))
    text = "\n".join(lines).strip("\n")
    return text + "\n" if text else ""


class _LineWriter:
    def __init__(self, layout: TokenLayout) -> None:
        self.lines: list[str] = []
        self._layout = layout
        self._indent = 0
        self._places: dict[RuleToken, tuple[int, int]] = {}
        """The indentation of a token's line, and the token's own column."""

    def add(self, token: RuleToken, previous: RuleToken | None) -> None:
        indent = self._layout.starts.get(token)
        if indent is None and previous and self._breaks(token, previous):
            indent = self._hanging_indent(token, previous)
        if indent is not None:
            self.comments(self._above(token), indent)
            self.lines.append(" " * indent)
            self._indent = indent
        elif not token.attached:
            self.lines[-1] = f"{self.lines[-1]} ".ljust(self._layout.columns.get(token, 0))
        column = len(self.lines[-1])
        self._places[token] = self._indent, column
        first, *others = token.text.split("\n")
        self.lines[-1] += first.rstrip() if others else first
        self.lines += [(" " * (column + 1) + line.strip()).rstrip() for line in others]
        if token.end_comment:
            self.lines[-1] += f"  {token.end_comment}"

    def comments(self, lines: Sequence[str], indent: int) -> None:
        for line in lines:
            if line or (self.lines and self.lines[-1]):
                self.lines.append((" " * indent + line).rstrip())

    def _above(self, token: RuleToken) -> list[str]:
        """The comments and blank lines to write before a token that starts a line."""
        if token in self._layout.paragraphs:
            return ["", *token.above]
        keeps_blanks = token in self._layout.starts
        return [line for line in token.above if line or keeps_blanks]

    def _breaks(self, token: RuleToken, previous: RuleToken) -> bool:
        if previous.end_comment or any(token.above):
            return True
        if token.enclosing.rule == "text":
            if token.kind != "EN":
                return False
            english = token.enclosing.tokens[-1].text
            end = len(self.lines[-1]) + len(" en ") + len(english)
            return token.new_line or end > WIDTH or "\n" in previous.text + english
        if token in self._layout.columns or token.enclosing.rule in _ONE_LINE_RULES:
            return False
        leaves_keyword_alone = previous is token.enclosing.first and previous in self._layout.starts
        return token.new_line and not leaves_keyword_alone and token.text not in (",", ";", ":")

    def _hanging_indent(self, token: RuleToken, previous: RuleToken) -> int:
        """The indentation of a continuation line, from that of the node which it continues."""
        enclosing = token.enclosing
        branch = enclosing.rule == "conditional" and token.kind in ("THEN", "ELSE")
        indent, column = self._places[(_chain_start(enclosing) if branch else enclosing).first]
        if enclosing.rule == "text":
            return column
        if token.text in (")", "]", "}"):
            return max(indent, 2)
        if indent == 0:
            declared = enclosing.parent and enclosing.parent.rule in ("start", "template")
            return 2 if (previous.text == "=" and declared) or enclosing.rule == "apply" else 4
        if token.kind == "THEN" and _is_chained(enclosing):
            return indent + 2
        if indent == column and (branch or enclosing.rule in _ALIGNED_RULES):
            return indent
        return indent + (4 if previous.text == "->" else 2)


def _is_chained(node: ParseNode) -> bool:
    return node.parts[-1].rule == "conditional" or _chain_start(node) is not node


def _chain_start(conditional: ParseNode) -> ParseNode:
    """The first `if` of a run of `else if`."""
    while (outer := conditional.parent) and outer.rule == "conditional":
        if outer.parts[-1] is not conditional or conditional.first.new_line:
            break
        conditional = outer
    return conditional
