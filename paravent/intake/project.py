"""Reading a project from a mapping, a file or an upload."""

import os
from collections.abc import Mapping
from typing import Any

from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import Fault, InvalidValue, Location, ProjectError
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.intake.model.validation import Project, validate
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.files import ending_of, parse_document, read_file, reporting_faults
from paravent.intake.warnings import warn
from paravent.printing import printable

__all__ = ["Project", "accept", "parse_project", "read_partial", "read_project", "read_upload"]

WORKBOOKS = (".xlsx", ".xlsm")
DELIMITED = (".csv", ".tsv")
JSON_LINES = (".jsonl", ".ndjson")
_REPORT_FORMATS = (".pdf", ".html", ".htm")
_UNSUPPORTED = (".xls", ".xlsb", ".ods", ".numbers", ".doc", ".docx", ".odt", ".zip")
_ZIP = b"PK\x03\x04"


def read_project(program: Program, source: Mapping[str, Any] | str | os.PathLike[str]) -> Project:
    """A project from a mapping or a file. Raises `ProjectError`."""
    if not isinstance(source, dict) and isinstance(source, str | os.PathLike):
        return read_upload(program, read_file(source), os.fspath(source))
    return accept(program, ParsedFile(source))


def read_upload(program: Program, content: bytes, file_name: str) -> Project:
    """A project from a file's bytes; its name gives the format and is never opened."""
    return accept(program, parse_project(program, content, file_name))


def read_partial(program: Program, given: Mapping[str, Any]) -> tuple[Project, list[Fault]]:
    """The project without its faulty values, and their faults.

    An element with no usable id is kept as `#N`. While there are faults, a default may stand where
    the author meant a value: show no overall `pass`.
    """
    return validate(program, ParsedFile(given))


def accept(program: Program, document: ParsedFile) -> Project:
    """A project from a parsed document. Raises `ProjectError`."""
    if document.warnings:
        warn(project_warnings(program, document))
    project, faults = validate(program, document)
    if faults:
        raise ProjectError(faults)
    return project


def project_warnings(program: Program, document: ParsedFile) -> list[Fault]:
    """The document's warnings. After a figure or a choice, a `#` can only start a comment."""
    root = project_fields(program)
    kept = (each for at, each in document.warnings if not at or _holds_text(root, at))
    return [each._replace(file=document.file) for each in kept]


def _holds_text(root: ProjectField, location: Location) -> bool:
    field = root
    for step in location:
        field = field.member(step) or field
    return field.holds_text


def parse_project(program: Program, content: bytes, file_name: str) -> ParsedFile:
    """A project file of any format, parsed but not yet validated."""
    ending = ending_of(file_name)
    with reporting_faults(file_name):
        limits.FILE_SIZE.enforce(len(content))
        refuse_unsupported(ending)
        if ending in JSON_LINES and b"\n" in content.strip():
            raise InvalidValue(
                "Ce fichier contient un projet par ligne : utilisez « paravent batch ».",
                "This file has one project per line: use 'paravent batch'.",
            )
        is_zip = content.startswith(_ZIP)
        # `parse_document` also reports an empty file.
        if not content or not (is_zip or ending in WORKBOOKS + DELIMITED):
            return parse_document(content, file_name)
        from paravent.intake.sheets.project import delimited_document, workbook_document

        read = delimited_document if ending in DELIMITED and not is_zip else workbook_document
        return read(project_fields(program), content)._replace(file=printable(file_name))


def refuse_unsupported(ending: str) -> None:
    if ending in _REPORT_FORMATS:
        raise InvalidValue(
            f"Un fichier {ending} n'est pas un projet : donnez un .xlsx, .csv, .yaml, .json ou "
            ".toml. Un rapport JSON ou PDF se relit avec « paravent verify » ou « paravent diff ».",
            f"A {ending} file is not a project: give a .xlsx, .csv, .yaml, .json or .toml. A JSON "
            "or PDF report is read back with 'paravent verify' or 'paravent diff'.",
        )
    if ending in (".ifc", ".ifczip"):
        raise InvalidValue(
            "Une maquette n'est pas un projet : tirez-en un avec « paravent init --from "
            "maquette.ifc -o projet.yaml », puis complétez-le.",
            "A model is not a project: start one from it with 'paravent init --from model.ifc -o "
            "project.yaml', then complete it.",
        )
    if ending in _UNSUPPORTED:
        raise InvalidValue(
            f"Le format {ending} n'est pas lu : enregistrez en .xlsx, .csv, .yaml, .json ou .toml.",
            f"The {ending} format is not read: save as .xlsx, .csv, .yaml, .json or .toml.",
        )
