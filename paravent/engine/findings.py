"""Turning each clause's outcomes into findings."""

from collections.abc import Iterator
from math import inf, isfinite
from typing import Any

from paravent.engine.evaluation import Check, Evaluation, Outcome, Verdict
from paravent.engine.memo import DIVERGING, FIRST_PASS, PATH, Memo
from paravent.engine.program import Clause
from paravent.engine.report import Figure, Finding, Reading, new_tuple
from paravent.text import NO_TEXT, Text, joined

_CONDITIONS_NOT_MET = Text(
    "Ses conditions d'application ne sont pas réunies.", "Its conditions are not met."
)
_LIST_MISSING = Text(
    "Décrivez ces éléments, ou déclarez qu'il n'y en a pas.",
    "Describe these elements, or state that there are none.",
)
_UNDECIDED = Text(
    "Il reste à savoir si le projet comporte cet élément.",
    "It is not yet known whether the project has this element.",
)
# `new_tuple` fills in no defaults, so those from `demand` or `doubts` on are appended.
_DEFAULTS_FROM_DEMAND, _DEFAULTS_FROM_DOUBTS = (
    tuple(Finding._field_defaults[name] for name in Finding._fields[Finding._fields.index(first) :])
    for first in ("demand", "doubts")
)


def findings(evaluation: Evaluation) -> list[Finding]:
    inputs, memo = evaluation.program.inputs, evaluation.memo
    found: list[Finding] = []
    for clauses in evaluation.program.clause_groups:
        first = clauses[0]
        subject = inputs[first.subject]
        if first.derives and (first.variable is None or subject.slot in memo):
            if FIRST_PASS in memo:
                found += (each for clause in clauses for each in _undecided(evaluation, clause))
        elif first.variable is None:
            if first.gate is None or evaluation.value(first.gate) is not False:
                for clause in clauses:
                    found.append(finding(evaluation, clause))
        elif subject.slot in memo:
            if elements := evaluation.value(subject.name):
                for clause in clauses:
                    found += _element_findings(evaluation, clause, elements)
        elif subject.required and (required := evaluation.value(subject.required)) is not False:
            if first.derives and subject.name in evaluation.program.checked_lists:
                continue
            asked = (*(() if required is True else sorted(required.missing)), subject.name)
            for clause in clauses:
                title, cite = clause.origin.caption.label, clause.cite
                found.append(
                    Finding(
                        clause.id,
                        subject.name,
                        "missing",
                        title,
                        cite,
                        _LIST_MISSING,
                        missing=asked,
                    )
                )
    return found


def _undecided(evaluation: Evaluation, clause: Clause) -> Iterator[Finding]:
    """A finding for each element that a derivation could neither add nor rule out."""
    for subject, _, label, cause in evaluation.facts[FIRST_PASS].undecided.get(clause.id, ()):
        verdict: Verdict = "missing" if cause.missing else "review"
        reason, asked = joined((_UNDECIDED, *sorted(cause.reasons))), tuple(sorted(cause.missing))
        yield Finding(clause.id, subject, verdict, label, clause.cite, reason, missing=asked)


def _element_findings(
    evaluation: Evaluation, clause: Clause, elements: list[Memo]
) -> list[Finding]:
    """The clause's finding for each element. It is quicker than calling `finding` on each."""
    outcomes = zip(elements, evaluation.outcomes(clause, elements), strict=True)
    found = [_from_outcome(clause, element[PATH], outcome) for element, outcome in outcomes]
    if not clause.doubts.isdisjoint(evaluation.memo.get(DIVERGING, ())):
        for index, element in enumerate(elements):
            if evaluation.in_doubt(clause, element):
                found[index] = _with_doubts(evaluation, clause, found[index], index)
    return found


def finding(
    evaluation: Evaluation, clause: Clause, element: Memo | None = None, index: int = 0
) -> Finding:
    """The finding of a clause for its subject, or for the element at `index` in its list."""
    subject = clause.subject if element is None else element[PATH]
    first = _from_outcome(clause, subject, evaluation.outcome(clause, element))
    in_doubt = clause.doubts and evaluation.in_doubt(clause, element)
    return _with_doubts(evaluation, clause, first, index) if in_doubt else first


def _with_doubts(evaluation: Evaluation, clause: Clause, first: Finding, index: int) -> Finding:
    others: dict[frozenset[str], Finding] = {}
    for second, outcome in evaluation.other_outcomes(clause, index):
        other = _from_outcome(clause, first.subject, outcome)
        if other != first and other not in others.values():
            others[second] = other
    return _merge_readings(evaluation, first, others) if others else first


def _from_outcome(clause: Clause, subject: str, outcome: Outcome) -> Finding:
    verdict, cause, checks, evidence = outcome
    title = clause.origin.caption.label
    if verdict == "not_applicable":
        reason = clause.conditions[cause].text or _CONDITIONS_NOT_MET
        return new_tuple(
            Finding,
            (clause.id, subject, verdict, title, clause.cite, reason, *_DEFAULTS_FROM_DEMAND),
        )
    index = 0
    if len(checks) > 1:
        ranks = list(map(_rank, checks))
        index = ranks.index(max(ranks))
    _, demand, capacity = checks[index]
    governing = clause.requirements[index]
    reason = NO_TEXT
    asked: tuple[str, ...] = ()
    if verdict == "fail":
        reason = governing.text or NO_TEXT
        if len(checks) > 1:
            failed = zip(clause.requirements, checks, strict=True)
            reason = joined(line.text for line, (met, _, _) in failed if line.text and met is False)
    elif cause is not None:
        reason, asked = joined(sorted(cause.reasons)), tuple(sorted(cause.missing))
    if kind := governing.kind:
        is_figure = demand.__class__ is float and isfinite(demand)
        demand = new_tuple(Figure, (demand, kind)) if is_figure else None
        is_figure = capacity.__class__ is float and isfinite(capacity)
        capacity = new_tuple(Figure, (capacity, kind)) if is_figure else None
    else:
        demand = capacity = None
    evidence = evidence if evidence.__class__ is str else None
    fields = (
        clause.id,
        subject,
        verdict,
        title,
        clause.cite,
        reason,
        demand,
        capacity,
        asked,
        index,
        evidence,
    )
    return new_tuple(Finding, fields + _DEFAULTS_FROM_DOUBTS)


def _is_figure(value: Any) -> bool:
    return value.__class__ is float and isfinite(value)


def _rank(check: Check) -> tuple[bool, bool, float]:
    """The sort key of checks: a failed one governs, then one with figures, then the most used."""
    met, demand, capacity = check
    if demand is None:
        return met is False, False, -inf
    if not (_is_figure(demand) and _is_figure(capacity)):
        return met is False, _is_figure(demand), -inf
    if capacity > 0:
        return met is False, True, demand / capacity
    return met is False, True, 0.0 if met is True else inf


def _merge_readings(
    evaluation: Evaluation, first: Finding, others: dict[frozenset[str], Finding]
) -> Finding:
    """One finding from those of all readings. If they disagree it is `missing` or `review`."""
    by_reading = {frozenset[str](): first, **others}
    readings = tuple(
        Reading(tuple(sorted(second)), each.verdict, each.demand, each.capacity)
        for second, each in by_reading.items()
    )
    doubts = tuple(sorted(frozenset[str]().union(*others)))
    asked = tuple(sorted({path for each in by_reading.values() for path in each.missing}))
    differing = [second for second, other in others.items() if other.verdict != first.verdict]
    verdict: Verdict = "missing" if asked else "review" if differing else first.verdict
    reason = first.reason
    if verdict == "review":
        minimal = (second for second in differing if not any(fewer < second for fewer in differing))
        decisive = {name for second in minimal for name in second}
        labels = (evaluation.program.doubts[name].origin.caption.label for name in sorted(decisive))
        reasons = (each.reason for each in by_reading.values() if each.verdict == "review")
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
