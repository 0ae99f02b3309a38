"""Holding the content of a decisions file to its model, with each fault in a reviewer's words."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from paravent.decisions.model import FORMAT, DecisionsFile, Entry
from paravent.decisions.tokens import TOKEN_LENGTH
from paravent.engine import types as ty
from paravent.engine.report import Decision
from paravent.intake.faults import InvalidValue, Location, excerpt
from paravent.intake.values.choices import word_of
from paravent.intake.values.scalars import is_blank, reader
from paravent.release import RELEASE
from paravent.spelling import suggestion
from paravent.text import Text, joined

_FIELDS = tuple(Entry.model_fields)
_COPY = Text("Recopiez-le du constat, dans le rapport.", "Copy it from the report's finding.")
_ADVICE = {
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
    "edition": Text(
        f"Recopiez la version (release) du rapport d'où vient le jeton, comme {RELEASE}.",
        f"Copy the release of the report that the token comes from, such as {RELEASE}.",
    ),
}
"""For each field of an entry, what to do when it is wrong."""
_FRENCH = {"accepte": "accept", "accepter": "accept", "refuser": "refuse", "refus": "refuse"}

_NO_FORMAT = Text(f"Écrivez « format: {FORMAT} ».", f"Write 'format: {FORMAT}'.")
_REQUIRED = ", ".join(name for name, each in Entry.model_fields.items() if each.is_required())
_NO_ENTRY = Text(f"Écrivez les champs {_REQUIRED}.", f"Write {_REQUIRED}.")
_UNKNOWN_FIELD = Text("Ce champ n'existe pas.", "There is no such field.")
_TWICE = Text(
    "Ce constat a déjà une décision : n'en gardez qu'une.",
    "This finding already has a decision: keep one.",
)

_Faults = list[tuple[Location, Text]]


def validate(data: Mapping[str, Any]) -> tuple[tuple[Decision, ...], _Faults]:
    """The decisions in the list under `decisions`, without the blank entries, and the faults."""
    faults = _unknown_fields(data, tuple(DecisionsFile.model_fields), ())
    if excerpt(data.get("format")) != str(FORMAT):
        faults.append((("format",), _NO_FORMAT))
    decisions: dict[str, Decision] = {}
    for index, entry in enumerate(data["decisions"]):
        location = "decisions", index
        decision = entry if isinstance(entry, Decision) else _decision(entry, location, faults)
        if decision and decisions.setdefault(decision.key, decision) is not decision:
            faults.append((location, _TWICE))
    return tuple(decisions.values()), faults


def _decision(given: Any, location: Location, faults: _Faults) -> Decision | None:
    if not isinstance(given, Mapping):
        faults.append((location, _NO_ENTRY))
        return None
    faults += _unknown_fields(given, _FIELDS, location)
    if is_blank(given.get("decision")) and is_blank(given.get("reason")):
        return None
    fields, wrong = _read_fields(given)
    try:
        entry = Entry.model_validate(fields)
    except ValidationError as error:
        names = (str(each["loc"][0]) for each in error.errors())
        wrong = {name: _ADVICE[name] for name in names} | wrong
    if wrong:
        faults += [((*location, name), wrong[name]) for name in _FIELDS if name in wrong]
        return None
    return Decision(entry.decision == "accept", **entry.model_dump(exclude={"decision"}))


def _read_fields(given: Mapping[str, Any]) -> tuple[dict[str, str], dict[str, Text]]:
    """The fields that are not blank, read as a project's are, and why any cannot be read."""
    fields, unreadable = {}, {}
    for name in _FIELDS:
        try:
            if (
                value := reader(ty.DATE if name == "date" else ty.TEXT)(given.get(name))
            ) is not None:
                fields[name] = str(value)
        except InvalidValue as invalid:
            unreadable[name] = invalid.message
    if "decision" in fields:
        fields["decision"] = _FRENCH.get(word := word_of(fields["decision"]), word)
    return fields, unreadable


def _unknown_fields(given: Mapping[Any, Any], known: Sequence[str], location: Location) -> _Faults:
    return [
        ((*location, name), joined((_UNKNOWN_FIELD, suggestion(excerpt(name), known))))
        for name in given
        if name not in known
    ]
