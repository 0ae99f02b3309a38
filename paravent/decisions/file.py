"""Reading a reviewer's decisions, from a file or from the same data."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from paravent.decisions.tokens import TOKEN_LENGTH
from paravent.engine import types as ty
from paravent.engine.report import Decision
from paravent.intake import limits
from paravent.intake.faults import Fault, InvalidValue, Location, ProjectError, excerpt
from paravent.intake.readers.document import ParsedFile
from paravent.intake.readers.files import read_document
from paravent.intake.readers.report_detection import is_report
from paravent.intake.values.choices import word_of
from paravent.intake.values.scalars import is_blank, reader
from paravent.spelling import suggestion
from paravent.text import Text, joined

FORMAT = 1
Decisions = Mapping[str, Any] | Sequence[Mapping[str, Any] | Decision]
"""The content of a decisions file, or its list alone."""

_COPY = Text("Recopiez-le du constat, dans le rapport.", "Copy it from the report's finding.")
FIELDS = {
    "clause": _COPY,
    "subject": _COPY,
    "token": Text(
        f"Recopiez les {TOKEN_LENGTH} caractères du jeton du constat à examiner. "
        "« paravent check PROJET --draft-decisions FICHIER » les écrit pour vous.",
        f"Copy the {TOKEN_LENGTH} characters of the token of the finding for review. "
        "'paravent check PROJECT --draft-decisions FILE' writes them for you.",
    ),
    "decision": Text("Écrivez accept ou refuse.", "Write accept or refuse."),
    "reviewer": Text("Écrivez le nom de l'instructeur.", "Write the reviewer's name."),
    "date": Text("Écrivez une date comme 2026-03-01.", "Write a date like 2026-03-01."),
    "reason": Text("Écrivez le motif de la décision.", "Write the reason for the decision."),
}
"""Each field of an entry, with what to do when it is wrong."""
_PATTERNS = {"token": f"[0-9a-f]{{{TOKEN_LENGTH}}}", "decision": "accept|refuse"}
_FRENCH = {"accepte": "accept", "accepter": "accept", "refuser": "refuse", "refus": "refuse"}

_NO_FORMAT = Text(f"Écrivez « format: {FORMAT} ».", f"Write 'format: {FORMAT}'.")
_NO_LIST = Text(
    "Il faut une liste de décisions, sous « decisions ».",
    "A list of decisions is expected under 'decisions'.",
)
_A_REPORT = Text(
    "C'est un rapport : donnez le fichier de décisions, que « --draft-decisions » prépare.",
    "This is a report: give the decisions file, which '--draft-decisions' prepares.",
)
_NO_ENTRY = Text(f"Écrivez les champs {', '.join(FIELDS)}.", f"Write {', '.join(FIELDS)}.")
_UNKNOWN_FIELD = Text("Ce champ n'existe pas.", "There is no such field.")
_TWICE = Text(
    "Ce constat a déjà une décision : n'en gardez qu'une.",
    "This finding already has a decision: keep one.",
)

_Faults = list[tuple[Location, Text]]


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
    listed = isinstance(source, list | tuple)
    return _read(ParsedFile({"format": FORMAT, "decisions": list(source)} if listed else source))


def _read(document: ParsedFile) -> tuple[Decision, ...]:
    data = document.data
    if is_report(data):
        raise DecisionError([Fault("", _A_REPORT, document.file)])
    if not isinstance(data, Mapping) or not isinstance(data.get("decisions"), list | tuple):
        raise DecisionError([Fault("", _NO_LIST, document.file)])
    faults = _unknown_fields(data, ("format", "decisions"), ())
    if excerpt(data.get("format")) != str(FORMAT):
        faults.append((("format",), _NO_FORMAT))
    decisions: dict[str, Decision] = {}
    for index, entry in enumerate(data["decisions"]):
        location = "decisions", index
        decision = entry if isinstance(entry, Decision) else _decision(entry, location, faults)
        if decision and decisions.setdefault(decision.key, decision) is not decision:
            faults.append((location, _TWICE))
    if faults:
        raise DecisionError(document.fault(*fault) for fault in faults[: limits.FAULTS.maximum])
    return tuple(decisions.values())


def _decision(entry: Any, location: Location, faults: _Faults) -> Decision | None:
    if not isinstance(entry, Mapping):
        faults.append((location, _NO_ENTRY))
        return None
    faults += _unknown_fields(entry, tuple(FIELDS), location)
    if is_blank(entry.get("decision")) and is_blank(entry.get("reason")):
        return None
    fields = {}
    for name in FIELDS:
        try:
            fields[name] = _field(name, entry.get(name))
        except InvalidValue as invalid:
            faults.append(((*location, name), invalid.message))
    if len(fields) < len(FIELDS):
        return None
    return Decision(accepted=fields.pop("decision") == "accept", lapsed=False, **fields)


def _field(name: str, given: Any) -> str:
    value = reader(ty.DATE if name == "date" else ty.TEXT)(given)
    if name == "decision" and value:
        value = _FRENCH.get(word := word_of(value), word)
    if value is None or (name in _PATTERNS and not re.fullmatch(_PATTERNS[name], value)):
        raise InvalidValue(*FIELDS[name])
    return str(value)


def _unknown_fields(given: Mapping[Any, Any], known: Sequence[str], location: Location) -> _Faults:
    return [
        ((*location, name), joined((_UNKNOWN_FIELD, suggestion(excerpt(name), known))))
        for name in given
        if name not in known
    ]
