"""Parsing packs and putting each after those that it uses."""

import re
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.diagnostics import Diagnostics, check_distinct, unknown_name
from paravent.engine.compiler.templates import REUSABLE, Expander
from paravent.engine.packs import MANIFEST, SHIPPED, PackFiles
from paravent.engine.program import Pack, reachable
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.parser import parse
from paravent.grammar.syntax import Declaration, Name
from paravent.printing import printable
from paravent.spelling import suggestion
from paravent.text import Text, joined

_EXAMPLE = re.compile(r'^example ".*\n(?:(?: .*)?\n)*', re.MULTILINE)
"""An example, in a formatted file."""


class ParsedPack(NamedTuple):
    manifest: Declaration
    files: PackFiles
    written: tuple[Declaration, ...]
    """Its declarations as its author wrote them."""
    declarations: tuple[tuple[Declaration, ...], ...]
    """The declarations of each file. `parse_packs` expands their templates and conditions."""
    visible_packs: frozenset[str] = frozenset()
    """This pack, and those that it uses directly or not."""

    @property
    def id(self) -> str:
        return self.manifest.name.text

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(attribute.string for attribute in self.manifest.all("uses"))

    @property
    def reusable(self) -> list[Declaration]:
        """Its templates and named conditions."""
        return [each for each in self.written if each.keyword in REUSABLE]

    def summary(self) -> Pack:
        version = self.manifest.string.text if self.manifest.string else ""
        return Pack(
            self.id,
            version,
            self.files.sha256,
            caption(self.manifest),
            self.uses,
            joined(line.text for line in self.manifest.all("disclaimer") if line.text),
            tuple(line.text for line in self.manifest.all("welcome") if line.text),
            self.files.edition,
            self.files.folder,
        )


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
    """The packs with these ids, and those that they use. Raises `RuleError` for an unknown id.

    Only the manifests are read, so an error in a pack that is left out does not matter.
    """
    known = {}
    for files in packs:
        manifest = _manifest(files, parse(files.texts[MANIFEST], files.path(MANIFEST)))
        known[manifest.name.text] = ParsedPack(manifest, files, (), ())
    chosen = [name for name in ids if name]
    if unknown := [name for name in chosen or [""] if name not in known]:
        raise _unknown_pack(unknown[0], sorted(known))
    needed = reachable({name: frozenset(pack.uses) for name, pack in known.items()}, chosen)
    return [pack.files for name, pack in known.items() if name in needed]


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
    ordered: dict[str, ParsedPack] = {}
    with diagnostics.collecting(Span("")):
        for name in _order(parsed):
            seen = (ordered[used].visible_packs for used in parsed[name].uses)
            ordered[name] = parsed[name]._replace(visible_packs=frozenset((name,)).union(*seen))
    return _expanded(list(ordered.values()), diagnostics)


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
    names = [name for name in files.texts if name.lower().endswith(".rules")]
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
