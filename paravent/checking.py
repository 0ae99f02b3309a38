"""A project in, a report out."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from paravent.engine.assessment import assess
from paravent.engine.evaluation import Evaluation
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.intake.project import Project, read_project

FilePath = str | os.PathLike[str]


def check(project: Mapping[str, Any] | FilePath, *, rules: Iterable[FilePath] = ()) -> Report:
    """Check a project, given as a mapping or as the path of a file.

    `rules` names folders of packs to apply beside the shipped ones. Raises `ProjectError` for
    invalid input and `RuleError` for a faulty pack. An incomplete project is valid.
    """
    program = load(rules)
    return check_project(program, read_project(program, project))


def check_project(program: Program, project: Project) -> Report:
    """Check a project that intake has already validated."""
    return assess(Evaluation(program, project.facts), project.given)
