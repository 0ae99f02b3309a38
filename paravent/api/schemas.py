"""The responses that only the API gives. The OpenAPI document publishes their class names."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import Query
from pydantic import BaseModel, Field

from paravent.audit.verify_model import Fault
from paravent.engine.evaluation import Verdict
from paravent.engine.report_model import FindingFigures, Report, ReportPack
from paravent.text import Language

Lang = Annotated[Language, Query(description="The language of labels and messages.")]


class Pack(ReportPack):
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


@dataclass
class RowFinding(FindingFigures):
    """A finding in the row of a batch."""

    message: str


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
