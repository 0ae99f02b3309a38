"""Which clauses, table rows and overrides the examples reach."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from paravent.authoring.coverage.trace import Reliance, clause_trace
from paravent.authoring.examples.expectations import expected_finding
from paravent.authoring.examples.running import ExampleRun
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.tables import Table, tables
from paravent.engine import terms as t
from paravent.engine.program import Clause, Program
from paravent.engine.report import Report
from paravent.engine.unknown import Unknown
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Attribute
from paravent.text import Text

Measure = Literal["clauses", "rows", "overrides", "points", "cells"]
REQUIRED: tuple[Measure, ...] = ("clauses", "rows", "overrides")
"""What full coverage asks for. Interpolation points and `across` cells are only reported."""

_UNSETTLED = "missing | review"


class Target(NamedTuple):
    """One thing that the examples should reach."""

    measure: Measure
    name: str
    span: Span
    lack: Text | None
    """None once it is reached."""


def coverage(book: LoadedPacks, runs: Iterable[ExampleRun]) -> list[Target]:
    reliance = Reliance(book.program)
    seen: set[tuple[str, str]] = set()
    for run in runs:
        for expectation, report in run.observed:
            reliance.add(expectation, report)
            seen.add((expectation.names[0].text, _verdict_shown(expectation, report)))
    targets = [_clause(book.program, each.name.text, seen) for each in book.declared("clause")]
    for table in tables(book):
        targets.extend(_table(book, table, reliance))
    for override in book.declared("override"):
        name, span = override.name.text, override.name.span
        lack = Text(
            f"Aucune attente ne repose sur cette dérogation à « {name} ».",
            f"No expectation rests on this override of '{name}'.",
        )
        targets.append(
            Target("overrides", name, span, None if span in reliance.overrides else lack)
        )
    return targets


def shortfalls(targets: Iterable[Target]) -> list[Target]:
    return [target for target in targets if target.lack and target.measure in REQUIRED]


def _verdict_shown(expectation: Attribute, report: Report) -> str:
    """An unsettled finding only tests the clause if the clause is known to bind its subject."""
    if expectation.words not in ("missing", "review"):
        return expectation.words
    finding = expected_finding(report, expectation.names[0].text, expectation)
    traced = clause_trace(report.evaluation, finding) if finding else None
    if traced is None or any(condition.value is not True for condition in traced.conditions):
        return ""
    unmet = any(line and line.value is not True for line in traced.requirements)
    return _UNSETTLED if unmet or (finding and finding.readings) else ""


def _clause(program: Program, name: str, seen: set[tuple[str, str]]) -> Target:
    clause = program.clauses[name]
    due = ["pass"] if _can_pass(program, clause) else []
    due.append("fail" if _can_fail(program, clause) else _UNSETTLED)
    absent = [verdict for verdict in due if (name, verdict) not in seen]
    lack = Text(
        f"Aucun exemple n'attend « {name} is {' » ni « is '.join(absent)} ».",
        f"No example expects '{name} is " + "' or 'is ".join(absent) + "'.",
    )
    return Target("clauses", name, clause.origin.span, lack if absent else None)


def _can_pass(program: Program, clause: Clause) -> bool:
    return all(line.guard or _may_be(program, line.term, True) for line in clause.requirements)


def _can_fail(program: Program, clause: Clause) -> bool:
    if clause.referral and not _may_be(program, clause.referral.term, False):
        return False
    return any(_may_be(program, line.term, False) for line in clause.requirements)


def _may_be(program: Program, term: t.Term, truth: bool) -> bool:
    """False only when the form of a yes-or-no term rules that answer out."""
    outcomes: Iterable[t.Term]
    match term:
        case t.Constant():
            return not isinstance(term.value, Unknown) and term.value is truth
        case t.Probe(operator="missing"):
            return False
        case t.Apply(operator="not"):
            return _may_be(program, term.operands[0], not truth)
        case t.Apply(operator="and" | "or"):
            combine = all if (term.operator == "and") == truth else any
            return combine(_may_be(program, operand, truth) for operand in term.operands)
        case t.If():
            outcomes = term.then, term.otherwise
        case t.Let():
            outcomes = (term.body,)
        case t.Lookup():
            outcomes = term.results
        case t.Doubt():
            return _may_be(program, term.first, truth) and _may_be(program, term.second, truth)
        case t.Read() | t.Call() if term.name in program.definitions:
            outcomes = (program.definitions[term.name].body,)
        case _:
            return True
    return any(_may_be(program, outcome, truth) for outcome in outcomes)


def _table(book: LoadedPacks, table: Table, reliance: Reliance) -> Iterator[Target]:
    name, across = table.name, table.declaration.across
    for row, (span, results) in zip(table.declaration.rows, table.rows().items(), strict=True):
        reached = [(span, index) in reliance.results for index in results]
        cells = book.written(row.cells[0].span.through(row.cells[-1].span))
        lack = Text(
            f"Aucune attente ne repose sur la ligne « {cells} » de « {name} ».",
            f"No expectation rests on the row '{cells}' of '{name}'.",
        )
        measure: Measure = "points" if table.interpolates else "rows"
        yield Target(measure, name, span, None if any(reached) else lack)
        if len(results) == len(across):
            for column, hit in zip(across, reached, strict=True):
                case = f"{cells} | {book.written(column.span)}"
                lack = Text(
                    f"Aucune attente ne repose sur la case « {case} » de « {name} ».",
                    f"No expectation rests on the cell '{case}' of '{name}'.",
                )
                yield Target("cells", name, span, None if hit else lack)
