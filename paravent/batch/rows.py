"""The row that sums up one project of a batch, as JSON data."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from paravent.checking import check_project
from paravent.engine.assessment import overall
from paravent.engine.evaluation import SEVERITY, Evaluation
from paravent.engine.findings import findings
from paravent.engine.program import Program
from paravent.engine.report import Figure, Finding
from paravent.engine.serialising import plain
from paravent.engine.unknown import Unknown
from paravent.intake.faults import Fault
from paravent.intake.project import Project
from paravent.text import Language
from paravent.units import si_unit

Row = dict[str, Any]

FORMAT = 1
ERROR = "error"
"""The verdict of a project that could not be checked."""


class Request(NamedTuple):
    """What each row is to hold beyond the verdict."""

    language: Language = "fr"
    clauses: tuple[str, ...] = ()
    values: tuple[str, ...] = ()
    reports: bool = False


def result_row(
    program: Program, project: Project, index: int, request: Request, source: str = ""
) -> Row:
    """`index` counts from 1."""
    evaluation = Evaluation(program, project.facts)
    found = list(findings(evaluation))
    counts = Counter(finding.verdict for finding in found)
    name = " ".join(str(project.given["name"]).split())
    row = _row(index, source, name, overall(counts), counts)
    row["utilisation"] = max((u for f in found if (u := f.utilisation) is not None), default=None)
    row["findings"] = [
        _finding(each) | {"message": each.message.say(request.language)}
        for each in found
        if each.verdict in ("fail", "review")
    ]
    row["missing"] = list(dict.fromkeys(path for each in found for path in each.missing))
    if request.clauses:
        row["clauses"] = {clause: _governing(clause, found) for clause in request.clauses}
    if request.values:
        row["values"] = {name: _value(evaluation, name) for name in request.values}
    if request.reports:
        row["report"] = check_project(program, project).to_dict(request.language)
    return row


def error_row(
    faults: Iterable[Fault], index: int, request: Request, source: str = "", name: str | None = None
) -> Row:
    language = request.language
    row = _row(index, source, name, ERROR, Counter())
    row["errors"] = [
        {"path": f.path, "place": f.place.say(language), "message": f.message.say(language)}
        for f in faults
    ]
    return row


def _row(index: int, source: str, name: str | None, verdict: str, counts: Counter[Any]) -> Row:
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


def _governing(clause: str, found: Sequence[Finding]) -> Row | None:
    """Of a clause's findings, the worst, then the most used."""
    own = (each for each in found if each.clause == clause)
    worst = min(own, key=lambda f: (SEVERITY.index(f.verdict), -(f.utilisation or 0)), default=None)
    return _finding(worst) if worst else None


def _finding(finding: Finding) -> Row:
    return {
        "clause": finding.clause,
        "subject": finding.subject,
        "verdict": finding.verdict,
        "demand": _figure(finding.demand),
        "capacity": _figure(finding.capacity),
        "utilisation": finding.utilisation,
    }


def _value(evaluation: Evaluation, name: str) -> Row | None:
    """As in a report, a value of a section that does not concern the project is left out."""
    program = evaluation.program
    entry = program.definitions.get(name) or program.inputs[name]
    section = program.sections.get(entry.origin.section) if name in program.definitions else None
    if section and evaluation.value(section.applies) is False:
        return None
    value = evaluation.value(name)
    return None if isinstance(value, Unknown) else _figure(Figure(value, entry.kind))


def _figure(figure: Figure | None) -> Row | None:
    if figure is None:
        return None
    unit = si_unit(figure.kind.dimension) if hasattr(figure.kind, "dimension") else ""
    return {"value": plain(*figure), **({"unit": unit} if unit else {})}
