"""The report: the immutable result of a check, its parts, and their JSON data."""

import pickle
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite
from typing import TYPE_CHECKING, Any, NamedTuple

from paravent.engine.deferred import Deferred, DeferredField, value_of
from paravent.engine.evaluation import Evaluation, Verdict
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.json_values import Json, records_data, value_data
from paravent.engine.program import DeclaredDoubt, Pack
from paravent.engine.terms import Origin
from paravent.engine.types import Quantity, Record, Type
from paravent.release import RELEASE
from paravent.text import NO_TEXT, SEMICOLON, Language, Text, linked
from paravent.units import si_unit

FORMAT = 1

new_tuple = tuple.__new__
"""`new_tuple(Figure, fields)` skips the slower constructor: a check makes hundreds of them."""


class Figure(NamedTuple):
    """A value in SI units, with the type that says how to show it."""

    value: Any
    kind: Type

    def to_dict(self) -> Json:
        value, kind = self
        if kind.__class__ is not Quantity:
            return {"value": value_data(value, kind)}
        value = value + 0.0 if value.__class__ is float and isfinite(value) else None
        unit = si_unit(kind.dimension)
        return {"value": value, "unit": unit} if unit else {"value": value}


class Reading(NamedTuple):
    """A finding's result when the doubts in `second` take their second reading."""

    second: tuple[str, ...]
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None


class Remedy(NamedTuple):
    """A change to the project that makes a failed finding pass, confirmed by running it."""

    text: Text
    changes: Mapping[str, Any]
    """Input path -> new value, as a project file would write it."""
    missing: tuple[str, ...] = ()
    """The inputs that the finding would still wait for. When there are none, it passes."""


class Decision(NamedTuple):
    """A reviewer's answer to a `review` finding. A lapsed one no longer counts."""

    accepted: bool
    reviewer: str
    date: str
    reason: str
    lapsed: bool = False
    clause: str = ""
    subject: str = ""
    token: str = ""
    """The finding's token when the decision was made."""

    @property
    def key(self) -> str:
        return f"{self.clause}@{self.subject}"

    def to_dict(self) -> Json:
        """A decision, with the fields of a decisions file."""
        return {
            "clause": self.clause,
            "subject": self.subject,
            "token": self.token,
            "decision": "accept" if self.accepted else "refuse",
            "reviewer": self.reviewer,
            "date": self.date,
            "reason": self.reason,
        }


class _FindingFields(NamedTuple):
    clause: str
    subject: str
    verdict: Verdict
    title: Text
    cite: Text
    reason: Text = NO_TEXT
    """Why it fails, needs review or does not apply."""
    demand: Figure | None = None
    capacity: Figure | None = None
    missing: tuple[str, ...] = ()
    requirement: int | None = None
    """Which of the clause's `require` lines governs."""
    evidence: str | None = None
    """The document that supports a declaration. Paravent has not seen it."""
    doubts: tuple[str, ...] = ()
    readings: tuple[Reading, ...] = ()
    """The first reading and those that differ from it; empty when none does."""
    remedies: tuple[Remedy, ...] = ()
    decision: Decision | None = None
    """Unless it has lapsed, the verdict is the reviewer's and not the rule's."""
    token: str | None = None
    """For a `review` finding: a hash that ties a decision to these figures, inputs and rule."""


_REMEDIES, _TOKEN = map(_FindingFields._fields.index, ("remedies", "token"))


class Finding(_FindingFields):
    """One clause's result for one subject. Its remedies and token may be found when first read."""

    __slots__ = ()

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        remedies: tuple[Remedy, ...] = value_of(self[_REMEDIES])
        return remedies

    @property
    def token(self) -> str | None:
        token: str | None = value_of(self[_TOKEN])
        return token

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, map(value_of, self), strict=True))

    @property
    def key(self) -> str:
        return f"{self.clause}@{self.subject}"

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.capacity is None or self.capacity.value <= 0:
            return None
        ratio: float = self.demand.value / self.capacity.value
        return ratio if isfinite(ratio) else None

    @property
    def message(self) -> Text:
        return Text(self.say("fr"), self.say("en"))

    def say(self, language: Language) -> str:
        title, reason = self.title.say(language), self.reason.say(language)
        return f"{title}. {reason}" if reason else title

    def to_dict(self, language: Language) -> Json:
        demand, capacity = self.demand, self.capacity
        data: Json = {
            "clause": self.clause,
            "subject": self.subject,
            "verdict": self.verdict,
            "demand": demand and demand.to_dict(),
            "capacity": capacity and capacity.to_dict(),
            "utilisation": demand and self.utilisation,
            "missing": [*self.missing],
            "cite": self.cite.say(language),
            "message": self.say(language),
        }
        if self.evidence is not None:
            data["evidence"] = self.evidence
        if self.readings:
            data["readings"] = [
                {
                    "second": list(reading.second),
                    "verdict": reading.verdict,
                    "demand": reading.demand and reading.demand.to_dict(),
                    "capacity": reading.capacity and reading.capacity.to_dict(),
                }
                for reading in self.readings
            ]
        if self.verdict == "fail" and self.remedies:
            data["remedies"] = [
                {
                    "message": remedy.text.say(language),
                    "changes": dict(remedy.changes),
                    "missing": list(remedy.missing),
                }
                for remedy in self.remedies
            ]
        if self[_TOKEN]:
            data["token"] = self.token
        if self.decision:
            data["decision"] = {**self.decision.to_dict(), "lapsed": self.decision.lapsed}
        return data


class Note(NamedTuple):
    """A notice, an assumption or something left unchecked."""

    id: str
    """The remark's name or, for a default, the input's path."""
    text: Text
    cite: Text
    default: Figure | None = None

    def to_dict(self, language: Language) -> Json:
        data: Json = {
            "id": self.id,
            "message": self.text.say(language),
            "cite": self.cite.say(language),
        }
        if self.default:
            data["default"] = self.default.to_dict()
        return data


class Regulation(NamedTuple):
    """The result under one pack."""

    id: str
    title: Text
    verdict: Verdict
    reason: Text
    """Why it is set aside; empty unless the verdict is `not_applicable`."""

    def to_dict(self, language: Language) -> Json:
        data = {"id": self.id, "title": self.title.say(language), "verdict": self.verdict}
        return data if self.reason == NO_TEXT else data | {"reason": self.reason.say(language)}


class Question(NamedTuple):
    """An input that is still to be supplied."""

    path: str
    label: Text
    findings: tuple[str, ...]
    """The keys of the findings that wait for it."""
    alternatives: tuple[str, ...] = ()
    """The paths of the inputs that may be given instead. The label names them."""

    def to_dict(self, language: Language) -> Json:
        data: Json = {
            "path": self.path,
            "label": self.label.say(language),
            "findings": list(self.findings),
        }
        if self.alternatives:
            data["alternatives"] = list(self.alternatives)
        return data


class RequiredFigure(NamedTuple):
    """The least or the greatest value of an input that passes, confirmed by running it."""

    path: str
    label: Text
    at_least: bool
    """False for a greatest value."""
    figure: Figure
    """Its type has the unit that suppliers use."""
    limit: Text
    """Such as "au moins 2 100 Pa"."""
    equivalent: Text
    """The same in other terms, such as a class. It may be empty."""
    findings: tuple[str, ...]

    @property
    def advice(self) -> Text:
        return linked((self.limit, self.equivalent), SEMICOLON)

    @property
    def message(self) -> Text:
        return Text(f"{self.label.fr} : {self.advice.fr}.", f"{self.label.en}: {self.advice.en}.")

    def to_dict(self, language: Language) -> Json:
        return {
            "path": self.path,
            "at_least" if self.at_least else "at_most": self.figure.to_dict(),
            "message": self.message.say(language),
            "findings": list(self.findings),
        }


class SensitiveFact(NamedTuple):
    """A declared fact, and its nearest value that would turn a pass, confirmed by running it."""

    path: str
    label: Text
    given: Figure
    nearest: Figure
    written: Any
    """The nearest value as a project file would write it."""
    distance: float
    """The relative change; for a choice, a yes or no, or a date, a conventional one."""
    turned: tuple[Finding, ...]
    """The findings as they would then be."""
    text: Text

    def to_dict(self, language: Language) -> Json:
        return {
            "path": self.path,
            "given": self.given.to_dict(),
            "value": self.nearest.to_dict(),
            "changes": {self.path: self.written},
            "distance": self.distance,
            "findings": [each.key for each in self.turned],
            "verdicts": [each.verdict for each in self.turned],
            "label": self.label.say(language),
            "message": self.text.say(language),
        }


class Sensitivity(NamedTuple):
    facts: tuple[SensitiveFact, ...]
    """Closest first."""
    complete: bool
    """False when the project is too large for every fact to have been tried."""


class Exhibit(NamedTuple):
    """A list of records that a pack asks to have shown whole, as a table or a drawing."""

    id: str
    show: str
    origin: Origin
    record: Record
    rows: tuple[tuple[Any, ...], ...]
    """A cell that the project does not determine is an `Unknown`."""

    def to_dict(self, language: Language) -> Json:
        return {
            "id": self.id,
            "show": self.show,
            "title": self.origin.caption.label.say(language),
            "columns": [
                {
                    "name": member.name,
                    "label": member.caption.label.say(language),
                    **_unit(member.kind),
                }
                for member in self.record.members
            ],
            "rows": records_data(self.rows, self.record),
        }


@dataclass(frozen=True)
class Report:
    verdict: Verdict
    packs: tuple[Pack, ...]
    project: Mapping[str, Any]
    values: Mapping[str, Figure]
    findings: tuple[Finding, ...]
    questions: tuple[Question, ...]
    assumptions: tuple[Note, ...]
    notices: tuple[Note, ...]
    unchecked: tuple[Note, ...]
    doubts: tuple[DeclaredDoubt, ...]
    exhibits: tuple[Exhibit, ...] = field(compare=False)
    evaluation: Evaluation = field(compare=False, repr=False)
    """Explanations are traced from it on demand."""
    decisions: tuple[Decision, ...]
    """All that were submitted, lapsed ones included."""
    remedies_sought: bool
    requirements: tuple[RequiredFigure, ...]
    """What would pass, for each missing figure. Computed only along with the remedies."""
    regulations: tuple[Regulation, ...]
    sensitivity: Sensitivity | None
    """Computed only when it is asked for."""

    @classmethod
    def deferred(
        cls,
        verdict: Verdict,
        project: Mapping[str, Any],
        findings: list[Finding],
        whole: "Deferred[Report]",
    ) -> "Report":
        """A report whose other fields, and its findings' remedies and tokens, come from `whole`."""
        if verdict in ("fail", "missing", "review"):
            for index, each in enumerate(findings):
                if each.verdict == "fail":
                    field = DeferredField(whole, index, "remedies")
                    findings[index] = new_tuple(Finding, (*each[:_REMEDIES], field, None, None))
                elif each.verdict == "review":
                    field = DeferredField(whole, index, "token")
                    findings[index] = new_tuple(Finding, (*each[:_TOKEN], field))
        report = object.__new__(cls)
        vars(report).update(
            verdict=verdict, project=project, findings=tuple(findings), _whole=whole
        )
        return report

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name not in self.__dataclass_fields__ or "_whole" not in vars(self):
                raise AttributeError(f"'Report' object has no attribute {name!r}")
            vars(self).update(vars(self._whole.result()))
            return vars(self)[name]

    @property
    def by_decision(self) -> bool:
        """Whether it passes only because a reviewer accepted a finding."""
        return self.verdict == "pass" and any(not each.lapsed for each in self.decisions)

    @cached_property
    def fingerprint(self) -> str:
        """A hex SHA-256 of the project, packs, decisions and results, whatever the language."""
        fingerprint: str = self.to_dict()["fingerprint"]
        return fingerprint

    @collector_paused()
    def to_dict(self, lang: Language = "fr") -> Json:
        """The report as JSON data.

        Saved reports are verified against it, so it may only gain fields within a `FORMAT`.
        """
        if lang not in ("fr", "en"):
            raise ValueError(f"unknown language {lang!r}: choose 'fr' or 'en'")
        data: Json = {
            "format": FORMAT,
            "verdict": self.verdict,
            "fingerprint": "",
            "lang": lang,
            "release": RELEASE,
            "packs": [{"id": p.id, "version": p.version, "sha256": p.sha256} for p in self.packs],
            "regulations": [each.to_dict(lang) for each in self.regulations],
            "project": pickle.loads(pickle.dumps(dict(self.project))),  # A quick deep copy.
            "decisions": [decision.to_dict() for decision in self.decisions],
            "values": {path: figure.to_dict() for path, figure in self.values.items()},
            "findings": [finding.to_dict(lang) for finding in self.findings],
            "questions": [question.to_dict(lang) for question in self.questions],
            "requirements": [each.to_dict(lang) for each in self.requirements],
            "assumptions": [note.to_dict(lang) for note in self.assumptions],
            "notices": [note.to_dict(lang) for note in self.notices],
            "unchecked": [note.to_dict(lang) for note in self.unchecked],
            "doubts": [_doubt_data(doubt, lang) for doubt in self.doubts],
            "exhibits": [exhibit.to_dict(lang) for exhibit in self.exhibits],
        }
        if not self.remedies_sought:
            data["remedies_sought"] = False
        if self.sensitivity is not None:
            data["sensitivity"] = [each.to_dict(lang) for each in self.sensitivity.facts]
            if not self.sensitivity.complete:
                data["sensitivity_complete"] = False
        data["fingerprint"] = fingerprint(data)
        data["checksum"] = checksum(data)
        return data


def _doubt_data(doubt: DeclaredDoubt, language: Language) -> Json:
    return {
        "id": doubt.id,
        "message": doubt.origin.caption.label.say(language),
        "readings": [reading.say(language) for reading in doubt.readings],
    }


def _unit(kind: Type) -> Json:
    unit = si_unit(kind.dimension) if isinstance(kind, Quantity) else ""
    return {"unit": unit} if unit else {}
