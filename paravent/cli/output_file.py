"""A command's output file: its format, and writing it safely."""

import errno
import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from paravent.cli.arguments import UsageError
from paravent.cli.console import print_line
from paravent.output import replacing
from paravent.printing import printable
from paravent.text import Text

_FORBIDDEN = Text(
    "vous n'avez pas le droit d'écrire là, ou le fichier est ouvert dans un autre programme.",
    "you may not write there, or the file is open in another program.",
)
_NO_FOLDER = Text("son dossier n'existe pas.", "its folder does not exist.")
_REASONS: dict[int | None, Text] = {
    **dict.fromkeys((errno.EACCES, errno.EPERM, errno.EROFS), _FORBIDDEN),
    **dict.fromkeys((errno.ENOENT, errno.ENOTDIR), _NO_FOLDER),
    errno.EISDIR: Text("c'est un dossier. Nommez un fichier.", "it is a folder. Name a file."),
    errno.EINVAL: Text(
        "ce nom n'est pas admis, ou le fichier est ouvert dans un autre programme.",
        "that name is not allowed, or the file is open in another program.",
    ),
    errno.ENOSPC: Text("le disque est plein.", "the disk is full."),
}


def output_format(arguments: Namespace, formats: Mapping[str, str]) -> str:
    """`--format`, or else the format of the output's ending. Standard output takes the first."""
    output = arguments.output
    ending = output.suffix.lower() if output else next(iter(formats))
    form: str | None = arguments.format or formats.get(ending)
    if form is None:
        first_endings: dict[str, str] = {}
        for ending, each in formats.items():
            first_endings.setdefault(each, ending)
        *others, last = first_endings.values()
        raise UsageError(
            f"{output} : terminez ce nom par {', '.join(others)} ou {last}, ou précisez --format.",
            f"{output}: end this name with {', '.join(others)} or {last}, or give --format.",
        )
    if form in ("pdf", "xlsx") and output is None and sys.stdout.isatty():
        raise UsageError(
            f"Un terminal n'affiche pas ce format : ajoutez « -o fichier.{form} ».",
            f"A terminal cannot show this format: add '-o file.{form}'.",
        )
    return form


def protect_inputs(arguments: Namespace, inputs: Iterable[Path | None] = ()) -> None:
    """Refuse an output that is one of the inputs, or a file of a `--rules` pack."""
    output = arguments.output
    if not (output and output.exists()):
        return
    in_rules = (path for folder in arguments.rules for path in folder.rglob("*"))
    pack_files = (path for path in in_rules if path.suffix.lower() in (".rules", ".csv"))
    if any(path and path.exists() and output.samefile(path) for path in (*inputs, *pack_files)):
        raise UsageError(
            f"{output} est un fichier d'entrée : choisissez un autre nom de sortie.",
            f"{output} is an input file: choose another name for the output.",
        )


@contextmanager
def open_output(output: Path | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that is written whole or not at all."""
    if output is None or _is_standard_output(output):
        sys.stdout.flush()
        yield sys.stdout.buffer
        return
    try:
        # A device or a pipe must not be replaced by a file.
        is_device = output.exists() and not output.is_file()
        with output.open("wb") if is_device else replacing(output) as stream:
            yield stream
    except OSError as error:
        other = Text(f"le système répond « {error.strerror} ».", f"{error.strerror}.")
        fr, en = _REASONS.get(error.errno, other)
        raise UsageError(
            f"Impossible d'écrire {output} : {fr}", f"{output} cannot be written: {en}"
        ) from None


def _is_standard_output(output: Path) -> bool:
    """Such as /dev/stdout, a link that must not lead to replacing the file behind it."""
    try:
        return output.is_symlink() and os.path.samestat(
            output.stat(), os.fstat(sys.stdout.fileno())
        )
    except (OSError, ValueError):
        return False


def write_output(content: bytes, output: Path | None, summary: str = "") -> None:
    """Write the content. If it goes to a file, print the summary and the file's name."""
    with open_output(output) as stream:
        stream.write(content)
    if output and summary:
        # A device or a pipe may be standard output itself, which must hold the content alone.
        is_plain_file = output.is_file() and not _is_standard_output(output)
        print_line(printable(f"{summary} → {output}"), sys.stdout if is_plain_file else sys.stderr)
