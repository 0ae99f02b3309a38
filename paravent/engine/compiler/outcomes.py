"""The Python function of a clause, which returns an `Outcome`."""

from paravent.engine.compiler.emitter import Emitter, Variables
from paravent.engine.program import Clause, Requirement
from paravent.engine.terms import Apply
from paravent.engine.unknown import for_review

_MAX_MARGIN = 1e300
"""A margin beyond this comes from an overflow, which must not pass."""


def emit_clause(out: Emitter, clause: Clause) -> None:
    """Write the function of a clause: (memo, element, whether it applies if known) -> outcome."""
    scope: Variables = {clause.variable: "e"} if clause.variable else {}
    applies = "applies" if clause.conditions else "True"
    with out.block(f"def {out.identifiers[clause.id]}(c, e, applies)"):
        _conditions(out, clause, scope)
        scope = out.bind(clause.bindings, scope)
        only, *others = clause.requirements
        if not (others or only.guard or clause.referral or clause.evidence):
            checks = [_test(out, only, scope, applies)]
        else:
            checks = [_guarded(out, requirement, scope) for requirement in clause.requirements]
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
        with out.block(f"if {applies} is True"):
            out.line(f"if met is True: return 'pass', None, checks, {evidence}")
            out.line(f"if met is False: return 'fail', None, checks, {evidence}")
        out.line(f"return unknown_outcome({applies}, met, checks, {evidence})")


def _conditions(out: Emitter, clause: Clause, scope: Variables) -> None:
    if not clause.conditions:
        return
    with out.block("if applies is None"):
        out.line("applies = True")
        for index, condition in enumerate(clause.conditions):
            test = out.atom(condition.term, scope)
            with out.block(f"if {test} is not True"):
                out.line(f"if {test} is False: return 'not_applicable', {index}, (), None")
                out.line(f"applies = applies & {test}")


def _guarded(out: Emitter, requirement: Requirement, scope: Variables) -> tuple[str, str, str]:
    if requirement.guard is None:
        return _test(out, requirement, scope)
    guard = out.atom(requirement.guard, scope)
    met, demand, capacity = out.store("True"), out.store("None"), out.store("None")
    with out.block(f"if {guard} is not False"):
        out.line(f"{met}, {demand}, {capacity} = {', '.join(_test(out, requirement, scope))}")
        out.line(f"{met} = ({guard} ^ True) | {met}")
    return met, demand, capacity


def _test(
    out: Emitter, requirement: Requirement, scope: Variables, applies: str = ""
) -> tuple[str, str, str]:
    """Variables for whether the requirement is met, its demand and its capacity.

    `applies` is given when the clause has nothing else to check: a margin that is clear of the
    tolerance then returns at once.
    """
    term = requirement.term
    if requirement.demand is None or not isinstance(term, Apply):
        return out.atom(term, scope), "None", "None"
    left, right = (out.atom(operand, scope) for operand in term.operands)
    demand, capacity = (left, right) if term.operator in ("<", "<=") else (right, left)
    margin = out.store(f"{capacity} - {demand}")
    if applies and term.operator in ("<=", ">="):
        certain = "" if applies == "True" else f" and {applies} is True"
        with out.block(f"if {margin}.__class__ is float{certain}"):
            figures = f"{demand}, {capacity}"
            with out.block(f"if {margin} >= 0.0"):
                passed = f"'pass', None, ((True, {figures}),), None"
                out.line(f"if {margin} < {_MAX_MARGIN}: return {passed}")
            with out.block(f"elif {capacity} >= 0.0 and {margin} < -1e-6 * {capacity}"):
                failed = f"'fail', None, ((False, {figures}),), None"
                out.line(f"if {margin} > -{_MAX_MARGIN}: return {failed}")
    result = out.store(out.compare(term, left, right))
    finite = f"-{_MAX_MARGIN} < {margin} < {_MAX_MARGIN}"
    out.line(f"if {margin}.__class__ is float and not {finite}: {result} = OVERFLOW")
    return result, demand, capacity
