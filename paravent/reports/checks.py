"""The working of one finding: each thing that its clause requires, and how it came out."""

from collections.abc import Iterator
from typing import NamedTuple

from paravent.engine import kinds as k
from paravent.engine import terms as t
from paravent.engine.evaluation import Evaluation
from paravent.engine.report import Finding
from paravent.engine.trace import Trace, trace_clause
from paravent.engine.unknown import Unknown
from paravent.reports.working import Names, Node, Working


class Check(NamedTuple):
    """A `require` line, or one of the parts that `and` joins in it."""

    node: Node
    unit: k.Kind | None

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
        working.conditions.append(working.write(condition, {}, k.YES_NO))
    names = working.bind({}, clause.bindings, traced.bindings)
    checks = [
        Check(node, requirement.kind)
        for requirement, trace in zip(clause.requirements, traced.requirements, strict=False)
        if trace
        for node in _conjuncts(working, trace, names)
    ]
    for trace in (*traced.guards, *traced.others):
        working.aside.append(working.write(trace, names, k.YES_NO))
    return checks, working


def _conjuncts(working: Working, trace: Trace, names: Names) -> Iterator[Node]:
    """All of them, where a trace would stop at the first that fails."""
    match trace.term:
        case t.Apply(operator="and", operands=operands):
            for operand in operands:
                yield from _conjuncts(working, trace.at(operand), names)
        case t.If() if not isinstance(trace.parts[0].value, Unknown):
            working.conditions.append(working.write(trace.parts[0], names, k.YES_NO))
            yield from _conjuncts(working, trace.parts[1], names)
        case _:
            yield working.write(trace, names, k.YES_NO)
