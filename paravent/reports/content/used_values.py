"""Which of a report's values its results rest on."""

from collections.abc import Hashable, Iterable, Iterator

from paravent.engine import types as ty
from paravent.engine.memo import PATH, Memo
from paravent.engine.program import Definition, reachable
from paravent.engine.report import Report
from paravent.engine.trace import trace_value
from paravent.reports.content.checks import Check, checks_of
from paravent.reports.formulas.builder import Working, named
from paravent.reports.formulas.nodes import Node


class Basis:
    """A value that serves only a branch not taken is left out: it would mislead."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._program = program = report.evaluation.program
        self._opened: dict[Hashable, tuple[Node, Working]] = {}
        self._reported = {
            each.name: nodes
            for each in program.definitions.values()
            if (nodes := list(self._nodes_of(each)))
        }
        self._lists = {exhibit.id for exhibit in report.exhibits}
        self.checks: dict[str, list[Check]] = {}
        """Those of each finding that applies, by its key."""
        self._follow(self._results())
        used = set(self._opened)
        self._follow(self._others())
        calls = {node.key: self.open(node)[1].entered for _, each in self.values() for node in each}
        self.essential = used | {
            key for key, entered in calls.items() if used.intersection(entered)
        }
        """The keys of what findings and headlines use in so many words."""
        self.named_calls = frozenset(key for entered in calls.values() for key in entered)
        """The calls that a value stands for, and so need no working of their own."""

    def values(self) -> Iterator[tuple[Definition, list[Node]]]:
        """In the order of the rules, each for the project or for the elements that use it."""
        for name, nodes in self._reported.items():
            if used := [node for node in nodes if node.key in self._opened]:
                yield self._program.definitions[name], used

    def open(self, node: Node) -> tuple[Node, Working]:
        """A call is written afresh, as its arguments may have other names each time."""
        if node.operator != "name" or node.key not in self._opened:
            working = Working("X" if node.operator == "name" else "Y")
            self._opened[node.key] = working.enter(node), working
        return self._opened[node.key]

    def _nodes_of(self, definition: Definition) -> Iterator[Node]:
        if definition.parameters or " " in definition.name:
            return
        evaluation, owner, kind = self._report.evaluation, definition.owner, definition.kind
        members = kind.members if isinstance(kind, ty.Record) else ()
        endings = [f".{member.name}" for member in members] or [""]
        elements: Iterable[Memo | None] = evaluation.elements(owner.list_name) if owner else [None]
        for element in elements:
            path = f"{element[PATH]}.{definition.key}" if element else definition.name
            if any(path + ending in self._report.values for ending in endings):
                yield named(trace_value(evaluation, definition.name, element))

    def _results(self) -> Iterator[Node]:
        for finding in self._report.findings:
            if finding.verdict != "not_applicable":
                checks, working = checks_of(self._report.evaluation, finding)
                self.checks[finding.key] = checks
                yield from (*(check.node for check in checks), *working.grounds())
        for name in self._program.headlines:
            yield from self._reported.get(name, ())

    def _others(self) -> Iterator[Node]:
        """Values that nothing else uses, and those that exhibits and other lists are made of."""
        mentions = self._program.mentions
        needed = {name for names in mentions.values() for name in names}
        unreported = {name: used for name, used in mentions.items() if name not in self._reported}
        listed = reachable(unreported, self._lists)
        for name, nodes in self._reported.items():
            if name not in needed or name in listed:
                yield from nodes

    def _follow(self, roots: Iterable[Node]) -> None:
        """Lists are noted and not entered: tracing each of their items would take long."""
        pending = list(roots)
        while pending:
            for node in pending.pop().mentions():
                if isinstance(node.kind, ty.ListOf) and node.trace.entry:
                    self._lists.add(node.trace.entry.name)
                elif node.operator != "given" and node.key not in self._opened:
                    body, working = self.open(node)
                    pending += (body, *working.grounds()) if body is not node else ()
