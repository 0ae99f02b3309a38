"""Turning each clause's outcomes into findings."""

import math
from collections.abc import Iterator
from typing import Any

from paravent.engine.evaluation import Check, Evaluation, Outcome, Verdict
from paravent.engine.memo import DIVERGING, PATH, Memo
from paravent.engine.program import Clause
from paravent.engine.report import Figure, Finding, Reading, built
from paravent.text import NO_TEXT, Text, joined

_DOES_NOT_BIND = Text(
    "Ses conditions d'application ne sont pas réunies.", "Its conditions are not met."
)
_UNLISTED = Text(
    "Décrivez ces éléments, ou déclarez qu'il n'y en a pas.",
    "Describe these elements, or state that there are none.",
)
_UNCHECKED, _LATER = (
    tuple(Finding._field_defaults[name] for name in Finding._fields[Finding._fields.index(first) :])
    for first in ("demand", "doubts")
)
"""The defaults of a finding's fields from its figures on, and from its doubts on."""


def findings(evaluation: Evaluation) -> Iterator[Finding]:
    inputs, memo = evaluation.program.inputs, evaluation.memo
    for clauses in evaluation.program.runs:
        first = clauses[0]
        subject = inputs[first.subject]
        if first.variable is None:
            if first.gate is None or evaluation.value(first.gate) is not False:
                yield from [finding(evaluation, clause) for clause in clauses]
        elif subject.slot in memo:
            if elements := evaluation.value(subject.name):
                for clause in clauses:
                    yield from _of_elements(evaluation, clause, elements)
        elif subject.required and (required := evaluation.value(subject.required)) is not False:
            asked = (*(() if required is True else sorted(required.missing)), subject.name)
            for clause in clauses:
                title, cite = clause.origin.caption.label, clause.cite
                yield Finding(
                    clause.id, subject.name, "missing", title, cite, _UNLISTED, missing=asked
                )


def _of_elements(evaluation: Evaluation, clause: Clause, elements: list[Memo]) -> list[Finding]:
    """As `finding` for each element, with one look at the doubts for them all."""
    outcomes = zip(elements, evaluation.outcomes(clause, elements), strict=True)
    found = [_read(clause, element[PATH], outcome) for element, outcome in outcomes]
    if not clause.doubts.isdisjoint(evaluation.memo.get(DIVERGING, ())):
        for index, element in enumerate(elements):
            if evaluation.in_doubt(clause, element):
                found[index] = _under_doubts(evaluation, clause, found[index], index)
    return found


def finding(
    evaluation: Evaluation, clause: Clause, element: Memo | None = None, index: int = 0
) -> Finding:
    """The finding of a clause for its subject, or for the element at `index` in its list."""
    subject = clause.subject if element is None else element[PATH]
    first = _read(clause, subject, evaluation.outcome(clause, element))
    in_doubt = evaluation.in_doubt(clause, element)
    return _under_doubts(evaluation, clause, first, index) if in_doubt else first


def _under_doubts(evaluation: Evaluation, clause: Clause, first: Finding, index: int) -> Finding:
    others: dict[frozenset[str], Finding] = {}
    for second, outcome in evaluation.other_outcomes(clause, index):
        other = _read(clause, first.subject, outcome)
        if other != first and other not in others.values():
            others[second] = other
    return _reconciled(evaluation, first, others) if others else first


def _read(clause: Clause, subject: str, outcome: Outcome) -> Finding:
    verdict, cause, checks, evidence = outcome
    title = clause.origin.caption.label
    if verdict == "not_applicable":
        reason = clause.conditions[cause].text or _DOES_NOT_BIND
        return built(
            Finding, (clause.id, subject, verdict, title, clause.cite, reason, *_UNCHECKED)
        )
    index = 0
    if len(checks) > 1:
        weights = list(map(_weight, checks))
        index = weights.index(max(weights))
    _, demand, capacity = checks[index]
    kind = clause.requirements[index].kind
    reason = NO_TEXT
    asked: tuple[str, ...] = ()
    if verdict == "fail":
        failed = zip(clause.requirements, checks, strict=True)
        reason = joined(line.text for line, check in failed if line.text and check[0] is False)
    elif cause is not None:
        reason, asked = joined(sorted(cause.reasons)), tuple(sorted(cause.missing))
    fields = (
        clause.id,
        subject,
        verdict,
        title,
        clause.cite,
        reason,
        built(Figure, (demand, kind)) if kind and _is_figure(demand) else None,
        built(Figure, (capacity, kind)) if kind and _is_figure(capacity) else None,
        asked,
        index,
        evidence if evidence.__class__ is str else None,
    )
    return built(Finding, fields + _LATER)


def _is_figure(value: Any) -> bool:
    return value.__class__ is float and value - value == 0.0


def _weight(check: Check) -> tuple[bool, bool, float]:
    """The governing check is a failed one, then one with figures, then the most used."""
    met, demand, capacity = check
    if demand is None:
        return met is False, False, -math.inf
    if not (_is_figure(demand) and _is_figure(capacity)):
        return met is False, _is_figure(demand), -math.inf
    return (
        met is False,
        True,
        demand / capacity if capacity > 0 else 0.0 if met is True else math.inf,
    )


def _reconciled(
    evaluation: Evaluation, first: Finding, others: dict[frozenset[str], Finding]
) -> Finding:
    """The verdict stands if all readings agree. Otherwise it waits for an input or a person."""
    everyone = {frozenset[str](): first, **others}
    readings = tuple(
        Reading(tuple(sorted(second)), each.verdict, each.demand, each.capacity)
        for second, each in everyone.items()
    )
    doubts = tuple(sorted(frozenset[str]().union(*others)))
    asked = tuple(sorted({path for each in everyone.values() for path in each.missing}))
    differing = [second for second, other in others.items() if other.verdict != first.verdict]
    verdict: Verdict = "missing" if asked else "review" if differing else first.verdict
    reason = first.reason
    if verdict == "review":
        fewest = (second for second in differing if not any(less < second for less in differing))
        decisive = {name for second in fewest for name in second}
        labels = (evaluation.program.doubts[name].origin.caption.label for name in sorted(decisive))
        reasons = (each.reason for each in everyone.values() if each.verdict == "review")
        reason = joined((*map(_disagreement, labels), *dict.fromkeys(reasons)))
    elif verdict != first.verdict:
        reason = NO_TEXT
    return first._replace(
        verdict=verdict, reason=reason, missing=asked, doubts=doubts, readings=readings
    )


def _disagreement(label: Text) -> Text:
    return Text(
        f"La source admet deux lectures, qui divergent ici : {label.fr}.",
        f"The source can be read two ways, which disagree here: {label.en}.",
    )
