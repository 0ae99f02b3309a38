"""Finding packs on disk and hashing their content."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from paravent.grammar.diagnostics import Span, rule_error

SHIPPED = Path(__file__).parent.parent / "rules"
EDITIONS = SHIPPED.with_name("editions")
MANIFEST = "pack.rules"
INTERVIEW = "interview"
_READ_LAST = ("checks", "presentation", INTERVIEW)
"""The folders of a pack that come after its source's rules."""


class PackFiles(NamedTuple):
    folder: str
    texts: Mapping[str, str]
    """Path within the folder -> content, in reading order."""
    edition: str = ""
    """The release that shipped it, if that is an earlier one."""

    @property
    def sha256(self) -> str:
        digest = hashlib.sha256()
        for name in sorted(self.texts):
            digest.update(f"{name}\0{self.texts[name]}\0".encode())
        return digest.hexdigest()

    @property
    def rule_files(self) -> list[str]:
        return [name for name in self.texts if name.lower().endswith(".rules")]

    def path(self, name: str) -> str:
        return f"{self.folder}/{name}"


def find_packs(folders: Iterable[Path]) -> list[PackFiles]:
    """Read the packs in the folders. Each folder is a pack, or holds packs."""
    found: dict[Path, PackFiles] = {}
    for folder in folders:
        own = (folder / MANIFEST).is_file()
        manifests = [folder / MANIFEST] if own else sorted(folder.glob(f"*/{MANIFEST}"))
        if not manifests:
            raise rule_error(
                Span(str(folder)),
                f"Aucun jeu de règles ici : indiquez un dossier qui contient « {MANIFEST} ».",
                f"No pack here: give a folder that holds '{MANIFEST}'.",
            )
        for manifest in manifests:
            found[manifest.resolve()] = _read_pack(manifest.parent)
    return list(found.values())


def _read_pack(folder: Path) -> PackFiles:
    paths = (path for path in folder.rglob("*") if path.suffix.lower() in (".rules", ".csv"))
    names = (path.relative_to(folder).as_posix() for path in paths if path.name[0] != ".")
    texts = {name: read_text(folder / name) for name in reading_order(names)}
    return PackFiles(folder.as_posix(), texts)


def reading_order(names: Iterable[str]) -> list[str]:
    """A pack's files: the manifest, then the others by the role of their folder and by name."""

    def place(name: str) -> tuple[bool, int, str]:
        folder = name.partition("/")[0]
        return name != MANIFEST, _READ_LAST.index(folder) if folder in _READ_LAST else -1, name

    return sorted(names, key=place)


def read_text(path: Path) -> str:
    """Read a file. Line ends and the byte-order mark are normalised, so hashes are portable."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise rule_error(
            Span(str(path)),
            "Ce fichier n'est pas en UTF-8 : enregistrez-le dans cet encodage.",
            "This file is not UTF-8: save it in that encoding.",
        ) from None
    except OSError as error:
        raise rule_error(
            Span(str(path)),
            f"Ce fichier est illisible ({error.strerror}).",
            f"This file cannot be read ({error.strerror}).",
        ) from None
