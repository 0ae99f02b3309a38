"""A decisions file for a reviewer to fill in, with an entry for each finding left to a person."""

import json
from collections.abc import Iterator
from typing import Any

from paravent.decisions.model import FORMAT, DecisionsFile, Entry
from paravent.engine.display import digits_apart, show
from paravent.engine.report import Finding, Reading, Report
from paravent.engine.report_json import decision_model
from paravent.intake.writers.yaml_files import comment_lines
from paravent.release import RELEASE
from paravent.text import Language, Text

_GUIDANCE = Text(
    "Pour trancher un constat, écrivez accept ou refuse dans « decision », puis votre nom, la date "
    "(2026-03-01) et le motif. Un constat laissé en blanc reste à examiner. Ne touchez pas à "
    "« token » ni à « edition » : ils rendent la décision caduque si les données ou la règle "
    "changent. Lancez ensuite « paravent check PROJET --decisions CE_FICHIER ».",
    "To settle a finding, write accept or refuse in 'decision', then your name, the date "
    "(2026-03-01) and the reason. A finding left blank still needs review. Leave 'token' and "
    "'edition' as they are: they make the decision lapse if the inputs or the rule change. Then "
    "run 'paravent check PROJECT --decisions THIS_FILE'.",
)
_FIGURES = Text("Valeur : {} ; limite : {}.", "Value: {}; limit: {}.")


def draft_decisions(report: Report, language: Language = "fr", ending: str = ".yaml") -> str:
    """The file's text, with valid decisions carried over. The JSON form has no comments."""
    entries = [(finding, _entry(finding)) for finding in report.findings if finding.token]
    if ending == ".json":
        data = DecisionsFile(format=FORMAT, decisions=[entry for _, entry in entries]).to_dict()
        return json.dumps(data, ensure_ascii=False, indent=2) + "\n"
    toml = ending == ".toml"
    separator = " =" if toml else ":"
    lines = [*comment_lines(_GUIDANCE.say(language)), f"format{separator} {FORMAT}"]
    if not (toml and entries):
        lines.append("decisions:" if entries else f"decisions{separator} []")
    for finding, entry in entries:
        lines.append("")
        for note in _notes(finding, language):
            lines += comment_lines(note, "" if toml else "  ")
        lines += ["[[decisions]]"] if toml else []
        for position, (name, value) in enumerate(entry.to_dict().items()):
            indent = "" if toml else "    " if position else "  - "
            written = json.dumps(value, ensure_ascii=False) if value or toml else ""
            lines.append(f"{indent}{name}{separator} {written}".rstrip())
    return "\n".join(lines) + "\n"


def _entry(finding: Finding) -> Entry:
    """The decision that stands, or else a blank entry, which is not valid until it is filled in."""
    if finding.decision and not finding.decision.lapsed:
        standing = finding.decision
        if standing.token == finding.token and not standing.edition:
            standing = standing._replace(edition=RELEASE)
        return Entry.model_construct(**decision_model(standing).to_dict())
    blank: dict[str, Any] = {n: "" for n, each in Entry.model_fields.items() if each.is_required()}
    blank |= {"clause": finding.clause, "subject": finding.subject, "token": finding.token}
    return Entry.model_construct(**blank, edition=RELEASE)


def _notes(finding: Finding, language: Language) -> Iterator[str]:
    yield f"{finding.message.say(language)} ({finding.cite.say(language)})"
    readings: tuple[Finding | Reading, ...] = finding.readings or (finding,)
    for each in readings:
        if (demand := each.demand) and (capacity := each.capacity):
            digits = digits_apart(demand.value, capacity.value)
            pair = show(*demand, language, digits), show(*capacity, language, digits)
            yield _FIGURES.say(language).format(*pair)
    if (old := finding.decision) and old.lapsed:
        yield Text(
            f"Décision caduque de {old.reviewer}, du {old.date} : {old.reason}",
            f"Lapsed decision by {old.reviewer}, on {old.date}: {old.reason}",
        ).say(language)
