"""Telling an IFC file from others, and refusing a bad one before the native library sees it."""

import io
import re
import zipfile
import zlib

from paravent.intake import limits
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.readers.files import ending_of

_ENDINGS = (".ifc", ".ifczip", ".ifcxml")
_START, _END, _ZIP = b"ISO-10303-21", b"END-ISO-10303-21", b"PK\x03\x04"
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_READ = re.compile(r"(IFC2X3|IFC4|IFC4X3)(?:_(?:ADD|TC)[0-9])*")
_HEADER_SIZE = 2**16
_NOT_IFC = InvalidValue(
    "Ce fichier n'est pas une maquette IFC : exportez-la en .ifc ou en .ifczip (et non en ifcXML).",
    "This file is not an IFC model: export it as .ifc or .ifczip (not as ifcXML).",
)
DAMAGED = InvalidValue(
    "Cette maquette est tronquée ou endommagée : exportez-la ou téléchargez-la de nouveau.",
    "This model is truncated or damaged: export it or download it again.",
)


def is_model(content: bytes, file_name: str) -> bool:
    """Whether the file is meant as a model, by its name or by its content."""
    if ending_of(file_name) in _ENDINGS or _starts_as_step(content):
        return True
    try:
        return content.startswith(_ZIP) and bool(_models_in(zipfile.ZipFile(io.BytesIO(content))))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False


def step_text(content: bytes) -> str:
    """The text of a plain or zipped model of a schema that is read. Raises `InvalidValue`."""
    limits.MODEL_SIZE.enforce(len(content))
    if content.startswith(_ZIP):
        content = _unzipped(content)
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16", "replace").encode()
    if not _starts_as_step(content):
        raise _NOT_IFC
    if _END not in content[-_HEADER_SIZE:]:
        raise DAMAGED
    if not (named := _SCHEMA.search(content, 0, _HEADER_SIZE)):
        raise _NOT_IFC
    schema = named[1].decode("latin-1").strip()
    if not (known := _READ.fullmatch(schema.upper())):
        raise InvalidValue(
            f"Le schéma « {excerpt(schema)} » n'est pas lu : exportez en IFC2X3, IFC4 ou IFC4X3.",
            f"The schema '{excerpt(schema)}' is not read: export as IFC2X3, IFC4 or IFC4X3.",
        )
    name = b"IFC4X3_ADD2" if known[1] == "IFC4X3" else known[1].encode()
    body = content[content.index(_START) : named.start(1)] + name + content[named.end(1) :]
    return _escaped(body)


def _starts_as_step(content: bytes) -> bool:
    return content[:200].removeprefix(b"\xef\xbb\xbf").lstrip().startswith(_START)


def _models_in(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    members = (each for each in archive.infolist() if not each.filename.startswith("__MACOSX"))
    return [each for each in members if ending_of(each.filename) == ".ifc"]


def _unzipped(content: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if len(models := _models_in(archive)) != 1:
                raise InvalidValue(
                    f"Cette archive contient {len(models)} fichiers .ifc : il en faut un seul.",
                    f"This archive holds {len(models)} .ifc files: it must hold exactly one.",
                )
            limits.MODEL_SIZE.enforce(models[0].file_size)
            with archive.open(models[0]) as stream:
                return stream.read(limits.MODEL_SIZE.maximum)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError):
        raise DAMAGED from None


def _escaped(body: bytes) -> str:
    """The text in ASCII. Some programs write accents as they are, which the format forbids."""
    if body.isascii():
        return body.decode()
    try:
        text = body.decode()
    except UnicodeDecodeError:
        text = body.decode("cp1252", "replace")
    return re.sub(
        "[^\0-\x7f]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", text
    )
