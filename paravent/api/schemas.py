"""The schemas of the responses. Their class names are published in the OpenAPI document."""

from typing import Annotated, Any, Literal

from fastapi import Query
from pydantic import BaseModel, Field

from paravent.audit.diff_result import Change
from paravent.audit.verify_result import SecondOpinion, Status
from paravent.engine.evaluation import Verdict
from paravent.text import Language

Lang = Annotated[Language, Query(description="The language of labels and messages.")]


class Figure(BaseModel):
    """Unrounded, in SI units; angles in degrees and periods in years."""

    value: float | bool | str | list[Any] | None
    unit: str = ""


class Reading(BaseModel):
    """A finding when the doubts in `second` are read the second way."""

    second: list[str]
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None


class Remedy(BaseModel):
    message: str
    changes: dict[str, Any] = Field(description="Input path to its new value.")
    missing: list[str] = Field([], description="Inputs still needed then. With none, it passes.")


class Decision(BaseModel):
    clause: str
    subject: str
    token: str = Field(description="The finding's token when the decision was made.")
    decision: Literal["accept", "refuse"]
    reviewer: str
    date: str
    reason: str
    lapsed: bool = Field(False, description="On a finding: the decision no longer counts.")


class RowFinding(BaseModel):
    clause: str
    subject: str = Field(description="A record, `LIST.ID`, or `LIST` when the list is missing.")
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None
    utilisation: float | None
    message: str


class Finding(RowFinding):
    missing: list[str] = Field(description="The paths of the inputs that it waits for.")
    cite: str
    evidence: str = Field("", description="The document that a declaration rests on.")
    readings: list[Reading] = []
    remedies: list[Remedy] = []
    token: str = Field("", description="For a finding that needs review: what a decision quotes.")
    decision: Decision | None = None


class Question(BaseModel):
    path: str
    label: str
    findings: list[str] = Field(description="Each as `clause@subject`.")
    alternatives: list[str] = Field([], description="The inputs that may be given instead.")


class Requirement(BaseModel):
    """What would pass, under both readings of any doubt, rounded to the safe side."""

    path: str
    at_least: Figure | None = Field(None, description="Present unless `at_most` is.")
    at_most: Figure | None = None
    message: str
    findings: list[str] = Field(description="Those that set it, each as `clause@subject`.")


class Note(BaseModel):
    id: str
    message: str
    cite: str
    default: Figure | None = None


class Doubt(BaseModel):
    id: str
    message: str
    readings: list[str]


class Column(BaseModel):
    name: str
    label: str
    unit: str = ""


class Exhibit(BaseModel):
    id: str
    show: Literal["table", "drawing"]
    title: str
    columns: list[Column]
    rows: list[dict[str, Any]]


class Edition(BaseModel):
    id: str
    version: str
    sha256: str


class Regulation(BaseModel):
    id: str = Field(description="The pack's.")
    title: str
    verdict: Verdict
    reason: str = Field("", description="Why it is set aside.")


class SensitiveFact(BaseModel):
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


class Report(BaseModel):
    format: Literal[1]
    verdict: Verdict = Field(description="Only `pass` means that the project conforms.")
    fingerprint: str = Field(description="Of the project, packs and results, in any language.")
    lang: Language
    release: str
    packs: list[Edition]
    regulations: list[Regulation] = Field([], description="The packs that concern the project.")
    project: dict[str, Any] = Field(description="As it was given.")
    decisions: list[Decision]
    values: dict[str, Figure]
    findings: list[Finding]
    questions: list[Question] = Field(description="The inputs still needed, most useful first.")
    requirements: list[Requirement] = Field([], description="For the figures still needed.")
    assumptions: list[Note]
    notices: list[Note]
    unchecked: list[Note]
    doubts: list[Doubt]
    exhibits: list[Exhibit]
    sensitivity: list[SensitiveFact] = Field([], description="If asked for; closest first.")
    sensitivity_complete: bool = Field(True, description="False if some facts were not tried.")
    checksum: str


class Item(BaseModel):
    trade: str
    name: str
    paths: list[str]
    quantity: int | None = Field(description="Indicative. Null when it cannot be worked out.")
    details: list[str]


class Schedule(BaseModel):
    """What to order. It is not a verdict."""

    format: Literal[1]
    lang: Language
    release: str
    name: str
    notice: str
    requirements: list[Requirement] = Field(description="The report's own.")
    supplied: list[Requirement] = Field(description="The same, for figures already given.")
    items: list[Item] = Field(description="What those figures belong to, by trade.")
    questions: list[str] = Field(description="The paths of the other inputs still needed.")


class Pack(Edition):
    title: str
    uses: list[str]
    clauses: list[str]


class Packs(BaseModel):
    packs: list[Pack]


class Clause(BaseModel):
    id: str
    pack: str
    title: str
    help: str
    chapter: str
    cite: str
    subject: str
    for_each: bool = Field(description="Whether `subject` is a list, checked element by element.")
    inputs: list[str] = Field(description="Their paths, with `*` for an element's id.")
    doubts: list[str]


class Fault(BaseModel):
    path: str = Field(description="The field's dotted path; empty for the whole input.")
    message: str
    file: str = ""
    place: str = Field("", description="The line, or the sheet and cell.")
    limit: str = Field("", description="The name of the limit that was exceeded, if any.")


class Row(BaseModel):
    """One project of a batch."""

    format: Literal[1]
    index: int = Field(description="From 1, blank lines not counted.")
    source: str = Field(description="Its line in the body.")
    name: str | None
    verdict: Verdict | Literal["error"]
    counts: dict[Verdict, int]
    utilisation: float | None = Field(description="The highest.")
    findings: list[RowFinding] = Field(description="Those that fail or need review.")
    missing: list[str]
    errors: list[Fault]
    report: Report | None = None


class Difference(BaseModel):
    path: str
    stated: Any
    expected: Any
    message: str


class Verification(BaseModel):
    format: Literal[1]
    status: Status
    message: str
    source: Literal["json", "pdf"]
    compared: str = Field(description="What was compared, in words.")
    verdict: Verdict | None = Field(description="That of the re-run.")
    same_results: bool
    fingerprint: str | None
    release: dict[Literal["report", "installed"], str | None]
    packs: list[dict[str, Any]] = Field(description="Those that differ from the server's.")
    differences: list[Difference]
    faults: list[Fault]
    second_opinion: SecondOpinion
    name: str | None
    by_decision: bool = Field(description="Whether the pass rests on a reviewer's decision.")
    decisions: list[dict[str, Any]]
    edition: str = Field(description="The release that ran it again.")
    today: dict[str, Any] | None = Field(description="Today's verdict, after an earlier edition's.")
    overlays: list[dict[str, Any]] = Field(description="What was added over a PDF's pages.")
    signatures: list[dict[str, Any]] | None = Field(description="Null if they cannot be checked.")


class Revision(BaseModel):
    verdict: Verdict
    fingerprint: str
    by_decision: bool = Field(description="Whether it passes thanks to a reviewer's decision.")
    intact: bool = Field(description="False for a report that no longer matches its hashes.")


class InputChange(BaseModel):
    path: str
    label: str
    old: Any
    new: Any


class State(BaseModel):
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None
    missing: list[str]
    decided: bool


class FindingChange(BaseModel):
    clause: str
    subject: str
    change: Change
    title: str
    old: State | None
    new: State | None


class Diff(BaseModel):
    format: Literal[1]
    old: Revision
    new: Revision
    packs: list[dict[str, Any]] = Field(description="Those that differ between the two.")
    inputs: list[InputChange]
    findings: list[FindingChange]


class Health(BaseModel):
    status: Literal["ok"]
    release: str


class Problem(BaseModel):
    """An RFC 9457 problem document."""

    type: str
    title: str
    status: int
    detail: str
    errors: list[Fault] = []
