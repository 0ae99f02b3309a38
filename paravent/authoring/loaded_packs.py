"""The packs that an authoring tool works on: their text, declarations and program."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from paravent.engine.compiler.diagnostics import Diagnostics
from paravent.engine.compiler.manifests import ParsedPack, parse_packs, select_packs
from paravent.engine.editions import with_editions
from paravent.engine.loading import load_packs
from paravent.engine.packs import MANIFEST, SHIPPED, PackFiles, find_packs
from paravent.grammar.diagnostics import Span, rule_error
from paravent.grammar.syntax import Declaration
from paravent.text import Text

NOT_SELECTED = Text(
    "--packs ne retient aucun jeu de règles de ce dossier.",
    "--packs selects no pack in this folder.",
)


class LoadedPacks:
    """Packs that load together. A tool reports on the `chosen` ones: by default, all of them."""

    def __init__(self, packs: Sequence[PackFiles], chosen: Sequence[PackFiles] = ()) -> None:
        """Raises `RuleError` if the packs do not load."""
        self.program = load_packs(packs)
        packs = with_editions(packs, {pack.id: pack.edition for pack in self.program.packs})
        linked = {pack.folder for pack in self.program.packs}
        packs = [pack for pack in packs if pack.folder in linked]
        self.texts = {pack.path(name): text for pack in packs for name, text in pack.texts.items()}
        self._packs = packs
        self._folders = {pack.folder for pack in chosen or packs}

    @classmethod
    def open(
        cls,
        folders: Sequence[Path] = (),
        rules: Sequence[Path] = (),
        ids: Sequence[str] | None = None,
    ) -> "LoadedPacks":
        """Load the packs in `folders`, as the chosen ones, with the shipped ones and `rules`.

        With `ids`, only those packs and the ones that they use are loaded.
        """
        chosen = find_packs(map(_folder_or_shipped_pack, folders))
        paths = {Path(pack.folder).resolve() for pack in chosen}
        others = find_packs([SHIPPED, *rules])
        packs = [*(pack for pack in others if Path(pack.folder).resolve() not in paths), *chosen]
        if ids is not None:
            packs = select_packs(packs, ids)
        if chosen and not any(pack in packs for pack in chosen):
            raise rule_error(Span(str(folders[0])), *NOT_SELECTED)
        return cls(packs, chosen)

    @cached_property
    def parsed(self) -> list[ParsedPack]:
        return parse_packs(self._packs, Diagnostics())

    @cached_property
    def chosen(self) -> list[ParsedPack]:
        return [pack for pack in self.parsed if pack.files.folder in self._folders]

    def chosen_declarations(self, *keywords: str) -> Iterator[Declaration]:
        """The chosen packs' declarations, of these kinds or of any."""
        return declarations(self.chosen, *keywords)

    def text_at(self, span: Span) -> str:
        """The rule text at `span`, on one line."""
        lines = self.texts[span.file].split("\n")[span.line - 1 : span.end_line]
        lines[-1] = lines[-1][: span.end_column - 1]
        lines[0] = lines[0][span.column - 1 :]
        return " ".join(" ".join(lines).split())


def _folder_or_shipped_pack(folder: Path) -> Path:
    """The name of a shipped pack stands for its folder, unless a folder here has that name."""
    shipped = SHIPPED / folder.name
    is_pack_name = folder == Path(folder.name) and (shipped / MANIFEST).is_file()
    return shipped if is_pack_name and not folder.exists() else folder


def declarations(packs: Sequence[ParsedPack], *keywords: str) -> Iterator[Declaration]:
    every = (each for pack in packs for file in pack.declarations for each in file)
    return (each for each in every if not keywords or each.keyword in keywords)
