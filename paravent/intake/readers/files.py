"""Reading a YAML, JSON or TOML file as plain data, with the line of each value."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath

from paravent.intake import limits
from paravent.intake.faults import InvalidValue, ProjectError
from paravent.intake.readers.decoding import decode
from paravent.intake.readers.document import ParsedFile, path_in
from paravent.intake.warnings import warn
from paravent.printing import printable
from paravent.text import Text

_REASONS: dict[type[Exception], Text] = {
    FileNotFoundError: Text(
        "Ce fichier n'existe pas : vérifiez son nom et son dossier.",
        "There is no such file: check its name and its folder.",
    ),
    IsADirectoryError: Text(
        "C'est un dossier : nommez un fichier. Seul « paravent batch » lit un dossier.",
        "This is a folder: name a file. Only 'paravent batch' reads a folder.",
    ),
    PermissionError: Text(
        "Vous n'avez pas le droit de lire ce fichier, ou un autre programme le verrouille.",
        "You have no permission to read this file, or another program has locked it.",
    ),
}


@contextmanager
def reporting_faults(file_name: str) -> Iterator[None]:
    """Turns what stops the reading of a file into a `ProjectError` that names it."""
    try:
        yield
    except InvalidValue as invalid:
        raise ProjectError([invalid.at(file=printable(file_name))]) from None
    except OSError as error:
        other = Text(f"Fichier illisible ({error.strerror}).", f"Unreadable ({error.strerror}).")
        reason = InvalidValue(*_REASONS.get(type(error), other))
        raise ProjectError([reason.at(file=printable(file_name))]) from None


def read_file(path: str | os.PathLike[str], size: limits.SizeLimit = limits.FILE_SIZE) -> bytes:
    """A file's bytes. Raises `ProjectError` if it is unreadable or too large."""
    with reporting_faults(os.fspath(path)):
        if "\0" in os.fspath(path):
            raise FileNotFoundError
        with Path(path).open("rb") as stream:
            content = stream.read(size.maximum + 1)
        size.enforce(len(content))
    return content


def read_document(
    content: bytes, file_name: str, size: limits.SizeLimit = limits.FILE_SIZE
) -> ParsedFile:
    """A file's data, in the format of its name's ending or else YAML. Raises `ProjectError`.

    A caller that expects more than a project, such as a report, passes a larger `size`.
    """
    document = parse_document(content, file_name, size)
    warn(warning._replace(file=document.file) for _, warning in document.warnings)
    if document.faults:
        raise ProjectError(
            invalid.at(path_in(document.data, location), document.file)
            for location, invalid in document.faults[: limits.FAULTS.maximum]
        )
    return document


def parse_document(
    content: bytes, file_name: str, size: limits.SizeLimit = limits.FILE_SIZE
) -> ParsedFile:
    """A file's data, with its repeated keys left in `faults` to be reported with the others."""
    with reporting_faults(file_name):
        size.enforce(len(content))
        text = decode(content)
        if not text.strip():
            raise InvalidValue("Ce fichier est vide.", "This file is empty.")
        ending = ending_of(file_name)
        if ending == ".json":
            from paravent.intake.readers.json_files import read_json

            most = limits.VALUES.maximum * size.maximum // limits.FILE_SIZE.maximum
            document = read_json(text, values=limits.VALUES._replace(maximum=most))
        elif ending == ".toml":
            from paravent.intake.readers.toml_files import read_toml

            document = read_toml(text)
        else:
            from paravent.intake.readers.yaml_files import read_yaml

            document = read_yaml(text)
    return document._replace(file=printable(file_name))


def ending_of(file_name: str) -> str:
    return PurePath(file_name.strip()).suffix.lower()
