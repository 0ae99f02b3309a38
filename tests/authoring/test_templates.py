"""The tools for authors, on packs with templates and named conditions."""

from paravent.authoring.coverage.targets import coverage, gaps
from paravent.authoring.examples.running import run_examples
from paravent.authoring.lint import lint
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.pack_diff.comparison import compare
from paravent.engine.packs import PackFiles
from paravent.grammar.formatter import format_rules
from tests.authoring.yard_pack import TEMPLATED, load_rules, load_yard
from tests.projects import pack


def copied(side, most):
    body = TEMPLATED[TEMPLATED.index("  table") : TEMPLATED.index("end\n")]
    when = 'when yard.windy otherwise fr "Sans vent." en "No wind."'
    return body.replace("{side}", side).replace("{most}", most).replace("when exposed", when)


def warnings(rules):
    loaded = load_yard(extra=rules)
    return [(each.check, loaded.text_at(each.span)) for each in lint(loaded)]


def test_the_formatter_indents_a_template_and_keeps_its_uses_together():
    unindented = "\n".join(line.strip() for line in TEMPLATED.splitlines() if line)
    assert format_rules(unindented) == TEMPLATED.lstrip()
    assert format_rules(TEMPLATED.lstrip()) == TEMPLATED.lstrip()


def test_the_lint_points_once_at_the_written_text():
    assert warnings(TEMPLATED) == []
    assert warnings(TEMPLATED.replace('en "Stay"', "")) == [("translation", "{side}.stay")]
    assert warnings(TEMPLATED.replace('"No wind."', '""')) == [("translation", "yard.windy")]


def test_the_lint_finds_an_unused_template_condition_or_parameter():
    assert warnings(TEMPLATED.replace("when exposed", "")) == [("unused", "exposed")]
    assert warnings(TEMPLATED.replace("{most}", "1 kN")) == [("unused", "most")]
    unapplied = TEMPLATED[: TEMPLATED.index("apply")]
    assert warnings(unapplied) == [("unused", "exposed"), ("unused", "stay")]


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
    loaded = load_yard(extra=TEMPLATED + example)
    lacking = gaps(coverage(loaded, run_examples(loaded)))
    assert [(each.measure, each.name) for each in lacking] == [
        ("clauses", "south.stay"),
        ("rows", "south.limit"),
        ("rows", "south.limit"),
    ]


def test_turning_copies_into_a_template_changes_nothing():
    copies = load_yard(extra=copied("north", "5 kN") + copied("south", "6 kN"))
    assert compare(copies, load_yard(extra=TEMPLATED)).changes == []


def test_a_change_is_listed_for_each_use_that_it_reaches():
    def changed(old, new):
        found = compare(load_yard(extra=TEMPLATED), load_yard(extra=TEMPLATED.replace(old, new)))
        return [each.name for each in found.changes if each.binding], found.affected

    assert changed("6 kN", "7 kN") == (["south.limit"], ["south.stay"])
    assert changed("= yard.windy", "= not yard.windy") == (["north.stay", "south.stay"], [])


def test_the_lint_gives_a_warning_in_a_template_for_one_use():
    edited = TEMPLATED.replace("when exposed", "when exposed where idle = 1")
    assert warnings(edited) == [("unused", "idle")]


def test_a_condition_given_as_an_argument_is_in_use():
    edited = TEMPLATED.replace("when exposed", "when {test}").replace("most)", "most, test)")
    assert warnings(edited.replace(" kN)", " kN, exposed)")) == []


def test_coverage_names_a_row_by_its_argument_and_tells_apart_two_uses_on_one_line():
    owner = pack("template t(name, key) table {name}(x: length): number | {key} -> 1 end")
    rules = 'apply t(p, 1 m) apply t(q, 2 m) example "x" expect p(1 m) = 1'
    user = PackFiles("user", {"pack.rules": f'pack "user" version "1" uses "test" {rules}'})
    loaded = LoadedPacks([owner, user], [user])
    targets = coverage(loaded, run_examples(loaded))
    (gap,) = gaps(targets)
    assert gap.gap.en == "No expectation depends on the row '2 m' of 'q'."
    assert (gap.span.file, gap.span.owning_file) == ("test/main.rules", "user/pack.rules")


def test_a_row_whose_result_is_an_argument_stays_inside_the_template():
    rules = """apply t(2)
        template t(r) table p(x: number): number increasing x
        | 1 -> 3 | 2 -> {r} end"""
    loaded = load_rules(rules)
    (warning,) = (each for each in lint(loaded) if each.check == "direction")
    assert (warning.span.line, loaded.text_at(warning.span)) == (3, "2")
