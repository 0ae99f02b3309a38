"""The result row of one project of a batch, as JSON data."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from paravent.checking import check_project
from paravent.engine.evaluation import SEVERITY, Evaluation
from paravent.engine.findings import findings
from paravent.engine.program import Definition, Input, Program
from paravent.engine.regulations import earned_verdict
from paravent.engine.report import Figure, Finding
from paravent.engine.unknown import Unknown
from paravent.intake.faults import Fault
from paravent.intake.project import Project
from paravent.text import Language

ResultRow = dict[str, Any]

FORMAT = 1
ERROR = "error"
"""The verdict of a project that could not be checked."""
WORKBOOK_CATEGORY = "paravent batch"
"""The document property that marks a workbook of result rows."""


class RowOptions(NamedTuple):
    """What each row holds besides the verdict, and in which language."""

    language: Language = "fr"
    clauses: tuple[str, ...] = ()
    values: tuple[str, ...] = ()
    reports: bool = False


def result_row(
    program: Program, project: Project, index: int, options: RowOptions, source: str = ""
) -> ResultRow:
    """Check a project and summarise its findings. `index` counts from 1."""
    evaluation = Evaluation(program, project.facts)
    found = list(findings(evaluation))
    counts = Counter(finding.verdict for finding in found)
    name = " ".join(str(project.given["name"]).split())
    row = _base_row(index, source, name, earned_verdict(program, found), counts)
    row["utilisation"] = max((u for f in found if (u := f.utilisation) is not None), default=None)
    row["findings"] = [
        _finding(each) | {"message": each.message.say(options.language)}
        for each in found
        if each.verdict in ("fail", "review")
    ]
    row["missing"] = list(dict.fromkeys(path for each in found for path in each.missing))
    if options.clauses:
        row["clauses"] = {clause: _governing(clause, found) for clause in options.clauses}
    if options.values:
        row["values"] = {name: _value(evaluation, name) for name in options.values}
    if options.reports:
        row["report"] = check_project(program, project).to_dict(options.language)
    return row


def error_row(
    faults: Iterable[Fault],
    index: int,
    options: RowOptions,
    source: str = "",
    name: str | None = None,
) -> ResultRow:
    row = _base_row(index, source, name, ERROR, Counter())
    row["errors"] = [fault_data(fault, options.language) for fault in faults]
    return row


def fault_data(fault: Fault, language: Language) -> dict[str, str]:
    place, message = fault.place.say(language), fault.message.say(language)
    return {"path": fault.path, "place": place, "message": message}


def _base_row(
    index: int, source: str, name: str | None, verdict: str, counts: Counter[Any]
) -> ResultRow:
    return {
        "format": FORMAT,
        "index": index,
        "source": source,
        "name": name,
        "verdict": verdict,
        "counts": {each: counts[each] for each in SEVERITY},
        "utilisation": None,
        "findings": [],
        "missing": [],
        "errors": [],
    }


def _governing(clause: str, found: Sequence[Finding]) -> dict[str, Any] | None:
    """The clause's finding with the worst verdict, then the highest utilisation."""
    own = (each for each in found if each.clause == clause)
    worst = min(own, key=lambda f: (SEVERITY.index(f.verdict), -(f.utilisation or 0)), default=None)
    return _finding(worst) if worst else None


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "clause": finding.clause,
        "subject": finding.subject,
        "verdict": finding.verdict,
        "demand": finding.demand and finding.demand.to_dict(),
        "capacity": finding.capacity and finding.capacity.to_dict(),
        "utilisation": finding.utilisation,
    }


def _value(evaluation: Evaluation, name: str) -> dict[str, Any] | None:
    """A value as JSON. As in a report, one whose section does not apply is left out."""
    program = evaluation.program
    entry = input_or_value(program, name)
    section = program.sections.get(entry.origin.section) if name in program.definitions else None
    if section and evaluation.value(section.applies) is False:
        return None
    value = evaluation.value(name)
    return None if isinstance(value, Unknown) else Figure(value, entry.kind).to_dict()


def input_or_value(program: Program, name: str) -> Input | Definition:
    return program.definitions.get(name) or program.inputs[name]


def fault_lines(row: ResultRow, colon: str = ": ") -> Iterator[str]:
    for fault in row["errors"]:
        where = ", ".join(filter(None, (fault["place"], fault["path"])))
        yield f"{where}{colon}{fault['message']}" if where else fault["message"]
