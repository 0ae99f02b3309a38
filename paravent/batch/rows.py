"""The result row of one project of a batch, as JSON data."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from typing import Any, NamedTuple

from paravent.audit.verify_result import Verification
from paravent.checking import check_project
from paravent.engine import report_model as model
from paravent.engine.evaluation import SEVERITY, Evaluation, Verdict
from paravent.engine.findings import findings
from paravent.engine.program import Definition, Input, Program
from paravent.engine.regulations import project_verdict
from paravent.engine.report import Figure, Finding
from paravent.engine.report_json import figure_model, finding_model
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
_FINDING_FIELDS = [each.name for each in fields(model.FindingFigures)]

_AnyFinding = Finding | model.Finding
"""Of a check, or of a saved report."""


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
    name = " ".join(str(project.given["name"]).split())
    row = _findings_row(index, source, name, project_verdict(evaluation, found), found, options)
    row["missing"] = list(dict.fromkeys(path for each in found for path in each.missing))
    if options.values:
        row["values"] = {name: _value(evaluation, name) for name in options.values}
    if options.reports:
        row["report"] = check_project(program, project).to_dict(options.language)
    return row


def report_row(
    program: Program, verification: Verification, index: int, options: RowOptions, source: str
) -> ResultRow:
    """The row of a saved report. One that is not confirmed is an error row, whatever it states."""
    found = verification.to_model(options.language)
    signatures = found.signatures
    about = {
        "status": found.status,
        "edition": found.edition,
        "by_decision": found.by_decision,
        "decisions": [each.to_dict() for each in found.decisions],
        "signatures": None if signatures is None else [each.to_dict() for each in signatures],
        "today": found.today.verdict if found.today else found.verdict,
    }
    if found.status != "agrees" or found.verdict is None:
        details = [each.message for each in found.differences or found.overlays]
        fault = Fault("", verbatim(" ".join([found.message, *details[:1]])))
        name = found.name and excerpt(found.name)
        return error_row([fault], index, options, source, name) | {"verification": about}
    report = verification.saved.load()
    row = _findings_row(index, source, found.name, found.verdict, report.findings, options)
    row["missing"] = [each.path for each in report.questions]
    if options.values:
        evaluation = Evaluation(program, read_partial(program, report.project)[0].facts)
        stated = {n: report.values[n].to_dict() for n in options.values if n in report.values}
        row["values"] = {
            n: stated.get(n) if n in program.definitions else _value(evaluation, n)
            for n in options.values
        }
    if options.reports:
        row["report"] = verification.saved.data
    return row | {"verification": about}


def _findings_row(
    index: int,
    source: str,
    name: str | None,
    verdict: Verdict,
    found: Sequence[_AnyFinding],
    options: RowOptions,
) -> ResultRow:
    row = _base_row(index, source, name, verdict, Counter(each.verdict for each in found))
    row["utilisation"] = max((u for f in found if (u := f.utilisation) is not None), default=None)
    blocking = (_as_model(f, options.language) for f in found if f.verdict in ("fail", "review"))
    row["findings"] = [_figures(each) | {"message": each.message} for each in blocking]
    if options.clauses:
        worst = {name: _worst(f for f in found if f.clause == name) for name in options.clauses}
        row["clauses"] = {
            name: None if each is None else _figures(_as_model(each, options.language))
            for name, each in worst.items()
        }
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


def _worst(found: Iterable[_AnyFinding]) -> _AnyFinding | None:
    """The finding with the worst verdict, then the highest utilisation."""
    return min(
        found, key=lambda f: (SEVERITY.index(f.verdict), -(f.utilisation or 0)), default=None
    )


def _as_model(finding: _AnyFinding, language: Language) -> model.Finding:
    return finding_model(finding, (), None, language) if isinstance(finding, Finding) else finding


def _figures(finding: model.Finding) -> dict[str, Any]:
    data = finding.to_dict()
    return {name: data[name] for name in _FINDING_FIELDS}


def _value(evaluation: Evaluation, name: str) -> dict[str, Any] | None:
    """A value as JSON. As in a report, one whose section does not apply is left out."""
    program = evaluation.program
    entry = input_or_value(program, name)
    section = program.sections.get(entry.origin.section) if name in program.definitions else None
    if section and evaluation.value(section.applies) is False:
        return None
    value = evaluation.value(name)
    return None if isinstance(value, Unknown) else figure_model(Figure(value, entry.kind)).to_dict()


def input_or_value(program: Program, name: str) -> Input | Definition:
    return program.definitions.get(name) or program.inputs[name]


def fault_lines(row: ResultRow, colon: str = ": ") -> Iterator[str]:
    for fault in row["errors"]:
        where = ", ".join(filter(None, (fault["place"], fault["path"])))
        yield f"{where}{colon}{fault['message']}" if where else fault["message"]
