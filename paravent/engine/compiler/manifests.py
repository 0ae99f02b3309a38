"""Parsing packs and putting each after those that it uses."""

from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.diagnostics import Diagnostics, twice, unknown_name
from paravent.engine.compiler.templates import REUSABLE, Expander
from paravent.engine.packs import MANIFEST, PackFiles
from paravent.engine.program import Pack, reachable
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.parser import parse
from paravent.grammar.syntax import Declaration, Name
from paravent.printing import printable
from paravent.spelling import suggestion
from paravent.text import Text, joined


class ParsedPack(NamedTuple):
    manifest: Declaration
    files: PackFiles
    written: tuple[tuple[Declaration, ...], ...]
    """The declarations of each rule file, as its author wrote them."""
    declarations: tuple[tuple[Declaration, ...], ...] = ()
    """The same, with templates and named conditions written out."""
    sees: frozenset[str] = frozenset()
    """This pack, and those that it uses directly or not."""

    @property
    def id(self) -> str:
        return self.manifest.name.text

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(attribute.words for attribute in self.manifest.all("uses"))

    @property
    def reusable(self) -> list[Declaration]:
        """Its templates and named conditions."""
        return [each for file in self.written for each in file if each.keyword in REUSABLE]

    def summary(self) -> Pack:
        version = self.manifest.words.text if self.manifest.words else ""
        return Pack(
            self.id,
            version,
            self.files.sha256,
            caption(self.manifest),
            self.uses,
            joined(line.text for line in self.manifest.all("disclaimer") if line.text),
            tuple(line.text for line in self.manifest.all("welcome") if line.text),
        )


def select_packs(packs: Sequence[PackFiles], ids: Iterable[str]) -> list[PackFiles]:
    """The packs with these ids, and those that they use. Raises `RuleError` for an unknown id.

    Only the manifests are read, so a fault in a pack that is left out does not matter.
    """
    manifests = [
        _manifest(files, [parse(files.texts[MANIFEST], files.path(MANIFEST))]) for files in packs
    ]
    known = {each.name.text: (each, files) for each, files in zip(manifests, packs, strict=True)}
    chosen = list(ids)
    if unknown := [name for name in chosen or [""] if name not in known]:
        raise _unknown_pack(unknown[0], sorted(known))
    uses = {
        name: frozenset(line.words for line in manifest.all("uses"))
        for name, (manifest, _) in known.items()
    }
    needed = reachable(uses, chosen)
    return [files for name, (_, files) in known.items() if name in needed]


def _unknown_pack(name: str, known: Sequence[str]) -> RuleError:
    listed, typed = ", ".join(known), printable(name[:60])
    problem = Text(f"Le jeu de règles « {typed} » est inconnu.", f"The pack '{typed}' is unknown.")
    if not name:
        problem = Text("Indiquez au moins un jeu de règles.", "Name at least one pack.")
    available = Text(f"Jeux disponibles : {listed}.", f"Available packs: {listed}.")
    return RuleError([Diagnostic(Span(""), joined((problem, suggestion(name, known), available)))])


def parse_packs(packs: Sequence[PackFiles], faults: Diagnostics) -> list[ParsedPack]:
    """Of two packs with one id, the later is kept."""
    parsed: dict[str, ParsedPack] = {}
    for files in packs:
        with faults.collecting(Span(files.folder)):
            if pack := _parse_pack(files, faults):
                parsed[pack.id] = pack
    if faults.found:
        return []
    ordered: dict[str, ParsedPack] = {}
    with faults.collecting(Span("")):
        for name in _order(parsed):
            seen = (ordered[used].sees for used in parsed[name].uses)
            ordered[name] = parsed[name]._replace(sees=frozenset((name,)).union(*seen))
    return _expanded(list(ordered.values()), faults)


def _expanded(packs: Sequence[ParsedPack], faults: Diagnostics) -> list[ParsedPack]:
    reusable: dict[str, tuple[str, Declaration]] = {}
    for pack in packs:
        for each in pack.reusable:
            with faults.collecting(each.name.span):
                _, first = reusable.setdefault(each.name.text, (pack.id, each))
                if first is not each:
                    raise twice(each.name, first.name)
    return [
        pack._replace(declarations=Expander(reusable, pack.sees).expand(pack.written, faults))
        for pack in packs
    ]


def _parse_pack(files: PackFiles, faults: Diagnostics) -> ParsedPack | None:
    names = [name for name in files.texts if name.lower().endswith(".rules")]
    parsed = []
    for name in names:
        with faults.collecting(Span(files.path(name))):
            parsed.append(parse(files.texts[name], files.path(name)))
    if len(parsed) < len(names):
        return None
    return ParsedPack(_manifest(files, parsed), files, tuple(parsed))


def _manifest(files: PackFiles, parsed: Iterable[Sequence[Declaration]]) -> Declaration:
    manifests = [each for file in parsed for each in file if each.keyword == "pack"]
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
            if used.words not in packs:
                raise unknown_name(Name(used.span, used.words), packs)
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
