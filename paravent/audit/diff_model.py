"""The format of the JSON result of `diff`."""

from typing import Any, Final, Literal

from pydantic import Field

from paravent.audit.pack_changes import PackChange
from paravent.engine.evaluation import Verdict
from paravent.engine.json_model import Model
from paravent.engine.report_model import Figure

FORMAT: Final = 1

Change = Literal["broken", "mended", "added", "removed", "changed"]


class Revision(Model):
    verdict: Verdict
    by_decision: bool = Field(description="Whether it passes thanks to a reviewer's decision.")
    fingerprint: str
    intact: bool = Field(description="False for a report that no longer matches its hashes.")


class InputChange(Model):
    path: str
    label: str
    old: Any
    new: Any


class State(Model):
    verdict: Verdict
    demand: Figure | None
    capacity: Figure | None
    missing: list[str]
    decided: bool


class FindingChange(Model):
    clause: str
    subject: str
    change: Change
    title: str
    old: State | None
    new: State | None


class Diff(Model):
    format: Literal[1]
    old: Revision
    new: Revision
    packs: list[PackChange] = Field(description="Those that differ between the two.")
    inputs: list[InputChange]
    findings: list[FindingChange]
