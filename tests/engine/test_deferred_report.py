"""What a report builds when first read is what it would have held from the start."""

import copy
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import FrozenInstanceError

import pytest
from hypothesis import given
from hypothesis import strategies as st

import paravent
from paravent.engine import types as ty
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.program import Limit
from paravent.intake.faults import InvalidValue
from paravent.intake.values.quantities import quantity_reader, read_quantity
from paravent.remedies import failures
from tests.projects import check_with, example


def emptied(data):
    for each in list(data.values() if isinstance(data, dict) else data):
        if isinstance(each, dict | list):
            emptied(each)
    data.clear()


@pytest.fixture(scope="module")
def expected():
    return paravent.check(example("nomad-shelter")).to_dict()


def test_the_callers_mapping_may_change_afterwards(expected):
    project = example("nomad-shelter")
    report = paravent.check(project)
    emptied(project)
    assert report.to_dict() == expected
    with pytest.raises(FrozenInstanceError):
        report.values = {}


def test_reading_verdicts_seeks_no_remedy(monkeypatch):
    project = example("nomad-shelter")
    monkeypatch.setattr(failures, "find_remedies", lambda *_: pytest.fail("Remedies were sought."))
    report = paravent.check(project)
    assert {each.verdict for each in report.findings} >= {report.verdict, "review"}


def test_a_finding_taken_early_has_its_remedies_and_token(expected):
    early = paravent.check(example("nomad-shelter")).findings
    assert [each.to_dict("fr") for each in early] == expected["findings"]
    assert {type(each.remedies) for each in early} == {tuple}
    report = paravent.check(example("nomad-shelter"))
    assert report.values
    whole = report.findings
    assert early == whole == pickle.loads(pickle.dumps(early))
    assert repr(early) == repr(whole)


def test_a_copy_of_a_finding_keeps_its_remedies_and_token():
    house, shelter = (paravent.check(example(n)) for n in ("house-guadeloupe", "nomad-shelter"))
    failed = next(each for each in house.findings if each.verdict == "fail")
    referred = next(each for each in shelter.findings if each.verdict == "review")
    for copied in (lambda f: f._replace(evidence="x"), lambda f: pickle.loads(pickle.dumps(f))):
        assert copied(failed).remedies == failed.remedies != ()
        assert copied(referred).token == referred.token is not None
    with pytest.raises(AttributeError):
        failed.verdict = "pass"


def test_findings_with_the_same_figures_and_other_tokens_differ():
    rules = """input a.x: number  input a.y: number
        clause test.c on a cite law "1" require a.x * a.y <= 1
          refer when true because fr "Voir" en "See" """
    one, same, other = (check_with(rules, a={"x": x, "y": 6 / x}).findings[0] for x in (2, 2, 3))
    assert (one.verdict, one.demand) == ("review", other.demand)
    assert one == same != other
    assert len({one, same, other}) == 2


@pytest.mark.parametrize("name", ["nomad-shelter", "house-guadeloupe", "incomplete"])
@pytest.mark.parametrize("first", ["assumptions", "requirements", "evaluation", "fingerprint"])
def test_the_part_that_is_read_first_changes_nothing(name, first):
    one, other = paravent.check(example(name)), paravent.check(example(name))
    getattr(one, first)
    later = [(each.remedies, each.token) for each in reversed(other.findings)]
    assert later == [(each.remedies, each.token) for each in reversed(one.findings)]
    assert one == other and one.to_dict() == other.to_dict()


def test_a_report_is_freed_without_the_garbage_collector():
    project = example("house-guadeloupe")
    with collector_paused():
        report = paravent.check(project)
        assert report.verdict == "fail"
        evaluation = weakref.ref(report.evaluation)
        del report
        assert evaluation() is None


def test_threads_that_read_one_report_get_the_same(expected):
    report = paravent.check(example("nomad-shelter"))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: report.to_dict(), range(4))) == [expected] * 4
    assert copy.copy(paravent.check(example("nomad-shelter"))) == report


def test_a_value_read_later_adds_no_assumption():
    report = check_with("input a.x: number default 2")
    assert report.evaluation.value("a.x") == 2
    assert report.assumptions == ()


def test_a_loop_over_referrers_and_a_search_in_a_list_give_what_a_plain_loop_would():
    rules = """
    input posts: list of post
    input beams: list of beam
    input beam.post: post
    input beam.load: force
    value post.load =
      sum(b.load for b in beams if given(b.post) and b.post == post and b.load > 1 N)
    value test.held = [b.post.id for b in beams if given(b.post)]
    value post.used = post.id in test.held
    """
    loads = [("p", 2), ("q", 4), ("p", 8), (None, 16), ("p", 1)]
    beams = [{"id": f"b{n}", "post": post, "load": f"{n} N"} for post, n in loads]
    values = check_with(rules, posts=[{"id": each} for each in "pqr"], beams=beams).values
    assert [values[f"posts.{each}.load"].value for each in "pqr"] == [10, 4, 0]
    assert [values[f"posts.{each}.used"].value for each in "pqr"] == [True, True, False]


NUMBERS = st.from_regex(r"-?[0-9]{0,4}([.,][0-9]{0,4})?", fullmatch=True)
TEXTS = st.builds("{}{}".format, NUMBERS, st.sampled_from(["", " ", " m", " mm", "m", " %", " kN"]))


@pytest.mark.parametrize("measure", ["length", "number", "ratio", "integer", "angle"])
@given(st.lists(TEXTS | st.floats(), max_size=20))
def test_the_quick_reading_of_figures_is_the_full_one(measure, typed):
    kind, limits = ty.measured(measure), (Limit(">", 0), Limit("<=", 5))

    def full(given):
        try:
            return None if given == "" else read_quantity(kind, limits, given)
        except InvalidValue as invalid:
            return invalid.message

    quick = quantity_reader(kind, limits, full)
    typed = ["", "1 m", "1 mm", "1 %", *typed]
    assert list(map(quick, typed)) == list(map(full, typed))
