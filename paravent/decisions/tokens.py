"""The token that binds a decision to the figures, the inputs and the rule of a finding."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from paravent.decisions.logic import clause_logic
from paravent.engine import types as ty
from paravent.engine.dependencies import Dependencies, dependencies
from paravent.engine.evaluation import Evaluation
from paravent.engine.hashes import digest, rounded_for_hash
from paravent.engine.memo import PATH, Facts
from paravent.engine.report import Finding, Reading
from paravent.engine.unknown import Unknown

TOKEN_LENGTH = 16


def tokens(
    evaluation: Evaluation, findings: Sequence[Finding], by_packs: bool = False
) -> dict[str, str]:
    """Finding key -> token. Saved decisions depend on how it is made: it must not change.

    Release 0.1.0 hashed whole packs in place of the clause's logic, which `by_packs` does too.
    """
    program, found = evaluation.program, {}
    clauses = (program.clauses[finding.clause] for finding in findings)
    lists = {clause.subject for clause in clauses if clause.variable}
    subjects = {each[PATH]: each for name in lists for each in evaluation.elements(name)}
    for finding in findings:
        used = dependencies(program, finding.clause)
        packs = sorted(pack.sha256 for pack in program.packs if pack.id in used.packs)
        rule = packs if by_packs else clause_logic(program, finding.clause)
        figures = figures_for_hash(finding)
        inputs = dict(_inputs(evaluation, used, subjects.get(finding.subject)))
        found[finding.key] = digest([finding.key, rule, figures, inputs])[:TOKEN_LENGTH]
    return found


def figures_for_hash(finding: Finding) -> list[Any]:
    return [_figures(finding), *map(_figures, finding.readings)]


def _figures(source: Finding | Reading) -> list[Any]:
    return [
        figure and rounded_for_hash(figure.value) for figure in (source.demand, source.capacity)
    ]


def _inputs(
    evaluation: Evaluation, used: Dependencies, subject: Facts | None
) -> Iterator[tuple[str, Any]]:
    facts = evaluation.facts
    for entry in used.inputs:
        if entry.owner is None and entry.slot in facts:
            yield entry.key, True if entry.element else _as_json(facts[entry.slot])
    for list_name, element in _elements(evaluation, used, subject):
        yield element[PATH], True
        for entry in used.inputs:
            if entry.owner and entry.owner.list_name == list_name and entry.slot in element:
                yield f"{element[PATH]}.{entry.key}", _as_json(element[entry.slot])


def _elements(
    evaluation: Evaluation, used: Dependencies, subject: Facts | None
) -> Iterator[tuple[str, Facts]]:
    """The subject, the lists that are read whole, and the elements that any of those refer to."""
    references = [entry for entry in used.inputs if isinstance(entry.kind, ty.Element)]
    pending: list[Any] = [each for name in used.whole_lists for each in evaluation.elements(name)]
    pending.append(subject)
    pending += [evaluation.value(entry.name) for entry in references if entry.owner is None]
    seen = set()
    while pending:
        element = pending.pop()
        if isinstance(element, dict) and element[PATH] not in seen:
            seen.add(element[PATH])
            list_name = element[PATH].partition(".")[0]
            # The memo also holds computed values, but an input's slot only if it was given.
            yield list_name, element
            pending += [
                evaluation.value(entry.name, element)
                for entry in references
                if entry.owner and entry.owner.list_name == list_name and entry.slot in element
            ]


def _as_json(value: Any) -> Any:
    if isinstance(value, Unknown):
        return None
    if isinstance(value, tuple | list):
        return [_as_json(item) for item in value]
    return value.isoformat() if isinstance(value, datetime.date) else rounded_for_hash(value)
