"""Every token of a rule file, with its comments and its place in the grammar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lark import Token, Tree

from paravent.grammar.parser import lark_parser

_NO_SPACE_BEFORE = (",", ";", ":", ")", "]", "}", "°")
_NO_SPACE_AFTER = ("(", "[", "{")


@dataclass(eq=False)
class ParseNode:
    """What one grammar rule matched."""

    rule: str
    parent: ParseNode | None
    source: list[RuleToken]
    start: int
    end: int = 0
    parts: list[ParseNode] = field(default_factory=list)

    @property
    def tokens(self) -> list[RuleToken]:
        return self.source[self.start : self.end]

    @property
    def first(self) -> RuleToken:
        return self.source[self.start]

    def children_of(self, *rules: str) -> list[ParseNode]:
        return [part for part in self.parts if part.rule in rules]

    def attributes(self) -> list[ParseNode]:
        return [line for block in self.children_of("attributes") for line in block.parts]


@dataclass(eq=False)
class RuleToken:
    """One token, with the spacing and the comments around it."""

    text: str
    kind: str
    enclosing: ParseNode
    """The smallest node that holds both this token and the one before it."""
    attached: bool
    """Whether it follows that token with no space."""
    new_line: bool
    """Whether its author started a line with it."""
    above: list[str]
    """The comment lines before it; an empty one stands for a blank line."""
    end_comment: str = ""
    """The comment that ends its line."""


def read_tokens(text: str) -> tuple[ParseNode, list[str]]:
    """The parse tree of a valid text, and the comment lines after its last token."""
    tokens: list[RuleToken] = []
    root = ParseNode("start", None, tokens, 0)
    stack: list[tuple[ParseNode, Iterator[Token | Tree[Token]]]] = [
        (root, iter(lark_parser(keep_all=True).parse(text).children))
    ]
    position, shallowest = 0, 1
    while stack:
        node, children = stack[-1]
        child = next(children, None)
        if child is None:
            node.end = len(tokens)
            stack.pop()
            shallowest = min(shallowest, len(stack))
        elif isinstance(child, Tree):
            node.parts.append(ParseNode(str(child.data), node, tokens, len(tokens)))
            stack.append((node.parts[-1], iter(child.children)))
        else:
            enclosing, gap = stack[shallowest - 1][0], text[position : child.start_pos]
            attached = bool(tokens) and _is_attached(tokens[-1], child, enclosing, node.rule)
            above = _comments(gap, tokens)
            new_line = "\n" in gap
            tokens.append(RuleToken(str(child), child.type, enclosing, attached, new_line, above))
            position, shallowest = child.end_pos or 0, len(stack)
    return root, _comments(text[position:] + "\n", tokens)


def _comments(gap: str, tokens: Sequence[RuleToken]) -> list[str]:
    lines = [line.strip() for line in gap.split("\n")[:-1]]
    if tokens and lines:
        tokens[-1].end_comment = lines.pop(0)
    return lines


def _is_attached(previous: RuleToken, token: Token, enclosing: ParseNode, rule: str) -> bool:
    if token.type == "FIELD":
        # After a name or a figure, the field would become part of it.
        return previous.kind not in ("NAME", "NUMBER", "UNIT", "DATE")
    if token == "(" and rule != "bracketed":
        return True
    if previous.text == "-":
        return enclosing.rule in ("unary", "signed")
    return token in _NO_SPACE_BEFORE or previous.text in _NO_SPACE_AFTER


def width(tokens: Sequence[RuleToken]) -> int:
    """The width of the tokens, written on one line."""
    spaces = sum(not token.attached for token in tokens[1:])
    return spaces + sum(len(token.text) for token in tokens)


def is_one_line(tokens: Sequence[RuleToken]) -> bool:
    has_break = any(token.new_line for token in tokens[1:])
    return not has_break and all("\n" not in token.text for token in tokens)
