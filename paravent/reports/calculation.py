"""The calculation note: each value that the report rests on, as a formula and with its figures."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from paravent.engine import kinds as k
from paravent.engine.memo import PATH, Memo
from paravent.engine.program import Definition, reach
from paravent.engine.report import Report
from paravent.engine.trace import trace_value
from paravent.engine.unknown import Unknown, same
from paravent.reports.checks import Check, checks_of
from paravent.reports.formulas import Writer, algebraic, facts, result
from paravent.reports.notation import Line, Run, join, kept_together, line, name_of, plain, symbol
from paravent.reports.remarks import cited
from paravent.reports.working import NAMED, Node, Working, named
from paravent.text import Language, Text

_BECAUSE = Text("car ", "because ")
_LOOKED_UP = Text("pour ", "for ")
_WITH = Text("avec ", "with ")
_OTHERWISE = Text("seconde lecture : ", "second reading: ")
_MOST_CONDITIONS = 2


class Case(NamedTuple):
    """The working of a value, for the project or for all the elements that share it."""

    nodes: list[Node]
    subjects: list[str]
    equation: Line
    outcome: Line
    steps: tuple[Line, ...]
    grounds: set[Line]

    @property
    def asides(self) -> tuple[Line, ...]:
        """Grounds are given when they are those of every element."""
        shared = self.grounds if len(self.grounds) == 1 else ()
        return tuple(filter(None, (*shared, *self.steps)))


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
    """The project's yes-or-no values, which need a line each at most."""


class Calculation:
    """A value that serves only a branch not taken is left out: it would mislead."""

    def __init__(self, report: Report, language: Language) -> None:
        self._report, self._language = report, language
        self._program = program = report.evaluation.program
        self.sources = {name: index for index, name in enumerate(self._cited_sources(), 1)}
        self._opened: dict[Hashable, tuple[Node, Working]] = {}
        self._values = {
            each.name: nodes
            for each in program.definitions.values()
            if (nodes := list(self._reported(each)))
        }
        self.checks: dict[str, list[Check]] = {}
        """Those of each finding that applies, by its key."""
        self._follow(self._roots())
        self._named = {
            key
            for nodes in self._values.values()
            for node in nodes
            if node.key in self._opened and node.trace.element is None
            for key in self._opened[node.key][1].entered
        }

    def stages(self) -> list[Stage]:
        stages: dict[str, Stage] = {}
        for name, nodes in self._values.items():
            definition = self._program.definitions[name]
            if used := [node for node in nodes if node.key in self._opened]:
                section = definition.origin.section
                stage = stages.setdefault(section, Stage(section, [], []))
                label = definition.origin.caption.label.say(self._language)
                if definition.kind == k.YES_NO and not definition.owner:
                    stage.answers.append((label, self._shown(used[0]), used[0]))
                elif not self._restates(definition, used):
                    stage.steps.append(self._step(definition, label, used))
        return [stage for stage in stages.values() if stage.steps or stage.answers]

    def asides(self, nodes: Iterable[Node], seen: set[Hashable] | None = None) -> Iterator[Line]:
        """The calls and `where` names of a formula, which have no step of their own."""
        seen = set() if seen is None else seen
        for leaf in (leaf for node in nodes for leaf in node.leaves()):
            inner = leaf.operands[0] if leaf.operator == "field" else leaf
            if inner.operator not in ("call", "local") or inner.kind == k.YES_NO:
                continue
            if inner.key in seen or inner.key in self._named or isinstance(inner.value, Unknown):
                continue
            seen.add(inner.key)
            body, working = self._open(inner)
            name = Writer(self._language, "symbols").write(inner)
            equation = self._equation(name, body, self._shown(inner))
            grounds = self._grounds(body, working)
            yield line(_WITH.say(self._language), join(", ", (equation, grounds)))
            yield from self.asides([body], seen)

    def _cited_sources(self) -> list[str]:
        """Those of the packs that have something to say of this project."""
        program, report = self._program, self._report
        origins = [program.clauses[finding.clause].origin for finding in report.findings]
        names = (program.locate(path)[0] for path in report.values)
        origins += (program.definitions[n].origin for n in names if n in program.definitions)
        cited = {citation.source for origin in origins for citation in origin.citations}
        return [name for name in program.sources if name in cited]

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
                checks, working = checks_of(report.evaluation, finding)
                self.checks[finding.key] = checks
                yield from (*(check.node for check in checks), *working.grounds())
        needed = {name for names in program.mentions.values() for name in names}
        unreported = {n: used for n, used in program.mentions.items() if n not in self._values}
        exhibited = reach(unreported, (exhibit.id for exhibit in report.exhibits))
        for name, nodes in self._values.items():
            if name not in needed or name in program.headlines or name in exhibited:
                yield from nodes

    def _follow(self, roots: Iterable[Node]) -> None:
        pending = list(roots)
        while pending:
            for node in pending.pop().mentions():
                if node.operator != "given" and node.key not in self._opened:
                    body, working = self._open(node)
                    pending += (body, *working.grounds()) if body is not node else ()

    def _open(self, node: Node) -> tuple[Node, Working]:
        """A call is written afresh, as its arguments may have other names each time."""
        if node.operator != "name" or node.key not in self._opened:
            working = Working()
            self._opened[node.key] = working.enter(node), working
        return self._opened[node.key]

    def _restates(self, definition: Definition, nodes: list[Node]) -> bool:
        """Whether it only passes on a choice that the reader has already seen."""
        if not isinstance(definition.kind, k.Choice) or definition.owner:
            return False
        passed_on = self._opened[nodes[0].key][0].operator == "name"
        return passed_on and definition.name not in self._program.headlines

    def _step(self, definition: Definition, label: str, nodes: list[Node]) -> Step:
        caption, citations = definition.origin.caption, list(definition.origin.citations)
        name = symbol(caption.symbol) if caption.symbol else ()
        cases: dict[object, Case] = {}
        for node in nodes:
            body, working = self._opened[node.key]
            citations += working.citations
            shown = self._shown(node)
            asides = (*self._doubted(body, working), *self.asides([body]))
            equation, outcome = self._equation(name, body, shown), join(" = ", (name, shown))
            case = cases.setdefault(
                (equation, asides), Case([], [], equation, outcome, asides, set())
            )
            case.grounds.add(self._grounds(body, working))
            case.nodes.append(node)
            case.subjects.extend([node.trace.element["id"]] if definition.owner else [])
        for citation in citations:
            self.sources.setdefault(citation.source, len(self.sources) + 1)
        owner = definition.owner
        elements = len(self._report.evaluation.elements(owner.list_name)) if owner else 0
        cite = cited(citations, self._language, self.sources)
        return Step(label, cite, list(cases.values()), elements)

    def _shown(self, node: Node) -> Line:
        return result(node.value, node.kind, self._language)

    def _equation(self, name: Line, body: Node, shown: Line) -> Line:
        """The name, the formula, the formula with its figures, and the result: each if it adds."""
        sides = [name]
        if isinstance(body.kind, k.Quantity) and body.operator != "figure":
            if any(leaf.caption for leaf in body.leaves()):
                sides.append(Writer(self._language, "symbols").write(body))
            if body.operator not in NAMED:
                sides.append(Writer(self._language, "figures").write(body))
        elif isinstance(body.kind, k.Record) and body.operator == "build" and algebraic(body):
            members = zip(body.kind.members, body.operands, strict=True)
            equations = (
                self._equation(name_of(member.caption, self._language), each, self._shown(each))
                for member, each in members
            )
            return join(" ; ", equations)
        if isinstance(body.kind, k.Record):
            return shown
        steps = (side for side in dict.fromkeys(sides) if side != shown)
        return join(" =\u00a0", map(kept_together, (*steps, (Run(plain(shown), "b"),))))

    def _grounds(self, body: Node, working: Working) -> Line:
        """Why a bare figure is what it is. `paravent explain` gives every condition."""
        language = self._language
        if body.kind == k.YES_NO and body.operator != "figure":
            return line(_BECAUSE.say(language), facts([body], language))
        if keys := facts(working.keys, language):
            return line(_LOOKED_UP.say(language), keys)
        conditions = [each for each in working.conditions if not _about_presence(each)]
        if body.operator not in ("figure", "name") or not conditions:
            return ()
        decisive = conditions[-1:] if working.conditions[-1].value is True else conditions
        if len(decisive) > _MOST_CONDITIONS or _about_presence(working.conditions[-1]):
            return ()
        return line(_BECAUSE.say(language), facts(decisive, language))

    def _doubted(self, body: Node, working: Working) -> Iterator[Line]:
        for _, first, second in working.doubts:
            if not same(first.value, second.value) and same(first.value, body.value):
                yield line(_OTHERWISE.say(self._language), self._shown(second))


def _about_presence(condition: Node) -> bool:
    """That an optional input was given, or was not, goes without saying."""
    return all(leaf.operator in ("given", "figure") for leaf in condition.leaves())
