"""The packs that a tool works on: their text, their declarations and their program."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from paravent.engine.compiler.diagnostics import Diagnostics
from paravent.engine.compiler.manifests import ParsedPack, parse_packs
from paravent.engine.loading import load_packs
from paravent.engine.packs import MANIFEST, SHIPPED, PackFiles, find_packs
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Declaration


class LoadedPacks:
    """Packs that load together. A tool reports on the `chosen` ones: by default, all of them."""

    def __init__(self, packs: Sequence[PackFiles], chosen: Sequence[PackFiles] = ()) -> None:
        """Raises `RuleError` if the packs do not load."""
        self.program = load_packs(packs)
        self.texts = {pack.path(name): text for pack in packs for name, text in pack.texts.items()}
        self._packs = packs
        self._folders = {pack.folder for pack in chosen or packs}

    @classmethod
    def open(cls, folders: Sequence[Path] = (), beside: Sequence[Path] = ()) -> "LoadedPacks":
        """The packs in `folders`, loaded with the shipped ones and those in `beside`.

        The bare name of a shipped pack stands for its folder, if no folder here has that name.
        """
        chosen = find_packs(map(_resolved, folders))
        places = {Path(pack.folder).resolve() for pack in chosen}
        others = find_packs([SHIPPED, *beside])
        return cls(
            [*(p for p in others if Path(p.folder).resolve() not in places), *chosen], chosen
        )

    @cached_property
    def parsed(self) -> list[ParsedPack]:
        return parse_packs(self._packs, Diagnostics())

    @cached_property
    def chosen(self) -> list[ParsedPack]:
        return [pack for pack in self.parsed if pack.files.folder in self._folders]

    def declared(self, *keywords: str) -> Iterator[Declaration]:
        """The chosen packs' declarations, of these kinds or of any."""
        return declarations(self.chosen, *keywords)

    def written(self, span: Span) -> str:
        """The rule text at `span`, on one line."""
        lines = self.texts[span.file].split("\n")[span.line - 1 : span.end_line]
        lines[-1] = lines[-1][: span.end_column - 1]
        lines[0] = lines[0][span.column - 1 :]
        return " ".join(" ".join(lines).split())


def _resolved(folder: Path) -> Path:
    shipped = SHIPPED / folder.name
    bare = folder == Path(folder.name) and (shipped / MANIFEST).is_file()
    return shipped if bare and not folder.exists() else folder


def declarations(packs: Sequence[ParsedPack], *keywords: str) -> Iterator[Declaration]:
    every = (each for pack in packs for file in pack.declarations for each in file)
    return (each for each in every if not keywords or each.keyword in keywords)
