"""A report follows an inspector's order, and reads as French."""

import re

import pytest

import paravent
from paravent.engine.citations import cited
from paravent.engine.terms import Citation
from paravent.reports.formats.html import render_html
from paravent.text import verbatim
from tests.projects import EXAMPLES, check_with
from tests.reports.reading import HtmlPage, as_paper

CLUMSY = (
    r"\bcar [A-Z]\w+ ",
    r"≠",
    r"[a-zé]{3} \([\d,]+ ; [\d,]+\)",
    r", pour [^:;.]{1,30} : ",
    r"donnée (?:non )?fournie|renseigné\(",
    r"m(?:ax|in)\([\d,]+ [\w/²]+\)",
    r"[≤≥] [A-ZÉ]\w+ [^:=]{1,60} : \d",
    r"(§ [\d.]+\d)(?![.\d]), (?:§ [\d.]+, )*\1(?![.\d])",
)


@pytest.fixture(scope="module", params=["house-from-plans", "school-martinique"])
def html(request):
    return render_html(paravent.check(EXAMPLES / f"{request.param}.yaml"), "fr", paged=True)


def test_the_project_comes_first_and_the_calculation_is_an_annex(html):
    titles = re.findall(r'<h2 id="(\w+)"', html)
    assert titles == [
        "data",
        "findings",
        "reservations",
        "references",
        "signature",
        "calculation",
        "exhibits",
    ]
    project = html[html.index('id="data"') : html.index('id="findings"')]
    assert "<svg" in project
    assert "fermes Type d'assemblage : Charpente sur structure" in HtmlPage(project).text


def test_the_load_path_is_one_table(html):
    table = html[html.index("Cheminement des efforts") :].split('class="chapter"')[0]
    assert 'class="clause"' not in table
    assert re.findall(r"«\s(tôle|panne|charpente)", table) == ["tôle", "panne", "charpente"]


@pytest.mark.parametrize("pattern", CLUMSY)
def test_nothing_clumsy_is_left(html, pattern):
    assert re.findall(pattern, HtmlPage(html).text) == []


def test_no_unit_can_break_across_lines(html):
    body = re.sub(r"<svg.*?</svg>|<td class=\"number\">.*?</td>", "", html.split("<body>")[1])
    assert re.findall(r"\d (?:k?N|daN|Pa|mm|cm|m|kg)\b(?!')|\d\u00a0\w{1,3}/[ms]", body) == []


def test_a_citation_names_each_source_and_each_section_once():
    places = ("§ 3.1 à § 3.3", "§ 3.3, tableau 4", "§ 5, tableau 4")
    citations = [Citation("law", each, verbatim(f"Loi, {each}")) for each in places]
    assert cited(citations, "fr") == "Loi, § 3.1 à § 3.3, tableau 4, § 5"


@pytest.mark.parametrize(
    ("requirement", "stated"),
    [
        ("test.covers(a.x, a.y)", "It is covered, with x = 2 m and limit: 3 m"),
        ("a.x <= a.y", "x = 2 m ≤ 3 m (limit)"),
        ("given(a.y)", "The project gives 'Limit'"),
        ("a.x >= 9 m if a.y > 5 m", "Limit: 3 m ≤ 5 m"),
    ],
)
def test_a_requirement_is_stated_with_named_figures(requirement, stated):
    rules = f"""
    input a.x: length symbol "x"
    input a.y: length fr "Limite" en "Limit"
    function test.covers(x: length, y: length) = x <= y fr "Couvert" en "It is covered"
    clause test.c on a cite law "1" require {requirement}
    """
    assert stated in as_paper(check_with(rules, a={"x": "2 m", "y": "3 m"}))


def test_a_section_can_only_ask_to_be_a_table():
    with pytest.raises(paravent.RuleError, match="takes only 'show \"table\"'"):
        check_with('section test.s show "drawing"')
