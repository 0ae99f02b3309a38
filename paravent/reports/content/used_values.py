"""Which of a report's values its findings used."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.program import Definition, reachable
from paravent.engine.report import Report
from paravent.engine.trace import trace_value
from paravent.reports.content.checks import RequirementCheck, checks_of
from paravent.reports.content.name_lookup import paths_of
from paravent.reports.formulas.builder import FormulaBuilder, named_node
from paravent.reports.formulas.nodes import Node


class Formula(NamedTuple):
    body: Node
    builder: FormulaBuilder


class UsedValues:
    """The values that the findings used, with their formulas.

    A value that only serves a branch not taken is left out, because it would mislead.
    """

    def __init__(self, report: Report) -> None:
        self._report = report
        self._program = program = report.evaluation.program
        self._formulas: dict[Hashable, Formula] = {}
        self._reported = {
            each.name: nodes
            for each in program.definitions.values()
            if not each.parameters and (nodes := list(self._nodes_of(each)))
        }
        self._lists = {exhibit.id for exhibit in report.exhibits}
        self.checks: dict[str, list[RequirementCheck]] = {}
        """The checks of each finding that applies, by its key."""
        self._follow(self._result_nodes())
        used = set(self._formulas)
        self._follow(self._other_nodes())
        shown = [node for _, nodes in self.values() for node in nodes]
        calls = {node.key: self.formula(node).builder.entered for node in shown}
        self.essential = used | {key for key, entered in calls.items() if used & set(entered)}
        """The keys of the values that findings and headlines mention, directly or not."""
        self.named_calls = frozenset(key for entered in calls.values() for key in entered)
        """The calls that are the whole formula of a value, and so need no line of their own."""

    def values(self) -> Iterator[tuple[Definition, list[Node]]]:
        """The used values in the order of the rules, each with a node for each subject."""
        for name, nodes in self._reported.items():
            if used := [node for node in nodes if node.key in self._formulas]:
                yield self._program.definitions[name], used

    def formula(self, node: Node) -> Formula:
        """The formula of a named node. A call is built each time, as its arguments' names vary."""
        if node.operator != "name" or node.key not in self._formulas:
            builder = FormulaBuilder("X" if node.operator == "name" else "Y")
            self._formulas[node.key] = Formula(builder.enter(node), builder)
        return self._formulas[node.key]

    def _nodes_of(self, definition: Definition) -> Iterator[Node]:
        evaluation = self._report.evaluation
        for element, paths in paths_of(evaluation, definition):
            if any(path in self._report.values for path in paths):
                yield named_node(trace_value(evaluation, definition.name, element))

    def _result_nodes(self) -> Iterator[Node]:
        for finding in self._report.findings:
            if finding.verdict != "not_applicable":
                checks, builder = checks_of(self._report.evaluation, finding)
                self.checks[finding.key] = checks
                yield from (*(check.node for check in checks), *builder.dependencies())
        for name in self._program.headlines:
            yield from self._reported.get(name, ())

    def _other_nodes(self) -> Iterator[Node]:
        """Values that nothing else uses, and those that exhibits and other lists are made of."""
        mentions = self._program.mentions
        needed = {name for names in mentions.values() for name in names}
        unreported = {name: used for name, used in mentions.items() if name not in self._reported}
        listed = reachable(unreported, self._lists)
        for name, nodes in self._reported.items():
            if name not in needed or name in listed:
                yield from nodes

    def _follow(self, roots: Iterable[Node]) -> None:
        """Build the formula of all that the roots mention. A list, slow to trace, is only noted."""
        pending = list(roots)
        while pending:
            for node in pending.pop().mentions():
                if isinstance(node.kind, ty.ListOf) and node.trace.entry:
                    self._lists.add(node.trace.entry.name)
                elif node.operator != "given" and node.key not in self._formulas:
                    body, builder = self.formula(node)
                    pending += (body, *builder.dependencies()) if body is not node else ()
