"""The format of the JSON report.

Saved reports are verified against it, so it may only gain fields within a `FORMAT`.
"""

from dataclasses import dataclass
from typing import Annotated, Any, Final, Literal

from pydantic import Field

from paravent.engine.evaluation import Verdict
from paravent.engine.json_model import LightModel, Model
from paravent.text import Language

FORMAT: Final = 1


@dataclass(slots=True)
class Figure(LightModel):
    """Unrounded, in SI units; angles in degrees and periods in years."""

    value: float | bool | str | int | list[Any] | dict[str, Any] | None
    unit: str = ""
    lang: Language | None = None
    """Set when the value is wording, such as an element's label."""


class Reading(Model):
    """A finding when the doubts in `second` are read the second way."""

    second: list[str]
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None


@dataclass(slots=True)
class Remedy(LightModel):
    """A change to the project that makes a failed finding pass."""

    message: str
    changes: Annotated[dict[str, Any], Field(description="Input path to its new value.")]
    missing: Annotated[
        list[str], Field(description="Inputs still needed then. With none, it passes.")
    ]


class DecisionEntry(Model):
    """A reviewer's decision, as a decisions file gives it."""

    clause: str
    subject: str
    token: str = Field(description="The finding's token when the decision was made.")
    decision: Literal["accept", "refuse"]
    reviewer: str
    date: str
    reason: str
    edition: str | None = Field(default=None, description="The release that gave the token.")


class Decision(DecisionEntry):
    lapsed: bool | None = Field(
        default=None, description="On a finding: whether it no longer counts."
    )


@dataclass(slots=True)
class FindingFigures(LightModel):
    """A finding's verdict and figures, with no wording."""

    clause: str
    subject: Annotated[
        str, Field(description="A record, `LIST.ID`, or `LIST` when the list is missing.")
    ]
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None
    utilisation: float | None


@dataclass(slots=True)
class Finding(FindingFigures):
    """One clause's result for one subject."""

    missing: Annotated[list[str], Field(description="The paths of the inputs that it waits for.")]
    cite: str
    message: str
    evidence: Annotated[
        str | None, Field(description="The document that a declaration rests on.")
    ] = None
    readings: list[Reading] | None = None
    remedies: list[Remedy] | None = None
    token: Annotated[
        str | None, Field(description="For a finding that needs review: what a decision quotes.")
    ] = None
    decision: Decision | None = None


class Question(Model):
    path: str
    label: str
    findings: list[str] = Field(description="Each as `clause@subject`.")
    alternatives: list[str] = Field(default=[], description="The inputs that may be given instead.")


class Requirement(Model):
    """What would pass, under both readings of any doubt, rounded to the safe side."""

    path: str
    at_least: Figure | None = Field(default=None, description="Present unless `at_most` is.")
    at_most: Figure | None = None
    message: str
    findings: list[str] = Field(description="Those that set it, each as `clause@subject`.")


class Note(Model):
    id: str
    message: str
    cite: str
    default: Figure | None = None


class Doubt(Model):
    id: str
    message: str
    readings: list[str]


class Column(Model):
    name: str
    label: str
    unit: str = ""


class Exhibit(Model):
    id: str
    show: Literal["table", "drawing"]
    title: str
    columns: list[Column]
    rows: list[dict[str, Any]]


class ReportPack(Model):
    """One version of a pack."""

    id: str
    version: str
    sha256: str


class Regulation(Model):
    id: str = Field(description="The pack's.")
    title: str
    verdict: Verdict
    reason: str | None = Field(default=None, description="Why it is set aside.")


class SensitiveFact(Model):
    """A declared fact to confirm."""

    path: str
    given: Figure
    value: Figure = Field(description="The nearest that would turn a pass.")
    changes: dict[str, Any] = Field(description="The same, as a project writes it.")
    distance: float
    findings: list[str] = Field(description="Those that it would turn, each as `clause@subject`.")
    verdicts: list[Verdict] = Field(description="What each of those would become.")
    label: str
    message: str


class Report(Model):
    format: Literal[1]
    verdict: Verdict = Field(description="Only `pass` means that the project conforms.")
    fingerprint: str = Field(description="Of the project, packs and results, in any language.")
    lang: Language
    release: str
    packs: list[ReportPack]
    regulations: list[Regulation] | None = Field(
        default=None, description="The packs that concern the project. Absent before release 0.2.0."
    )
    project: dict[str, Any] = Field(description="As it was given.")
    decisions: list[Decision]
    values: dict[str, Figure]
    findings: list[Finding]
    questions: list[Question] = Field(description="The inputs still needed, most useful first.")
    requirements: list[Requirement] | None = Field(
        default=None, description="For the figures still needed. Absent before release 0.2.0."
    )
    assumptions: list[Note]
    notices: list[Note]
    unchecked: list[Note]
    doubts: list[Doubt]
    exhibits: list[Exhibit]
    remedies_sought: bool = Field(default=True, description="False if made without remedies.")
    sensitivity: list[SensitiveFact] | None = Field(
        default=None, description="If asked for; closest first."
    )
    sensitivity_complete: bool = Field(
        default=True, description="False if some facts were not tried."
    )
    checksum: str
