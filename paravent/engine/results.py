"""The parts that a report is made of."""

from collections.abc import Mapping
from math import isfinite
from typing import Any, NamedTuple

from paravent.engine.evaluation import Evaluation, Verdict
from paravent.engine.program import DeclaredDoubt
from paravent.engine.terms import Origin
from paravent.engine.types import Record, Type
from paravent.text import NO_TEXT, SEMICOLON, Language, Text, linked

new_tuple = tuple.__new__
"""`new_tuple(Figure, fields)` skips the slower constructor: a check makes hundreds of them."""


class Figure(NamedTuple):
    """A value in SI units, with the type that says how to show it."""

    value: Any
    kind: Type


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
    edition: str | None = None
    """The release that gave that token."""

    @property
    def key(self) -> str:
        return f"{self.clause}@{self.subject}"


class Result(NamedTuple):
    """One clause's result for one subject."""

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
    decision: Decision | None = None
    """Unless it has lapsed, the verdict is the reviewer's and not the rule's."""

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


class Note(NamedTuple):
    """A notice, an assumption or something left unchecked."""

    id: str
    """The remark's name or, for a default, the input's path."""
    text: Text
    cite: Text
    default: Figure | None = None


class Regulation(NamedTuple):
    """The result under one pack."""

    id: str
    title: Text
    verdict: Verdict
    reason: Text
    """Why it is set aside; empty unless the verdict is `not_applicable`."""


class Question(NamedTuple):
    """An input that is still to be supplied."""

    path: str
    label: Text
    findings: tuple[str, ...]
    """The keys of the findings that wait for it."""
    alternatives: tuple[str, ...] = ()
    """The paths of the inputs that may be given instead. The label names them."""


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
    turned: tuple[Result, ...]
    """The findings as they would then be."""
    text: Text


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


class Details(NamedTuple):
    """All that a report holds besides its verdict, its project and its results."""

    evaluation: Evaluation
    values: Mapping[str, Figure]
    questions: tuple[Question, ...]
    assumptions: tuple[Note, ...]
    notices: tuple[Note, ...]
    unchecked: tuple[Note, ...]
    doubts: tuple[DeclaredDoubt, ...]
    exhibits: tuple[Exhibit, ...]
    regulations: tuple[Regulation, ...]
    remedies: Mapping[str, tuple[Remedy, ...]] | None = None
    """By the key of each finding that has some. None when they were not sought."""
    tokens: Mapping[str, str] = {}
    """By the key of each finding that the rules leave to a person."""
    requirements: tuple[RequiredFigure, ...] = ()
    decisions: tuple[Decision, ...] = ()
    sensitivity: Sensitivity | None = None
