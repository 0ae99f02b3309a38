"""Formatting a rule file. An expression keeps the line breaks that its author chose."""

from dataclasses import fields, is_dataclass
from itertools import pairwise

from paravent.grammar.diagnostics import Span, rule_error
from paravent.grammar.formatter.lines import TokenLayout, write
from paravent.grammar.formatter.members import lay_out_members
from paravent.grammar.formatter.tables import lay_out_table
from paravent.grammar.formatter.tokens import ParseNode, read_tokens
from paravent.grammar.parser import parse
from paravent.grammar.syntax import nodes

_MAX_PASSES = 4


def format_rules(text: str, file: str = "<rules>") -> str:
    """The formatted text. Raises `RuleError` on a syntax error, or if its meaning would change."""
    before = parse(text, file)
    # Joining a stray break, as between a figure and its unit, may let a row into the columns.
    previous, formatted = text, _format_once(text)
    for _ in range(_MAX_PASSES):
        if formatted != previous:
            previous, formatted = formatted, _format_once(formatted)
    if formatted != text and meaning(parse(formatted, file)) != meaning(before):
        raise rule_error(
            Span(file),
            "La mise en forme changerait le sens de ce fichier, qui reste tel quel. Signalez-le.",
            "Formatting would change what this file means, so it is left alone. Please report it.",
        )
    return formatted


def _format_once(text: str) -> str:
    root, closing = read_tokens(text)
    layout = TokenLayout()
    for previous, declaration in pairwise((root, *root.parts)):
        _lay_out(declaration, layout)
        if not previous.rule == declaration.rule == "apply":
            layout.paragraphs.add(declaration.first)
    return write(root.tokens, closing, layout)


def _lay_out(declaration: ParseNode, layout: TokenLayout) -> None:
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
            layout.indented.update(each.tokens)
        layout.paragraphs.update(each.first for each in body[1:])
        layout.starts[declaration.tokens[-1]] = 0


def meaning(syntax: object) -> list[object]:
    """A syntax tree without its positions, flat so that any depth can be compared."""
    content = [_without_nodes(syntax)]
    for node in nodes(syntax):
        values = (getattr(node, field.name) for field in fields(node) if field.name != "span")
        content += (type(node), *map(_without_nodes, values))
    return content


def _without_nodes(value: object) -> object:
    if type(value) is tuple:
        return tuple(map(_without_nodes, value))
    return type(value) if is_dataclass(value) else value
