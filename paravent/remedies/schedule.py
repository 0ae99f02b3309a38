"""The schedule's figures: for an input, the least or the most that would pass."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.dependencies import dependencies
from paravent.engine.display import fill_template, label_at
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH, is_derived
from paravent.engine.program import Input, Program, reachable
from paravent.engine.report import Figure, Finding, Question, Report, RequiredFigure
from paravent.engine.terms import mentions
from paravent.remedies.bounds import Bounds, BoundSearch, RequireLine
from paravent.remedies.evaluation import TRIAL_BUDGET, TrialRunner, element_positions
from paravent.remedies.rounding import DIGITS
from paravent.remedies.variables import DesignVariable, design_variables
from paravent.remedies.wording import bounded_value
from paravent.text import SEMICOLON, Text, linked

_Lines = tuple[tuple[int, DesignVariable], ...]
"""The numbers of the `require` lines that may limit an input, with its role in each."""


class _Target(NamedTuple):
    """An input of the project or of one element, and the findings that read it."""

    path: str
    entry: Input
    holder: str
    """The element's path, or "" for the project."""
    findings: list[tuple[Finding, _Lines]]

    def is_direct(self) -> bool:
        return any(each.role != "indirect" for _, lines in self.findings for _, each in lines)


def missing_figures(
    evaluation: Evaluation, findings: Sequence[Finding], questions: Iterable[Question]
) -> tuple[RequiredFigure, ...]:
    """The required figure of each input that the questions ask for."""
    program, finder = evaluation.program, RequiredFigureFinder(evaluation, findings)
    targets = []
    for question in questions:
        entry = program.inputs.get(program.locate(question.path)[0])
        if entry and isinstance(entry.kind, ty.Quantity):
            targets.append(finder.target(question.path, entry, question.findings))
    # A figure that a clause sets directly comes first: another may follow from it.
    ordered = sorted(targets, key=lambda each: not each.is_direct())
    found = {each.path: finder.find(each) for each in ordered}
    return tuple(figure for each in targets if (figure := found[each.path]))


def supplied_figures(report: Report) -> tuple[RequiredFigure, ...]:
    """The required figure of each input with a `supply` declaration that the project gives."""
    evaluation, finder = report.evaluation, RequiredFigureFinder(report.evaluation, report.findings)
    program, found = evaluation.program, []
    overall = [each.key for each in report.findings if not program.clauses[each.clause].variable]
    for name in program.supplies:
        entry = program.inputs[name]
        ways = [entry, *program.alternatives.get(name, ())]
        holders = evaluation.elements(entry.owner.list_name) if entry.owner else [evaluation.facts]
        for holder in holders:
            if any(way.slot in holder and not is_derived(holder, way.slot) for way in ways):
                path = f"{holder[PATH]}.{entry.key}" if entry.owner else entry.key
                target = finder.target(path, entry, overall)
                if target.is_direct():
                    found.append(finder.find_without_alternatives(target))
    return tuple(filter(None, found))


class RequiredFigureFinder:
    """Finds the bounds of one input after another, within one budget of trials."""

    def __init__(self, evaluation: Evaluation, findings: Sequence[Finding]) -> None:
        self._evaluation, self._program = evaluation, evaluation.program
        self._by_key = {each.key: each for each in findings}
        self._by_holder: dict[str, list[Finding]] = {}
        for each in findings:
            holder = each.subject if self._program.clauses[each.clause].variable else ""
            self._by_holder.setdefault(holder, []).append(each)
        self._positions = element_positions(self._evaluation)
        self._settled: dict[str, dict[str, float]] = {}
        """By holder: the figures that clauses have set directly so far."""
        self._budget = TRIAL_BUDGET

    def target(self, path: str, entry: Input, keys: Iterable[str]) -> _Target:
        """The input, with the findings that read it among its holder's and those of `keys`."""
        holder = path.removesuffix(f".{entry.key}") if entry.owner else ""
        findings = {each.key: each for each in self._by_holder.get(holder, ())}
        findings |= {key: self._by_key[key] for key in keys}
        target = _Target(path, entry, holder, [])
        for each in findings.values():
            if self._reads(each, entry):
                own = not entry.owner or each.subject == holder
                target.findings.append((each, _lines(self._program, each.clause, entry.name, own)))
        return target

    def _reads(self, finding: Finding, entry: Input) -> bool:
        listed = finding.subject in self._positions
        evaluated = listed or not self._program.clauses[finding.clause].variable
        applies = evaluated and finding.verdict != "not_applicable"
        return applies and entry.name in dependencies(self._program, finding.clause).names

    def find(self, target: _Target) -> RequiredFigure | None:
        direct, settled = target.is_direct(), self._settled.setdefault(target.holder, {})
        found = self._search(target, {} if direct else settled)
        if found and direct:
            settled[target.entry.name] = found.figure.value
        return found

    def find_without_alternatives(self, target: _Target) -> RequiredFigure | None:
        """The required figure once the other ways to give it are left out.

        The choices that those also settle are kept: a product's class may give two properties.
        If another part of the same capacity is too weak for any figure to pass, it is left out too.
        """
        program, element = self._program, self._evaluation.element(target.holder)
        changes = without_alternatives(program, target.entry)
        for name in _choices_settled(program, target.entry.name):
            changes[name] = self._evaluation.value(name, element)
        if found := self._search(target, changes):
            return found
        parts = _other_parts(program, target) - changes.keys()
        return self._search(target, changes | dict.fromkeys(parts)) if parts else None

    def _search(self, target: _Target, changes: dict[str, Any]) -> RequiredFigure | None:
        if not any(lines for _, lines in target.findings):
            return None
        runners = {self._runner(target, each, changes): each for each, _ in target.findings}
        costly = any(runner.trial_cost > 1 for runner in runners) or not target.is_direct()
        if costly and self._budget <= 0:
            return None
        lines = [
            RequireLine(runner, number, variable)
            for runner, (_, numbered) in zip(runners, target.findings, strict=True)
            for number, variable in numbered
        ]
        searches = (BoundSearch(self._program, target.entry, changes, n) for n in DIGITS)
        found = next(filter(None, (each.bounds(lines, list(runners)) for each in searches)), None)
        self._budget -= sum(runner.trial_count * runner.trial_cost for runner in runners)
        if found is None:
            return None
        keys = tuple(runners[runner].key for runner in found.runners)
        return self._required_figure(target, found, changes, keys)

    def _runner(self, target: _Target, finding: Finding, changes: dict[str, Any]) -> TrialRunner:
        owner, clause = target.entry.owner, self._program.clauses[finding.clause]
        holder = (owner.list_name, self._positions[target.holder]) if owner else None
        changeable = frozenset((target.entry.name, *changes))
        position = self._positions.get(finding.subject, 0)
        return TrialRunner(self._evaluation, clause, position, changeable, holder)

    def _required_figure(
        self, target: _Target, found: Bounds, changes: dict[str, Any], keys: tuple[str, ...]
    ) -> RequiredFigure:
        entry, supply = target.entry, self._program.supplies.get(target.entry.name)
        kind = supply.kind if supply else entry.kind
        direction, value = next(iter(found.values.items()))
        limits = [bounded_value(figure, kind, each) for each, figure in found.values.items()]
        evaluation = found.runners[0].run({**changes, entry.name: value}).evaluation
        element = evaluation.element(target.holder)
        templates = supply.equivalents if supply else ()
        equivalents = [fill_template(each, evaluation, element) for each in templates]
        return RequiredFigure(
            target.path,
            label_at(self._evaluation, target.path),
            direction > 0,
            Figure(float(f"{value:.12g}"), kind),
            linked(limits, Text(" et ", " and ")),
            linked(equivalents, SEMICOLON),
            keys,
        )


def _other_parts(program: Program, target: _Target) -> set[str]:
    """The inputs of the target's type that raise the same lines' capacity."""
    return {
        each.entry.name
        for finding, lines in target.findings
        for number, _ in lines
        for each in design_variables(program, finding.clause)[number]
        if each.role == "indirect" and each.direction > 0 and each.entry.kind == target.entry.kind
    } - {target.entry.name}


def without_alternatives(program: Program, entry: Input) -> dict[str, Any]:
    """The changes that leave out the other ways to give a figure."""
    return dict.fromkeys(other_ways(program, entry.name))


@lru_cache(maxsize=512)
def other_ways(program: Program, name: str) -> tuple[str, ...]:
    """The inputs that may be given in place of this one, with their members."""
    others = tuple(f"{each.name}." for each in program.alternatives.get(name, ()))
    return tuple(each for each in program.inputs if f"{each}.".startswith(others))


@lru_cache(maxsize=512)
def _choices_settled(program: Program, name: str) -> list[str]:
    """The choices that the other ways to give an input settle, directly or through one another."""
    changed, found = set(other_ways(program, name)), []
    for other, each in program.definitions.items():
        is_choice = isinstance(each.kind, ty.Choice) and not each.parameters
        if (
            is_choice
            and each.owner == program.inputs[name].owner
            and program.mentions[other] & changed
        ):
            changed.add(other)
            found.append(other)
    return found


@lru_cache(maxsize=4096)
def _lines(program: Program, clause_id: str, name: str, own: bool) -> _Lines:
    """The lines of a clause that may limit an input, which is its subject's if `own`.

    A `supply` that gives the input a direction makes it a variable wherever it bears on a demand,
    and nowhere else.
    """
    supply = program.supplies.get(name)
    if supply and supply.direction:
        variable = DesignVariable(program.inputs[name], "indirect", supply.direction)
        lines = enumerate(program.clauses[clause_id].requirements)
        return tuple(
            (number, variable)
            for number, line in lines
            if line.demand and name in reachable(program.mentions, mentions(line.demand))
        )
    by_line = enumerate(design_variables(program, clause_id) if own else ())
    return tuple((n, each) for n, line in by_line for each in line if each.entry.name == name)
