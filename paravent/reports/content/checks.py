"""The working of one finding: each thing that its clause requires, and how it came out."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.evaluation import Evaluation
from paravent.engine.report import Finding
from paravent.engine.trace import Trace, trace_clause
from paravent.engine.unknown import Unknown
from paravent.reports.formulas.builder import Names, Working
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import Line, Run, join, kept_together, line, symbol
from paravent.reports.formulas.writer import Writer, algebraic
from paravent.reports.wording import colon, semicolon
from paravent.text import Language, Text

_UNMET = Text(" (non satisfait)", " (not met)")
_THAT_IS = Text(", soit ", ", that is ")
_AND = Text(" et ", " and ")


class Check(NamedTuple):
    """A `require` line, or one of the parts that `and` joins in it."""

    node: Node
    unit: ty.Type | None
    governs: bool
    """Whether the finding's demand and capacity are its two sides."""

    @property
    def met(self) -> bool | None:
        return None if isinstance(self.node.value, Unknown) else bool(self.node.value)


def checks_of(evaluation: Evaluation, finding: Finding) -> tuple[list[Check], Working]:
    """The working's conditions are the clause's; if it does not apply, the false one alone."""
    clause, working = evaluation.program.clauses[finding.clause], Working()
    element = evaluation.element(finding.subject) if clause.variable else None
    if clause.variable and element is None:
        return [], working
    traced = trace_clause(evaluation, clause, element)
    for condition in traced.conditions if traced.requirements else traced.conditions[-1:]:
        working.conditions.append(working.write(condition, {}, ty.YES_NO))
    names = working.bind({}, clause.bindings, traced.bindings)
    checks = [
        Check(node, requirement.kind, bool(requirement.kind) and index == finding.requirement)
        for index, (requirement, trace) in enumerate(
            zip(clause.requirements, traced.requirements, strict=False)
        )
        if trace
        for node in _conjuncts(working, trace, names)
    ]
    for trace in (*traced.guards, *traced.others):
        working.aside.append(working.write(trace, names, ty.YES_NO))
    return checks, working


def shared_formula(findings: Sequence[Sequence[Check]], language: Language) -> Line:
    """The formulas that can head a table, because each of its findings has those alone."""
    write, formulas = Writer(language, "symbols").write, set()
    for checks in findings:
        own = [check for check in checks if algebraic(check.node)]
        if _numbered(own) and len(findings) == 1:
            return ()
        if any(check.governs and check not in own for check in checks):
            return ()
        written = (line(_number(check, own), write(check.node)) for check in own)
        formulas.add(join(semicolon(language), written))
    return formulas.pop() if len(formulas) == 1 else ()


def worked_lines(checks: Sequence[Check], headed: bool, language: Language) -> Iterator[Line]:
    """A line for each check, the governing one first. Under a `headed` table, figures suffice."""
    own = [check for check in checks if headed and algebraic(check.node)]
    told = sorted(filter(_telling, own), key=lambda check: _numbered(own) and not check.governs)
    lines = [
        line(
            _number(c, own),
            Writer(language, "figures", unit=c.unit, totals=not c.governs).write(c.node),
        )
        for c in told
    ]
    yield from (
        lines
        if _numbered(own) or not lines
        else [join(semicolon(language), map(kept_together, lines))]
    )
    several = len(checks) > 1
    checks = [check for check in checks if check not in own and _telling(check)]
    ordered = sorted(checks, key=lambda check: not check.governs)
    for _, alike in groupby(ordered, _bounded):
        first, *others = alike
        node, unit = first.node, first.unit
        if algebraic(node) and not others:
            symbols = Writer(language, "symbols").write(node)
            figures = Writer(language, "figures", unit=unit).write(node)
            written = line(symbols, _THAT_IS.say(language), figures)
        else:
            bounds = (Writer(language, "facts").bound(other.node) for other in others)
            stated = Writer(language, "facts", unit=unit).write(node)
            written = join(_AND.say(language), (stated, *bounds))
        unmet = first.met is False and several
        yield line(written, (Run(_UNMET.say(language), "b"),) * unmet)


def legend(checks: Iterable[Check], defined: set[ty.Caption], language: Language) -> Line:
    """The symbols that are not yet `defined`, which they then are."""
    entries = []
    for leaf in (leaf for check in checks for leaf in check.node.leaves()):
        caption = leaf.caption
        if not caption or not caption.symbol or leaf.operator in ("figure", "local"):
            continue
        if caption not in defined:
            # A symbol that changes its meaning must be defined again when it changes back.
            defined -= {other for other in defined if other.symbol == caption.symbol}
            defined.add(caption)
            label = caption.label.say(language)
            label = label[:1].lower() + label[1:] if label[1:2].islower() else label
            entries.append(line(symbol(caption.symbol), colon(language), label))
    return join(semicolon(language), entries)


def _numbered(checks: Sequence[Check]) -> bool:
    """Whether they are too many or too long to share a line."""
    return len(checks) > 1 and sum(check.node.size for check in checks) > 4


def _number(check: Check, checks: Sequence[Check]) -> str:
    return f"({checks.index(check) + 1})\u00a0" if _numbered(checks) else ""


def _telling(check: Check) -> bool:
    """A line of nothing but question marks says less than the list of what is missing."""
    return not all(isinstance(leaf.value, Unknown) for leaf in check.node.leaves())


def _bounded(check: Check) -> object:
    """The two bounds of one figure share a line, when both are met."""
    operands = check.node.operands
    if check.met and check.node.operator in ("<", "<=", ">", ">=") and not check.governs:
        return (operands[1].operator == "figure" and operands[0].key) or check
    return check


def _conjuncts(working: Working, trace: Trace, names: Names) -> Iterator[Node]:
    """All of them, where a trace would stop at the first that fails."""
    match trace.term:
        case t.Apply(operator="and", operands=operands):
            for operand in operands:
                yield from _conjuncts(working, trace.at(operand), names)
        case t.If() if not isinstance(trace.parts[0].value, Unknown):
            test, branch = working.write(trace.parts[0], names, ty.YES_NO), trace.parts[1]
            if isinstance(branch.term, t.Constant):
                yield Node("because", trace, ty.YES_NO, (test,))
            else:
                working.conditions.append(test)
                yield from _conjuncts(working, branch, names)
        case term:
            node = working.write(trace, names, ty.YES_NO, whole=isinstance(term, t.Apply))
            yield from node.operands if node.operator == "and" else (node,)
