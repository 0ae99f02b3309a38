"""Running the examples written in rule files."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from paravent.authoring.examples.expectations import hold
from paravent.authoring.examples.project import Draft, as_project, give, literal, withdraw
from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.checking import check_project
from paravent.engine.compiler.diagnostics import Diagnostics, too_deep, unknown_name
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.syntax import Attribute, Declaration
from paravent.intake.faults import ProjectError
from paravent.intake.project import read_project

LONGEST_EXAMPLE = 10_000
"""In lines, fixtures included: those that repeat each other can double it at each step."""


class ExampleRun(NamedTuple):
    pack: str
    title: str
    span: Span
    failures: tuple[Diagnostic, ...]
    observed: tuple[tuple[Attribute, Report], ...]
    """Each `expect` line that held, with the report that it was held against."""


def run_examples(book: LoadedPacks) -> Iterator[ExampleRun]:
    """The examples of the chosen packs."""
    fixtures = {each.name.text: each for each in declarations(book.parsed, "fixture")}
    for pack in book.chosen:
        for example in declarations([pack], "example"):
            faults = Diagnostics()
            observed = _run(book.program, example, fixtures, faults)
            failures = tuple(diagnostic.quoting(book.texts) for diagnostic in faults.found)
            yield ExampleRun(pack.id, example.name.text, example.name.span, failures, observed)


def _run(
    program: Program, example: Declaration, fixtures: Mapping[str, Declaration], faults: Diagnostics
) -> tuple[tuple[Attribute, Report], ...]:
    """Lines apply in order, so one example can step across a limit."""
    draft: Draft = {}
    result: Report | ProjectError | None = None
    observed = []
    with faults.collecting(example.name.span):
        if not example.one("expect"):
            raise _expects_nothing(example)
        for number, line in enumerate(_lines(example, fixtures)):
            if number == LONGEST_EXAMPLE:
                raise too_deep(example.name.span)
            if line.keyword == "like":
                continue
            if line.keyword == "given":
                give(program, draft, line.names[0], literal(line.expressions[0]))
            elif line.keyword == "without":
                withdraw(draft, line.names[0])
            if line.keyword != "expect":
                result = None
                continue
            result = result or _check(program, draft)
            with faults.collecting(line.span):
                hold(line, result)
                if isinstance(result, Report):
                    observed.append((line, result))
    return tuple(observed)


def _lines(declaration: Declaration, fixtures: Mapping[str, Declaration]) -> Iterator[Attribute]:
    for line in declaration.attributes:
        yield line
        if line.keyword == "like":
            if line.names[0].text not in fixtures:
                raise unknown_name(line.names[0], fixtures)
            yield from _lines(fixtures[line.names[0].text], fixtures)


def _check(program: Program, draft: Draft) -> Report | ProjectError:
    try:
        project = read_project(program, as_project(program, draft))
        return check_project(program, project, remedies=False)
    except ProjectError as error:
        return error


def _expects_nothing(example: Declaration) -> RuleError:
    return rule_error(
        example.name.span,
        "Cet exemple ne vérifie rien : ajoutez une ligne « expect ».",
        "This example checks nothing: add an 'expect' line.",
    )
