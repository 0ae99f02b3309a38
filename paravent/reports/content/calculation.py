"""The calculation note: each value that the report rests on, as a formula and with its figures."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.program import Definition
from paravent.engine.report import Report
from paravent.engine.terms import Citation
from paravent.engine.unknown import Unknown
from paravent.reports.content.finding_details import cited
from paravent.reports.content.used_values import Basis
from paravent.reports.formulas.equations import equations, grounds, second_readings
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import Line, join, line, symbol
from paravent.reports.formulas.writer import Writer, result
from paravent.text import Language, Text

_WITH = Text("avec ", "with ")
_MOST_ASIDES = 16
_MOST_WORKED = 4
"""Beyond this many lines of one formula, the first element is worked and the others follow suit."""


class Case(NamedTuple):
    """The working of a value, for the project or for all the elements that share it."""

    nodes: list[Node]
    subjects: list[str]
    outcome: Line
    shown: Line
    lines: tuple[Line, ...]
    """Empty when it is worked as the one before it is."""


class Step(NamedTuple):
    label: str
    cite: str
    cases: list[Case]
    elements: int
    """How many the project lists, when this is a value of each."""
    essential: bool


class Stage(NamedTuple):
    section: str
    steps: list[Step]
    answers: list[tuple[str, Line, Node]]
    """The project's yes-or-no values."""


class Calculation:
    def __init__(self, report: Report, language: Language) -> None:
        self._report, self._language = report, language
        self._program = report.evaluation.program
        self.basis = Basis(report)
        self.sources: dict[str, int] = {}
        """The number of each source that a finding or a step cites."""
        for name in dict.fromkeys(
            each.clause for each in report.findings if each.key in self.basis.checks
        ):
            self._number(self._program.clauses[name].origin.citations)

    def stages(self) -> list[Stage]:
        stages: dict[str, Stage] = {}
        for definition, used in self.basis.values():
            if self._idle(definition, used[0]):
                continue
            section = definition.origin.section
            stage = stages.setdefault(section, Stage(section, [], []))
            label = definition.origin.caption.label.say(self._language)
            if definition.kind == ty.YES_NO:
                answer = result(used[0].value, ty.YES_NO, self._language)
                stage.answers.append((label, answer, used[0]))
            else:
                stage.steps.append(self._step(definition, label, used))
        return list(stages.values())

    def asides(self, nodes: Iterable[Node]) -> Iterator[Line]:
        """The calls and `where` names of a formula, which have no step of their own."""
        return islice(self._asides(nodes, set(self.basis.named_calls)), _MOST_ASIDES)

    def _asides(self, nodes: Iterable[Node], seen: set[Hashable]) -> Iterator[Line]:
        language = self._language
        for leaf in (leaf for node in nodes for leaf in node.leaves()):
            node = leaf.operands[0] if leaf.operator == "field" else leaf
            if node.operator not in ("call", "local") or not isinstance(
                node.kind, ty.Quantity | ty.Record
            ):
                continue
            if node.key in seen or isinstance(node.value, Unknown):
                continue
            seen.add(node.key)
            body, working = self.basis.open(node)
            if isinstance(node.kind, ty.Record) and (not working.keys or body.operator == "name"):
                continue
            name = Writer(language, "symbols").write(node)
            told = *equations(name, body, node.kind, language), grounds(body, working, language)
            yield line(_WITH.say(language), join(", ", told))
            yield from self._asides([body], seen)

    def _idle(self, definition: Definition, node: Node) -> bool:
        """An element's yes or no, or a choice passed on, is already stated where it is used."""
        if definition.owner:
            return definition.kind == ty.YES_NO
        passed_on = self.basis.open(node)[0].operator == "name"
        choice = isinstance(definition.kind, ty.Choice)
        return choice and passed_on and definition.name not in self._program.headlines

    def _number(self, citations: Iterable[Citation]) -> None:
        for citation in citations:
            self.sources.setdefault(citation.source, len(self.sources) + 1)

    def _step(self, definition: Definition, label: str, nodes: list[Node]) -> Step:
        language, owner = self._language, definition.owner
        citations = [*definition.origin.citations]
        citations += (each for node in nodes for each in self.basis.open(node)[1].citations)
        self._number(citations)
        by_formula: dict[Line, list[Node]] = {}
        for node in nodes:
            body = self.basis.open(node)[0]
            formula = Writer(language, "symbols").write(body) if body.operands else ()
            by_formula.setdefault(formula, []).append(node)
        cases = [case for each in by_formula.values() for case in self._cases(definition, each)]
        elements = len(self._report.evaluation.elements(owner.list_name)) if owner else 0
        essential = any(node.key in self.basis.essential for node in nodes)
        return Step(label, cited(citations, language, self.sources), cases, elements, essential)

    def _cases(self, definition: Definition, nodes: list[Node]) -> Iterator[Case]:
        """For elements that share a formula. Grounds are given when they share those too."""
        language, kind, written = self._language, definition.kind, definition.origin.caption.symbol
        name = symbol(written) if written and not isinstance(kind, ty.Record) else ()
        alike: dict[tuple[Line, ...], list[Node]] = {}
        for node in nodes:
            body, working = self.basis.open(node)
            first, *others = equations(name, body, kind, language)
            doubted = second_readings(body, kind, working, language)
            alike.setdefault((first, doubted, *others), []).append(node)
        brief = False
        for (first, doubted, *others), group in alike.items():
            body = self.basis.open(group[0])[0]
            reasons = {grounds(*self.basis.open(node), language) for node in group}
            lead = join(", ", (first, reasons.pop() if len(reasons) == 1 else (), doubted))
            lines = () if brief and not doubted else (lead, *others, *self.asides([body]))
            brief = brief or (bool(body.operands) and len(lines) * len(alike) > _MOST_WORKED)
            subjects = [node.trace.element["id"] for node in group if definition.owner]
            shown = result(group[0].value, kind, language)
            yield Case(group, subjects, join(" = ", (name, shown)), shown, lines)
