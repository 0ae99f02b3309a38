"""Every declaration of a set of packs, indexed by name, and the types that they declare."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from paravent.engine import types as ty
from paravent.engine.compiler.attributes import caption, check_attributes
from paravent.engine.compiler.datafiles import choice_options
from paravent.engine.compiler.diagnostics import (
    Diagnostics,
    already_declared,
    check_distinct,
    pack_not_used,
    type_mismatch,
    unknown_name,
)
from paravent.engine.compiler.literals import unit_of
from paravent.engine.compiler.manifests import CatalogueEntry, ParsedPack, catalogue_entries
from paravent.engine.terms import Citation, Origin
from paravent.grammar.diagnostics import RuleError, rule_error
from paravent.grammar.syntax import Declaration, Name, TypeName
from paravent.text import NO_TEXT, Text
from paravent.units import MEASURES

_PLAIN = {kind.name: kind for kind in (ty.YES_NO, ty.TEXT, ty.DATE)}
_OWN_NAMESPACE = ("source", "section", "fixture", "supply", "step", "offer")
_UNNAMED = ("pack", "override", "refuse", "trusted", "describe", "example")

Index = dict[str, CatalogueEntry]


class Catalogue:
    def __init__(self, packs: Sequence[ParsedPack], diagnostics: Diagnostics) -> None:
        self.entries: list[CatalogueEntry] = []
        self.names: Index = {}
        self.namespaces: dict[str, Index] = {keyword: {} for keyword in _OWN_NAMESPACE}
        """Declarations whose names cannot clash with those that expressions use."""
        self.elements: dict[str, ty.Element] = {}
        self.choices: dict[str, ty.Choice] = {}
        self._records: dict[str, ty.Record | None] = {}
        self._citing: dict[str, list[CatalogueEntry]] = {}
        """A name -> the `describe` declarations that add citations to it."""
        for pack in packs:
            self.names |= {each.name.text: CatalogueEntry(each, pack, "") for each in pack.reusable}
        self.conditions = [n for n, e in self.names.items() if e.declaration.keyword == "condition"]
        for entry in catalogue_entries(packs):
            with diagnostics.collecting(entry.declaration.name.span):
                self._add(entry)
        self.options = {option for choice in self.choices.values() for option in choice.options}
        self._name_elements(diagnostics)

    def _add(self, entry: CatalogueEntry) -> None:
        declaration = entry.declaration
        check_attributes(declaration)
        if declaration.keyword not in _UNNAMED:
            index = self.namespaces.get(declaration.keyword, self.names)
            if entry.name in index:
                raise _duplicate_name(entry, index[entry.name])
            index[entry.name] = entry
        self.entries.append(entry)
        if declaration.keyword == "describe" and declaration.one("cite"):
            for name in declaration.described:
                self._citing.setdefault(name.text, []).append(entry)
        if declaration.keyword == "choice":
            check_distinct(member.name for member in declaration.members)
            options = {member.name.text: caption(member) for member in declaration.members}
            if declaration.string:
                options |= choice_options(entry.pack.files, declaration.string)
            self.choices[entry.name] = ty.Choice(entry.name, options)

    def _name_elements(self, diagnostics: Diagnostics) -> None:
        """Record the element types: `input openings: list of opening` declares `opening`."""
        for entry in self.each("input"):
            written = entry.declaration.type
            item = written.item.name if written and written.item else None
            if not item or item.text in (*MEASURES, *_PLAIN, *self.names) or "." in item.text:
                continue
            with diagnostics.collecting(item.span):
                if "." in entry.name or item.text in self.elements:
                    raise rule_error(
                        item.span,
                        "Une liste d'éléments se déclare à la racine du projet, avec un nom "
                        "d'élément qui lui est propre.",
                        "A list of elements is declared at the top of the project, with an "
                        "element name of its own.",
                    )
                self.elements[item.text] = ty.Element(item.text, entry.name)

    def each(self, *keywords: str) -> Iterator[CatalogueEntry]:
        return (entry for entry in self.entries if entry.declaration.keyword in keywords)

    def owner(self, name: str) -> tuple[ty.Element | None, str]:
        """The element that a declared name belongs to, and the name within it."""
        head, _, rest = name.partition(".")
        return (self.elements[head], rest) if rest and head in self.elements else (None, name)

    def find(self, name: Name, user: CatalogueEntry, *keywords: str) -> CatalogueEntry:
        index = self.namespaces.get(keywords[0], self.names)
        entry = index.get(name.text)
        if entry is None or entry.declaration.keyword not in keywords:
            raise unknown_name(name, (other.name for other in self.each(*keywords)))
        if entry.pack.id not in user.pack.visible_packs:
            raise pack_not_used(name, entry.pack.id)
        return entry

    def origin(self, entry: CatalogueEntry) -> Origin:
        declaration = entry.declaration
        citing = self._citing.get(entry.name, ()) if self.names.get(entry.name) is entry else ()
        citations = tuple(each for user in (*citing, entry) for each in self._citations(user))
        span = declaration.name.span
        return Origin(span, entry.pack.id, entry.section, caption(declaration), citations)

    def _citations(self, entry: CatalogueEntry) -> Iterator[Citation]:
        for cite in entry.declaration.all("cite"):
            source = self.find(cite.names[0], entry, "source")
            if not cite.string.strip():
                raise rule_error(
                    cite.span,
                    "Cette citation est vide : indiquez l'article ou le paragraphe.",
                    "This citation is empty: give the article or the section.",
                )
            title = caption(source.declaration).label
            text = Text(f"{title.fr}, {cite.string}", f"{title.en}, {cite.string}")
            yield Citation(source.name, cite.string, text)

    def kind(self, written: TypeName, user: CatalogueEntry) -> ty.Type:
        name = written.name
        if written.item and name.text == "list":
            return ty.ListOf(self.kind(written.item, user))
        if written.item or written.alternative:
            raise rule_error(
                name.span,
                "Seuls « list of … » et, pour une donnée, « record or none » sont permis.",
                "Only 'list of …' and, for an input, 'record or none' are allowed.",
            )
        if name.text in MEASURES:
            return ty.measured(name.text)
        if simple := _PLAIN.get(name.text) or self.elements.get(name.text):
            return simple
        if name.text not in self.names:
            declared = (entry.name for entry in self.each("choice", "record"))
            raise unknown_name(name, (*MEASURES, *_PLAIN, *self.elements, *declared))
        entry = self.find(name, user, "choice", "record")
        return self.record(entry) if entry.declaration.keyword == "record" else self.choice(entry)

    def choice(self, entry: CatalogueEntry) -> ty.Choice:
        if not self.choices.get(entry.name, ty.Choice("", {})).options:
            raise rule_error(
                entry.declaration.name.span,
                "Ce choix n'a aucune option : ajoutez des lignes « | option ».",
                "This choice has no option: add '| option' lines.",
            )
        return self.choices[entry.name]

    def record(self, entry: CatalogueEntry) -> ty.Record:
        if record := self._records.get(entry.name):
            return record
        if entry.name in self._records:
            raise rule_error(
                entry.declaration.name.span,
                "Cet enregistrement se contient lui-même.",
                "This record contains itself.",
            )
        self._records[entry.name] = None
        try:
            check_distinct(field.name for field in entry.declaration.members)
            members = []
            for field in entry.declaration.members:
                assert field.type is not None
                kind = with_display_unit(self.kind(field.type, entry), field)
                members.append(ty.Member(field.name.text, kind, caption(field)))
        finally:
            del self._records[entry.name]
        record = self._records[entry.name] = ty.Record(entry.name, tuple(members))
        return record


def with_display_unit(kind: ty.Type, declaration: Declaration) -> ty.Type:
    """The type, in the unit that the declaration's `unit` attribute asks for."""
    attribute = declaration.one("unit")
    if attribute is None:
        return kind
    if isinstance(kind, ty.ListOf):
        return ty.ListOf(with_display_unit(kind.item, declaration))
    dimension = unit_of(attribute.string, attribute.span).dimension
    if not isinstance(kind, ty.Quantity) or kind.dimension != dimension:
        raise type_mismatch(attribute.span, ty.of_dimension(dimension), kind)
    return replace(kind, unit=attribute.string)


def _duplicate_name(entry: CatalogueEntry, first: CatalogueEntry) -> RuleError:
    """The error for a name declared twice. For unrelated packs, it suggests `--packs`."""
    one, other = entry.pack, first.pack
    hint = Text(
        f"Pour appliquer un jeu seul : --packs {one.id}, ou --packs {other.id}.",
        f"To apply one pack alone: --packs {one.id}, or --packs {other.id}.",
    )
    if other.id in one.visible_packs or one.id in other.visible_packs:
        hint = NO_TEXT
    return already_declared(entry.declaration.name, first.declaration.name, hint)
