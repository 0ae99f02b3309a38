"""The token that binds a decision to the figures, the inputs and the rule of a finding."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from paravent.decisions.logic import clause_logic, derivation_logic
from paravent.engine import types as ty
from paravent.engine.dependencies import Dependencies, dependencies
from paravent.engine.evaluation import Evaluation
from paravent.engine.hashes import digest, rounded_for_hash
from paravent.engine.memo import DERIVED, PATH, Derived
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
    shared: dict[str, tuple[Any, set[str]]] = {}
    for finding in findings:
        used, subject = dependencies(program, finding.clause), evaluation.element(finding.subject)
        if finding.clause not in shared:
            # What every subject of the clause reads is gathered, and hashed, once.
            covered: set[str] = set()
            common = _common_inputs(evaluation, used, covered)
            shared[finding.clause] = common if by_packs else digest(common), covered
        common_part, covered = shared[finding.clause]
        own = dict(_element_inputs(evaluation, used, [subject], set(), covered))
        if by_packs:
            packs = sorted(pack.sha256 for pack in program.packs if pack.id in used.packs)
            parts = [packs, figures_for_hash(finding), common_part | own]
        else:
            logic = clause_logic(program, finding.clause)
            if finding.clause in program.derivations:
                logic = derivation_logic(program, finding.clause)
            parts = [logic, figures_for_hash(finding), common_part, own]
        found[finding.key] = digest([finding.key, *parts])[:TOKEN_LENGTH]
    return found


def figures_for_hash(finding: Finding) -> list[Any]:
    return [_figures(finding), *map(_figures, finding.readings)]


def _figures(source: Finding | Reading) -> list[Any]:
    return [
        figure and rounded_for_hash(figure.value) for figure in (source.demand, source.capacity)
    ]


def _common_inputs(evaluation: Evaluation, used: Dependencies, seen: set[str]) -> dict[str, Any]:
    """The project's own inputs, the lists that are read whole, and what those refer to."""
    facts, own = evaluation.facts, [entry for entry in used.inputs if entry.owner is None]
    given = {e.key: True if e.element else _as_json(facts[e.slot]) for e in own if e.slot in facts}
    elements = [each for name in used.whole_lists for each in evaluation.elements(name)]
    elements += [evaluation.value(e.name) for e in own if isinstance(e.kind, ty.Element)]
    return given | dict(_element_inputs(evaluation, used, elements, seen, set()))


def _element_inputs(
    evaluation: Evaluation,
    used: Dependencies,
    pending: list[Any],
    seen: set[str],
    covered: set[str],
) -> Iterator[tuple[str, Any]]:
    """The inputs of these elements and of those that they refer to, unless already `covered`.

    Each element's path is added to `seen`.
    """
    while pending:
        element = pending.pop()
        if not isinstance(element, dict) or element[PATH] in seen or element[PATH] in covered:
            continue
        path = element[PATH]
        seen.add(path)
        yield path, _derivation(evaluation, element[DERIVED]) if DERIVED in element else True
        list_name = path.partition(".")[0]
        for entry in used.inputs:
            # The memo also holds computed values, but an input's slot only if it was given.
            if entry.owner and entry.owner.list_name == list_name and entry.slot in element:
                yield f"{path}.{entry.key}", _as_json(element[entry.slot])
                if isinstance(entry.kind, ty.Element):
                    pending.append(evaluation.value(entry.name, element))


def _derivation(evaluation: Evaluation, derived: Derived) -> list[Any]:
    """What makes a derived element: the rule's logic, and what it gave, values included."""
    given = {key: _as_json(value) for key, value in derived.given.items()}
    return [derivation_logic(evaluation.program, derived.derivation), given]


def _as_json(value: Any) -> Any:
    if isinstance(value, Unknown):
        return None
    if isinstance(value, tuple | list):
        return [_as_json(item) for item in value]
    return value.isoformat() if isinstance(value, datetime.date) else rounded_for_hash(value)
