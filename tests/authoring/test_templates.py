"""The tools for authors, on packs with templates and named conditions."""

from paravent.authoring.coverage.targets import coverage, shortfalls
from paravent.authoring.editions.comparison import compare
from paravent.authoring.examples.running import run_examples
from paravent.authoring.lint import lint
from paravent.grammar.formatter import format_rules
from tests.authoring.workbench import book

TEMPLATED = """
condition exposed = yard.windy
  otherwise fr "Sans vent." en "No wind."

# One for each side.
template stay(side, most)
  table {side}.limit: force by yard.soil
    cite law "§ 4"
    fr "Limite {side}"
    en "Limit {side}"
    | sand -> {most}
    | rock -> 2 * {most}

  # Only in the wind.
  clause {side}.stay for each post in posts
    cite law "§ 4"
    when exposed
    require post.load <= {side}.limit
    fr "Hauban"
    en "Stay"
end

apply stay(north, 5 kN)
apply stay(south, 6 kN)
"""


def copied(side, most):
    body = TEMPLATED[TEMPLATED.index("  table") : TEMPLATED.index("end\n")]
    when = 'when yard.windy otherwise fr "Sans vent." en "No wind."'
    return body.replace("{side}", side).replace("{most}", most).replace("when exposed", when)


def warnings(rules):
    loaded = book(extra=rules)
    return [(each.check, loaded.written(each.span)) for each in lint(loaded)]


def test_the_formatter_indents_a_template_and_keeps_its_uses_together():
    crushed = "\n".join(line.strip() for line in TEMPLATED.splitlines() if line)
    assert format_rules(crushed) == TEMPLATED.lstrip()
    assert format_rules(TEMPLATED.lstrip()) == TEMPLATED.lstrip()


def test_the_lint_points_once_at_the_written_text():
    assert warnings(TEMPLATED) == []
    assert warnings(TEMPLATED.replace('en "Stay"', "")) == [("translation", "{side}.stay")]
    assert warnings(TEMPLATED.replace('"No wind."', '""')) == [("translation", "yard.windy")]


def test_the_lint_finds_an_unused_template_condition_or_parameter():
    assert warnings(TEMPLATED.replace("when exposed", "")) == [("unused", "exposed")]
    assert warnings(TEMPLATED.replace("{most}", "1 kN")) == [("unused", "most")]
    assert warnings(TEMPLATED[: TEMPLATED.index("apply")]) == [("unused", "stay")]


def test_coverage_asks_for_each_use_of_a_template():
    example = """
    example "north"
      given yard = {soil = sand, windy = true}
      given posts.a = {height = 1 m, load = 5 kN}
      expect north.stay is pass
      given yard.soil = rock
      given posts.a.load = 11 kN
      expect north.stay is fail
    """
    loaded = book(extra=TEMPLATED + example)
    lacking = shortfalls(coverage(loaded, run_examples(loaded)))
    assert [(each.measure, each.name) for each in lacking] == [
        ("clauses", "south.stay"),
        ("rows", "south.limit"),
        ("rows", "south.limit"),
    ]


def test_turning_copies_into_a_template_changes_nothing():
    copies = book(extra=copied("north", "5 kN") + copied("south", "6 kN"))
    assert compare(copies, book(extra=TEMPLATED)).changes == []


def test_a_change_is_listed_for_each_use_that_it_reaches():
    def changed(old, new):
        found = compare(book(extra=TEMPLATED), book(extra=TEMPLATED.replace(old, new)))
        return [each.name for each in found.changes if each.binding], found.affected

    assert changed("6 kN", "7 kN") == (["south.limit"], ["south.stay"])
    assert changed("= yard.windy", "= not yard.windy") == (["north.stay", "south.stay"], [])
