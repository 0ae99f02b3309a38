"""Formulas are written from the rules, and their figures add up as printed."""

import math
import re

import pytest

import paravent
from paravent.engine import types as ty
from paravent.reports.content.name_lookup import resolve
from paravent.reports.explanation import explain
from paravent.reports.formulas.builder import FormulaBuilder
from paravent.reports.formulas.notation import markup, to_text
from paravent.reports.formulas.writer import FormulaWriter
from paravent.units import known_unit
from tests.projects import EXAMPLE_FILES, check_with
from tests.reports.reading import flat

INPUTS = """
input a.x: length symbol "x"
input a.y: length symbol "y_min"
input a.n: number symbol "n"
input a.v: speed  fr "Vitesse" en "Speed"
function test.twice(z: length) = 2 * z
table test.slope(z: length interpolated): number  symbol "s"
  | 0 m -> 1
  | 4 m -> 3
"""
GIVEN = {"x": "3 m", "y": "0.5 m", "n": -2, "v": "10 m/s"}


def formula_of(expression, language="en"):
    report = check_with(f"{INPUTS}\nvalue test.r = {expression}", a=GIVEN)
    explained = explain(report, "test.r", language)
    formula, figures = (flat(to_text(each)).removeprefix("= ") for each in explained.formulas[0])
    return formula, figures


@pytest.mark.parametrize(
    ("expression", "formula", "figures"),
    [
        ("(a.x + a.y) * a.n", "(x + y_min) · n", "(3 m + 0.5 m) × (−2)"),
        ("a.x - (a.y - a.x)", "x − (y_min − x)", "3 m − (0.5 m − 3 m)"),
        ("a.x / (a.y * a.n)", "x / (y_min · n)", "3 m / (0.5 m × (−2))"),
        ("a.n ^ 2 * a.x ^ 2", "n² · x²", "(−2)² × (3 m)²"),
        ("-(a.x + a.y)", "−(x + y_min)", "−(3 m + 0.5 m)"),
        ("a.x / a.v", "x / Speed", "3 m / (10 m/s)"),
        ("abs(a.n) * sqrt(a.x * a.y)", "|n| · √(x · y_min)", "|−2| × √(3 m × 0.5 m)"),
        ("test.twice(a.x + a.y) / 4", "2 · (x + y_min) / 4", "2 × (3 m + 0.5 m) / 4"),
        ("if a.n > 0 then a.x else 2 * a.y", "2 · y_min", "2 × 0.5 m"),
        ("test.slope(a.x) * a.y", "s(x) · y_min", "2.5 × 0.5 m"),
        ("sum(z * z for z in [a.x, a.y]) ", "Σ(3 m · 3 m; …)", "3 m × 3 m + 0.5 m × 0.5 m"),
        ("gap * 2 where gap = a.x - a.y", "(x − y_min) · 2", "(3 m − 0.5 m) × 2"),
        ("2 * C_m0 where C_m0 = a.n * a.n + a.n / 4", "2 · C_m0", "2 × 3.5"),
        ("2 * phi where phi = a.n * a.n + a.n / 4", "2 · φ", "2 × 3.5"),
    ],
)
def test_a_formula_then_its_figures(expression, formula, figures):
    assert formula_of(expression) == (formula, figures)


def test_french_has_decimal_commas_and_separates_arguments_with_semicolons():
    assert formula_of("max(a.x, 1.5 * a.y)", "fr") == (
        "max(x ; 1,5 · y_min)",
        "max(3 m ; 1,5 × 0,5 m)",
    )


def test_pages_set_subscripts_and_powers():
    report = check_with(f"{INPUTS}\nvalue test.r = a.y ^ 2", a=GIVEN)
    assert (
        markup(explain(report, "test.r").formulas[0][0]) == "= <i>y</i><sub>min</sub><sup>2</sup>"
    )


def test_an_exponent_keeps_its_subscripts_and_a_unit_stays_whole():
    report = check_with(f"{INPUTS}\nvalue test.r = a.v * 2 ^ (a.y / a.x)", a=GIVEN)
    formula, figures = map(markup, explain(report, "test.r").formulas[0])
    assert "2^(<i>y</i><sub>min</sub>" in formula
    assert '<span class="unit">m/s</span>' in figures and "2<sup>" in figures


NAMES = {
    "min": lambda *figures: min(figures),
    "max": lambda *figures: max(figures),
    "abs": abs,
    "ln": math.log,
    "log": math.log10,
    "exp": math.exp,
    "sqrt": math.sqrt,
    "pi": math.pi,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
}
SIGNS = {"×": "*", "−": "-", ";": ",", "√": "sqrt", "log₁₀": "log", "π": "pi", "\u202f": ""}


def by_hand(runs):
    """What someone with a calculator gets from the printed figures; None if it has other words."""

    def si(found):
        unit = (found[2] or "").strip("\u00a0")
        return f"({found[1]} * {known_unit(unit).factor})"

    text = "".join(f"**({run.text})" if run.role == "sup" else run.text for run in runs)
    for sign, python in SIGNS.items():
        text = text.replace(sign, python)
    text = re.sub(r"(?<![\w.])(\d[\d.]*)(\u00a0[\w/·%]+|°)?", si, text)
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text)
    return (
        eval(text, NAMES.copy())
        if set(re.findall(r"[^\W\d]{2,}|[?Σ]", text)) <= set(NAMES)
        else None
    )


@pytest.mark.parametrize("project", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_printed_figures_give_the_printed_result(project):
    report, checked = paravent.check(project), 0
    for path, (value, kind) in report.values.items():
        node = resolve(report, path)
        if isinstance(kind, ty.Quantity) and node.kind == kind:
            found = by_hand(
                FormulaWriter("en", "figures", digits=9).write(FormulaBuilder().enter(node))
            )
            if found is not None:
                assert found == pytest.approx(value, rel=1e-5, abs=1e-6), path
                checked += 1
    assert checked > 5
