"""An example that is wrong must fail, and so must one that checks nothing."""

import pytest

from paravent.authoring.examples.running import run_examples
from tests.authoring.yard_pack import failures, load_yard

MORE = """
exemption rocky when yard.soil == rock fr "Rocher" en "Rock"
notice gusty when yard.windy fr "Venté" en "Windy"
refuse post.height when post.height > 9 m fr "Trop haut" en "Too tall"
value post.hold = grip(yard.soil, post.height)
value ground: Soil = yard.soil
value loads = [post.load for post in posts]
fixture sandy given yard.soil = sand given posts.a = {height = 1 m, load = 4 kN}
"""


def run(lines):
    return failures(load_yard(extra=f'{MORE} example "x" like sandy {lines}'))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("expect holds is pass", "expect holds is fail"),
        ("expect holds for posts.a is pass", "expect holds for posts.b is pass"),
        ("given posts = [] expect holds is absent", "expect holds is absent"),
        ("without posts.a.load expect holds is missing", "expect holds is missing"),
        ("expect holds.demand = 4400 N", "expect holds.demand = 4400.1 N"),
        ("expect holds.capacity = 5 kN", "expect holds.capacity = 4.4 kN"),
        ("expect margin = 1.2 within 0.11", "expect margin = 1.2 within 0.09"),
        ("expect worst = 4.03 kN within 1 %", "expect worst = 4.05 kN within 1 %"),
        ("expect worst = 400 daN", "expect worst = 4000 m"),
        ("expect worst = 4 kN within 1 N", "expect worst = 4 kN within 1 m"),
        ("expect worst = 8 kN.m / 2 m", "expect worst = 8 kN.m / 0 m"),
        ("expect ground = sand", "expect ground = rock"),
        ("expect posts.a.hold.push = 9 kN", "expect posts.a.hold.push = 5 kN"),
        ("without yard.soil expect ground is unknown", "expect ground is unknown"),
        ("without yard.soil expect yard.soil is asked", "expect yard.soil is asked"),
        ("expect yard.soil is unasked", "without yard.soil expect yard.soil is unasked"),
        ("expect gusty is hidden", "expect gusty is shown"),
        ("expect rocky is hidden", "expect rocky is shown"),
        ("given yard.soil = rock expect rocky is shown", "without yard.soil expect rocky is shown"),
        ("given yard.windy = true expect gusty is shown", "expect gusty is pass"),
        ("given posts.a.height = 10 m expect posts.a.height is refused", "expect yard is refused"),
        ("expect slope(3 m) = 1.5", "expect slope(3 m) = 2"),
        ("expect slope(6 m) is unknown", "expect slope(5 m) is unknown"),
        ("expect grip(rock, 3 m).push = 25 kN", "expect grip(rock, 3 m).pull = 25 kN"),
        ("expect grip(rock, 3 m) = [10 kN, 25 kN]", "expect grip(rock, 3 m) = [10 kN, 24 kN]"),
    ],
)
def test_an_expectation_holds_only_when_it_is_true(right, wrong):
    assert run(right) == []
    assert len(run(wrong)) == 1


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("", "checks nothing"),
        ("expect hold is absent", "Did you mean 'holds'"),
        ("expect holds is passed", "Did you mean 'pass'"),
        ("expect gusts is hidden", "Did you mean 'gusty'"),
        ("expect rocy is hidden", "Did you mean 'rocky'"),
        ("expect yard.sol is unasked", "Did you mean 'yard.soil'"),
        ("expect posts.b.load is unasked", "'b' is not known"),
        ("expect margn is unknown", "Did you mean 'margin'"),
        ("expect slope is unknown", "'slope' is not known"),
        ("expect loads is unknown", "'loads' is not known"),
        ("expect posts.b.hold is unknown", "'b' is not known"),
        ("expect slope(1 kN) = 1", "where 'length' is needed"),
        ("expect slope(1 m, 2 m) = 1", "takes 1 value"),
        ("expect slope(6 m) is pass", "'pass' is not known"),
        ("expect grip(clay, 1 m).pull = 1 kN", "'clay' is not known"),
        ("expect grip(sand, 1 m).pul = 1 kN", "Did you mean 'pull'"),
        ("expect margin = 1 + 0.1", "with no calculation"),
        ("like sandi expect holds is pass", "Did you mean 'sandy'"),
        ("without yard.windy expect holds is pass", "has not given"),
        ("given posts.a.height = 10 m expect holds is absent", "Too tall"),
        ("given posts.b = {} expect holds is pass", "Name the element"),
    ],
)
def test_a_wrong_example_says_what_is_wrong(lines, message):
    assert message in " ".join(run(lines))


def test_fixtures_that_name_each_other_fail_their_example():
    assert failures(
        load_yard(extra='fixture p like q fixture q like p example "x" like p expect margin = 1.1')
    )


def test_a_failure_is_underlined_and_the_lines_after_it_still_run():
    lines = 'example "x"\n  expect margin = 2\n  expect margin = 1.1\n  expect margin = 3\n'
    *_, last = run_examples(load_yard(extra=lines))
    assert [each.excerpt for each in last.failures] == [
        "  expect margin = 2",
        "  expect margin = 3",
    ]
    assert len(last.observed) == 1
