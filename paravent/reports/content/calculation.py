"""The calculation note: each value that the findings used, as a formula and with its figures."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.citations import cited
from paravent.engine.display import show
from paravent.engine.program import Definition
from paravent.engine.report import Report
from paravent.engine.terms import Citation
from paravent.engine.unknown import Unknown, same
from paravent.reports.content.finding_details import section_title
from paravent.reports.content.used_values import UsedValues
from paravent.reports.formulas.builder import FormulaBuilder
from paravent.reports.formulas.nodes import NAMED, Node
from paravent.reports.formulas.notation import (
    Line,
    TextRun,
    join,
    kept_together,
    line,
    name_of,
    symbol,
    to_text,
)
from paravent.reports.formulas.writer import FormulaWriter, facts, result
from paravent.text import Language, Text

_WITH = Text("avec ", "with ")
_MAX_INTERMEDIATES = 16
_MAX_DETAILED_LINES = 4
"""Beyond this many lines for one formula, only the first element is shown in detail."""
_SECOND_READING = Text("seconde lecture : ", "second reading: ")
_MAX_CONDITIONS, _MAX_REASON_LENGTH = 2, 90


class CalculationCase(NamedTuple):
    """How a value is calculated, for the project or for the elements that have the same figures."""

    nodes: list[Node]
    subjects: list[str]
    equation: Line
    shown: Line
    lines: tuple[Line, ...]
    """Empty when it is calculated like the one before it."""


class CalculationStep(NamedTuple):
    label: str
    cite: str
    cases: list[CalculationCase]
    elements: int
    """For a value of each element: how many elements the project lists."""
    essential: bool


class CalculationSection(NamedTuple):
    title: str
    steps: list[CalculationStep]
    answers: list[tuple[str, Line, Node]]
    """The project's yes-or-no values."""


class Calculation:
    def __init__(self, report: Report, language: Language) -> None:
        self.report, self.language = report, language
        self._program = report.evaluation.program
        self.used = UsedValues(report)
        self.sources: dict[str, int] = {}
        """The number of each source that a finding or a step cites."""
        for finding in report.findings:
            if finding.verdict != "not_applicable":
                self._number_sources(self._program.clauses[finding.clause].origin.citations)

    def sections(self) -> list[CalculationSection]:
        sections: dict[str, CalculationSection] = {}
        for definition, used in self.used.values():
            if self._is_redundant(definition, used[0]):
                continue
            section = definition.origin.section
            title = section_title(self._program, section, self.language)
            current = sections.setdefault(section, CalculationSection(title, [], []))
            label = definition.origin.caption.label.say(self.language)
            if definition.kind == ty.YES_NO:
                answer = result(used[0].value, ty.YES_NO, self.language)
                current.answers.append((label, answer, used[0]))
            else:
                current.steps.append(self._step(definition, label, used))
        return list(sections.values())

    def intermediates(self, nodes: Iterable[Node]) -> Iterator[Line]:
        """Lines for the calls and `where` names in formulas, which have no step of their own."""
        lines = self._intermediates(nodes, set(self.used.named_calls))
        return iter(dict.fromkeys(islice(lines, _MAX_INTERMEDIATES)))

    def _intermediates(self, nodes: Iterable[Node], seen: set[Hashable]) -> Iterator[Line]:
        language = self.language
        for leaf in (leaf for node in nodes for leaf in _governing_leaves(node)):
            node = leaf.operands[0] if leaf.operator == "field" else leaf
            has_figures = isinstance(node.kind, ty.Quantity | ty.Record)
            if node.operator not in ("call", "local") or not has_figures:
                continue
            if node.key in seen or isinstance(node.value, Unknown):
                continue
            seen.add(node.key)
            body, builder = self.used.formula(node)
            if isinstance(node.kind, ty.Record) and (not builder.keys or body.operator == "name"):
                continue
            name = FormulaWriter(language, "symbols").write(node)
            written = join(", ", _equations(name, body, node.kind, language))
            yield line(_WITH.say(language), written, _short_reason(body, builder, language))
            yield from self._intermediates([body], seen)

    def _is_redundant(self, definition: Definition, node: Node) -> bool:
        """Whether it needs no step: an element's yes or no or fixed choice, or a copied choice."""
        body, builder = self.used.formula(node)
        choice = isinstance(definition.kind, ty.Choice)
        if definition.owner:
            fixed = body.operator == "figure" and not (builder.conditions or builder.keys)
            return definition.kind == ty.YES_NO or (choice and fixed)
        return choice and body.operator == "name" and definition.name not in self._program.headlines

    def _number_sources(self, citations: Iterable[Citation]) -> None:
        for citation in citations:
            self.sources.setdefault(citation.source, len(self.sources) + 1)

    def _step(self, definition: Definition, label: str, nodes: list[Node]) -> CalculationStep:
        language, owner = self.language, definition.owner
        citations = [*definition.origin.citations]
        citations += (each for node in nodes for each in self.used.formula(node).builder.citations)
        self._number_sources(citations)
        by_formula: dict[Line, list[Node]] = {}
        for node in nodes:
            body = self.used.formula(node).body
            formula = FormulaWriter(language, "symbols").write(body) if body.operands else ()
            by_formula.setdefault(formula, []).append(node)
        cases = [case for each in by_formula.values() for case in self._cases(definition, each)]
        elements = len(self.report.evaluation.elements(owner.list_name)) if owner else 0
        essential = any(node.key in self.used.essential for node in nodes)
        cite = cited(citations, language, self.sources)
        return CalculationStep(label, cite, cases, elements, essential)

    def _cases(self, definition: Definition, nodes: list[Node]) -> Iterator[CalculationCase]:
        """The cases of elements that share a formula, each with its reason if they share that."""
        language, kind, written = self.language, definition.kind, definition.origin.caption.symbol
        name = symbol(written) if not isinstance(kind, ty.Record) else ()
        alike: dict[tuple[Line, ...], list[Node]] = {}
        for node in nodes:
            body, builder = self.used.formula(node)
            first, *others = _equations(name, body, kind, language)
            second = _other_readings(body, kind, builder, language)
            alike.setdefault((first, second, *others), []).append(node)
        if len(alike) > _MAX_DETAILED_LINES and (copy := self._copy(definition, nodes)):
            yield copy
            return
        brief = False
        for (first, second, *others), group in alike.items():
            body = self.used.formula(group[0]).body
            reasons = {_short_reason(*self.used.formula(node), language) for node in group}
            lead = join(", ", (line(first, reasons.pop() if len(reasons) == 1 else ()), second))
            lines = () if brief and not second else (lead, *others, *self.intermediates([body]))
            brief = brief or (bool(body.operands) and len(lines) * len(alike) > _MAX_DETAILED_LINES)
            subjects = [
                show(node.trace.element, definition.owner, language)
                for node in group
                if definition.owner
            ]
            shown = result(group[0].value, kind, language)
            yield CalculationCase(group, subjects, join(" = ", (name, shown)), shown, lines)

    def _copy(self, definition: Definition, nodes: list[Node]) -> CalculationCase | None:
        """One case for elements whose value only repeats another of theirs, if that is so."""
        language, name = self.language, symbol(definition.origin.caption.symbol)
        bodies = [self.used.formula(node).body for node in nodes]
        entries = {id(each.trace.entry) if each.operator == "name" else None for each in bodies}
        source = bodies[0].trace.entry if len(entries) == 1 and None not in entries else None
        if not (name and definition.owner and isinstance(source, Definition) and source.owner):
            return None
        copied = FormulaWriter(language, "symbols").write(bodies[0])
        subjects = [show(node.trace.element, definition.owner, language) for node in nodes]
        equation = join(" = ", (name, copied))
        return CalculationCase(nodes, subjects, equation, copied, (equation,))


def _governing_leaves(node: Node) -> Iterator[Node]:
    """Its leaves, less those of the terms that a `max` or a `min` sets aside."""
    if node.operator in (*NAMED, "each") or not node.operands:
        yield from node.leaves()
        return
    operands = node.operands
    if node.operator in ("max", "min"):
        kept = [each for each in operands if same(node.value, each.value)][:1]
        operands = tuple(kept) if kept and kept[0].operator != "figure" else operands
    for operand in operands:
        yield from _governing_leaves(operand)


def _equations(name: Line, body: Node, kind: ty.Type, language: Language) -> Iterator[Line]:
    """One line, or one for each field of a record that is built by calculation."""
    if not isinstance(kind, ty.Record):
        yield _equation(name, body, kind, language)
    elif body.operator == "build" and any(each.operands for each in body.operands):
        for member, each in zip(kind.members, body.operands, strict=True):
            if not isinstance(each.value, Unknown):
                yield from _equations(
                    name_of(member.caption, language), each, member.kind, language
                )
    else:
        yield result(body.value, kind, language)


def _equation(name: Line, body: Node, kind: ty.Type, language: Language) -> Line:
    """`name = symbols = figures = result`, without any side that repeats another."""
    shown, sides = result(body.value, kind, language), [name]
    if isinstance(kind, ty.Quantity) and body.operator != "figure":
        if any(leaf.caption for leaf in body.leaves()):
            sides.append(FormulaWriter(language, "symbols").write(body))
        if body.operator not in NAMED:
            sides.append(FormulaWriter(language, "figures").write(body))
    steps = (side for side in dict.fromkeys(sides) if to_text(side) != to_text(shown))
    return join(" =\u00a0", map(kept_together, (*steps, (TextRun(to_text(shown), "b"),))))


def _short_reason(body: Node, builder: FormulaBuilder, language: Language) -> Line:
    """The table keys or the conditions that chose a figure, as the end of its equation.

    Long conditions, and keys picked out of a list, are left to the explanation. The rest goes in
    brackets, where a label reads correctly whether it is a sentence or a noun.
    """
    if any(isinstance(leaf.kind, ty.ListOf) for key in builder.keys for leaf in key.leaves()):
        return ()
    if keys := facts(builder.keys, language):
        return line(" (", keys, ")")
    conditions = builder.conditions
    if body.operator not in ("figure", "name") or not conditions or _tests_presence(conditions[-1]):
        return ()
    decisive = conditions[-1:] if conditions[-1].value is True else conditions
    decisive = [each for each in decisive if not _tests_presence(each)]
    abridged = any(leaf.operator == "local" for each in decisive for leaf in each.leaves())
    if abridged or len(decisive) > _MAX_CONDITIONS:
        return ()
    stated = facts(decisive, language, contrast=False)
    return line(" (", stated, ")") if 0 < len(to_text(stated)) <= _MAX_REASON_LENGTH else ()


def _other_readings(body: Node, kind: ty.Type, builder: FormulaBuilder, language: Language) -> Line:
    others = (
        line(_SECOND_READING.say(language), result(second.value, kind, language))
        for _, first, second in builder.doubts
        if first is body and not same(first.value, second.value)
    )
    return join(", ", others)


def _tests_presence(condition: Node) -> bool:
    """Whether a condition only asks if optional inputs are given, which is not worth saying."""
    return all(leaf.operator in ("given", "figure") for leaf in condition.leaves())
