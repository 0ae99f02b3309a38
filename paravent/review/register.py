"""Reading a reviewer's decisions, from a file or from the same data."""

import datetime
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from paravent.engine.report import Decision
from paravent.intake.faults import Fault, ProjectError
from paravent.review.tokens import TOKEN_LENGTH
from paravent.spelling import suggestion
from paravent.text import Text, joined

FORMAT = 1
Decisions = Mapping[str, Any] | Sequence[Mapping[str, Any] | Decision]
"""The content of a decisions file, or its list alone."""

_FROM_REPORT = Text(
    "Recopiez-le du constat, dans le rapport.", "Copy it from the report's finding."
)
_MENDS = {
    "clause": _FROM_REPORT,
    "subject": _FROM_REPORT,
    "token": Text(
        f"Recopiez entre guillemets les {TOKEN_LENGTH} caractères du jeton du constat à examiner ; "
        "« paravent check --draft-decisions » les écrit pour vous.",
        f"Copy, in quotes, the {TOKEN_LENGTH} characters of the token of the finding for review; "
        "'paravent check --draft-decisions' writes them for you.",
    ),
    "decision": Text("Écrivez accept ou refuse.", "Write accept or refuse."),
    "reviewer": Text("Écrivez le nom de l'instructeur.", "Write the reviewer's name."),
    "date": Text("Écrivez une date comme 2026-03-01.", "Write a date like 2026-03-01."),
    "reason": Text("Écrivez le motif de la décision.", "Write the reason for the decision."),
}
_SHAPES = {"token": f"[0-9a-f]{{{TOKEN_LENGTH}}}", "decision": "accept|refuse"}
_LIST = Text("Écrivez la liste des décisions.", "Write the list of decisions.")
_UNKNOWN_FIELD = Text("Ce champ n'existe pas.", "There is no such field.")


class DecisionError(ProjectError):
    """Decisions that cannot be read, or that name a finding that the project does not have."""


def load_decisions(path: Path) -> tuple[Decision, ...]:
    return read_decisions_upload(path.read_bytes(), str(path))


def read_decisions_upload(content: bytes, file_name: str) -> tuple[Decision, ...]:
    """From a file's bytes; its name gives the format and is never opened."""
    import yaml

    return read_decisions(json.loads(json.dumps(yaml.safe_load(content), default=str)), file_name)


def read_decisions(source: Decisions, file: str = "") -> tuple[Decision, ...]:
    """An entry that is left blank decides nothing. Raises `DecisionError`."""
    faults: list[Fault] = []
    entries: Any = source
    if isinstance(source, Mapping):
        entries = source.get("decisions")
        faults += _strangers(source, ("format", "decisions"), "")
        if str(source.get("format")) != str(FORMAT):
            faults.append(Fault("format", Text("Écrivez « format: 1 ».", "Write 'format: 1'.")))
    if not isinstance(entries, list | tuple):
        faults.append(Fault("decisions", _LIST))
        entries = ()
    decisions: dict[str, Decision] = {}
    for number, entry in enumerate(entries, 1):
        path = f"decisions.{number}"
        decision = entry if isinstance(entry, Decision) else _decision(entry, path, faults)
        if decision and decisions.setdefault(decision.key, decision) is not decision:
            twice = Text(
                "Ce constat a déjà une décision : n'en gardez qu'une.",
                "This finding already has a decision: keep one.",
            )
            faults.append(Fault(path, twice))
    if faults:
        raise DecisionError(fault._replace(file=file) for fault in faults)
    return tuple(decisions.values())


def _decision(entry: Any, path: str, faults: list[Fault]) -> Decision | None:
    if not isinstance(entry, Mapping):
        names = ", ".join(_MENDS)
        faults.append(Fault(path, Text(f"Écrivez les champs {names}.", f"Write fields {names}.")))
        return None
    faults += _strangers(entry, tuple(_MENDS), f"{path}.")
    if entry.get("decision") in (None, "") and entry.get("reason") in (None, ""):
        return None
    fields = {name: _field(name, entry.get(name)) for name in _MENDS}
    if wrong := [name for name, value in fields.items() if not value]:
        faults += [Fault(f"{path}.{name}", _MENDS[name]) for name in wrong]
        return None
    return Decision(accepted=fields.pop("decision") == "accept", lapsed=False, **fields)


def _field(name: str, given: Any) -> str:
    """Empty when it cannot be read."""
    text = str(given).strip() if isinstance(given, str | datetime.date) else ""
    if name == "date":
        try:
            return datetime.date.fromisoformat(text).isoformat()
        except ValueError:
            return ""
    return text if re.fullmatch(_SHAPES.get(name, "[^\ud800-\udfff]+"), text) else ""


def _strangers(given: Mapping[Any, Any], known: Sequence[str], prefix: str) -> Iterator[Fault]:
    for name in given:
        if name not in known:
            yield Fault(f"{prefix}{name}", joined((_UNKNOWN_FIELD, suggestion(str(name), known))))
