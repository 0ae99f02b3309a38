"""Running the examples written in rule files."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from paravent.authoring.examples.expectations import check_expectation
from paravent.authoring.examples.project import Draft, as_project, literal, remove_input, set_input
from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.checking import check_project
from paravent.engine.compiler.diagnostics import Diagnostics, too_deep, unknown_name
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.grammar.diagnostics import Diagnostic, Span, rule_error
from paravent.grammar.syntax import Attribute, Declaration
from paravent.intake.faults import ProjectError
from paravent.intake.project import read_project

MAX_EXAMPLE_LINES = 10_000
"""Fixtures included: those that repeat each other can double the count at each step."""


class ExampleRun(NamedTuple):
    pack: str
    title: str
    span: Span
    failures: tuple[Diagnostic, ...]
    observed: tuple[tuple[Attribute, Report], ...]
    """Each `expect` line that passed, with the report that it was checked against."""


def run_examples(loaded: LoadedPacks) -> Iterator[ExampleRun]:
    """Run the examples of the chosen packs."""
    fixtures = {each.name.text: each for each in declarations(loaded.parsed, "fixture")}
    for pack in loaded.chosen:
        for example in declarations([pack], "example"):
            diagnostics = Diagnostics()
            observed = _run(loaded.program, example, fixtures, diagnostics)
            failures = tuple(diagnostic.quoting(loaded.texts) for diagnostic in diagnostics.found)
            yield ExampleRun(pack.id, example.name.text, example.name.span, failures, observed)


def _run(
    program: Program,
    example: Declaration,
    fixtures: Mapping[str, Declaration],
    diagnostics: Diagnostics,
) -> tuple[tuple[Attribute, Report], ...]:
    """Apply an example's lines in order. Returns the expectations that pass, with their reports."""
    draft: Draft = {}
    result: Report | ProjectError | None = None
    observed = []
    with diagnostics.collecting(example.name.span):
        if not example.one("expect"):
            raise rule_error(
                example.name.span,
                "Cet exemple ne vérifie rien : ajoutez une ligne « expect ».",
                "This example checks nothing: add an 'expect' line.",
            )
        for number, line in enumerate(_lines(example, fixtures)):
            if number == MAX_EXAMPLE_LINES:
                raise too_deep(example.name.span)
            match line.keyword:
                case "given":
                    set_input(program, draft, line.names[0], literal(line.expressions[0]))
                    result = None
                case "without":
                    remove_input(draft, line.names[0])
                    result = None
                case "expect":
                    result = result or _check(program, draft)
                    with diagnostics.collecting(line.span):
                        check_expectation(line, result)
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
