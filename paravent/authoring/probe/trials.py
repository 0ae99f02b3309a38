"""Checking edited copies of one project, within a budget."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.authoring.probe.edits import Edit, Place, edited, without_leftovers
from paravent.engine.dependencies import dependencies, deriving_names
from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.program import Program
from paravent.engine.report import Finding
from paravent.intake.faults import ProjectError
from paravent.intake.project import Project, read_project

_SOUND = ("pass", "not_applicable")


class BudgetSpent(Exception):
    """The search has made all the checks that it may."""


class Variant(NamedTuple):
    """The project after some edits, and what then stands in its way."""

    project: Project
    blocking: tuple[Finding, ...]
    """The findings that are neither met nor inapplicable, and that the original lacks."""


class Trials:
    def __init__(
        self, program: Program, project: Project, budget: int, on_check: Callable[[], None]
    ) -> None:
        self.program = program
        self.original = Variant(project, ())
        self.findings = findings(Evaluation(program, project.facts))
        self.unsound = {each.key for each in self.findings if each.verdict not in _SOUND}
        """The findings that stood in the original's way already."""
        self.count = 0
        self._budget, self._on_check = budget, on_check
        self._known = {(each.key, each.verdict, each.missing) for each in self.findings}

    def after(self, trial: Variant, edit: Edit) -> Variant | None:
        """The trial after one more edit, or None if that project is refused."""
        if self.count >= self._budget:
            raise BudgetSpent
        self.count += 1
        self._on_check()
        return self._checked(trial.project, edited(self.program, trial.project.given, edit))

    def _checked(self, before: Project, given: Mapping[str, Any]) -> Variant | None:
        try:
            project = read_project(self.program, given)
            if tidied := without_leftovers(before, project):
                project = read_project(self.program, tidied)
        except ProjectError:
            return None
        blocking = tuple(
            each
            for each in findings(Evaluation(self.program, project.facts))
            if each.verdict not in _SOUND
            and (each.key, each.verdict, each.missing) not in self._known
        )
        return Variant(project, blocking)

    def reaches(self, place: Place, finding: Finding) -> bool:
        """Whether an edit at this place may change the finding."""
        clause, owner = self.program.clauses[finding.clause], place.entry.owner
        if place.entry.name not in _inputs_of(self.program, clause.id):
            return False
        if owner is None or owner.list_name != clause.subject:
            return True
        if place.entry.name in deriving_names(self.program, clause.id):
            return True
        whole_lists = dependencies(self.program, clause.id).whole_lists
        return finding.subject == f"{owner.list_name}.{place.element}" or (
            owner.list_name in whole_lists
        )


@lru_cache(maxsize=1024)
def _inputs_of(program: Program, clause: str) -> set[str]:
    """The inputs that a clause may read, with the records and lists that hold them."""
    names = {program.clauses[clause].subject}
    used = dependencies(program, clause).names | deriving_names(program, clause)
    for entry in (program.inputs[name] for name in used & program.inputs.keys()):
        parts = entry.name.split(".")
        names.update(".".join(parts[:cut]) for cut in range(1, len(parts) + 1))
        names.update([entry.owner.list_name] if entry.owner else [])
    return names
