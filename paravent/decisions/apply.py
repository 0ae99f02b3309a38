"""Applying a reviewer's decisions to the findings that the rules leave to a person."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from paravent.decisions.file import DecisionError
from paravent.engine.regulations import project_verdict, regulations
from paravent.engine.report import Decision, Finding, Note, Report
from paravent.intake.faults import Fault
from paravent.printing import printable
from paravent.spelling import suggestion
from paravent.text import NO_TEXT, Text, joined

_ACCEPTED = Text(
    "Accepté par décision de l'instructeur, et non par le calcul.",
    "Accepted by the reviewer's decision, not by calculation.",
)
_REFUSED = Text(
    "Refusé par décision de l'instructeur, et non par le calcul.",
    "Refused by the reviewer's decision, not by calculation.",
)
_NO_SUCH_FINDING = Text(
    "Ce constat n'existe pas dans ce projet : corrigez « clause » et « subject », ou retirez la "
    "décision.",
    "This project has no such finding: fix 'clause' and 'subject', or remove the decision.",
)


def decide(report: Report, decisions: Sequence[Decision]) -> Report:
    """Gives each `review` finding the verdict of the decision that has its token."""
    token_of, by_key = report.details.tokens, {finding.key: finding for finding in report.findings}
    if faults := [
        Fault(printable(each.key), joined((_NO_SUCH_FINDING, suggestion(each.key, by_key))))
        for each in decisions
        if each.key not in by_key
    ]:
        raise DecisionError(faults)
    # Only a `review` finding has a token, so no other verdict can be changed.
    standing = {each.key for each in decisions if each.token == token_of.get(each.key)}
    if others := [each for each in decisions if each.key not in standing and each.key in token_of]:
        from paravent.decisions.earlier_editions import standing_keys

        standing |= standing_keys(report, others, by_key)
    checked = tuple(each._replace(lapsed=each.key not in standing) for each in decisions)
    for decision in checked:
        by_key[decision.key] = _decided(by_key[decision.key], decision)
    program, findings = report.evaluation.program, tuple(by_key.values())
    verdict = project_verdict(report.evaluation, findings)
    decided = replace(report, verdict=verdict, findings=findings)
    return decided.changed(
        regulations=regulations(program, findings, report.notices),
        notices=(*_notices(checked), *report.notices),
        decisions=checked,
    )


def _decided(finding: Finding, decision: Decision) -> Finding:
    if decision.lapsed:
        return finding._replace(decision=decision)
    return finding._replace(
        verdict="pass" if decision.accepted else "fail",
        reason=joined((_ACCEPTED if decision.accepted else _REFUSED, finding.reason)),
        decision=decision,
    )


def _notices(decisions: Sequence[Decision]) -> Iterator[Note]:
    lapsed = sum(decision.lapsed for decision in decisions)
    if valid := len(decisions) - lapsed:
        text = Text(
            f"Constats tranchés par décision de l'instructeur, et non par le calcul : {valid}.",
            f"Findings settled by the reviewer's decision, not by calculation: {valid}.",
        )
        yield Note("decisions.standing", text, NO_TEXT)
    if lapsed:
        text = Text(
            f"Décisions caduques, donc sans effet : {lapsed}. Une décision ne vaut que pour un "
            "constat à examiner, avec les données et la règle sur lesquelles elle a été prise.",
            f"Lapsed decisions, which have no effect: {lapsed}. A decision holds only for a "
            "finding that needs review, with the inputs and the rule that it was made on.",
        )
        yield Note("decisions.lapsed", text, NO_TEXT)
