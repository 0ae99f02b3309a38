"""Missing translations, citations and pictures."""

from collections.abc import Iterator
from pathlib import Path

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.authoring.reference.index import sources
from paravent.engine.compiler.datafiles import choice_options
from paravent.engine.guidance import PICTURES
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Argument, Attribute, Declaration, Review, nodes
from paravent.text import LANGUAGES, Text

_NEVER_SHOWN = {"choice", "record", "data", "override", "supply", "fixture", "example"}
_NEVER_SHOWN |= {"template", "apply", "condition", "offer"}
"""These need no label; one that is given must still be in both languages."""
_CITED = ("value", "function", "table", "data", "override", "doubt", "omitted", "derive")


def untranslated(loaded: LoadedPacks) -> Iterator[LintWarning]:
    for declaration in (each for pack in loaded.chosen for each in pack.written):
        for node in nodes(declaration):
            if isinstance(node, Declaration) and declaration.keyword != "describe":
                label = Text(node.string_of("fr"), node.string_of("en"))
                if any(label) or node.keyword not in _NEVER_SHOWN:
                    yield from _missing_texts(node.name.span, node.name.text, label)
            elif isinstance(node, Attribute) and node.text:
                yield from _missing_texts(node.span, node.keyword, node.text)
            elif isinstance(node, Review):
                yield from _missing_texts(node.span, "review", node.reason)
            elif isinstance(node, Argument) and isinstance(node.value, Text):
                yield from _missing_texts(declaration.name.span, declaration.name.text, node.value)
    for pack in loaded.chosen:
        for choice in declarations([pack], "choice"):
            if choice.string:
                for option, caption in choice_options(pack.files, choice.string).items():
                    yield from _missing_texts(choice.string.span, option, caption.label)


def _missing_texts(span: Span, name: str, text: Text) -> Iterator[LintWarning]:
    lines = [f'{code} "…"' for code in LANGUAGES if not text.say(code).strip()]
    if lines:
        message = Text(
            f"Il manque un texte à « {name} » : écrivez {' et '.join(lines)}.",
            f"'{name}' is missing a text: write {' and '.join(lines)}.",
        )
        yield LintWarning(span, "translation", message)


def uncited(loaded: LoadedPacks) -> Iterator[LintWarning]:
    for declaration in loaded.chosen_declarations(*_CITED):
        if not declaration.one("cite"):
            name = declaration.name
            message = Text(
                f'« {name.text} » ne cite aucune source : ajoutez cite SOURCE "§ …".',
                f"'{name.text}' cites no source: add cite SOURCE \"§ …\".",
            )
            yield LintWarning(name.span, "citation", message)
    for _, sections in sources(loaded):
        for place, heading, _, is_uncited in sections:
            if heading and is_uncited:
                message = Text(
                    f"Rien ne cite « {place} » : transcrivez cette section, ou dites pourquoi "
                    "elle ne l'est pas (unchecked, omitted).",
                    f"Nothing cites '{place}': encode this section, or say why it is not encoded "
                    "(unchecked, omitted).",
                )
                yield LintWarning(heading.span, "citation", message)


def absent_pictures(loaded: LoadedPacks) -> Iterator[LintWarning]:
    for pack in loaded.chosen:
        for declaration in declarations([pack], "describe", "step"):
            lines = (
                line for each in (declaration, *declaration.members) for line in each.all("picture")
            )
            for line in lines:
                if not Path(pack.files.path(name := f"{PICTURES}/{line.string}")).is_file():
                    message = Text(
                        f"Il manque le fichier « {name} ».", f"There is no file '{name}'."
                    )
                    yield LintWarning(line.span, "picture", message)
