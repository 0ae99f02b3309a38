"""Parsing packs, selecting them, and putting them in the order of their use."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.diagnostics import Diagnostics, check_distinct, unknown_name
from paravent.engine.compiler.templates import REUSABLE, Expander
from paravent.engine.packs import INTERVIEW, MANIFEST, SHIPPED, PackFiles
from paravent.engine.program import Pack, reachable
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.parser import parse
from paravent.grammar.syntax import Declaration, Name
from paravent.printing import printable
from paravent.spelling import suggestion
from paravent.text import Text, joined

_EXAMPLE = re.compile(r'^example ".*\n(?:(?: .*)?\n)*', re.MULTILINE)
"""An example, in a formatted file."""
_QUESTIONS = ("step", "offer")
_ILLUSTRATIONS = ("picture", "help")


class ParsedPack(NamedTuple):
    manifest: Declaration
    files: PackFiles
    written: tuple[Declaration, ...]
    """Its declarations as its author wrote them."""
    declarations: tuple[tuple[Declaration, ...], ...]
    """The declarations of each file. `parse_packs` expands their templates and conditions."""
    visible_packs: frozenset[str] = frozenset()
    """This pack, those that it uses directly or not, and those that govern them."""

    @property
    def id(self) -> str:
        return self.manifest.name.text

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(attribute.string for attribute in self.manifest.all("uses"))

    @property
    def governs(self) -> tuple[str, ...]:
        return tuple(attribute.string for attribute in self.manifest.all("governs"))

    @property
    def methods(self) -> tuple[str, ...]:
        return tuple(name for name in self.uses if name in self.governs)

    @property
    def sha256(self) -> str:
        """The hash that reports give. It leaves out the interview, on which none depends."""
        files, texts = self.files, dict(self.files.texts)
        for name, expanded in zip(files.rule_files, self.declarations, strict=True):
            if name.startswith(f"{INTERVIEW}/"):
                own = (each for each in self.reusable if each.name.span.file == files.path(name))
                if all(map(_only_asks, (*own, *expanded))):
                    del texts[name]
        return files._replace(texts=texts).sha256

    @property
    def reusable(self) -> list[Declaration]:
        """Its templates and named conditions."""
        return [each for each in self.written if each.keyword in REUSABLE]

    def summary(self) -> Pack:
        version = self.manifest.string.text if self.manifest.string else ""
        return Pack(
            self.id,
            version,
            self.sha256,
            caption(self.manifest),
            self.uses,
            self.methods,
            joined(line.text for line in self.manifest.all("disclaimer") if line.text),
            tuple(line.text for line in self.manifest.all("welcome") if line.text),
            self.files.edition,
            self.files.folder,
        )


def _only_asks(declaration: Declaration) -> bool:
    """Whether a declaration serves the interview alone."""
    members = declaration.members
    if declaration.keyword == "template":
        return all(each.keyword in _QUESTIONS for each in members)
    if declaration.keyword == "describe":
        lines = (line for each in (declaration, *members) for line in each.attributes)
        return all(line.keyword in _ILLUSTRATIONS for line in lines)
    return declaration.keyword in ("section", *_QUESTIONS)


class CatalogueEntry(NamedTuple):
    """A declaration, with the pack and the section that it belongs to."""

    declaration: Declaration
    pack: ParsedPack
    section: str

    @property
    def name(self) -> str:
        return self.declaration.name.text


def catalogue_entries(packs: Iterable[ParsedPack]) -> Iterator[CatalogueEntry]:
    """Every declaration of the packs, in reading order."""
    for pack in packs:
        for file in pack.declarations:
            section = ""
            for declaration in file:
                if declaration.keyword == "section":
                    section = declaration.name.text
                yield CatalogueEntry(declaration, pack, section)


def select_packs(packs: Sequence[PackFiles], ids: Iterable[str]) -> list[PackFiles]:
    """The packs with these ids, those that they use, and those that govern any of them.

    Raises `RuleError` for an unknown id. Only the manifests are read, so an error in a pack that
    is left out does not matter.
    """
    read = [_manifest_only(files) for files in packs]
    known = {pack.id: pack for pack in read}
    chosen = [name for name in ids if name]
    if unknown := [name for name in chosen or [""] if name not in known]:
        raise _unknown_pack(unknown[0], sorted(known))
    # A pack that replaces another governs what that one did, so that no older copy is left out.
    needed = reachable(_needs(known, read), _with_governors(read, chosen))
    return [pack.files for name, pack in known.items() if name in needed]


def _manifest_only(files: PackFiles) -> ParsedPack:
    manifest = _manifest(files, parse(files.texts[MANIFEST], files.path(MANIFEST)))
    return ParsedPack(manifest, files, (), ())


def pack_id(files: PackFiles) -> str:
    """The id that a pack's manifest gives; empty if that cannot be read."""
    try:
        return _manifest_only(files).id
    except RuleError:
        return ""


def _needs(
    packs: Mapping[str, ParsedPack], governors: Collection[ParsedPack]
) -> dict[str, frozenset[str]]:
    """Each pack -> those that it uses, and those that govern them."""
    return {name: _with_governors(governors, pack.uses) for name, pack in packs.items()}


def _with_governors(packs: Collection[ParsedPack], ids: Iterable[str]) -> frozenset[str]:
    governors = {
        governed: frozenset(each.id for each in packs if governed in each.governs)
        for pack in packs
        for governed in pack.governs
    }
    return frozenset(reachable(governors, ids))


def _unknown_pack(name: str, known: Sequence[str]) -> RuleError:
    listed, typed = ", ".join(known), printable(name[:60])
    problem = Text(f"Le jeu de règles « {typed} » est inconnu.", f"The pack '{typed}' is unknown.")
    if not name:
        problem = Text("Indiquez au moins un jeu de règles.", "Name at least one pack.")
    available = Text(f"Jeux disponibles : {listed}.", f"Available packs: {listed}.")
    return RuleError([Diagnostic(Span(""), joined((problem, suggestion(name, known), available)))])


def parse_packs(
    packs: Sequence[PackFiles], diagnostics: Diagnostics, shipped_examples: bool = True
) -> list[ParsedPack]:
    """Parse, order and expand the packs. Of two with one id, the later is kept.

    A check needs no example, and those of the shipped packs are known to be sound.
    """
    parsed: dict[str, ParsedPack] = {}
    for files in packs:
        with diagnostics.collecting(Span(files.folder)):
            skip = not shipped_examples and SHIPPED in Path(files.folder).parents
            if pack := _parse_pack(files, diagnostics, skip):
                parsed[pack.id] = pack
    if diagnostics.found:
        return []
    ordered, needs = [], _needs(parsed, parsed.values())
    with diagnostics.collecting(Span("")):
        for name in _with_methods_after(parsed, _order(parsed)):
            visible = frozenset(reachable(needs, (name,)))
            ordered.append(parsed[name]._replace(visible_packs=visible))
    return _expanded(ordered, diagnostics)


def _expanded(packs: Sequence[ParsedPack], diagnostics: Diagnostics) -> list[ParsedPack]:
    with diagnostics.collecting(Span("")):
        check_distinct(each.name for pack in packs for each in pack.reusable)
    reusable = {each.name.text: (pack.id, each) for pack in packs for each in pack.reusable}
    expanded = []
    for pack in packs:
        expander = Expander(reusable, pack.visible_packs)
        files = tuple(expander.expand(file, diagnostics) for file in pack.declarations)
        expanded.append(pack._replace(declarations=files))
    return expanded


def _parse_pack(
    files: PackFiles, diagnostics: Diagnostics, skip_examples: bool
) -> ParsedPack | None:
    names = files.rule_files
    parsed = []
    for name in names:
        with diagnostics.collecting(Span(files.path(name))):
            text = files.texts[name]
            if skip_examples:
                text = _EXAMPLE.sub(lambda found: "\n" * found[0].count("\n"), text)
            parsed.append(parse(text, files.path(name)))
    if len(parsed) < len(names):
        return None
    written = tuple(each for file in parsed for each in file)
    return ParsedPack(_manifest(files, written), files, written, tuple(parsed))


def _manifest(files: PackFiles, declarations: Iterable[Declaration]) -> Declaration:
    manifests = [each for each in declarations if each.keyword == "pack"]
    if len(manifests) != 1 or manifests[0].name.span.file != files.path(MANIFEST):
        raise rule_error(
            manifests[-1].name.span if manifests else Span(files.path(MANIFEST)),
            f'Il faut une seule ligne pack "nom" version "1.0", dans {MANIFEST}.',
            f'There must be one line pack "name" version "1.0", in {MANIFEST}.',
        )
    return manifests[0]


def _order(packs: dict[str, ParsedPack]) -> list[str]:
    for pack in packs.values():
        for used in pack.manifest.all("uses"):
            if used.string not in packs:
                raise unknown_name(Name(used.span, used.string), packs)
    sorter = TopologicalSorter({name: packs[name].uses for name in sorted(packs)})
    try:
        return list(sorter.static_order())
    except CycleError as error:
        loop = error.args[1]
        raise rule_error(
            packs[loop[0]].manifest.name.span,
            f"Ces jeux de règles dépendent l'un de l'autre : {' → '.join(loop)}.",
            f"These packs use each other: {' → '.join(loop)}.",
        ) from None


def _with_methods_after(packs: Mapping[str, ParsedPack], order: Sequence[str]) -> Iterable[str]:
    """The order, with each regulation brought just before its methods, as a report is read."""
    governor = {method: name for name in order for method in packs[name].methods}
    return dict.fromkeys(each for name in order for each in (governor.get(name, name), name))
