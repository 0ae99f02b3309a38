"""The frozen releases: their packs, and the code that wrote their reports."""

import hashlib
import tarfile
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from paravent.engine.cache_folder import cache_folder
from paravent.engine.packs import EDITIONS, SHIPPED, PackFiles, reading_order
from paravent.engine.program import Program

_SUFFIX = ".tar.xz"
_RULES = "paravent/rules/"


def released_editions() -> list[str]:
    """The releases whose packs are kept, latest first."""
    names = (path.name.removesuffix(_SUFFIX) for path in EDITIONS.glob(f"*{_SUFFIX}"))
    return sorted(names, key=lambda name: [int(part) for part in name.split(".")], reverse=True)


@cache
def edition_packs(edition: str) -> Mapping[str, PackFiles]:
    """Pack id -> its files, as that release shipped them."""
    texts: dict[str, dict[str, str]] = {}
    with tarfile.open(EDITIONS / f"{edition}{_SUFFIX}") as archive:
        for member in archive:
            is_pack_file = member.name.startswith(_RULES) and member.name.endswith(
                (".rules", ".csv")
            )
            if is_pack_file and (stream := archive.extractfile(member)):
                pack, _, name = member.name.removeprefix(_RULES).partition("/")
                texts.setdefault(pack, {})[name] = stream.read().decode()
    return {
        pack: PackFiles(
            (EDITIONS / edition / pack).as_posix(),
            {name: files[name] for name in reading_order(files)},
            edition,
        )
        for pack, files in texts.items()
    }


@contextmanager
def unpacked_edition(edition: str) -> Iterator[Path]:
    """A folder with the edition's package. It is kept in the user's cache, if there is one."""
    archive = EDITIONS / f"{edition}{_SUFFIX}"
    try:
        parent = cache_folder()
    except (OSError, RuntimeError):
        parent = None
    kept = parent and parent / f"edition-{hashlib.sha256(archive.read_bytes()).hexdigest()[:16]}"
    if kept and kept.is_dir():
        yield kept
        return
    with tempfile.TemporaryDirectory(dir=parent) as temporary:
        folder = Path(temporary) / "edition"
        with tarfile.open(archive) as members:
            members.extractall(folder, filter="data")
        # Renaming makes it whole or absent. It fails when another process was quicker.
        with suppress(OSError):
            folder = folder.rename(kept) if kept else folder
        yield folder


def local_folders(program: Program) -> list[str]:
    """The folders of the packs that the user gave."""
    own = (pack.folder for pack in program.packs if not (pack.edition or shipped_id(pack.folder)))
    return [str(Path(each).resolve()) for each in own]


def shipped_id(path: str) -> str:
    """The id of the shipped pack that holds a file or folder; empty for any other path."""
    return Path(path).relative_to(SHIPPED).parts[0] if SHIPPED in Path(path).parents else ""


def with_editions(packs: Sequence[PackFiles], editions: Mapping[str, str]) -> list[PackFiles]:
    """The packs, with each shipped one named in `editions` taken from the edition given there.

    One that the edition did not have is left out.
    """
    named = ((shipped_id(pack.folder), pack) for pack in packs)
    found = (
        edition_packs(editions[id]).get(id) if editions.get(id) else each for id, each in named
    )
    return [pack for pack in found if pack]


def likely_editions(packs: Sequence[PackFiles]) -> Iterator[str]:
    """The editions that the user's packs share at least as many lines with as with today's."""
    own = _lines([pack for pack in packs if not shipped_id(pack.folder)])
    today = _lines([pack for pack in packs if shipped_id(pack.folder)])
    for edition in released_editions():
        earlier = _lines(list(edition_packs(edition).values()))
        if len(own & earlier) >= len(own & today):
            yield edition


def _lines(packs: Sequence[PackFiles]) -> set[str]:
    return {line for pack in packs for text in pack.texts.values() for line in text.splitlines()}
