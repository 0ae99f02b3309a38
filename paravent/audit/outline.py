"""What `verify` and `diff` read in a saved report.

They must still describe a report that was edited, or that a later release wrote, which the report's
own model would refuse. An outline is never evidence: hashes and comparisons use the JSON itself.
"""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator

from paravent.audit.verify_model import StatedDecision
from paravent.engine.evaluation import Verdict
from paravent.engine.json_model import Model
from paravent.engine.report_model import Figure, ReportPack


def _figure(saved: Any) -> Figure | None:
    """A figure that is no number is left out."""
    is_number = isinstance(saved, Mapping) and saved.get("value").__class__ in (int, float)
    return Figure(saved["value"], str(saved.get("unit", ""))) if is_number else None


def _texts(saved: Any) -> list[str]:
    return list(map(str, saved)) if isinstance(saved, list) else []


def _decision(saved: Any) -> dict[str, Any] | None:
    if not isinstance(saved, Mapping):
        return None
    texts = {name: str(saved.get(name)) for name in StatedDecision.model_fields}
    return texts | {"lapsed": saved.get("lapsed") is True}


class FindingOutline(Model):
    clause: str
    subject: str
    verdict: Verdict
    demand: Annotated[Figure | None, BeforeValidator(_figure)]
    capacity: Annotated[Figure | None, BeforeValidator(_figure)]
    missing: Annotated[list[str], BeforeValidator(_texts)]
    message: str
    decision: Annotated[StatedDecision | None, BeforeValidator(_decision)] = None

    @property
    def key(self) -> str:
        return f"{self.clause}@{self.subject}"

    @property
    def decided(self) -> bool:
        """Whether its verdict is a reviewer's."""
        return self.decision is not None and not self.decision.lapsed


class Outline(Model):
    """The fields without which a report is malformed, and its release."""

    verdict: Verdict
    release: Any = None
    packs: list[ReportPack]
    project: dict[str, Any]
    decisions: list[Any]
    findings: list[FindingOutline]

    @property
    def name(self) -> str:
        return str(self.project.get("name"))
