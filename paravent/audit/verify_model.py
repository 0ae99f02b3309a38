"""The format of the JSON result of `verify`."""

from typing import Any, Final, Literal

from pydantic import Field

from paravent.audit.pack_changes import PackVersion
from paravent.engine.evaluation import Verdict
from paravent.engine.json_model import Model
from paravent.engine.report_model import Finding

FORMAT: Final = 1

Status = Literal[
    "agrees", "altered", "other_version", "engines_disagree", "marked", "edition_failed"
]
SecondOpinion = Literal["agrees", "disagrees", "not_installed", "not_run"]


class Releases(Model):
    report: str | None
    installed: str


class PackDifference(Model):
    id: str
    report: PackVersion | None
    installed: PackVersion | None


class Difference(Model):
    path: str
    stated: Any
    expected: Any
    message: str


class Fault(Model):
    path: str = Field(description="The field's dotted path; empty for the whole input.")
    message: str
    file: str = ""
    place: str = Field(default="", description="The line, or the sheet and cell.")
    limit: str = Field(default="", description="The name of the limit that was exceeded, if any.")


class StatedDecision(Model):
    """A decision as the report states it, however it was edited."""

    clause: str
    subject: str
    decision: str
    reviewer: str
    date: str
    reason: str
    lapsed: bool


class Today(Model):
    """How today's rules judge the project of a report from an earlier edition."""

    verdict: Verdict | None = Field(description="Null when they refuse the project.")
    no_longer_passes: bool
    findings: list[Finding] = Field(description="Those that block now, and did not in that way.")
    message: str


class Overlay(Model):
    page: int = Field(description="From 1; 0 for the whole document.")
    kind: str
    words: str
    message: str


class Signature(Model):
    signer: str
    date: str | None = Field(description="The time that the signer states.")
    intact: bool
    trusted: bool | None = Field(description="Null when no root was given.")
    changes: str = Field(description="What was added since: `none`, `signatures` or `other`.")
    message: str


class Verification(Model):
    format: Literal[1]
    status: Status
    message: str
    source: Literal["json", "pdf"]
    compared: str = Field(description="What was compared, in words.")
    verdict: Verdict | None = Field(description="That of the re-run.")
    same_results: bool
    fingerprint: str | None
    release: Releases
    packs: list[PackDifference] = Field(description="Those that differ from the server's.")
    differences: list[Difference]
    faults: list[Fault]
    second_opinion: SecondOpinion
    name: str | None
    by_decision: bool = Field(description="Whether the pass rests on a reviewer's decision.")
    decisions: list[StatedDecision]
    edition: str = Field(description="The release that ran it again.")
    today: Today | None = Field(description="Today's verdict, after an earlier edition's.")
    overlays: list[Overlay] = Field(description="What was added over a PDF's pages.")
    signatures: list[Signature] | None = Field(description="Null if they cannot be checked.")
