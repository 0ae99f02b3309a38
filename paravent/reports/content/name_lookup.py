"""Finding what a name stands for in a report."""

from collections.abc import Iterator

from paravent.engine import types as ty
from paravent.engine.memo import PATH
from paravent.engine.program import Clause, Definition, Input
from paravent.engine.report import Finding, Report
from paravent.engine.trace import trace_value
from paravent.reports.formulas.builder import named
from paravent.reports.formulas.nodes import Node
from paravent.spelling import fold, nearest
from paravent.text import Text

_MOST_OFFERED = 6


class UnknownName(LookupError):
    """A name that is no input, value, clause or finding of the report."""

    def __init__(self, name: str, near: tuple[str, ...]) -> None:
        self.name, self.near = name, near
        offered = ", ".join(near)
        message = Text(
            f"« {name[:200]} » ne désigne ni une donnée, ni une valeur, ni une clause, ni un "
            "constat de ce projet. "
            + (f"Noms voisins : {offered}." if near else "Le rapport JSON en donne les noms."),
            f"'{name[:200]}' is no input, value, clause or finding of this project. "
            + (f"Nearest names: {offered}." if near else "The JSON report lists their names."),
        )
        super().__init__(message.en)
        self.say = message.say


def resolve(report: Report, name: str) -> Node | Finding | Clause:
    """The field of a record stands for the whole record, which is computed at once."""
    program = report.evaluation.program
    if name in program.clauses:
        return program.clauses[name]
    for finding in report.findings:
        if finding.key == name:
            return finding
    paths = dict(_paths(report))
    if name in paths:
        entry, subject = paths[name]
        element = report.evaluation.element(subject) if subject else None
        return named(trace_value(report.evaluation, entry.name, element))
    keys = [finding.key for finding in report.findings]
    known = [*keys] if "@" in name else [*paths, *program.clauses]
    raise UnknownName(name, _near(name, known))


def _paths(report: Report) -> Iterator[tuple[str, tuple[Input | Definition, str]]]:
    evaluation = report.evaluation
    entries: list[Input | Definition] = [*evaluation.program.inputs.values()]
    entries += (each for each in evaluation.program.definitions.values() if not each.parameters)
    for entry in entries:
        if " " in entry.name or entry.kind == ty.GROUP:
            continue
        members = entry.kind.members if isinstance(entry.kind, ty.Record) else ()
        owners = evaluation.elements(entry.owner.list_name) if entry.owner else ()
        for subject in [element[PATH] for element in owners] if entry.owner else [""]:
            path = f"{subject}.{entry.key}" if subject else entry.name
            for ending in ("", *(f".{member.name}" for member in members)):
                yield path + ending, (entry, subject)


def _near(name: str, known: list[str]) -> tuple[str, ...]:
    """Those that end or begin as it does come first: `qp` offers `wind.qp`."""
    folded = fold(name[:200])
    ending = [each for each in known if f" {fold(each)}".endswith(f" {folded}")]
    last = fold(name[:200].rpartition(".")[2])
    alike = [each for each in known if last and fold(each).endswith(f" {last}")]
    beginning = [each for each in known if fold(each).startswith(f"{folded} ")]
    offered = ending or beginning or [*nearest(name, known), *alike]
    return tuple(dict.fromkeys(offered))[:_MOST_OFFERED]
