"""Any text gives a program or a located diagnostic, and a program gives a report."""

import json
import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from paravent.authoring.coverage.targets import coverage
from paravent.authoring.examples.running import run_examples
from paravent.authoring.lint import lint
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.pack_diff.comparison import compare
from paravent.authoring.reference.pages import TextReference
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.engine.packs import SHIPPED, find_packs
from paravent.grammar.diagnostics import RuleError
from paravent.grammar.formatter import format_rules, meaning
from paravent.grammar.parser import parse
from paravent.intake.faults import ProjectError
from paravent.intake.project import read_project
from paravent.reports.formats import render
from tests.authoring.mutants import (
    RANDOM_TOKENS,
    TOKEN,
    expressions,
    mutated,
    respaced,
    shipped_excerpts,
)
from tests.authoring.yard_pack import RULES, TEMPLATED, load_yard, yard
from tests.projects import EXAMPLE_FILES

EXCERPTS = st.sampled_from([RULES, TEMPLATED, *shipped_excerpts()])
POSTS = [{"id": "a", "height": "3 m", "load": "2 kN"}, {"id": "b"}]
PROJECTS = [
    {"format": 1, "name": "t", **fields}
    for fields in (
        {},
        {"posts": []},
        {"posts": POSTS},
        {"posts": POSTS[:1], "yard": {"soil": "rock"}},
    )
]
ARGUMENTS = ["k", "rock", '"a b"', "2", "1 + 1", "2026-01-01", "[]", 'fr "a" en "b"']
TEMPLATE_BODIES = [
    "function f({p}: number) = 1",
    "override slope({p}) = 1",
    "table v(x: {p}): number | * -> 1",
    "table v(x: number, s: Soil): number increasing x across {p}; sand | 1 -> 1; 2",
    "table v(x: number): number increasing x | 1 -> 3 | {p} -> {p}",
    "table v(s: Soil): number increasing s despite d for {p} | sand -> 2 | rock -> 1",
    "value {p} = {p}",
    "choice C | {p} record R field {p}: number",
    'clause c on yard cite law "{p}" when {p} require true remedy {p}',
    'example "x" given yard.soil = {p} expect slope({p}) = {p}',
]
NUMBERS, TRUTHS = expressions()


def assert_located(error, texts):
    assert error.diagnostics
    for each in error.diagnostics:
        lines = texts[each.span.file].split("\n")
        assert 1 <= each.span.line <= len(lines)
        assert 1 <= each.span.column <= len(lines[each.span.line - 1]) + 1
        assert each.message.fr and each.message.en and each.say("fr")


def loads(*packs):
    try:
        return link(packs)
    except RuleError as error:
        assert_located(
            error, {pack.path(n): text for pack in packs for n, text in pack.texts.items()}
        )
        return None


def assert_evaluates(program, projects=PROJECTS):
    for project in projects:
        try:
            report = check_project(program, read_project(program, project))
        except ProjectError as error:
            assert error.faults
        else:
            assert json.dumps(report.to_dict(), allow_nan=False) and render(report, "text", "fr")


def assert_every_tool_runs(files):
    if program := loads(files):
        assert_evaluates(program)
        loaded = LoadedPacks([files])
        coverage(loaded, run_examples(loaded))
        assert all(warning.say("fr", loaded.texts) for warning in lint(loaded))
        assert str(TextReference(loaded, "fr")) and compare(load_yard(), loaded).to_text()


def comments(text):
    return [token.strip() for token in TOKEN.findall(text) if token[0] == "#"]


def assert_formats(text):
    formatted = format_rules(text)
    assert meaning(parse(formatted)) == meaning(parse(text))
    assert comments(formatted) == comments(text)
    assert format_rules(formatted) == formatted


@settings(max_examples=150)
@given(st.text() | RANDOM_TOKENS | EXCERPTS.flatmap(mutated))
def test_any_text_is_formatted_or_refused_at_a_place(text):
    try:
        parse(text, "f")
    except RuleError as error:
        assert_located(error, {"f": text})
    else:
        assert_formats(text)


@settings(max_examples=50)
@given(EXCERPTS.flatmap(respaced))
def test_formatting_keeps_the_meaning_and_the_comments_of_any_layout(text):
    assert_formats(text)


@settings(max_examples=80)
@given(mutated(RULES) | RANDOM_TOKENS.map(RULES.__add__))
def test_a_pack_that_loads_can_be_evaluated_and_given_to_every_tool(text):
    assert_every_tool_runs(yard((RULES, text)))


@settings(max_examples=80)
@given(mutated(TEMPLATED))
def test_a_typo_in_a_template_or_a_condition(text):
    assert_every_tool_runs(yard(extra=text))


@pytest.mark.parametrize("template", TEMPLATE_BODIES)
def test_any_argument_in_any_place_of_a_template(template):
    for argument in ARGUMENTS:
        assert_every_tool_runs(yard(extra=f"apply t({argument})\ntemplate t(p)\n{template}\nend"))


@settings(max_examples=60)
@given(NUMBERS, NUMBERS, TRUTHS)
@example("1e308", "3", "true")
@example("2", "1e-320", "true")
@example("max(1, 1 / 0)", "3", "true")
def test_any_calculation_gives_a_verdict(demand, capacity, guard):
    extra = f"""doubt d reading fr "1" en "1" reading fr "2" en "2"
        value post.v = {demand}
        clause c for each post in posts cite law "1" require post.v <= {capacity} if {guard}"""
    if program := loads(yard(extra=extra)):
        assert_evaluates(program)


@settings(max_examples=3)
@given(st.data())
def test_a_typo_in_a_shipped_pack(data):
    packs = find_packs([SHIPPED])
    index = data.draw(st.integers(0, len(packs) - 1))
    texts = packs[index].texts
    name = data.draw(st.sampled_from(sorted(texts)))
    packs[index] = packs[index]._replace(texts={**texts, name: data.draw(mutated(texts[name]))})
    if program := loads(*packs):
        assert_evaluates(program, EXAMPLE_FILES)


@settings(max_examples=30)
@given(st.text('ab1.,;" \n\r\0kPa-', max_size=30) | st.text(max_size=20))
def test_any_csv_file_loads_or_is_refused_at_a_place(rows):
    rules = 'record R field a: text field b: pressure data d: R from "d.csv"'
    loads(yard(extra=rules, **{"d.csv": f"a,b\n{rows}"}))


N = 1500


@pytest.mark.parametrize(
    "rules",
    [
        f"value v = {'(' * N}1{')' * N}",
        f"value v = {'-' * N}margin",
        f"value v = {'[' * N}{']' * N}",
        f"value v = 1{' + 1' * N}",
        f"value v = {'if yard.windy then 1 else ' * N}2",
        f"value v = sum(1 {' '.join(f'for x{i} in [1]' for i in range(40))})",
        f"input yard.v: {'list of ' * N}number",
        " ".join(f"value v{i} = v{i + 1}" for i in range(200)) + " value v200 = 1",
        "value v0 = 1 "
        + " ".join(f"value v{i + 1} = v{i}" for i in range(N))
        + f' clause c on yard cite law "1" require v{N} > 0',
        "function f0(x: number) = x "
        + " ".join(f"function f{i + 1}(x: number) = f{i}(x) + f{i}(x)" for i in range(60))
        + " value v = f60(1)",
        "fixture f0 "
        + " ".join(f"fixture f{i + 1} like f{i} like f{i}" for i in range(60))
        + ' example "x" like f60 expect margin = 1.1',
        'source s fr "' + "\\\\" * N,
    ],
    ids=lambda rules: re.sub(r"\W+", "_", rules[:24]),
)
def test_extreme_texts_are_loaded_or_refused(rules):
    files = yard(extra=rules)
    if program := loads(files):
        assert_evaluates(program)
        assert list(run_examples(LoadedPacks([files])))
        assert_formats(rules)
