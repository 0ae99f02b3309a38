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

_UNRECORDED = ("0.2.0", "0.1.0")
"""The editions whose decisions do not say which one they were made under."""


def standing_keys(
    report: Report, decisions: Sequence[Decision], by_key: Mapping[str, Finding]
) -> set[str]:
    """The keys of the decisions whose own edition gives their token to today's very finding."""
    found = set[str]()
    for edition in released_editions():
        made_under = {
            each.key: each
            for each in decisions
            if each.edition == edition or (not each.edition and edition in _UNRECORDED)
        }
        programs = _programs(report.evaluation.program, edition)
        while made_under.keys() - found and (program := next(programs, None)):
            found.update(_unchanged(report, program, edition, made_under, by_key))
    return found


def _programs(today: Program, edition: str) -> Iterator[Program]:
    """The edition's packs with the user's own, then as they were shipped."""
    own = []
    with suppress(RuleError):
        own = find_packs(map(Path, local_folders(today)))
    shipped = list(edition_packs(edition).values())
    for packs in ([*shipped, *own], shipped) if own else (shipped,):
        with suppress(RuleError):
            yield load_packs(packs)


def _unchanged(
    report: Report,
    program: Program,
    edition: str,
    decisions: Mapping[str, Decision],
    by_key: Mapping[str, Finding],
) -> Iterator[str]:
    """The keys of the decisions that hold under `program`, on a finding that is the same today."""
    today = report.evaluation.program
    project, faults = read_partial(program, report.project)
    evaluation = Evaluation(program, project.facts)
    before = [f for f in findings(evaluation) if f.key in decisions and f.verdict == "review"]
    token_of = tokens(evaluation, before, by_packs=edition == "0.1.0")
    # The reviewer cannot have seen an input that the edition did not have.
    unseen = tuple(f"{today.locate(each.path)[0]}." for each in faults)
    for old in before:
        used = dependencies(today, old.clause).inputs
        is_new = any(f"{each.name}.".startswith(unseen) for each in used)
        has_token = decisions[old.key].token == token_of[old.key]
        if has_token and not is_new and _same(old, by_key[old.key]):
            yield old.key


def _same(old: Finding, new: Finding) -> bool:
    """Whether the figures are the same, and the reason too in at least one language."""
    reworded = old.reason.fr != new.reason.fr and old.reason.en != new.reason.en
    return not reworded and figures_for_hash(old) == figures_for_hash(new)
