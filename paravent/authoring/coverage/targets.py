"""Which clauses, table rows and overrides the examples reach."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from paravent.authoring.coverage.trace import UsedRules, clause_trace, derived_element
from paravent.authoring.examples.expectations import expected_finding
from paravent.authoring.examples.running import ExampleRun
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.tables import RuleTable, tables
from paravent.engine import terms as t
from paravent.engine.program import Clause, Program
from paravent.engine.report import Report
from paravent.engine.unknown import Unknown
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Attribute, Name
from paravent.text import Text

Measure = Literal["clauses", "rows", "overrides", "points", "cells"]
REQUIRED: tuple[Measure, ...] = ("clauses", "rows", "overrides")
"""What full coverage asks for. Interpolation points and `across` cells are only reported."""

_UNDECIDED = "missing | review"
_DERIVED = "derived"


class CoverageTarget(NamedTuple):
    """One thing that the examples should reach."""

    measure: Measure
    name: str
    span: Span
    gap: Text | None
    """What is missing; None once it is reached."""


def coverage(loaded: LoadedPacks, runs: Iterable[ExampleRun]) -> list[CoverageTarget]:
    used = UsedRules(loaded.program)
    seen: set[tuple[str, str]] = set()
    for run in runs:
        for expectation, report in run.observed:
            used.add(expectation, report)
            seen.add((expectation.names[0].text, _verdict_shown(expectation, report)))
            if derived := derived_element(expectation, report):
                seen.add((derived.derivation, _DERIVED))
    targets = [
        _clause(loaded.program, each.name.text, seen)
        for each in loaded.chosen_declarations("clause")
    ]
    targets += (_derivation(each.name, seen) for each in loaded.chosen_declarations("derive"))
    for table in tables(loaded):
        targets.extend(_table(table, used))
    for override in loaded.chosen_declarations("override"):
        name, span = override.name.text, override.name.span
        gap = Text(
            f"Aucune attente ne dépend de cette dérogation à « {name} ».",
            f"No expectation depends on this override of '{name}'.",
        )
        reached = span in used.overrides
        targets.append(CoverageTarget("overrides", name, span, None if reached else gap))
    return targets


def gaps(targets: Iterable[CoverageTarget]) -> list[CoverageTarget]:
    return [target for target in targets if target.gap and target.measure in REQUIRED]


def _verdict_shown(expectation: Attribute, report: Report) -> str:
    """The verdict that an expectation tests. `missing` and `review` need the clause to apply."""
    if expectation.string not in ("missing", "review"):
        return expectation.string
    finding = expected_finding(report, expectation.names[0].text, expectation)
    traced = clause_trace(report.evaluation, finding) if finding else None
    if traced is None or any(condition.value is not True for condition in traced.conditions):
        return ""
    unmet = any(line and line.value is not True for line in traced.requirements)
    return _UNDECIDED if unmet or (finding and finding.readings) else ""


def _clause(program: Program, name: str, seen: set[tuple[str, str]]) -> CoverageTarget:
    clause = program.clauses[name]
    shown_silent = clause.consistency and (name, "absent") in seen
    required = ["pass"] if _can_pass(program, clause) and not shown_silent else []
    required.append("fail" if _can_fail(program, clause) else _UNDECIDED)
    absent = [verdict for verdict in required if (name, verdict) not in seen]
    gap = Text(
        f"Aucun exemple n'attend « {name} is {' » ni « is '.join(absent)} ».",
        f"No example expects '{name} is " + "' or 'is ".join(absent) + "'.",
    )
    return CoverageTarget("clauses", name, clause.origin.span, gap if absent else None)


def _derivation(name: Name, seen: set[tuple[str, str]]) -> CoverageTarget:
    gap = Text(
        f"Aucune attente ne porte sur un élément que « {name.text} » déduit.",
        f"No expectation is about an element that '{name.text}' derives.",
    )
    reached = (name.text, _DERIVED) in seen
    return CoverageTarget("clauses", name.text, name.span, None if reached else gap)


def _can_pass(program: Program, clause: Clause) -> bool:
    return all(line.guard or _may_be(program, line.term, True) for line in clause.requirements)


def _can_fail(program: Program, clause: Clause) -> bool:
    if clause.referral and not _may_be(program, clause.referral.term, False):
        return False
    return any(_may_be(program, line.term, False) for line in clause.requirements)


def _may_be(program: Program, term: t.Term, truth: bool) -> bool:
    """Whether a yes-or-no term can have that value. False only if its form rules it out."""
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


def _table(table: RuleTable, used: UsedRules) -> Iterator[CoverageTarget]:
    name = table.name
    measure: Measure = "points" if table.interpolates else "rows"
    for span, results in table.rows().items():
        reached = [index for index in results if (span, index) in used.results]
        row = table.cells(results[0], with_column=False)
        gap = Text(
            f"Aucune attente ne dépend de la ligne « {row} » de « {name} ».",
            f"No expectation depends on the row '{row}' of '{name}'.",
        )
        yield CoverageTarget(measure, name, span, None if reached else gap)
        for index in results if len(results) == len(table.declaration.across) else ():
            gap = Text(
                f"Aucune attente ne dépend de la case « {table.cells(index)} » de « {name} ».",
                f"No expectation depends on the cell '{table.cells(index)}' of '{name}'.",
            )
            yield CoverageTarget("cells", name, span, None if index in reached else gap)
