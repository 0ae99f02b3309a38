"""What a new version does to one project."""

from pathlib import Path
from typing import NamedTuple

from paravent.audit.differences import nearly_equal
from paravent.checking import check_project
from paravent.engine.program import Program
from paravent.engine.report import Finding, Report
from paravent.intake.faults import ProjectError
from paravent.intake.project import read_project

CheckResult = Report | ProjectError


class FindingPair(NamedTuple):
    """One finding in both versions. None stands for one that a version does not give."""

    key: str
    old: Finding | None
    new: Finding | None


class ProjectImpact(NamedTuple):
    file: str
    old: CheckResult
    new: CheckResult

    @property
    def unusable(self) -> bool:
        """Whether both versions refuse the project, so that nothing is compared."""
        return isinstance(self.old, ProjectError) and isinstance(self.new, ProjectError)

    def verdict_changes(self) -> list[FindingPair]:
        return [each for each in self._pairs() if _verdict(each.old) != _verdict(each.new)]

    def figure_changes(self) -> list[FindingPair]:
        """The findings that keep their verdict with different figures."""
        kept = (each for each in self._pairs() if _verdict(each.old) == _verdict(each.new))
        return [each for each in kept if not nearly_equal(_figures(each.old), _figures(each.new))]

    def _pairs(self) -> list[FindingPair]:
        if isinstance(self.old, ProjectError) or isinstance(self.new, ProjectError):
            return []
        before, after = ({f.key: f for f in report.findings} for report in (self.old, self.new))
        return [FindingPair(key, before.get(key), after.get(key)) for key in {**after, **before}]


def impact(old: Program, new: Program, file: Path) -> ProjectImpact:
    return ProjectImpact(str(file), _check(old, file), _check(new, file))


def _check(program: Program, file: Path) -> CheckResult:
    try:
        return check_project(program, read_project(program, file), remedies=False)
    except ProjectError as error:
        return error


def _verdict(finding: Finding | None) -> str | None:
    return finding.verdict if finding else None


def _figures(finding: Finding | None) -> tuple[object, ...]:
    figures = (finding.demand, finding.capacity) if finding else ()
    return tuple(each.value if each else None for each in figures)
