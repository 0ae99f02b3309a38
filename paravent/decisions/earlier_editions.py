"""Keeping a decision that was made under a frozen edition, while its finding is unchanged."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from paravent.decisions.tokens import figures_for_hash, tokens
from paravent.engine.dependencies import dependencies
from paravent.engine.editions import edition_packs, local_folders, released_editions
from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.loading import load_packs
from paravent.engine.packs import find_packs
from paravent.engine.program import Program
from paravent.engine.report import Decision, Finding, Report
from paravent.grammar.diagnostics import RuleError
from paravent.intake.project import read_partial


def standing_keys(
    report: Report, decisions: Sequence[Decision], by_key: Mapping[str, Finding]
) -> set[str]:
    """The keys of the decisions whose token an edition gives to the very finding of today."""
    today, found = report.evaluation.program, set[str]()
    for edition, program in _earlier_programs(today):
        project, faults = read_partial(program, report.project)
        evaluation = Evaluation(program, project.facts)
        wanted = {each.key: each for each in decisions if each.key not in found}
        before = [f for f in findings(evaluation) if f.key in wanted and f.verdict == "review"]
        token_of = tokens(evaluation, before, by_packs=edition == "0.1.0")
        # The reviewer cannot have seen an input that the edition did not have.
        unseen = tuple(f"{today.locate(each.path)[0]}." for each in faults)
        for old in before:
            used = dependencies(today, old.clause).inputs
            is_new = any(f"{each.name}.".startswith(unseen) for each in used)
            if (
                wanted[old.key].token == token_of[old.key]
                and not is_new
                and _same(old, by_key[old.key])
            ):
                found.add(old.key)
        if len(found) == len(decisions):
            break
    return found


def _earlier_programs(today: Program) -> Iterator[tuple[str, Program]]:
    """Each edition's packs with the user's own, as they are and then as they were shipped."""
    own = []
    with suppress(RuleError):
        own = find_packs(map(Path, local_folders(today)))
    for edition in released_editions():
        shipped = list(edition_packs(edition).values())
        for packs in ([*shipped, *own], shipped) if own else (shipped,):
            with suppress(RuleError):
                yield edition, load_packs(packs)


def _same(old: Finding, new: Finding) -> bool:
    """Whether the figures are the same, and the reason too in at least one language."""
    reworded = old.reason.fr != new.reason.fr and old.reason.en != new.reason.en
    return not reworded and figures_for_hash(old) == figures_for_hash(new)
