import copy
import itertools
import os
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from importlib.util import find_spec

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paravent
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_partial, read_project
from tests.projects import EXAMPLE_FILES, example, pack
from tests.remedies.specimens import example_projects, leaves

pytestmark = pytest.mark.skipif(
    not find_spec("durable") and os.environ.get("CI") != "true", reason="needs the rete extra"
)

INPUTS = "input a.p: yes_no  input a.q: yes_no  input a.r: yes_no default true\n"
CONDITIONS = st.recursive(
    st.sampled_from(("a.p", "a.q", "a.r", "test.named")),
    lambda inner: (
        inner.map("(not {})".format)
        | st.builds("({} {} {})".format, inner, st.sampled_from(("and", "or")), inner)
    ),
    max_leaves=6,
)


def both(program, project):
    engines = ("compiled", "rete")
    return [check_project(program, project, engine=engine).to_dict() for engine in engines]


def with_conditions(conditions):
    whens = (f'when {each} otherwise fr "{n}" en "{n}"' for n, each in enumerate(conditions))
    named = "value test.named = a.p or not a.r\n"
    clause = f'clause test.c on a cite law "1" {" ".join(whens)} require 1 <= 2'
    return link([pack(INPUTS + named + clause)])


def every_project(program):
    for answers in itertools.product((True, False, None), repeat=3):
        yield read_project(
            program, {"format": 1, "name": "t", "a": dict(zip("pqr", answers, strict=True))}
        )


@settings(max_examples=25)
@given(st.lists(CONDITIONS, min_size=1, max_size=3))
def test_the_engines_agree_on_any_condition_and_any_answers(conditions):
    program = with_conditions(conditions)
    for project in every_project(program):
        compiled, rete = both(program, project)
        assert compiled == rete


def test_a_clause_with_more_rules_than_one_ruleset_can_hold():
    program = with_conditions(["(a.p or a.q) and a.r"] * 20)
    reports = [both(program, project) for project in every_project(program)]
    assert all(compiled == rete for compiled, rete in reports)
    assert {rete["verdict"] for _, rete in reports} == {"pass", "missing", "not_applicable"}


@settings(max_examples=40)
@given(st.randoms(use_true_random=True), st.sampled_from((0, 0.1, 0.4)))
def test_the_engines_agree_on_complete_and_incomplete_projects(program, chance, share):
    projects = example_projects()[: chance.choice((len(EXAMPLE_FILES), None))]
    project = copy.deepcopy(chance.choice(projects))
    for holder, key in list(leaves(project)):
        if isinstance(key, str) and key not in ("format", "name", "id") and chance.random() < share:
            del holder[key]
    compiled, rete = both(program, read_partial(program, project)[0])
    assert compiled == rete


def test_the_engines_agree_from_several_threads():
    import_module("paravent.rete.network").rete_selector.cache_clear()  # No answer is remembered.
    projects = [example(path.stem) for path in EXAMPLE_FILES] * 3
    with ThreadPoolExecutor(6) as pool:
        found = list(pool.map(lambda each: paravent.check(each, engine="rete").to_dict(), projects))
    assert found == [paravent.check(each).to_dict() for each in projects]


def test_it_is_the_network_that_decides(monkeypatch):
    monkeypatch.setattr("paravent.rete.conditions._OPPOSITE", {"t": "t", "f": "f", "u": "u"})
    program = with_conditions(["not a.p"])
    compiled, rete = both(
        program, read_project(program, {"format": 1, "name": "t", "a": {"p": True}})
    )
    assert (compiled["verdict"], rete["verdict"]) == ("not_applicable", "pass")
