"""The calculation note: each value that the report rests on, as a formula and with its figures."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from paravent.engine import kinds as k
from paravent.engine.memo import PATH, Memo
from paravent.engine.program import Definition, reach
from paravent.engine.report import Report
from paravent.engine.terms import Citation
from paravent.engine.trace import trace_value
from paravent.engine.unknown import Unknown
from paravent.reports.checks import Check, checks_of
from paravent.reports.equations import equations, grounds, second_readings
from paravent.reports.formulas import Writer, result
from paravent.reports.nodes import Node
from paravent.reports.notation import Line, join, line, symbol
from paravent.reports.remarks import cited
from paravent.reports.working import Working, named
from paravent.text import Language, Text

_WITH = Text("avec ", "with ")
_MOST_ASIDES = 8
_MOST_WORKED = 4
"""Beyond this many lines of one formula, the first element is worked and the others follow suit."""


class Case(NamedTuple):
    """The working of a value, for the project or for all the elements that share it."""

    nodes: list[Node]
    subjects: list[str]
    outcome: Line
    lines: tuple[Line, ...]
    """Empty when it is worked as the one before it is."""


class Step(NamedTuple):
    label: str
    cite: str
    cases: list[Case]
    elements: int
    """How many the project lists, when this is a value of each."""


class Stage(NamedTuple):
    section: str
    steps: list[Step]
    answers: list[tuple[str, Line, Node]]
    """The project's yes-or-no values."""


class Calculation:
    """A value that serves only a branch not taken is left out: it would mislead."""

    def __init__(self, report: Report, language: Language) -> None:
        self._report, self._language = report, language
        self._program = program = report.evaluation.program
        self.sources: dict[str, int] = {}
        """The number of each source that a finding or a step cites."""
        self.checks: dict[str, list[Check]] = {}
        """Those of each finding that applies, by its key."""
        self._opened: dict[Hashable, tuple[Node, Working]] = {}
        self._values = {
            each.name: nodes
            for each in program.definitions.values()
            if (nodes := list(self._reported(each)))
        }
        self._unreported = {
            n: used for n, used in program.mentions.items() if n not in self._values
        }
        self._lists: set[str] = set()
        self._follow(self._roots())
        self._named = {
            key
            for nodes in self._values.values()
            for node in nodes
            if node.key in self._opened
            for key in self._opened[node.key][1].entered
        }

    def stages(self) -> list[Stage]:
        stages: dict[str, Stage] = {}
        for name, nodes in self._values.items():
            definition = self._program.definitions[name]
            used = [node for node in nodes if node.key in self._opened]
            if not used or self._idle(definition, used[0]):
                continue
            section = definition.origin.section
            stage = stages.setdefault(section, Stage(section, [], []))
            label = definition.origin.caption.label.say(self._language)
            if definition.kind == k.YES_NO:
                answer = result(used[0].value, k.YES_NO, self._language)
                stage.answers.append((label, answer, used[0]))
            else:
                stage.steps.append(self._step(definition, label, used))
        return list(stages.values())

    def asides(self, nodes: Iterable[Node]) -> Iterator[Line]:
        """The calls and `where` names of a formula, which have no step of their own."""
        return islice(self._asides(nodes, set(self._named)), _MOST_ASIDES)

    def _asides(self, nodes: Iterable[Node], seen: set[Hashable]) -> Iterator[Line]:
        language = self._language
        for leaf in (leaf for node in nodes for leaf in node.leaves()):
            node = leaf.operands[0] if leaf.operator == "field" else leaf
            if node.operator not in ("call", "local") or not isinstance(
                node.kind, k.Quantity | k.Record
            ):
                continue
            if node.key in seen or isinstance(node.value, Unknown):
                continue
            seen.add(node.key)
            body, working = self._open(node)
            if isinstance(node.kind, k.Record) and not working.keys:
                continue
            name = Writer(language, "symbols").write(node)
            told = *equations(name, body, node.kind, language), grounds(body, working, language)
            yield line(_WITH.say(language), join(", ", told))
            yield from self._asides([body], seen)

    def _reported(self, definition: Definition) -> Iterator[Node]:
        if definition.parameters or " " in definition.name:
            return
        evaluation, owner, kind = self._report.evaluation, definition.owner, definition.kind
        members = kind.members if isinstance(kind, k.Record) else ()
        endings = [f".{member.name}" for member in members] or [""]
        elements: Iterable[Memo | None] = evaluation.elements(owner.list_name) if owner else [None]
        for element in elements:
            path = f"{element[PATH]}.{definition.key}" if element else definition.name
            if any(path + ending in self._report.values for ending in endings):
                yield named(trace_value(evaluation, definition.name, element))

    def _roots(self) -> Iterator[Node]:
        """Findings, headlines, what exhibits are made of, and results that nothing else uses."""
        report, program = self._report, self._program
        for finding in report.findings:
            if finding.verdict != "not_applicable":
                self._number(program.clauses[finding.clause].origin.citations)
                checks, working = checks_of(report.evaluation, finding)
                self.checks[finding.key] = checks
                yield from (*(check.node for check in checks), *working.grounds())
        needed = {name for names in program.mentions.values() for name in names}
        for name, nodes in self._values.items():
            if name not in needed or name in program.headlines:
                yield from nodes
        yield from self._within(exhibit.id for exhibit in report.exhibits)

    def _within(self, names: Iterable[str]) -> Iterator[Node]:
        """The values that lists may be made of. Tracing each of their items would take long."""
        fresh = [name for name in names if name not in self._lists]
        self._lists.update(fresh)
        for name in reach(self._unreported, fresh):
            yield from self._values.get(name, ())

    def _follow(self, roots: Iterable[Node]) -> None:
        pending = list(roots)
        while pending:
            for node in pending.pop().mentions():
                if isinstance(node.kind, k.ListOf) and node.trace.entry:
                    pending += self._within([node.trace.entry.name])
                elif node.operator != "given" and node.key not in self._opened:
                    body, working = self._open(node)
                    pending += (body, *working.grounds()) if body is not node else ()

    def _open(self, node: Node) -> tuple[Node, Working]:
        """A call is written afresh, as its arguments may have other names each time."""
        if node.operator != "name" or node.key not in self._opened:
            working = Working("X" if node.operator == "name" else "Y")
            self._opened[node.key] = working.enter(node), working
        return self._opened[node.key]

    def _idle(self, definition: Definition, node: Node) -> bool:
        """An element's yes or no, or a choice passed on, is already stated where it is used."""
        if definition.owner:
            return definition.kind == k.YES_NO
        passed_on = self._opened[node.key][0].operator == "name"
        choice = isinstance(definition.kind, k.Choice)
        return choice and passed_on and definition.name not in self._program.headlines

    def _number(self, citations: Iterable[Citation]) -> None:
        for citation in citations:
            self.sources.setdefault(citation.source, len(self.sources) + 1)

    def _step(self, definition: Definition, label: str, nodes: list[Node]) -> Step:
        language, owner = self._language, definition.owner
        citations = [*definition.origin.citations]
        citations += (each for node in nodes for each in self._opened[node.key][1].citations)
        self._number(citations)
        by_formula: dict[Line, list[Node]] = {}
        for node in nodes:
            body = self._opened[node.key][0]
            formula = Writer(language, "symbols").write(body) if body.operands else ()
            by_formula.setdefault(formula, []).append(node)
        cases = [case for each in by_formula.values() for case in self._cases(definition, each)]
        elements = len(self._report.evaluation.elements(owner.list_name)) if owner else 0
        return Step(label, cited(citations, language, self.sources), cases, elements)

    def _cases(self, definition: Definition, nodes: list[Node]) -> Iterator[Case]:
        """For elements that share a formula. Grounds are given when they share those too."""
        language, kind, written = self._language, definition.kind, definition.origin.caption.symbol
        name = symbol(written) if written and not isinstance(kind, k.Record) else ()
        alike: dict[tuple[Line, ...], list[Node]] = {}
        for node in nodes:
            body, working = self._opened[node.key]
            first, *others = equations(name, body, kind, language)
            doubted = second_readings(body, kind, working, language)
            alike.setdefault((first, doubted, *others), []).append(node)
        brief = False
        for (first, doubted, *others), group in alike.items():
            body = self._opened[group[0].key][0]
            reasons = {grounds(*self._opened[node.key], language) for node in group}
            lead = join(", ", (first, reasons.pop() if len(reasons) == 1 else (), doubted))
            lines = () if brief and not doubted else (lead, *others, *self.asides([body]))
            brief = brief or (bool(body.operands) and len(lines) * len(alike) > _MOST_WORKED)
            subjects = [node.trace.element["id"] for node in group if definition.owner]
            outcome = join(" = ", (name, result(group[0].value, kind, language)))
            yield Case(group, subjects, outcome, lines)
