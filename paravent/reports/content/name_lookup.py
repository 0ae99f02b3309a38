"""Finding what a name stands for in a report."""

from collections.abc import Iterator

from paravent.engine import types as ty
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH, Memo, derived_elements
from paravent.engine.program import Clause, Definition, Input
from paravent.engine.report import Finding, Report
from paravent.engine.trace import trace_value
from paravent.reports.formulas.builder import named_node
from paravent.reports.formulas.nodes import Node
from paravent.spelling import fold, nearest
from paravent.text import Text

_MAX_SUGGESTIONS = 6


class UnknownName(LookupError):
    """A name that is not an input, a value, a clause or a finding of the report."""

    def __init__(self, name: str, near: tuple[str, ...]) -> None:
        self.name, self.near = name, near
        offered = ", ".join(near)
        message = Text(
            f"« {name[:200]} » ne désigne ni une donnée, ni une valeur, ni une clause, ni un "
            "constat de ce projet. "
            + (f"Noms voisins : {offered}." if near else "Le rapport JSON en donne les noms."),
            f"'{name[:200]}' is not an input, value, clause or finding of this project. "
            + (f"Nearest names: {offered}." if near else "The JSON report lists their names."),
        )
        super().__init__(message.en)
        self.say = message.say


def resolve(report: Report, name: str) -> Node | Finding | Clause:
    """What a name stands for. A record's field gives the whole record, computed as one."""
    program = report.evaluation.program
    if name in program.clauses:
        return program.clauses[name]
    for finding in report.findings:
        if finding.key == name:
            return finding
    paths = dict(_paths(report))
    if name not in paths and name.removesuffix(".label") in derived_elements(
        report.evaluation.facts
    ):
        # A derived element, or its label, is explained by the input that says what it is.
        path = name.removesuffix(".label")
        rule = program.derivations[derived_elements(report.evaluation.facts)[path].derivation]
        name = f"{path}.{program.inputs[rule.key_input].key}"
    if name in paths:
        return named_node(trace_value(report.evaluation, *paths[name]))
    keys = [finding.key for finding in report.findings]
    known = keys if "@" in name else [*paths, *program.clauses]
    raise UnknownName(name, _suggestions(name, known))


def _paths(report: Report) -> Iterator[tuple[str, tuple[str, Memo | None]]]:
    """Each path that can be explained, with its declared name and its element."""
    program = report.evaluation.program
    values = (d for d in program.definitions.values() if d.keyword in ("value", "table", "data"))
    entries: list[Input | Definition] = [e for e in program.inputs.values() if e.kind != ty.GROUP]
    entries += (each for each in values if not each.parameters)
    for entry in entries:
        for element, paths in paths_of(report.evaluation, entry):
            yield from ((path, (entry.name, element)) for path in paths)


def paths_of(
    evaluation: Evaluation, entry: Input | Definition
) -> Iterator[tuple[Memo | None, list[str]]]:
    """For the project or for each element: the entry's path, then those of its fields."""
    members = entry.kind.members if isinstance(entry.kind, ty.Record) else ()
    for element in evaluation.elements(entry.owner.list_name) if entry.owner else (None,):
        path = f"{element[PATH]}.{entry.key}" if element else entry.name
        yield element, [path, *(f"{path}.{member.name}" for member in members)]


def _suggestions(name: str, known: list[str]) -> tuple[str, ...]:
    """Names to suggest. Those that end or begin as it does come first: `h` offers `a.h`."""
    folded = fold(name[:200])
    ending = [each for each in known if f" {fold(each)}".endswith(f" {folded}")]
    last = fold(name[:200].rpartition(".")[2])
    alike = [each for each in known if last and fold(each).endswith(f" {last}")]
    beginning = [each for each in known if fold(each).startswith(f"{folded} ")]
    offered = ending or beginning or [*nearest(name, known), *alike]
    return tuple(dict.fromkeys(offered))[:_MAX_SUGGESTIONS]
