"""The frozen releases: their packs, and the code that wrote their reports."""

import hashlib
import lzma
import tarfile
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path

from paravent.engine.cache_folder import cache_folder
from paravent.engine.packs import EDITIONS, SHIPPED, PackFiles, reading_order
from paravent.engine.program import Program
from paravent.output import replacing
from paravent.text import Language, Text

_SUFFIX = ".tar.xz"
_RULES = "paravent/rules/"


class EditionError(Exception):
    """A frozen edition that cannot be unpacked or run here."""

    def __init__(self, fr: str, en: str) -> None:
        super().__init__(fr, en)
        self.message = Text(fr, en)

    def say(self, language: Language) -> str:
        return self.message.say(language)


def released_editions() -> list[str]:
    """The releases whose packs are kept, latest first."""
    names = (path.name.removesuffix(_SUFFIX) for path in EDITIONS.glob(f"*{_SUFFIX}"))
    return sorted(names, key=lambda name: [int(part) for part in name.split(".")], reverse=True)


def edition_files(edition: str) -> dict[str, bytes]:
    """Path -> content, for each file of the edition. Raises `EditionError`."""
    try:
        with tarfile.open(EDITIONS / f"{edition}{_SUFFIX}") as archive:
            streams = ((each.name, archive.extractfile(each)) for each in archive)
            return {name: stream.read() for name, stream in streams if stream}
    except (OSError, EOFError, tarfile.TarError, lzma.LZMAError):
        raise EditionError(
            f"L'archive de l'édition {edition} est illisible : réinstallez Paravent.",
            f"The archive of the edition {edition} cannot be read: install Paravent again.",
        ) from None


@cache
def edition_packs(edition: str) -> Mapping[str, PackFiles]:
    """Pack id -> its files, as that release shipped them."""
    texts: dict[str, dict[str, str]] = {}
    for path, content in edition_files(edition).items():
        if path.startswith(_RULES) and path.endswith((".rules", ".csv")):
            pack, _, name = path.removeprefix(_RULES).partition("/")
            texts.setdefault(pack, {})[name] = content.decode()
    return {
        pack: PackFiles(
            (EDITIONS / edition / pack).as_posix(),
            {name: files[name] for name in reading_order(files)},
            edition,
        )
        for pack, files in texts.items()
    }


def cached_edition(edition: str) -> Path | None:
    """The folder of the user's cache that holds the edition, made whole; None if it cannot be."""
    files = edition_files(edition)
    name = hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    try:
        return _unpack(files, cache_folder() / f"edition-{name}")
    except (OSError, RuntimeError):
        return None


@contextmanager
def temporary_edition(edition: str) -> Iterator[Path]:
    """A temporary folder that holds the edition. Raises `EditionError`."""
    with ExitStack() as stack:
        try:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            _unpack(edition_files(edition), folder)
        except OSError as error:
            raise EditionError(
                f"L'édition {edition} n'a pas pu être décompressée ({error.strerror}) : libérez de "
                "la place dans le dossier temporaire, ou rendez-le accessible.",
                f"The edition {edition} could not be unpacked ({error.strerror}): make room in the "
                "temporary folder, or make it writable.",
            ) from None
        yield folder


def _unpack(files: Mapping[str, bytes], folder: Path) -> Path:
    """Write each file that is absent or differs. Several processes may do so at once."""
    for name, content in files.items():
        path = folder / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as stream:
                stream.write(content)
    return folder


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
