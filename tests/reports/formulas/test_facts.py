"""Conditions are stated as an inspector would write them."""

import re

import pytest

import paravent
from paravent.reports.explanation import explain
from paravent.reports.formulas.notation import to_text
from tests.projects import EXAMPLES, check_with
from tests.reports.reading import READERS, as_html, as_paper, flat

RULES = """
choice test.Island
  | guadeloupe fr "Guadeloupe" en "Guadeloupe"
  | martinique fr "Martinique" en "Martinique"
  | mayotte fr "Mayotte" en "Mayotte"
input a.island: test.Island fr "Territoire" en "Territory"
input a.home: test.Island fr "Siège" en "Office"
input a.light: yes_no fr "Structure légère" en "Light structure"
value test.applies = a.light fr "La règle s'applique" en "The rule applies"
value test.exempt = not a.light fr "Le projet est dispensé" en "The project is exempt"
"""
GIVEN = {"island": "guadeloupe", "home": "mayotte", "light": True}


def chosen_by(condition):
    rules = f'{RULES}value test.r = if {condition} then 1 m else 2 m symbol "r"'
    return check_with(rules, a=GIVEN)


@pytest.mark.parametrize(
    ("condition", "stated"),
    [
        ("test.applies", "la règle s'applique"),
        ("test.exempt", "la condition « Le projet est dispensé » n'est pas remplie"),
        ("not test.exempt", "la condition « Le projet est dispensé » n'est pas remplie"),
        ("a.light", "structure légère : oui"),
        ("a.island == guadeloupe", "territoire : Guadeloupe"),
        ("a.island != mayotte", "territoire : Guadeloupe"),
        ("a.island != guadeloupe", "territoire : Guadeloupe"),
        ("a.island == mayotte", "territoire : Guadeloupe, et non Mayotte"),
        (
            "a.island in [martinique, mayotte]",
            "territoire : Guadeloupe, et non Martinique ou Mayotte",
        ),
        ("a.island == mayotte or a.island == martinique", "territoire : Guadeloupe"),
        ("a.island == a.home", "territoire : Guadeloupe ; siège : Mayotte"),
        ("given(a.island) and a.island == guadeloupe", "territoire : Guadeloupe"),
    ],
)
def test_a_condition_is_stated_in_words(condition, stated):
    report = chosen_by(condition)
    assert f"Motif — {stated} " in flat(explain(report, "test.r").to_text())
    assert f"Motif — {stated} " in as_html(report, "fr")
    assert f"m ({stated.partition(', et non')[0]})" in as_paper(report, "fr")


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    ("requirement", "stated"),
    [
        ("test.applies", "The rule applies(?!:)"),
        ("test.exempt", "The project is exempt: no"),
        ("not test.applies", "The rule applies: yes"),
        ("a.island == mayotte", "Territory: Guadeloupe, not Mayotte"),
    ],
)
def test_a_requirement_shows_the_fact_that_decides_it(read, requirement, stated):
    rules = f'{RULES}clause test.c on a cite law "1" require {requirement}'
    assert re.search(stated, read(check_with(rules, a=GIVEN)))


def test_a_long_list_is_replaced_by_the_figure_taken_from_it():
    rules = """
    value test.widths = [n * 1 m for n in sequence(16)] symbol "w"
    value test.r = 2 * max(test.widths)
    """
    ((formula, figures),) = explain(check_with(rules), "test.r").formulas
    assert (to_text(formula), flat(to_text(figures))) == ("= 2 · max(w)", "= 2 × 16 m")


@pytest.mark.parametrize("name", ["house-from-plans", "nomad-shelter"])
def test_the_examples_read_as_french(name):
    text = as_html(paravent.check(EXAMPLES / f"{name}.yaml"), "fr")
    assert re.findall(r"\b[Cc]ar :? ?[A-Z]\w+|≠ [^\W\d]\w\w+|\w\(\d+ éléments", text) == []
