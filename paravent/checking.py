"""Checking a project: `paravent.check` and `paravent.Checker`."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from paravent.decisions.apply import decide
from paravent.decisions.file import DecisionError, Decisions, read_decisions, read_decisions_upload
from paravent.decisions.tokens import tokens
from paravent.engine.assessment import assess
from paravent.engine.deferred import Deferred
from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.engine.regulations import project_verdict
from paravent.engine.report import Details, Finding, Remedy, Report, RequiredFigure, with_details
from paravent.intake.project import Project, read_project
from paravent.intake.readers.files import read_file
from paravent.rete.engines import Engine, selector

FilePath = str | os.PathLike[str]


class Checker:
    """Checks projects against packs that it loads once. Threads may share one.

    `rules` names folders of packs to load beside the shipped ones. With `packs`, only the packs of
    these ids apply, with those that they use. Raises `RuleError` if they cannot be loaded.
    """

    def __init__(
        self, rules: Iterable[FilePath] | FilePath = (), packs: Iterable[str] | str | None = None
    ) -> None:
        self._program = load(_as_list(rules), None if packs is None else _as_list(packs))

    def check(
        self,
        project: Mapping[str, Any] | FilePath,
        *,
        decisions: Decisions | FilePath | None = None,
        engine: Engine = "compiled",
        sensitivity: bool = False,
    ) -> Report:
        """Check a project, given as a mapping or as the path of a file. It may be incomplete.

        `decisions` is a reviewer's decisions file, or its content. Raises `ProjectError` for
        invalid input or decisions, and `EngineError` when the engine is not installed. What a
        file's author may not have meant is told as a `ProjectWarning`, through `warnings`. With
        `sensitivity`, the report also lists the declared facts on which a pass hangs.
        """
        program = self._program
        valid = read_project(program, project)
        if decisions is None:
            return check_project(program, valid, engine=engine, sensitivity=sensitivity)
        run = partial(check_project, program, valid, engine=engine, sensitivity=sensitivity)
        if not isinstance(decisions, str | os.PathLike):
            return run(decisions=decisions)
        file = os.fspath(decisions)
        submitted = read_decisions_upload(read_file(file), file)
        try:
            return run(decisions=submitted)
        except DecisionError as error:
            raise DecisionError(fault._replace(file=file) for fault in error.faults) from None


def _as_list(one_or_many: Iterable[FilePath] | FilePath) -> list[str]:
    many = [one_or_many] if isinstance(one_or_many, str | os.PathLike) else one_or_many
    return [os.fspath(each) for each in many]


def check(
    project: Mapping[str, Any] | FilePath,
    *,
    rules: Iterable[FilePath] | FilePath = (),
    packs: Iterable[str] | str | None = None,
    decisions: Decisions | FilePath | None = None,
    engine: Engine = "compiled",
    sensitivity: bool = False,
) -> Report:
    """Check one project. `Checker` describes the arguments and the errors."""
    return Checker(rules, packs).check(
        project, decisions=decisions, engine=engine, sensitivity=sensitivity
    )


def check_project(
    program: Program,
    project: Project,
    *,
    decisions: Decisions | None = None,
    engine: Engine = "compiled",
    remedies: bool = True,
    sensitivity: bool = False,
) -> Report:
    """Check a project that intake has already validated. No argument is ever taken for a path."""
    submitted = () if decisions is None else read_decisions(decisions)
    given, facts = project
    evaluation = Evaluation(program, facts, selector(program, engine))
    found = findings(evaluation)
    details = Deferred(_details, evaluation, found, remedies)
    verdict = project_verdict(evaluation, found)
    report = Report(verdict, given, with_details(found, details), details)
    if sensitivity:
        from paravent.remedies.sensitivity import sensitive_facts

        report = report.changed(sensitivity=sensitive_facts(report))
    return decide(report, submitted) if submitted else report


@collector_paused()
def _details(evaluation: Evaluation, found: Sequence[Finding], seek_remedies: bool) -> Details:
    """The rest of the report. A caller that reads only verdicts and figures never pays for it."""
    # First, since what is evaluated for a remedy or a token must not count as an assumption.
    details = assess(evaluation, found)
    remedies: dict[str, tuple[Remedy, ...]] | None = {} if seek_remedies else None
    requirements: tuple[RequiredFigure, ...] = ()
    verdicts = {each.verdict for each in found}
    if seek_remedies and "fail" in verdicts:
        from paravent.remedies.failures import find_remedies

        remedies = find_remedies(evaluation, found)
    if seek_remedies and details.questions:
        from paravent.remedies.schedule import missing_figures

        requirements = missing_figures(evaluation, found, details.questions)
    token_of = (
        tokens(evaluation, [each for each in found if each.verdict == "review"])
        if "review" in verdicts
        else {}
    )
    return details._replace(remedies=remedies, requirements=requirements, tokens=token_of)
