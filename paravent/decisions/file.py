"""Reading a reviewer's decisions, from a file or from the same data."""

from collections.abc import Mapping, Sequence
from typing import Any

from paravent.engine.report import Decision
from paravent.intake import limits
from paravent.intake.faults import Fault, ProjectError
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.files import read_document
from paravent.intake.readers.report_detection import is_report
from paravent.text import Text

Decisions = Mapping[str, Any] | Sequence[Mapping[str, Any] | Decision]
"""The content of a decisions file, or its list alone."""

_NO_LIST = Text(
    "Il faut une liste de décisions, sous « decisions ».",
    "A list of decisions is expected under 'decisions'.",
)
_A_REPORT = Text(
    "C'est un rapport : donnez le fichier de décisions, que « --draft-decisions » prépare.",
    "This is a report: give the decisions file, which '--draft-decisions' prepares.",
)


class DecisionError(ProjectError):
    """Decisions that cannot be read, or that name a finding that the project does not have."""


def read_decisions_upload(content: bytes, file_name: str) -> tuple[Decision, ...]:
    """The decisions in a file's bytes. Its name gives the format and is never opened."""
    try:
        document = read_document(content, file_name)
    except ProjectError as error:
        raise DecisionError(error.faults) from None
    return _read(document)


def read_decisions(source: Decisions) -> tuple[Decision, ...]:
    """The decisions in parsed data, without the blank entries. Raises `DecisionError`."""
    from paravent.decisions.model import FORMAT

    listed = isinstance(source, list | tuple)
    return _read(ParsedFile({"format": FORMAT, "decisions": list(source)} if listed else source))


def _read(document: ParsedFile) -> tuple[Decision, ...]:
    # Not imported above, so that a check with no decisions does without pydantic.
    from paravent.decisions.validation import validate

    data = document.data
    if is_report(data):
        raise DecisionError([Fault("", _A_REPORT, document.file)])
    if not isinstance(data, Mapping) or not isinstance(data.get("decisions"), list | tuple):
        raise DecisionError([Fault("", _NO_LIST, document.file)])
    decisions, faults = validate(data)
    if faults:
        raise DecisionError(document.fault(*fault) for fault in faults[: limits.FAULTS.maximum])
    return decisions
