"""The result row of one project of a batch, as JSON data."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from paravent.audit.verify_result import Verification
from paravent.checking import check_project
from paravent.engine.evaluation import SEVERITY, Evaluation
from paravent.engine.findings import findings
from paravent.engine.program import Definition, Input, Program
from paravent.engine.regulations import earned_verdict
from paravent.engine.report import Figure, Finding
from paravent.engine.unknown import Unknown
from paravent.intake.faults import Fault, excerpt
from paravent.intake.project import Project, read_partial
from paravent.text import Language, verbatim

ResultRow = dict[str, Any]

FORMAT = 1
ERROR = "error"
"""The verdict of a project that could not be checked."""
WORKBOOK_CATEGORY = "paravent batch"
"""The document property that marks a workbook of result rows."""
_FINDING_FIELDS = ("clause", "subject", "verdict", "demand", "capacity", "utilisation")


class RowOptions(NamedTuple):
    """What each row holds besides the verdict, and in which language."""

    language: Language = "fr"
    clauses: tuple[str, ...] = ()
    values: tuple[str, ...] = ()
    reports: bool = False
    roots: tuple[bytes, ...] = ()
    """The certificates that the signatures of saved reports may rest on."""


def result_row(
    program: Program, project: Project, index: int, options: RowOptions, source: str = ""
) -> ResultRow:
    """Check a project and summarise its findings. `index` counts from 1."""
    evaluation = Evaluation(program, project.facts)
    found = findings(evaluation)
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
        row["clauses"] = {
            clause: _worst([_finding(each) for each in found if each.clause == clause])
            for clause in options.clauses
        }
    if options.values:
        row["values"] = {name: _value(evaluation, name) for name in options.values}
    if options.reports:
        row["report"] = check_project(program, project).to_dict(options.language)
    return row


def report_row(
    program: Program, verification: Verification, index: int, options: RowOptions, source: str
) -> ResultRow:
    """The row of a saved report. One that is not confirmed is an error row, whatever it states."""
    language, stated = options.language, verification.stated
    found = verification.to_dict(language)
    about = {
        name: found[name]
        for name in ("status", "edition", "by_decision", "decisions", "signatures")
    }
    about["today"] = verification.today.verdict if verification.today else verification.verdict
    name = found["name"] and excerpt(found["name"])
    if verification.status != "agrees" or stated is None or verification.verdict is None:
        details = [
            found["message"],
            *(each["message"] for each in (found["differences"] + found["overlays"])[:1]),
        ]
        fault = Fault("", verbatim(" ".join(details)))
        return error_row([fault], index, options, source, name) | {"verification": about}
    findings = stated["findings"]
    row = _base_row(
        index,
        source,
        found["name"],
        verification.verdict,
        Counter(each["verdict"] for each in findings),
    )
    row["utilisation"] = max(
        (u for f in findings if (u := f["utilisation"]) is not None), default=None
    )
    row["findings"] = [
        {k: each[k] for k in (*_FINDING_FIELDS, "message")}
        for each in findings
        if each["verdict"] in ("fail", "review")
    ]
    row["missing"] = [each["path"] for each in stated["questions"]]
    if options.clauses:
        row["clauses"] = {
            clause: _worst(
                [{k: f[k] for k in _FINDING_FIELDS} for f in findings if f["clause"] == clause]
            )
            for clause in options.clauses
        }
    if options.values:
        evaluation = Evaluation(program, read_partial(program, stated["project"])[0].facts)
        row["values"] = {
            n: stated["values"].get(n) if n in program.definitions else _value(evaluation, n)
            for n in options.values
        }
    if options.reports:
        row["report"] = stated
    return row | {"verification": about}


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


def _worst(found: Sequence[dict[str, Any]]) -> dict[str, Any] | None:
    """The finding with the worst verdict, then the highest utilisation."""
    return min(
        found, key=lambda f: (SEVERITY.index(f["verdict"]), -(f["utilisation"] or 0)), default=None
    )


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
