"""What commands print and write, and how they exit."""

import errno
import io
import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from paravent.cli.arguments import UsageError
from paravent.engine.evaluation import Verdict
from paravent.output import replacing
from paravent.text import Text

PASSED, FAILED, REFUSED, UNSETTLED, INTERNAL_ERROR = range(5)

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_FORBIDDEN = Text(
    "vous n'avez pas le droit d'écrire là, ou le fichier est ouvert dans un autre programme.",
    "you may not write there, or the file is open in another program.",
)
_UNWRITABLE: dict[int | None, Text] = {
    **dict.fromkeys((errno.EACCES, errno.EPERM, errno.EROFS), _FORBIDDEN),
    **dict.fromkeys(
        (errno.ENOENT, errno.ENOTDIR),
        Text("son dossier n'existe pas.", "its folder does not exist."),
    ),
    errno.EISDIR: Text("c'est un dossier. Nommez un fichier.", "it is a folder. Name a file."),
    errno.ENOSPC: Text("le disque est plein.", "the disk is full."),
}


def exit_status(verdict: Verdict) -> int:
    return {"pass": PASSED, "fail": FAILED}.get(verdict, UNSETTLED)


def print_in_utf8() -> None:
    """As reports are, whatever the locale: a `?` in the place of `≤` would read as an unknown."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors="replace")


def abandon_standard_output() -> None:
    """What is still buffered would fail again as the interpreter exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def say(text: str, stream: TextIO | None = None) -> None:
    """Print a line. Users' text cannot steer the terminal, nor fail on its encoding."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    print(_CONTROLS.sub("\ufffd", text).encode(encoding, "replace").decode(encoding), file=stream)


def complain(text: str) -> None:
    say(text, sys.stderr)


def pack_files(folders: Iterable[Path]) -> list[Path]:
    """The files that `--rules` reads, which are inputs too."""
    paths = (path for folder in folders for path in folder.rglob("*"))
    return [path for path in paths if path.suffix.lower() in (".rules", ".csv")]


def guard_inputs(output: Path, inputs: Iterable[Path]) -> None:
    if output.exists() and any(each.exists() and output.samefile(each) for each in inputs):
        raise UsageError(
            Text(
                f"{output} est un fichier d'entrée : choisissez un autre nom de sortie.",
                f"{output} is an input file: choose another name for the output.",
            )
        )


def unwritable(output: Path, error: OSError) -> UsageError:
    fr, en = _UNWRITABLE.get(
        error.errno, Text(f"le système répond « {error.strerror} ».", f"{error.strerror}.")
    )
    return UsageError(
        Text(f"Impossible d'écrire {output} : {fr}", f"{output} cannot be written: {en}")
    )


def deliver(content: bytes, output: Path | None, inputs: Iterable[Path] = ()) -> None:
    """Write to standard output, or to a file: whole or not at all, and never over an input."""
    if output is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
        return
    guard_inputs(output, inputs)
    try:
        if output.exists() and not output.is_file():
            output.write_bytes(content)  # A device or a pipe must not be replaced by a file.
            return
        with replacing(output) as stream:
            stream.write(content)
    except OSError as error:
        raise unwritable(output, error) from None
