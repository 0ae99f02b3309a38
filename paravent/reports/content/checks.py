"""The checks behind one finding: each thing that its clause requires, and its result."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.evaluation import Evaluation
from paravent.engine.report import Finding
from paravent.engine.trace import Trace, trace_clause
from paravent.engine.unknown import Unknown
from paravent.reports.formulas.builder import FormulaBuilder, Names
from paravent.reports.formulas.nodes import Node
from paravent.reports.formulas.notation import Line, TextRun, join, kept_together, line
from paravent.reports.formulas.writer import FormulaWriter, is_algebraic
from paravent.reports.wording import semicolon
from paravent.text import Language, Text

_UNMET = Text(" (non satisfait)", " (not met)")
_THAT_IS = Text(", soit ", ", that is ")
_AND = Text(" et ", " and ")


class RequirementCheck(NamedTuple):
    """A `require` line, or one of the parts that `and` joins in it."""

    node: Node
    unit: ty.Type | None
    governs: bool
    """Whether the finding's demand and capacity are its two sides."""
    waived: bool = False
    """Whether the node is the false `if` of a requirement, which is then met."""

    @property
    def met(self) -> bool | None:
        value = self.node.value
        return None if isinstance(value, Unknown) else self.waived or bool(value)


def checks_of(
    evaluation: Evaluation, finding: Finding
) -> tuple[list[RequirementCheck], FormulaBuilder]:
    """A finding's checks, and the builder that holds its clause's conditions.

    If the clause does not apply, the builder holds only the condition that is false.
    """
    clause, builder = evaluation.program.clauses[finding.clause], FormulaBuilder()
    element = evaluation.element(finding.subject) if clause.variable else None
    if clause.variable and element is None:
        return [], builder
    traced = trace_clause(evaluation, clause, element)
    for condition in traced.conditions if traced.requirements else traced.conditions[-1:]:
        builder.conditions.append(builder.build(condition, {}, ty.YES_NO))
    if clause.derives:
        # Its one line is its `unless`, which is no requirement.
        held = (builder.build(each, {}, ty.YES_NO) for each in traced.requirements if each)
        builder.other_dependencies += held
        return [], builder
    names = builder.bind({}, clause.bindings, traced.bindings)
    checks: list[RequirementCheck] = []
    for index, trace in enumerate(traced.requirements):
        unit = clause.requirements[index].kind
        governs = bool(unit) and index == finding.requirement
        nodes = _conjuncts(builder, trace, names) if trace else ()
        checks += (RequirementCheck(node, unit, governs) for node in nodes)
    if not checks:
        # Every requirement is waived, so what waives them is all there is to say.
        for trace in traced.guards:
            waiver = Node("because", trace, ty.YES_NO, (builder.build(trace, names, ty.YES_NO),))
            checks.append(RequirementCheck(waiver, None, governs=False, waived=True))
    for trace in (*traced.guards, *traced.others):
        builder.other_dependencies.append(builder.build(trace, names, ty.YES_NO))
    return checks, builder


def shared_formula(findings: Sequence[Sequence[RequirementCheck]], language: Language) -> Line:
    """The formulas to show above a table, if all of its findings have the same ones."""
    write, formulas = FormulaWriter(language, "symbols").write, set()
    for checks in findings:
        own = [check for check in checks if is_algebraic(check.node)]
        if _numbered(own) and len(findings) == 1:
            return ()
        if any(check.governs and check not in own for check in checks):
            return ()
        written = (line(_number(check, own), write(check.node)) for check in own)
        formulas.add(join(semicolon(language), written))
    return formulas.pop() if len(formulas) == 1 else ()


def check_lines(
    checks: Sequence[RequirementCheck], formula_above: bool, language: Language
) -> Iterator[Line]:
    """A line for each check, the governing one first. With its formula above, figures suffice."""
    headed = [check for check in checks if formula_above and is_algebraic(check.node)]
    yield from _figure_lines(headed, language)
    others = [check for check in checks if check not in headed and _has_known_value(check)]
    for _, group in groupby(sorted(others, key=lambda check: not check.governs), _line_key):
        first, *same_figure = group
        node, unit = first.node, first.unit
        if is_algebraic(node) and node.size > 2 and not same_figure:
            symbols = FormulaWriter(language, "symbols").write(node)
            figures = FormulaWriter(language, "figures", unit=unit).write(node)
            written = line(symbols, _THAT_IS.say(language), figures)
        else:
            bounds = (FormulaWriter(language, "facts").bound(other.node) for other in same_figure)
            stated = FormulaWriter(language, "facts", unit=unit).write(node)
            written = join(_AND.say(language), (stated, *bounds))
        unmet = first.met is False and len(checks) > 1
        yield (*written, TextRun(_UNMET.say(language), "b")) if unmet else written


def _figure_lines(checks: Sequence[RequirementCheck], language: Language) -> list[Line]:
    numbered, lines = _numbered(checks), []
    for check in sorted(checks, key=lambda check: numbered and not check.governs):
        if _has_known_value(check):
            writer = FormulaWriter(language, "figures", unit=check.unit, totals=not check.governs)
            lines.append(line(_number(check, checks), writer.write(check.node)))
    one_line = join(semicolon(language), map(kept_together, lines))
    return lines if numbered or not lines else [one_line]


def _numbered(checks: Sequence[RequirementCheck]) -> bool:
    """Whether they are too many or too long to share a line."""
    return len(checks) > 1 and sum(check.node.size for check in checks) > 4


def _number(check: RequirementCheck, checks: Sequence[RequirementCheck]) -> str:
    return f"({checks.index(check) + 1})\u00a0" if _numbered(checks) else ""


def _has_known_value(check: RequirementCheck) -> bool:
    """Whether a check is worth a line: one made of question marks alone is not."""
    return not all(isinstance(leaf.value, Unknown) for leaf in check.node.leaves())


def _line_key(check: RequirementCheck) -> object:
    """What groups checks on one line: the two bounds of one figure share it when both are met."""
    if check.met and check.node.operator in ("<", "<=", ">", ">=") and not check.governs:
        figure, bound = check.node.operands
        if bound.operator == "figure" and figure.key:
            return figure.key
    return check


def _conjuncts(builder: FormulaBuilder, trace: Trace, names: Names) -> Iterator[Node]:
    """All the parts that `and` joins, though evaluation stops at the first that is false."""
    match trace.term:
        case t.Apply(operator="and", operands=operands):
            for operand in operands:
                yield from _conjuncts(builder, trace.at(operand), names)
        case t.If() if not isinstance(trace.parts[0].value, Unknown):
            test, branch = builder.build(trace.parts[0], names, ty.YES_NO), trace.parts[1]
            if isinstance(branch.term, t.Constant):
                yield Node("because", trace, ty.YES_NO, (test,))
            else:
                builder.conditions.append(test)
                yield from _conjuncts(builder, branch, names)
        case term:
            node = builder.build(trace, names, ty.YES_NO, whole=isinstance(term, t.Apply))
            yield from node.operands if node.operator == "and" else (node,)
