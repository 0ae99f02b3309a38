"""Absent translations and citations."""

from collections.abc import Iterator

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.reference.index import sources
from paravent.engine.compiler.attributes import words
from paravent.engine.compiler.datafiles import choice_options
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Argument, Attribute, Declaration, Review, nodes
from paravent.text import Text

_NEVER_SHOWN = {"choice", "record", "data", "override", "supply", "fixture", "example"}
_NEVER_SHOWN |= {"template", "apply", "condition"}
"""These need no label; one that is given must still be in both languages."""
_CITED = ("value", "function", "table", "data", "override", "doubt", "omitted")


def untranslated(book: LoadedPacks) -> Iterator[LintWarning]:
    for declaration in (each for pack in book.chosen for file in pack.written for each in file):
        for node in nodes(declaration):
            if isinstance(node, Declaration):
                label = Text(words(node, "fr"), words(node, "en"))
                if any(label) or node.keyword not in _NEVER_SHOWN:
                    yield from _blanks(node.name.span, node.name.text, label)
            elif isinstance(node, Attribute) and node.text:
                yield from _blanks(node.span, node.keyword, node.text)
            elif isinstance(node, Review):
                yield from _blanks(node.span, "review", node.reason)
            elif isinstance(node, Argument) and isinstance(node.value, Text):
                yield from _blanks(declaration.name.span, declaration.name.text, node.value)
    for pack in book.chosen:
        for choice in (each for file in pack.declarations for each in file):
            if choice.keyword == "choice" and choice.words:
                for option, caption in choice_options(pack.files, choice.words).items():
                    yield from _blanks(choice.words.span, option, caption.label)


def _blanks(span: Span, name: str, text: Text) -> Iterator[LintWarning]:
    lines = [
        f'{code} "…"' for code, said in zip(("fr", "en"), text, strict=True) if not said.strip()
    ]
    if lines:
        message = Text(
            f"Il manque un texte à « {name} » : écrivez {' et '.join(lines)}.",
            f"'{name}' lacks a text: write {' and '.join(lines)}.",
        )
        yield LintWarning(span, "translation", message)


def uncited(book: LoadedPacks) -> Iterator[LintWarning]:
    for declaration in book.declared(*_CITED):
        if not declaration.one("cite"):
            name = declaration.name
            message = Text(
                f'« {name.text} » ne cite aucune source : ajoutez cite SOURCE "§ …".',
                f"'{name.text}' cites no source: add cite SOURCE \"§ …\".",
            )
            yield LintWarning(name.span, "citation", message)
    for _, sections in sources(book):
        for place, heading, _, forgotten in sections:
            if heading and forgotten:
                message = Text(
                    f"Rien ne cite « {place} » : transcrivez cette section, ou dites pourquoi "
                    "elle ne l'est pas (unchecked, omitted).",
                    f"Nothing cites '{place}': encode this section, or say why it is not encoded "
                    "(unchecked, omitted).",
                )
                yield LintWarning(heading.span, "citation", message)
