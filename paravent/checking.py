"""A project in, a report out."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from paravent.decisions.apply import decide
from paravent.decisions.file import DecisionError, Decisions, read_decisions, read_decisions_upload
from paravent.engine.assessment import assess
from paravent.engine.evaluation import Evaluation
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.intake.project import Project, read_project
from paravent.intake.readers.files import read_file
from paravent.rete.engines import Engine, selector

FilePath = str | os.PathLike[str]


def check(
    project: Mapping[str, Any] | FilePath,
    *,
    rules: Iterable[FilePath] | FilePath = (),
    decisions: Decisions | FilePath | None = None,
    engine: Engine = "compiled",
) -> Report:
    """Check a project, given as a mapping or as the path of a file.

    `rules` names folders of packs to apply beside the shipped ones. `decisions` is a reviewer's
    decisions file, or its content. Raises `ProjectError` for invalid input or decisions,
    `RuleError` for a faulty pack and `EngineError` when the engine is not installed. An incomplete
    project is valid.
    """
    program = load([rules] if isinstance(rules, str | os.PathLike) else rules)
    valid = read_project(program, project)
    if not isinstance(decisions, str | os.PathLike):
        return check_project(program, valid, decisions=decisions, engine=engine)
    file = os.fspath(decisions)
    submitted = read_decisions_upload(read_file(file), file)
    try:
        return check_project(program, valid, decisions=submitted, engine=engine)
    except DecisionError as error:
        raise DecisionError(fault._replace(file=file) for fault in error.faults) from None


def check_project(
    program: Program,
    project: Project,
    *,
    decisions: Decisions | None = None,
    engine: Engine = "compiled",
    remedies: bool = True,
) -> Report:
    """Check a project that intake has already validated. No argument is ever taken for a path."""
    submitted = () if decisions is None else read_decisions(decisions)
    report = assess(Evaluation(program, project.facts, selector(program, engine)), project.given)
    if not remedies:
        report = replace(report, remedies_sought=False)
    if remedies and report.verdict == "fail":
        from paravent.remedies.failures import with_remedies

        report = with_remedies(report)
    if remedies and report.questions:
        from paravent.remedies.schedule import missing_figures

        report = replace(report, requirements=missing_figures(report))
    return decide(report, submitted)
