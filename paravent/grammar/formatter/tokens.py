"""Every token of a rule file, with its comments and its place in the grammar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree

_NO_SPACE_BEFORE = (",", ";", ":", ")", "]", "}", "°")
_NO_SPACE_AFTER = ("(", "[", "{")


@dataclass(eq=False)
class Phrase:
    """What one grammar rule matched."""

    rule: str
    parent: Phrase | None
    source: list[Word]
    start: int
    end: int = 0
    parts: list[Phrase] = field(default_factory=list)

    @property
    def words(self) -> list[Word]:
        return self.source[self.start : self.end]

    @property
    def first(self) -> Word:
        return self.source[self.start]

    def each(self, *rules: str) -> list[Phrase]:
        return [part for part in self.parts if part.rule in rules]

    def attributes(self) -> list[Phrase]:
        return [attribute for holder in self.each("attributes") for attribute in holder.parts]


@dataclass(eq=False)
class Word:
    text: str
    kind: str
    joint: Phrase
    """The smallest phrase that holds both this word and the one before it."""
    glued: bool
    """Whether it follows that word with no space."""
    broken: bool
    """Whether its author started a line with it."""
    above: list[str]
    """The comment lines before it; an empty one stands for a blank line."""
    beside: str = ""
    """The comment that ends its line."""


@cache
def _parser() -> Lark:
    grammar = (Path(__file__).parent.parent / "rules.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", keep_all_tokens=True, maybe_placeholders=False)


def read_words(text: str) -> tuple[Phrase, list[str]]:
    """The whole of a text that parses, and the comment lines after its last word."""
    words: list[Word] = []
    root = Phrase("start", None, words, 0)
    stack: list[tuple[Phrase, Iterator[Token | Tree[Token]]]] = [
        (root, iter(_parser().parse(text).children))
    ]
    position, shallowest = 0, 1
    while stack:
        phrase, children = stack[-1]
        child = next(children, None)
        if child is None:
            phrase.end = len(words)
            stack.pop()
            shallowest = min(shallowest, len(stack))
        elif isinstance(child, Tree):
            phrase.parts.append(Phrase(str(child.data), phrase, words, len(words)))
            stack.append((phrase.parts[-1], iter(child.children)))
        else:
            joint, gap = stack[shallowest - 1][0], text[position : child.start_pos]
            glued = bool(words) and _glued(words[-1], child, joint, phrase)
            above = _comments(gap, words)
            words.append(Word(str(child), child.type, joint, glued, "\n" in gap, above))
            position, shallowest = child.end_pos or 0, len(stack)
    return root, _comments(text[position:] + "\n", words)


def _comments(gap: str, words: Sequence[Word]) -> list[str]:
    lines = [line.strip() for line in gap.split("\n")[:-1]]
    if words and lines:
        words[-1].beside = lines.pop(0)
    return lines


def _glued(previous: Word, token: Token, joint: Phrase, holder: Phrase) -> bool:
    if token.type == "FIELD":
        # After a name or a figure, the field would become part of it.
        return previous.kind not in ("NAME", "NUMBER", "UNIT", "DATE")
    if token == "(" and holder.rule != "bracketed":
        return True
    if previous.text == "-":
        return joint.rule in ("unary", "signed")
    return token in _NO_SPACE_BEFORE or previous.text in _NO_SPACE_AFTER


def width(words: Sequence[Word]) -> int:
    """Of the words on one line."""
    return sum(len(word.text) for word in words) + sum(not word.glued for word in words[1:])


def is_one_line(words: Sequence[Word]) -> bool:
    return not any(word.broken for word in words[1:]) and all("\n" not in w.text for w in words)
