"""Parsing one rule file."""

import re
from functools import cache, lru_cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from paravent.grammar.builder import Builder, token_span
from paravent.grammar.diagnostics import RuleError, Span, rule_error
from paravent.grammar.substitution import PLACEHOLDER
from paravent.grammar.syntax import Declaration
from paravent.spelling import suggestion
from paravent.text import NO_TEXT, Text

_NAMES = ("NAME", "PATH", "FIELD")
_KINDS = {
    "NAME": Text("un nom", "a name"),
    "PATH": Text("un nom", "a name"),
    "STRING": Text("un texte entre guillemets", "a quoted text"),
    "NUMBER": Text("un nombre", "a number"),
}


@cache
def lark_parser(keep_all: bool = False) -> Lark:
    """The LALR parser. The formatter asks for one that keeps keywords and punctuation."""
    grammar = Path(__file__).with_name("rules.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", keep_all_tokens=keep_all, maybe_placeholders=not keep_all)


@lru_cache(maxsize=2048)
def parse(text: str, file: str = "<rules>") -> tuple[Declaration, ...]:
    """The declarations of a rule file. Raises `RuleError` on a syntax error."""
    try:
        tree = _parse_whole_words(text, file)
        if PLACEHOLDER.search(text):
            _check_placeholders(tree, file)
        return Builder(file).transform(tree)
    except RuleError as error:
        raise RuleError(each.quoting({file: text}) for each in error.diagnostics) from None


def _check_placeholders(tree: Tree[Token], file: str) -> None:
    """Refuse a name with a `{parameter}` that stands outside any template or condition."""
    for declaration in tree.children:
        assert isinstance(declaration, Tree)
        if declaration.data in ("template", "condition"):
            continue
        for token in (each for node in declaration.iter_subtrees() for each in node.children):
            if isinstance(token, Token) and token.type in _NAMES and "{" in token:
                raise rule_error(
                    token_span(file, token),
                    "Un paramètre entre accolades ne sert que dans « template » ou « condition ».",
                    "A parameter in braces belongs in a 'template' or a 'condition'.",
                )


def _parse_whole_words(text: str, file: str) -> Tree[Token]:
    """Parse, refusing a keyword that only starts a word: lark reads `requires` as `require s`."""
    parser = lark_parser().parse_interactive(text)
    last = None
    try:
        for last in parser.iter_parse():
            end = last.end_pos or 0
            if last.isalpha() and (text[end : end + 1].isalnum() or text[end : end + 1] == "_"):
                raise UnexpectedToken(last, parser.accepts())  # type: ignore[no-untyped-call]
        tree: Tree[Token] = parser.feed_eof(last)  # type: ignore[no-untyped-call]
    except UnexpectedInput as error:
        raise _syntax_error(error, text, file) from None
    return tree


def _syntax_error(error: UnexpectedInput, text: str, file: str) -> RuleError:
    expected = set(getattr(error, "expected", None) or getattr(error, "allowed", None) or ())
    start = error.pos_in_stream or 0
    line, column = max(error.line, 1), max(error.column, 1)
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        span = Span(file, line, column, line, column + len(text[start:].split("\n")[0]))
        hint = _hint("", expected)
        return rule_error(span, "Le fichier s'arrête trop tôt.", "The file ends too early.", hint)
    found = re.match(r"\w{1,60}|.", text[start:], re.DOTALL)
    word = found[0] if found else ""
    return rule_error(
        Span(file, line, column, line, column + len(word)),
        f"{word!r} est inattendu ici.",
        f"{word!r} is not expected here.",
        _hint(word, expected),
    )


def _hint(word: str, expected: set[str]) -> Text:
    """What to write in place of `word`, which is empty at the end of the file."""
    if "END" in expected and word in ("", "template", "apply", "condition"):
        return Text(
            "Fermez d'abord le « template » par « end ».", "Close the 'template' with 'end' first."
        )
    keywords = {t.name: t.pattern.value for t in lark_parser().terminals if t.pattern.type == "str"}
    allowed = [keywords[name] for name in sorted(expected & keywords.keys())]
    misspelt = word.isalpha() and word not in keywords.values()
    if misspelt and (near := suggestion(word, allowed)) != NO_TEXT:
        return near
    wanted = [_KINDS[name] for name in sorted(expected & _KINDS.keys())]
    if not wanted and len(allowed) <= 4:
        wanted = [Text(f"« {value} »", f"'{value}'") for value in allowed]
    if not wanted:
        return NO_TEXT
    return Text(
        f"Il faut {' ou '.join(item.fr for item in wanted)}.",
        f"Write {' or '.join(item.en for item in wanted)}.",
    )
