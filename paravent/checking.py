"""Checking a project: `paravent.check` and `paravent.Checker`."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from paravent.decisions.apply import decide
from paravent.decisions.file import DecisionError, Decisions, read_decisions, read_decisions_upload
from paravent.engine.assessment import assess
from paravent.engine.deferred import Deferred
from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.engine.regulations import earned_verdict
from paravent.engine.report import Decision, Finding, Report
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
    whole = Deferred(_completed, evaluation, given, tuple(found), submitted, remedies, sensitivity)
    if submitted or sensitivity:
        return whole.result()
    return Report.deferred(earned_verdict(program, found), given, found, whole)


@collector_paused()
def _completed(
    evaluation: Evaluation,
    given: Mapping[str, Any],
    found: tuple[Finding, ...],
    submitted: Sequence[Decision],
    remedies: bool,
    sensitivity: bool,
) -> Report:
    """The whole report. A caller that reads only verdicts and figures never pays for it."""
    report = assess(evaluation, given, found)
    if not remedies:
        report = replace(report, remedies_sought=False)
    if remedies and report.verdict == "fail":
        from paravent.remedies.failures import with_remedies

        report = with_remedies(report)
    if remedies and report.questions:
        from paravent.remedies.schedule import missing_figures

        report = replace(report, requirements=missing_figures(report))
    if sensitivity:
        from paravent.remedies.sensitivity import sensitive_facts

        report = replace(report, sensitivity=sensitive_facts(report))
    return decide(report, submitted)
