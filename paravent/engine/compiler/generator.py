"""One Python function for each input, definition and clause, compiled to bytecode."""

import marshal
import warnings
from collections.abc import Mapping, Sequence

from paravent.engine.compiler.emitter import Emitter, Scope
from paravent.engine.kinds import Element
from paravent.engine.memo import PATH
from paravent.engine.program import Clause, Definition, Input, Program, Requirement
from paravent.engine.runtime import Code
from paravent.engine.terms import Apply, Term
from paravent.engine.unknown import for_review


def generate(
    inputs: Mapping[str, Input],
    definitions: Mapping[str, Definition],
    clauses: Mapping[str, Clause],
) -> Code:
    names = (*inputs, *definitions, *clauses)
    identifiers = {name: f"f{number}" for number, name in enumerate(names)}
    out = Emitter({**inputs, **definitions}, identifiers)
    for entry in inputs.values():
        _input(out, entry)
    for definition in definitions.values():
        _definition(out, definition)
    for clause in clauses.values():
        _clause(out, clause)
    return _compiled(out, identifiers)


def generate_fragment(program: Program, term: Term, local_names: Sequence[str]) -> Code:
    """Code for one term: `fragment(memo, *locals)`."""
    out = Emitter({**program.inputs, **program.definitions}, program.code.identifiers, "F")
    scope = {name: out.variable() for name in local_names}
    with out.block(f"def fragment(c, {', '.join(scope.values())})"):
        out.line(f"return {out.emit(term, scope)}")
    return _compiled(out, {"fragment": "fragment"})


def _compiled(out: Emitter, identifiers: Mapping[str, str]) -> Code:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", SyntaxWarning)
        code = compile("\n".join(out.lines), "<rules>", "exec")
    return Code(marshal.dumps(code), out.constants, identifiers)


def _input(out: Emitter, entry: Input) -> None:
    """Called when the memo does not hold the input."""
    element = "e" if entry.owner else None
    memo = element or "c"
    with out.block(f"def {out.identifiers[entry.name]}(c{', e' if element else ''})"):
        if entry.element:
            out.line(f"if {entry.slot!r} in c: return open_list(c, {entry.key!r}, {entry.slot!r})")
        elif isinstance(entry.kind, Element):
            with out.block(f"if {entry.slot!r} in {memo}"):
                name = entry.kind.list_name
                elements = out.read(name, None)
                out.line(f"return follow(c, {name!r}, {elements}, {memo}[{entry.slot!r}])")
        if entry.default is None:
            out.line(f"return {out.absent(entry, element)}")
            return
        value = out.emit(entry.default, {entry.owner.name: "e"} if entry.owner else {})
        path = f"e[{PATH!r}] + {'.' + entry.key!r}" if element else repr(entry.key)
        out.line(f"return assume(c, {entry.name!r}, {path}, {value})")


def _definition(out: Emitter, definition: Definition) -> None:
    scope = {name: out.variable() for name, _ in definition.parameters}
    if definition.owner:
        scope[definition.owner.name] = "e"
    with out.block(f"def {out.identifiers[definition.name]}(c, {', '.join(scope.values())})"):
        result = out.emit(definition.body, scope)
        if not definition.parameters:
            memo = "e" if definition.owner else "c"
            out.line(f"{memo}[{definition.key!r}] = result = {result}")
            result = "result"
        out.line(f"return {result}")


def _clause(out: Emitter, clause: Clause) -> None:
    """The function returns an `Outcome`. A caller that passes `binds` skips the conditions."""
    scope: Scope = {clause.variable: "e"} if clause.variable else {}
    with out.block(f"def {out.identifiers[clause.id]}(c, e, binds=None)"):
        with out.block("if binds is None"):
            out.line("binds = True")
            for index, condition in enumerate(clause.conditions):
                test = out.atom(condition.term, scope)
                with out.block(f"if {test} is not True"):
                    out.line(f"if {test} is False: return 'not_applicable', {index}, (), None")
                    out.line(f"binds = binds & {test}")
        scope = out.bind(clause.bindings, scope)
        checks = [_check(out, requirement, scope) for requirement in clause.requirements]
        out.line(f"met = {' & '.join(met for met, _, _ in checks)}")
        if clause.referral and clause.referral.text:
            with out.block("if met is False"):
                test = out.atom(clause.referral.term, scope)
                referred = out.constant(for_review(clause.referral.text))
                out.line(f"met = {referred} if {test} is True else {test}")
        evidence = out.atom(clause.evidence, scope) if clause.evidence else "None"
        if clause.evidence:
            out.line(f"if {evidence}.__class__ is Unknown: met = met & {evidence}")
        out.line(f"checks = {', '.join(f'({m}, {d}, {r})' for m, d, r in checks)},")
        with out.block("if binds is True"):
            out.line(f"if met is True: return 'pass', None, checks, {evidence}")
            out.line(f"if met is False: return 'fail', None, checks, {evidence}")
        out.line(f"return unsettled(binds, met, checks, {evidence})")


def _check(out: Emitter, requirement: Requirement, scope: Scope) -> tuple[str, str, str]:
    """Variables for whether the requirement is met, its demand and its capacity."""
    if requirement.guard is None:
        return _test(out, requirement, scope)
    guard = out.atom(requirement.guard, scope)
    met, demand, capacity = out.store("True"), out.store("None"), out.store("None")
    with out.block(f"if {guard} is not False"):
        out.line(f"{met}, {demand}, {capacity} = {', '.join(_test(out, requirement, scope))}")
        out.line(f"{met} = ({guard} ^ True) | {met}")
    return met, demand, capacity


def _test(out: Emitter, requirement: Requirement, scope: Scope) -> tuple[str, str, str]:
    term = requirement.term
    if requirement.demand is None or not isinstance(term, Apply):
        return out.atom(term, scope), "None", "None"
    left, right = (out.atom(operand, scope) for operand in term.operands)
    met = out.store(out.compare(term, left, right))
    # An infinite capacity must not pass: x - x is zero for finite figures only.
    gap = out.store(f"{left} - {right}")
    out.line(f"if {gap}.__class__ is float and {gap} - {gap} != 0.0: {met} = OVERFLOW")
    return (met, left, right) if term.operator in ("<", "<=") else (met, right, left)
