"""The verdict of a project, and that of each pack that concerns it."""

from collections.abc import Iterable, Iterator, Sequence

from paravent.engine.evaluation import SEVERITY, Evaluation, Verdict
from paravent.engine.program import Pack, Program
from paravent.engine.report import Finding, Note, Regulation
from paravent.text import NO_TEXT, Text, joined

_ONLY_DATA = Text(
    "Aucune exigence ne vise ce qui est décrit : seule la cohérence des données est vérifiée.",
    "No requirement binds what is described: only the consistency of the data is checked.",
)
_ONLY_FIGURES = Text(
    "Sert aux calculs, sans exigence propre à vérifier ici.",
    "Used in the calculations, with no requirement of its own here.",
)
_MOST_REASONS = 2


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    """With no verdict at all nothing was checked, which is not a pass."""
    present = set(verdicts)
    for verdict in SEVERITY:
        if verdict in present:
            return verdict
    return "not_applicable"


def earned_verdict(program: Program, findings: Iterable[Finding]) -> Verdict:
    """The worst verdict of the findings. A consistency check can block a pass, never earn one."""
    present: set[Verdict] = set()
    for each in findings:
        verdict = each.verdict
        if verdict not in present and not (
            verdict == "pass" and program.clauses[each.clause].consistency
        ):
            present.add(verdict)
    return worst_verdict(present)


def project_verdict(evaluation: Evaluation, findings: Sequence[Finding]) -> Verdict:
    """The earned verdict, less a pass that rests only on packs that an exemption outweighs."""
    program = evaluation.program
    verdict = earned_verdict(program, findings)
    if verdict != "pass" or not (aside := _outweighed_packs(evaluation)):
        return verdict
    others = (each for each in findings if program.clauses[each.clause].origin.pack not in aside)
    return earned_verdict(program, others)


def _outweighed_packs(evaluation: Evaluation) -> set[str]:
    packs: set[str] = set()
    for remark in evaluation.program.remarks.values():
        if remark.outweighs:
            section = evaluation.program.sections.get(remark.origin.section)
            conditions = (section.applies, remark.shown) if section else (remark.shown,)
            if all(evaluation.value(each) is True for each in conditions):
                packs |= remark.outweighs
    return packs


def regulations(
    program: Program, findings: Sequence[Finding], notices: Sequence[Note]
) -> tuple[Regulation, ...]:
    """One entry for each pack that has a finding or an exemption; those set aside come last."""
    by_pack: dict[str, list[Finding]] = {pack.id: [] for pack in program.packs}
    governor = {method: pack.id for pack in program.packs for method in pack.methods}
    for finding in findings:
        name = program.clauses[finding.clause].origin.pack
        by_pack[governor.get(name, name)].append(finding)
    verdicts = {name: earned_verdict(program, own) for name, own in by_pack.items()}
    applied = (pack for pack in program.packs if verdicts[pack.id] != "not_applicable")
    used = {name for pack in applied for name in pack.uses}
    found = []
    for pack in program.packs:
        own, reason = by_pack[pack.id], NO_TEXT
        if verdicts[pack.id] == "not_applicable":
            reason = joined(_exemptions(program, pack, notices))
            if own and reason == NO_TEXT:
                reason = _reason(own, pack.id in used)
        if own or reason != NO_TEXT:
            found.append(Regulation(pack.id, pack.caption.label, verdicts[pack.id], reason))
    return tuple(sorted(found, key=lambda each: each.verdict == "not_applicable"))


def _exemptions(program: Program, pack: Pack, notices: Sequence[Note]) -> Iterator[Text]:
    for note in notices:
        remark = program.remarks.get(note.id)
        if remark and remark.kind == "exemption" and remark.origin.pack == pack.id:
            yield note.text


def _reason(findings: Sequence[Finding], used: bool) -> Text:
    """Why a pack that names no exemption has earned no verdict."""
    if used:
        return _ONLY_FIGURES
    if any(each.verdict == "pass" for each in findings):
        return _ONLY_DATA
    return joined(list(dict.fromkeys(each.reason for each in findings))[:_MOST_REASONS])
