"""The immutable result of a check, from which every output format is made."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from paravent.engine.evaluation import Evaluation, Verdict
from paravent.engine.program import DoubtEntry, Pack
from paravent.engine.terms import Origin
from paravent.engine.types import Record, Type
from paravent.text import NO_TEXT, SEMICOLON, Language, Text, linked

FORMAT = 1

built = tuple.__new__
"""`built(Figure, fields)` skips the named tuple's constructor: a check makes hundreds of them."""


class Figure(NamedTuple):
    """A value in SI units, with the type that says how to show it."""

    value: Any
    kind: Type


class Reading(NamedTuple):
    """A finding as it comes out when the doubts in `second` take their second reading."""

    second: tuple[str, ...]
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None


class Remedy(NamedTuple):
    """A change to the project that has been seen to make a failed finding pass."""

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


class Finding(NamedTuple):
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
    """The document that a declaration rests on. Paravent has not seen it."""
    doubts: tuple[str, ...] = ()
    readings: tuple[Reading, ...] = ()
    """The first reading and those that differ from it; empty when none does."""
    remedies: tuple[Remedy, ...] = ()
    decision: Decision | None = None
    """Unless it has lapsed, the verdict is the reviewer's and not the rule's."""
    token: str | None = None
    """Where the rule says `review`: what binds a decision to these figures, inputs and rule."""

    @property
    def key(self) -> str:
        return f"{self.clause}@{self.subject}"

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.capacity is None or self.capacity.value <= 0:
            return None
        ratio: float = self.demand.value / self.capacity.value
        return ratio if math.isfinite(ratio) else None

    @property
    def message(self) -> Text:
        return Text(self.say("fr"), self.say("en"))

    def say(self, language: Language) -> str:
        title, reason = self.title.say(language), self.reason.say(language)
        return f"{title}. {reason}" if reason else title


class Note(NamedTuple):
    """A notice, an assumption or something left unchecked."""

    id: str
    """The remark's name or, for a default, the input's path."""
    text: Text
    cite: Text
    default: Figure | None = None


class Question(NamedTuple):
    """An input that is still to be supplied."""

    path: str
    label: Text
    findings: tuple[str, ...]
    """The keys of the findings that wait for it."""
    alternatives: tuple[str, ...] = ()
    """The paths of the inputs that may be given instead. The label names them."""


class RequiredFigure(NamedTuple):
    """The least or the greatest value of an input that has been seen to pass."""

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


class Exhibit(NamedTuple):
    """A list of records that a pack asks to have shown whole, as a table or a drawing."""

    id: str
    show: str
    origin: Origin
    record: Record
    rows: tuple[tuple[Any, ...], ...]
    """A cell that the project does not determine is an `Unknown`."""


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
    doubts: tuple[DoubtEntry, ...]
    exhibits: tuple[Exhibit, ...] = field(compare=False)
    evaluation: Evaluation = field(compare=False, repr=False)
    """What explanations are drawn from, when they are asked for."""
    decisions: tuple[Decision, ...] = ()
    """All that were submitted, lapsed ones included."""
    remedies_sought: bool = True
    requirements: tuple[RequiredFigure, ...] = ()
    """For the figures still to be supplied. They are sought along with the remedies."""

    @cached_property
    def fingerprint(self) -> str:
        """A hex SHA-256 of the project, packs, decisions and results, whatever the language."""
        fingerprint: str = self.to_dict()["fingerprint"]
        return fingerprint

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        """The report's JSON form."""
        from paravent.engine.serialising import serialise

        if lang not in ("fr", "en"):
            raise ValueError(f"unknown language {lang!r}: choose 'fr' or 'en'")
        return serialise(self, lang)
