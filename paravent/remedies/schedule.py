"""The schedule's figures: for an input, the least or the most that would pass."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.dependencies import dependencies
from paravent.engine.display import fill, path_label, show
from paravent.engine.memo import PATH
from paravent.engine.program import Input, Program, reachable
from paravent.engine.report import Figure, Finding, Report, RequiredFigure
from paravent.engine.terms import mentions
from paravent.remedies.bounds import Limits, LimitSearch, Line
from paravent.remedies.evaluation import EFFORT, Bench
from paravent.remedies.variables import Lever, levers
from paravent.text import SEMICOLON, Text, linked

_BOUNDS = {1: Text("au moins", "at least"), -1: Text("au plus", "at most")}
_ALL_DIGITS = 7


class _Wanted(NamedTuple):
    """An input of the project or of one element, and the findings that may limit it."""

    path: str
    entry: Input
    findings: Sequence[Finding]

    @property
    def holder(self) -> str:
        """The element's path, or "" for the project."""
        return self.path.removesuffix(f".{self.entry.key}") if self.entry.owner else ""


def missing_figures(report: Report) -> tuple[RequiredFigure, ...]:
    """For the inputs that the report asks for, in the order of its questions."""
    program, finder = report.evaluation.program, FigureFinder(report)
    wanted = []
    for question in report.questions:
        entry = program.inputs.get(program.locate(question.path)[0])
        if entry and isinstance(entry.kind, ty.Quantity):
            wanted.append(finder.wanted(question.path, entry, question.findings))
    # A figure that a clause sets outright comes first: another may follow from it.
    ordered = sorted(wanted, key=lambda each: not finder.is_direct(each))
    found = {each.path: finder.find(each) for each in ordered}
    return tuple(figure for each in wanted if (figure := found[each.path]))


def supplied_figures(report: Report) -> tuple[RequiredFigure, ...]:
    """The same, for the inputs with a `supply` declaration that the project gives in some way."""
    evaluation, finder = report.evaluation, FigureFinder(report)
    program, found = evaluation.program, []
    overall = [each.key for each in report.findings if not program.clauses[each.clause].variable]
    for name in program.supplies:
        entry = program.inputs[name]
        ways = [entry, *program.alternatives.get(name, ())]
        holders = evaluation.elements(entry.owner.list_name) if entry.owner else [evaluation.facts]
        for holder in holders:
            if any(way.slot in holder for way in ways):
                path = f"{holder[PATH]}.{entry.key}" if entry.owner else entry.key
                wanted = finder.wanted(path, entry, overall)
                if finder.is_direct(wanted):
                    found.append(finder.find_again(wanted))
    return tuple(filter(None, found))


class FigureFinder:
    """Finds the limits of one input after another, within one budget of trials."""

    def __init__(self, report: Report) -> None:
        self._evaluation, self._program = report.evaluation, report.evaluation.program
        self._by_key = {each.key: each for each in report.findings}
        self._by_holder: dict[str, list[Finding]] = {}
        for each in report.findings:
            holder = each.subject if self._program.clauses[each.clause].variable else ""
            self._by_holder.setdefault(holder, []).append(each)
        self._positions = {
            element[PATH]: position
            for entry in self._program.inputs.values()
            if entry.element
            for position, element in enumerate(self._evaluation.elements(entry.name))
        }
        self._settled: dict[str, dict[str, float]] = {}
        """By holder: the figures that clauses have set outright so far."""
        self._effort = EFFORT

    def wanted(self, path: str, entry: Input, keys: Iterable[str]) -> _Wanted:
        """With the findings that read the input, among its holder's and those that `keys` name."""
        bare = _Wanted(path, entry, ())
        findings = {each.key: each for each in self._by_holder.get(bare.holder, ())}
        findings |= {key: self._by_key[key] for key in keys}
        return bare._replace(findings=[f for f in findings.values() if self._reads(f, entry)])

    def _reads(self, finding: Finding, entry: Input) -> bool:
        listed = finding.subject in self._positions
        evaluated = listed or not self._program.clauses[finding.clause].variable
        applies = evaluated and finding.verdict != "not_applicable"
        return applies and entry.name in _inputs_read(self._program, finding.clause)

    def _levers(self, wanted: _Wanted, finding: Finding) -> tuple[tuple[int, Lever], ...]:
        own = not wanted.entry.owner or finding.subject == wanted.holder
        return _levers(self._program, finding.clause, wanted.entry.name, own)

    def is_direct(self, wanted: _Wanted) -> bool:
        found = (lever for each in wanted.findings for _, lever in self._levers(wanted, each))
        return any(lever.role != "indirect" for lever in found)

    def find(self, wanted: _Wanted) -> RequiredFigure | None:
        direct, settled = self.is_direct(wanted), self._settled.setdefault(wanted.holder, {})
        found = self._search(wanted, {} if direct else settled)
        if found and direct:
            settled[wanted.entry.name] = found.figure.value
        return found

    def find_again(self, wanted: _Wanted) -> RequiredFigure | None:
        """Without the other ways to give the figure, but with the choices that they also settle.

        A window's class gives its air class as well as its resistance.
        """
        program, element = self._program, self._evaluation.element(wanted.holder)
        changes = without_alternatives(program, wanted.entry)
        for name, each in program.definitions.items() if changes else ():
            is_choice = isinstance(each.kind, ty.Choice) and not each.parameters
            if (
                is_choice
                and each.owner == wanted.entry.owner
                and program.mentions[name] & {*changes}
            ):
                changes[name] = self._evaluation.value(name, element)
        return self._search(wanted, changes)

    def _search(self, wanted: _Wanted, changes: dict[str, Any]) -> RequiredFigure | None:
        if not any(self._levers(wanted, finding) for finding in wanted.findings):
            return None
        benches = {self._bench(wanted, each, changes): each for each in wanted.findings}
        costly = any(bench.weight > 1 for bench in benches) or not self.is_direct(wanted)
        if costly and self._effort <= 0:
            return None
        lines = [
            Line(bench, number, lever)
            for bench, finding in benches.items()
            for number, lever in self._levers(wanted, finding)
        ]
        # More digits serve where a figure has a least and a greatest value that lie close together.
        searches = (LimitSearch(self._program, wanted.entry, changes, n) for n in (3, 6))
        found = next(filter(None, (each.limits(lines, list(benches)) for each in searches)), None)
        self._effort -= sum(bench.runs * bench.weight for bench in benches)
        if found is None:
            return None
        keys = tuple(benches[bench].key for bench in found.benches)
        return self._described(wanted, found, changes, keys)

    def _bench(self, wanted: _Wanted, finding: Finding, changes: dict[str, Any]) -> Bench:
        owner, clause = wanted.entry.owner, self._program.clauses[finding.clause]
        holder = (owner.list_name, self._positions[wanted.holder]) if owner else None
        movable = frozenset((wanted.entry.name, *changes))
        position = self._positions.get(finding.subject, 0)
        return Bench(self._evaluation, clause, position, movable, holder)

    def _described(
        self, wanted: _Wanted, found: Limits, changes: dict[str, Any], keys: tuple[str, ...]
    ) -> RequiredFigure:
        entry, supply = wanted.entry, self._program.supplies.get(wanted.entry.name)
        kind = supply.kind if supply else entry.kind
        sense, value = next(iter(found.values.items()))
        limits = [_limit(each, Figure(figure, kind)) for each, figure in found.values.items()]
        evaluation = found.benches[0].run({**changes, entry.name: value}).evaluation
        element = evaluation.element(wanted.holder)
        templates = supply.equivalents if supply else ()
        equivalents = [fill(each, evaluation, element) for each in templates]
        return RequiredFigure(
            wanted.path,
            path_label(self._program, wanted.path),
            sense > 0,
            Figure(float(f"{value:.12g}"), kind),
            linked(limits, Text(" et ", " and ")),
            linked(equivalents, SEMICOLON),
            keys,
        )


def without_alternatives(program: Program, entry: Input) -> dict[str, Any]:
    """The changes that leave out the other ways to give a figure."""
    others = tuple(f"{each.name}." for each in program.alternatives.get(entry.name, ()))
    return dict.fromkeys(name for name in program.inputs if f"{name}.".startswith(others))


def _limit(sense: int, figure: Figure) -> Text:
    fr, en = show(*figure, "fr", _ALL_DIGITS), show(*figure, "en", _ALL_DIGITS)
    return Text(f"{_BOUNDS[sense].fr} {fr}", f"{_BOUNDS[sense].en} {en}")


@lru_cache(maxsize=1024)
def _inputs_read(program: Program, clause_id: str) -> frozenset[str]:
    return frozenset(entry.name for entry in dependencies(program, clause_id).inputs)


@lru_cache(maxsize=4096)
def _levers(
    program: Program, clause_id: str, name: str, own: bool
) -> tuple[tuple[int, Lever], ...]:
    """The lines of a clause that may limit an input, which is its subject's if `own`.

    A `supply` that gives the input a direction makes it a lever wherever it bears on a demand,
    and nowhere else.
    """
    supply = program.supplies.get(name)
    if supply and supply.sense:
        lever = Lever(program.inputs[name], "indirect", supply.sense)
        lines = enumerate(program.clauses[clause_id].requirements)
        demands = ((number, line.demand) for number, line in lines if line.demand)
        return tuple(
            (n, lever) for n, term in demands if name in reachable(program.mentions, mentions(term))
        )
    lines_levers = enumerate(levers(program, clause_id) if own else ())
    return tuple((n, each) for n, line in lines_levers for each in line if each.entry.name == name)
