"""The comparison of two versions, for a person or for a program."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from textwrap import indent
from typing import Any

from paravent.audit.quoting import verdict_word
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.pack_diff.cells import ChangeDetail
from paravent.authoring.pack_diff.declarations import DeclarationChange, affected, changes
from paravent.authoring.pack_diff.verdicts import CheckResult, ProjectImpact, impact
from paravent.engine.display import digits_apart, show
from paravent.engine.report import Finding, Report
from paravent.printing import wrap
from paravent.text import Language, Text

FORMAT = 1
_SIGNS = {"added": "+", "removed": "-", "changed": "~"}
_COLON = Text(" :", ":")
_ABSENT = Text("(absent)", "(absent)")
_REFUSED = Text("refusé", "refused")


@dataclass(frozen=True)
class PackComparison:
    changes: list[DeclarationChange]
    affected: list[str]
    projects: list[ProjectImpact]

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        return {
            "format": FORMAT,
            "changes": [
                {
                    **each._asdict(),
                    "title": each.title.say(lang),
                    "binding": each.binding,
                    "details": [detail._asdict() for detail in each.details],
                }
                for each in self.changes
            ],
            "affected_clauses": self.affected,
            "projects": [_project_data(each, lang) for each in self.projects],
        }

    def to_text(self, lang: Language = "fr") -> str:
        projects = (line for each in self.projects for line in _project_lines(each, lang))
        return "\n".join((*self._rule_lines(lang), *projects)).strip("\n")

    def _rule_lines(self, lang: Language) -> Iterator[str]:
        binding = [each for each in self.changes if each.binding]
        tests = [each for each in self.changes if each.keyword in ("example", "fixture")]
        others = [each for each in self.changes if not each.binding and each not in tests]
        if not binding:
            yield Text("Aucune règle ne change de sens.", "No rule changes its meaning.").say(lang)
        groups = (
            (Text("Règles modifiées", "Rules changed"), binding),
            (Text("Textes et présentation", "Wording and presentation"), others),
        )
        for title, group in groups:
            if group:
                yield f"\n{title.say(lang)} ({len(group)})"
            for each in group:
                label = each.title.say(lang)
                suffix = "" if label == each.name else f" — {label}"
                yield f"{_SIGNS[each.change]} {each.keyword} {each.name}{suffix}"
                yield from (_detail(detail, lang) for detail in each.details)
        if self.affected:
            title = Text("Autres clauses qui en dépendent", "Other clauses that depend on them")
            yield f"\n{title.say(lang)} ({len(self.affected)})"
            yield from wrap(", ".join(self.affected), 100, "    ")
        if tests:
            count = Counter(each.change for each in tests)
            added, changed, removed = count["added"], count["changed"], count["removed"]
            yield Text(
                f"\nExemples : {added} ajouté(s), {changed} modifié(s), {removed} retiré(s)",
                f"\nExamples: {added} added, {changed} changed, {removed} removed",
            ).say(lang)


def compare(old: LoadedPacks, new: LoadedPacks, projects: Sequence[Path] = ()) -> PackComparison:
    found = list(changes(old, new))
    impacts = [impact(old.program, new.program, file) for file in projects]
    return PackComparison(found, affected(new, found), impacts)


def _detail(detail: ChangeDetail, lang: Language) -> str:
    old, new = (_ABSENT.say(lang) if side is None else side for side in (detail.old, detail.new))
    head = "    =" if detail.place == "=" else f"    {detail.place}{_COLON.say(lang)}"
    line = f"{head} {old} → {new}"
    return line if len(line) <= 100 else f"{head}\n      - {old}\n      + {new}"


def _project_lines(project: ProjectImpact, lang: Language) -> Iterator[str]:
    colon = _COLON.say(lang)
    sides = project.old, project.new
    old, new = (
        verdict_word(each.verdict) if isinstance(each, Report) else _REFUSED for each in sides
    )
    yield f"\n{project.file}{colon} {old.say(lang)} → {new.say(lang)}"
    refusals = [side.say(lang) for side in sides if isinstance(side, Exception)]
    yield from (indent(refusal, "    ") for refusal in dict.fromkeys(refusals))
    for key, before, after in project.verdict_changes():
        yield f"    {key}{colon} {_state(before, lang)} → {_state(after, lang)}"
    if not (refusals or project.verdict_changes()):
        yield Text("    Aucun verdict ne change.", "    No verdict changes.").say(lang)
    if count := len(project.figure_changes()):
        yield Text(
            f"    {count} constat(s) gardent leur verdict, avec d'autres valeurs.",
            f"    {count} finding(s) keep their verdict, with different figures.",
        ).say(lang)


def _state(finding: Finding | None, lang: Language) -> str:
    if finding is None:
        return _ABSENT.say(lang)
    verdict = verdict_word(finding.verdict).say(lang)
    demand, capacity = finding.demand, finding.capacity
    if finding.missing:
        return f"{verdict} ({', '.join(finding.missing)})"
    if demand is None or capacity is None:
        return verdict
    digits, against = digits_apart(demand.value, capacity.value), Text("pour", "against").say(lang)
    return f"{verdict} ({show(*demand, lang, digits)} {against} {show(*capacity, lang, digits)})"


def _project_data(project: ProjectImpact, lang: Language) -> dict[str, Any]:
    return {
        "file": project.file,
        "old": _result_data(project.old, lang),
        "new": _result_data(project.new, lang),
        "findings": [
            {
                "clause": key.partition("@")[0],
                "subject": key.partition("@")[2],
                "old": before.verdict if before else None,
                "new": after.verdict if after else None,
            }
            for key, before, after in project.verdict_changes()
        ],
    }


def _result_data(outcome: CheckResult, lang: Language) -> dict[str, Any]:
    if isinstance(outcome, Report):
        return {"verdict": outcome.verdict, "refusal": None}
    return {"verdict": None, "refusal": outcome.say(lang)}
