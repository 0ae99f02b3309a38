"""Checking a `describe` declaration: an input's synonyms, pictures and suggestions."""

import re
from collections.abc import Collection, Iterable, Iterator

from paravent.engine import types as ty
from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.diagnostics import check_distinct, type_mismatch, unknown_name
from paravent.engine.compiler.expressions import Scope
from paravent.engine.compiler.supplies import Define
from paravent.engine.guidance import (
    MEASURES,
    PICTURES,
    ROOF_FORMS,
    Description,
    Guidance,
    OptionNotes,
)
from paravent.engine.program import Definition, Input
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.syntax import Attribute, Declaration, Name


def check_descriptions(
    scope: Scope, earlier: Guidance, define: Define
) -> Iterator[tuple[str, Description]]:
    """Each input that the declaration names, with this description added to any earlier one."""
    declaration = scope.declaration
    unlisted, document = declaration.all("unlisted"), declaration.one("document")
    unusual = scope.attribute("unusual", ty.YES_NO)
    conditions = (define("unusual", unusual),) if unusual else ()
    only_cites = declaration.attributes == tuple(declaration.all("cite")) != ()
    for name in declaration.described:
        if only_cites and not declaration.members:
            scope.catalogue.find(name, scope.entry, "input", "value", "function", "table")
            continue
        entry = scope.input(name)
        before = earlier.about(entry.name)
        description = Description(
            before.synonyms + _words(declaration.all("synonyms")),
            _options(scope, entry, before),
            before.unlisted + tuple((_words([each]), each.text) for each in unlisted if each.text),
            _suggestions(scope, entry) or before.suggestions,
            before.unusual + conditions,
            document.text if document else before.document,
            _measure(scope, entry) or before.measure,
        )
        yield entry.name, description


def _words(lines: Iterable[Attribute]) -> tuple[str, ...]:
    return tuple(word.strip() for line in lines for word in line.string.split(";") if word.strip())


def _options(scope: Scope, entry: Input, before: Description) -> dict[str, OptionNotes]:
    declaration, options = scope.declaration, dict(before.options)
    kind = entry.kind.item if isinstance(entry.kind, ty.ListOf) else entry.kind
    if not isinstance(kind, ty.Choice):
        if declaration.members or declaration.one("unlisted"):
            raise type_mismatch(declaration.name.span, kind, "choice")
        return options
    check_distinct(member.name for member in declaration.members)
    for member in declaration.members:
        if member.name.text not in kind.options:
            raise unknown_name(member.name, kind.options)
        old, new = options.get(member.name.text, OptionNotes()), option_notes(scope, member)
        options[member.name.text] = OptionNotes(
            old.synonyms + new.synonyms,
            new.picture or old.picture,
            new.help if any(new.help) else old.help,
            _named(member, ROOF_FORMS) or old.measure,
        )
    return options


def _named(declaration: Declaration, known: Collection[str]) -> str:
    line = declaration.one("measure")
    if line and line.string not in known:
        raise unknown_name(Name(line.span, line.string), known)
    return line.string if line else ""


def _measure(scope: Scope, entry: Input) -> str:
    if not (name := _named(scope.declaration, MEASURES)):
        return ""
    kind, span = entry.kind, scope.declaration.all("measure")[0].span
    types = {
        "list": entry.element is not None,
        "choice": isinstance(kind, ty.Choice),
        "text": kind == ty.TEXT,
        "yes_no": kind == ty.YES_NO,
    }
    if not types.get(
        MEASURES[name], isinstance(kind, ty.Quantity) and kind.measure == MEASURES[name]
    ):
        raise type_mismatch(span, kind, MEASURES[name])
    if name.startswith("opening_") != (entry.owner is not None):
        raise rule_error(
            span,
            "Les mesures « opening_… », et elles seules, vont aux données d'un élément.",
            "The 'opening_…' measures, and they alone, go to an element's inputs.",
        )
    return name


def option_notes(scope: Scope, option: Declaration) -> OptionNotes:
    return OptionNotes(_words(option.all("synonyms")), picture(scope, option), caption(option).help)


def picture(scope: Scope, declaration: Declaration) -> str:
    """The path of the declaration's picture, or "". The lint says if there is no such file."""
    line = declaration.one("picture")
    if line and not re.fullmatch(r"[\w-]+\.svg", line.string):
        raise rule_error(
            line.span,
            f"Nommez un fichier .svg du dossier « {PICTURES} » de ce jeu de règles.",
            f"Name a .svg file in this pack's '{PICTURES}' folder.",
        )
    return scope.entry.pack.files.path(f"{PICTURES}/{line.string}") if line else ""


def _suggestions(scope: Scope, entry: Input) -> str | None:
    line = scope.declaration.one("suggestions")
    if line is None:
        return None
    name = line.names[0]
    found = scope.resolver.resolve(scope.catalogue.find(name, scope.entry, "function"), name.span)
    assert isinstance(found, Definition)
    rows = found.kind.item if isinstance(found.kind, ty.ListOf) else None
    first = rows.members[0].kind if isinstance(rows, ty.Record) else None
    if [entry.kind, first, *(kind for _, kind in found.parameters)] != [ty.TEXT] * 3:
        raise rule_error(
            name.span,
            "Pour une donnée de type text, nommez une fonction d'un texte qui donne une liste "
            "d'enregistrements dont le premier champ est un texte.",
            "For a text input, name a function of one text that gives a list of records whose "
            "first field is a text.",
        )
    return found.name
