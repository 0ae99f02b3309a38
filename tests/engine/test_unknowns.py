"""Only inputs that could change a verdict are asked for, and no unknown is ever guessed."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paravent.engine.compiler.linker import link
from paravent.engine.evaluation import Evaluation
from paravent.engine.unknown import Unknown
from tests.projects import check_with, pack

INPUTS = """
    input a.p: yes_no
    input a.q: yes_no
    input a.r: yes_no
    input a.x: number
    input a.y: number
    choice Rank | low | mid | high
    value rank: Rank = if a.p then mid else high
    table by_rank: number by rank | low -> 1 | mid, high -> 2
    table by_flags: number by a.p, a.q | true | * -> 1 | false | true -> 2 | false | false -> 3
    value base = 1
    override base = 2 when a.r
"""
REVIEW = 'review fr "non" en "no"'


@pytest.mark.parametrize(
    ("lines", "inputs", "verdict", "asked"),
    [
        ("require a.p and a.q", {"q": False}, "fail", ""),
        ("require a.p and a.q", {"q": True}, "missing", "p"),
        ("require a.p or a.q", {"q": True}, "pass", ""),
        ("require a.p or a.q", {}, "missing", "pq"),
        ("require not a.p", {}, "missing", "p"),
        ("require a.x * 0 <= 1", {}, "missing", "x"),
        ("require a.x <= 1 require a.y <= 1", {"y": 2}, "fail", ""),
        ("require a.x <= 1 if a.p", {"x": 0}, "pass", ""),
        ("require a.x <= 1 if a.p", {"x": 2}, "missing", "p"),
        ("when a.p require true", {}, "missing", "p"),
        ("when a.p require false", {}, "missing", "p"),
        ("when a.p require a.x <= 1", {"x": 0}, "missing", "p"),
        ("when a.p require a.q", {}, "missing", "pq"),
        ("when a.p when a.q require a.r", {"q": False}, "not_applicable", ""),
        ("require (if a.p then a.x else a.y) > 0", {}, "missing", "p"),
        ("require (if a.p then a.x else 2 * a.x) > 0", {}, "missing", "px"),
        ("require (if a.p then a.x else a.y) > 0", {"x": 1, "y": 1}, "pass", ""),
        ("require rank != low and rank >= mid and rank in [mid, high]", {}, "pass", ""),
        ("require rank == high", {}, "missing", "p"),
        ("require by_rank == 2", {}, "pass", ""),
        ("require by_flags == 1", {"p": True}, "pass", ""),
        ("require by_flags == 1", {"p": False}, "missing", "q"),
        ("require base == 1", {}, "missing", "r"),
        ("require max(a.x, a.y, 5) > 0", {"y": 1}, "missing", "x"),
        ("require sum(n for n in [1, 2] if a.p) < 9", {}, "missing", "p"),
        ("require any(n > 1 for n in [1, 2] if n > 1 or a.p)", {}, "pass", ""),
        ("require all(n > 1 for n in [1, 2] if n > 1 or a.p)", {}, "missing", "p"),
        (f"require a.p or {REVIEW}", {}, "missing", "p"),
        (f"require a.p or {REVIEW}", {"p": False}, "review", ""),
        (f"require a.p and {REVIEW}", {"p": False}, "fail", ""),
        ("require a.x <= 1 / 0", {}, "review", ""),
        ('require false refer when a.p because fr "." en "."', {}, "missing", "p"),
        ('require false refer when a.p because fr "." en "."', {"p": True}, "review", ""),
        ('require false refer when a.p because fr "." en "."', {"p": False}, "fail", ""),
    ],
)
def test_what_is_asked(lines, inputs, verdict, asked):
    (finding,) = check_with(f'{INPUTS} clause c on a cite law "1" {lines}', a=inputs).findings
    assert (finding.verdict, finding.missing) == (verdict, tuple(f"a.{name}" for name in asked))


def formulas():
    """Pairs of a rule expression and the same in Python."""
    leaves = st.sampled_from([("a.p", "p"), ("a.q", "q"), ("a.r", "r"), ("true", "True")])

    def grow(parts):
        return st.one_of(
            parts.map(lambda x: (f"(not {x[0]})", f"(not {x[1]})")),
            st.tuples(parts, st.sampled_from(["and", "or", "==", "!="]), parts).map(
                lambda x: tuple(f"({x[0][n]} {x[1]} {x[2][n]})" for n in (0, 1))
            ),
            st.tuples(parts, parts, parts).map(
                lambda x: (
                    f"(if {x[0][0]} then {x[1][0]} else {x[2][0]})",
                    f"({x[1][1]} if {x[0][1]} else {x[2][1]})",
                )
            ),
        )

    return st.recursive(leaves, grow, max_leaves=8)


@settings(max_examples=60)
@given(formulas())
def test_a_known_result_holds_however_the_unknowns_are_filled(formula):
    rule, python = formula
    program = link([pack(f"{INPUTS} value result = {rule}")])
    for partial in product((True, False, None), repeat=3):
        facts = {f"a.{n}": v for n, v in zip("pqr", partial, strict=True) if v is not None}
        fillings = product(*((True, False) if v is None else (v,) for v in partial))
        possible = {eval(python, dict(zip("pqr", each, strict=True))) for each in fillings}
        result = Evaluation(program, facts).value("result")
        if isinstance(result, Unknown):
            assert result.missing and result.missing.isdisjoint(facts) and None in partial
        else:
            assert possible == {result}
