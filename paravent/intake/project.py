"""The one way in for a project, from a mapping, a file or an upload."""

import os
from collections.abc import Mapping
from typing import Any

from paravent.engine.program import Program
from paravent.intake.documents import parse_document, read_file
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.parsed import Document
from paravent.intake.validation import Project, validate

__all__ = ["Project", "accept", "parse_project", "read_partial", "read_project", "read_upload"]


def read_project(program: Program, source: Mapping[str, Any] | str | os.PathLike[str]) -> Project:
    """A project from a mapping or a file. Raises `ProjectError`."""
    if isinstance(source, str | os.PathLike):
        return read_upload(program, read_file(source), os.fspath(source))
    return accept(program, Document(source))


def read_upload(program: Program, content: bytes, file_name: str) -> Project:
    """A project from a file's bytes; its name gives the format and is never opened."""
    return accept(program, parse_project(program, content, file_name))


def read_partial(program: Program, given: Mapping[str, Any]) -> tuple[Project, list[Fault]]:
    """The project without its faulty values, and their faults.

    An element with no usable id is kept as `#N`. While there are faults, a default may stand where
    the author meant a value: show no overall `pass`.
    """
    return validate(program, Document(given))


def accept(program: Program, document: Document) -> Project:
    """A project from a parsed document. Raises `ProjectError`."""
    project, faults = validate(program, document)
    if faults:
        raise ProjectError(faults)
    return project


def parse_project(program: Program, content: bytes, file_name: str) -> Document:
    """A project file of any format, parsed but not yet validated."""
    return parse_document(content, file_name)
