"""The report and its findings: the immutable result of a check."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from paravent.engine.deferred import Deferred, remembered
from paravent.engine.evaluation import Evaluation, Verdict
from paravent.engine.json_values import Json
from paravent.engine.program import DeclaredDoubt, Pack
from paravent.engine.results import (
    Decision,
    Details,
    Exhibit,
    Figure,
    Note,
    Question,
    Reading,
    Regulation,
    Remedy,
    RequiredFigure,
    Result,
    SensitiveFact,
    Sensitivity,
    new_tuple,
)
from paravent.text import Language

__all__ = [
    "Decision",
    "Details",
    "Exhibit",
    "Figure",
    "Finding",
    "Note",
    "Question",
    "Reading",
    "Regulation",
    "Remedy",
    "Report",
    "RequiredFigure",
    "Result",
    "SensitiveFact",
    "Sensitivity",
    "new_tuple",
    "with_details",
]

_NOT_COMPARED = ("evaluation", "exhibits")
"""The details that may hold an `Unknown`, which is neither equal nor unequal to anything."""


class Finding(Result):
    """A result with its remedies and its token, which are among its report's details."""

    _details: Deferred[Details] | None = None

    @remembered
    def remedies(self) -> tuple[Remedy, ...]:
        """For a failure: the changes to the project that make it pass."""
        found = self._details.result().remedies if self._details else None
        return found.get(self.key, ()) if found else ()

    @remembered
    def token(self) -> str | None:
        """For a `review` finding: a hash that ties a decision to these figures, inputs and rule."""
        return self._details.result().tokens.get(self.key) if self._details else None

    def to_dict(self, language: Language) -> Json:
        """The finding as its report's JSON gives it."""
        from paravent.engine.report_json import finding_model

        return finding_model(self, self.remedies, self.token, language).to_dict()

    def _replace(self, *_: Any, **changes: Any) -> "Finding":
        changed = super()._replace(**changes)
        vars(changed).update(vars(self))
        return changed

    def __getstate__(self) -> dict[str, Any]:
        return {"remedies": self.remedies, "token": self.token}

    def __eq__(self, other: object) -> bool:
        if not (isinstance(other, Finding) and super().__eq__(other)):
            return False
        return (self.remedies, self.token) == (other.remedies, other.token)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()


def with_details(findings: Iterable[Finding], details: Deferred[Details]) -> tuple[Finding, ...]:
    """The findings, of which those that may have a remedy or a token look for it in `details`.

    Those are copied: the work that is put off holds the originals, and a circle of references
    would keep each report in memory until the next garbage collection.
    """
    listed = []
    for finding in findings:
        if finding.verdict in ("fail", "review"):
            finding = new_tuple(Finding, finding)
            finding._details = details
        listed.append(finding)
    return tuple(listed)


@dataclass(frozen=True, eq=False)
class Report:
    """The result of a check. Beyond these fields, all its parts are built when one is first read.

    They are built together, so that none depends on the order in which they are read.
    """

    verdict: Verdict
    project: Mapping[str, Any]
    findings: tuple[Finding, ...]
    _details: Deferred[Details] = field(repr=False)

    @property
    def details(self) -> Details:
        return self._details.result()

    @property
    def evaluation(self) -> Evaluation:
        """Explanations are traced from it on demand."""
        return self.details.evaluation

    @property
    def packs(self) -> tuple[Pack, ...]:
        return self.evaluation.program.packs

    @property
    def regulations(self) -> tuple[Regulation, ...]:
        return self.details.regulations

    @property
    def values(self) -> Mapping[str, Figure]:
        return self.details.values

    @property
    def questions(self) -> tuple[Question, ...]:
        return self.details.questions

    @property
    def requirements(self) -> tuple[RequiredFigure, ...]:
        """What would pass, for each missing figure. Computed only along with the remedies."""
        return self.details.requirements

    @property
    def assumptions(self) -> tuple[Note, ...]:
        return self.details.assumptions

    @property
    def notices(self) -> tuple[Note, ...]:
        return self.details.notices

    @property
    def unchecked(self) -> tuple[Note, ...]:
        return self.details.unchecked

    @property
    def doubts(self) -> tuple[DeclaredDoubt, ...]:
        return self.details.doubts

    @property
    def exhibits(self) -> tuple[Exhibit, ...]:
        return self.details.exhibits

    @property
    def decisions(self) -> tuple[Decision, ...]:
        """All that were submitted, lapsed ones included."""
        return self.details.decisions

    @property
    def sensitivity(self) -> Sensitivity | None:
        """Computed only when it is asked for."""
        return self.details.sensitivity

    @property
    def remedies_sought(self) -> bool:
        return self.details.remedies is not None

    @property
    def by_decision(self) -> bool:
        """Whether it passes only because a reviewer accepted a finding."""
        return self.verdict == "pass" and any(not each.lapsed for each in self.decisions)

    @remembered
    def fingerprint(self) -> str:
        """A hex SHA-256 of the project, packs, decisions and results, whatever the language."""
        fingerprint: str = self.to_dict()["fingerprint"]
        return fingerprint

    def to_dict(self, lang: Language = "fr") -> Json:
        """The report as JSON data, in the format of `report_model.Report`."""
        from paravent.engine.report_json import report_data

        if lang not in ("fr", "en"):
            raise ValueError(f"unknown language {lang!r}: choose 'fr' or 'en'")
        return report_data(self.verdict, self.project, self.findings, self.details, lang)

    def changed(self, **details: Any) -> "Report":
        """The same verdict and findings, with other values for some of the `Details`."""
        ready = Deferred.ready(self.details._replace(**details))
        return Report(self.verdict, self.project, self.findings, ready)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self._compared() == other._compared()

    def _compared(self) -> list[object]:
        details = (v for name, v in self.details._asdict().items() if name not in _NOT_COMPARED)
        return [self.verdict, self.project, self.packs, *map(tuple, self.findings), *details]
