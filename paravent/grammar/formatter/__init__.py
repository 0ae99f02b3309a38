"""The one layout of a rule file. An expression keeps the line breaks that its author chose."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from itertools import pairwise

from paravent.grammar.diagnostics import Span, rule_error
from paravent.grammar.formatter.lines import Layout, write
from paravent.grammar.formatter.members import lay_out_members
from paravent.grammar.formatter.tables import lay_out_table
from paravent.grammar.formatter.tokens import Phrase, read_words
from paravent.grammar.parser import parse
from paravent.grammar.syntax import nodes

__all__ = ["format_rules", "meaning"]

_MOST_PASSES = 4


def format_rules(text: str, file: str = "<rules>") -> str:
    """Raises `RuleError` on a syntax error, and rather than change what the text says."""
    before = parse(text, file)
    # Joining a stray break, as between a figure and its unit, may let a row into the columns.
    previous, formatted = text, _laid_out(text)
    for _ in range(_MOST_PASSES):
        if formatted != previous:
            previous, formatted = formatted, _laid_out(formatted)
    if formatted != text and meaning(parse(formatted, file)) != meaning(before):
        raise rule_error(
            Span(file),
            "La mise en forme changerait le sens de ce fichier, qui reste tel quel. Signalez-le.",
            "Formatting would change what this file means, so it is left alone. Please report it.",
        )
    return formatted


def _laid_out(text: str) -> str:
    root, closing = read_words(text)
    layout = Layout()
    for previous, declaration in pairwise((root, *root.parts)):
        _lay_out(declaration, layout)
        if not previous.rule == declaration.rule == "apply":
            layout.paragraphs.add(declaration.first)
    return write(root.words, closing, layout)


def _lay_out(declaration: Phrase, layout: Layout) -> None:
    layout.starts[declaration.first] = 0
    layout.starts.update((attribute.first, 2) for attribute in declaration.attributes())
    lay_out_members(declaration, layout)
    lay_out_table(declaration, layout)
    if declaration.rule == "condition":
        otherwise = declaration.source[declaration.parts[-1].start - 1]
        layout.starts[otherwise] = 2
    if declaration.rule == "template":
        _, *body = declaration.parts
        for each in body:
            _lay_out(each, layout)
            layout.indented.update(each.words)
        layout.paragraphs.update(each.first for each in body[1:])
        layout.starts[declaration.words[-1]] = 0


def meaning(syntax: object) -> list[object]:
    """A syntax tree without its positions, flat so that any depth can be compared."""
    return [_plain(syntax), *(part for node in nodes(syntax) for part in _own(node))]


def _own(node: object) -> Iterator[object]:
    assert is_dataclass(node)
    yield type(node)
    yield from (_plain(getattr(node, field.name)) for field in fields(node) if field.name != "span")


def _plain(value: object) -> object:
    if type(value) is tuple:
        return tuple(map(_plain, value))
    return type(value) if is_dataclass(value) else value
