"""A project file as the page edits it: declared keys and options, figures as they were typed."""

import datetime
from collections.abc import Mapping
from typing import Any

from paravent.engine import types as ty
from paravent.engine.program import Program
from paravent.intake.faults import InvalidValue, ProjectError, excerpt
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.intake.model.normalising import Normaliser
from paravent.intake.model.validation import validate
from paravent.intake.readers.document import ParsedFile
from paravent.intake.values.scalars import is_blank
from paravent.printing import printable


def editable_project(program: Program, document: ParsedFile) -> dict[str, Any]:
    """The project for the form. An invalid value is kept, to be flagged at its field.

    A file with something that no field can hold is refused: dropping it could give a false pass.
    """
    _, faults = validate(program, document)
    if any(fault.limit or fault.path in ("", "format") for fault in faults):
        raise ProjectError(faults)
    root = project_fields(program)
    normalised = Normaliser(root, document)
    if normalised.faults:
        raise ProjectError(faults)
    return _record(root, normalised.project)


def _record(record: ProjectField, given: Mapping[str, Any]) -> dict[str, Any]:
    found = {key: _member(record.members[key], value) for key, value in given.items()}
    return {key: value for key, value in found.items() if value is not None}


def _member(field: ProjectField, given: Any) -> Any:
    if is_blank(given):
        return None
    if field.shape == "elements":
        return [_record(field, element) for element in given]
    if field.shape == "values":
        return [_value(field, item) for item in given]
    if field.shape == "value":
        return _value(field, given)
    if not isinstance(given, Mapping):
        return given
    # As for intake, a record with nothing but blanks in it is not given.
    return _record(field, given) or (None if given else {})


def _value(field: ProjectField, given: Any) -> Any:
    try:
        read = field.read(given)
    except InvalidValue:
        return _as_typed(given)
    if isinstance(read, datetime.date):
        return read.isoformat()
    return _as_typed(given) if isinstance(field.kind, ty.Quantity) else read


def _as_typed(given: Any) -> Any:
    """The value as typed. One that JSON cannot carry exactly is replaced by another invalid one."""
    if isinstance(given, str):
        return printable(given)
    if isinstance(given, int | float) and abs(given) < 2**53:
        return given
    return {"?": excerpt(given)}
