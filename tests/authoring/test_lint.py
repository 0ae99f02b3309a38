"""Each lint warning is given at its place, and a correct pack has none."""

import pytest

from paravent.authoring.lint import lint
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.engine.packs import SHIPPED, find_packs
from paravent.grammar.diagnostics import RuleError
from tests.authoring.yard_pack import MANIFEST, load_rules, load_yard

LABEL = 'cite law "§ 1" fr "x" en "x"'
MISPRINT = "10 kN, 25 kN", "10 kN, 31 kN"
DOUBT = f"""doubt typo {LABEL} reading fr "1" en "1" reading fr "2" en "2"
    value corrected = doubt(typo, grip(rock, 3 m).push, 25 kN) headline 2 {LABEL}"""


def found(loaded, check=None):
    """(check, the underlined text) of each warning."""
    warnings = [
        warning for warning in lint(loaded) if check in (None, warning.check) and not warning.doubt
    ]
    return [(warning.check, loaded.text_at(warning.span)) for warning in warnings]


def test_a_correct_pack_has_no_warning():
    assert lint(load_yard()) == []


def test_every_gap_and_overlap_is_reported_at_once():
    rules = """choice C | p | q | r  input a.c: C  input a.x: length  input a.on: yes_no
        table t: number by a.c, a.x, a.on
          | p | <= 1 m | * -> 1
          | p | > 2 m | * -> 2
          | q | <= 2 m | true -> 3
          | q | >= 2 m | * -> 4
          | q | < 2 m | false -> 5
          | r | * | true -> 6
          | r | > 1 m | * -> 7"""
    with pytest.raises(RuleError) as refused:
        load_rules(rules)
    assert {each.message.en for each in refused.value.diagnostics} >= {
        "This table has a gap: no row covers a.c = p, 1 m < a.x < 2 m.",
        "This table has a gap: no row covers a.c = p, a.x = 2 m.",
        "This row and the one on line 5 overlap for a.c = q, a.x = 2 m, a.on = true.",
        "This table has a gap: no row covers a.c = r, a.x < 1 m, a.on = false.",
        "This row and the one on line 8 overlap for a.c = r, 1 m < a.x < 2 m, a.on = true.",
    }


@pytest.mark.parametrize(
    ("kind", "rows", "dead"),
    [
        ("yes_no", "| true -> 1 | false -> 2 | * -> 3", ["* -> 3"]),
        ("number", "| <= 1 -> 1 | > 1 -> 2 | * -> 3", ["* -> 3"]),
        ("number", "| <= 1 -> 1 | * -> 3", []),
        ("number", "| <= 9 -> 1 | > 9 and < 5 -> 2", ["> 9 and < 5 -> 2"]),
        ("number > 0", "| <= 0 -> 1 | > 0 -> 2", ["<= 0 -> 1"]),
        ("number >= 0", "| <= 0 -> 1 | > 0 -> 2", []),
        ("number <= 5", "| <= 5 -> 1 | > 5 -> 2", ["> 5 -> 2"]),
        ("integer", "| <= 1 -> 1 | > 1 and < 2 -> 2 | >= 2 -> 3", ["> 1 and < 2 -> 2"]),
        ("integer", "| <= 1 -> 1 | > 1 and < 3 -> 2 | >= 3 -> 3", []),
        ("number <= 1.5", "interpolated | 1 -> 1 | 2 -> 2 | 3 -> 3", ["3 -> 3"]),
        ("text", '| "p" -> 1 | * -> 2', []),
    ],
)
def test_unreachable_rows(kind, rows, dead):
    loaded = load_rules(f"input a.x: {kind} table t: number by a.x {rows}")
    assert [text for _, text in found(loaded, "unreachable")] == dead


def test_an_unreachable_column():
    rules = """input a.x: number > 0 input a.on: yes_no
        table t: number by a.on, a.x across < 0; >= 0 | true -> 1; 2 | false -> 3; 4"""
    assert found(load_rules(rules), "unreachable") == [("unreachable", "< 0")]


@pytest.mark.parametrize(
    ("extra", "names"),
    [
        (f"value idle = 2 {LABEL}", ["idle"]),
        (f'value idle = 2 {LABEL} example "x" expect idle = 2', []),
        (f"value idle = 2 headline 3 {LABEL}", []),
        (f'function f(x: number) = x {LABEL} example "x" expect f(1) = 1', ["f"]),
        (f"input yard.x: number {LABEL} value idle = yard.x {LABEL}", ["yard.x", "idle"]),
        (f"input post.x: number {LABEL}", ["post.x"]),
        (f"input b: record {LABEL} input b.x: number {LABEL}", ["b", "b.x"]),
        (f"input b: record {LABEL} input b.x: number {LABEL} notice n when b.x > 1 {LABEL}", []),
        (f"input walls: list of wall {LABEL}", ["walls"]),
        (f"value v = 1 where w = 2 headline 3 {LABEL}", ["w"]),
        (f'doubt d {LABEL} reading fr "1" en "1" reading fr "2" en "2"', ["d"]),
        ('source other fr "x" en "x" fixture f choice C | p fr "p" en "p"', ["other", "f", "C"]),
    ],
)
def test_unused_declarations(extra, names):
    assert found(load_yard(extra=extra)) == [("unused", name) for name in names]


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ('  en "Margin"\n', "", ("translation", "margin")),
        ('fr "Hauteur"', 'fr " "', ("translation", "post.height")),
        (' en "Rock"', "", ("translation", "rock")),
        (' fr "Arrachement"', "", ("translation", "pull")),
        ('en "Load"', 'en "Load" help fr "Aide" en ""', ("translation", "help")),
        ("| 5 m    -> 2", '| 5 m -> 2 | 6 m -> review fr "" en "?"', ("translation", "review")),
        ('  cite law "§ 3"\n', "", ("citation", "slope")),
        ('  cite law "§ 10"\n', "", ("citation", "margin")),
        ('1.1\n  cite law "§ 1"', "1.1", ("citation", "margin")),
    ],
)
def test_a_missing_label_or_citation(old, new, warning):
    assert found(load_yard((old, new))) == [warning]


def test_an_untranslated_option_in_a_csv_file():
    loaded = load_yard(extra='choice Z from "z.csv"', **{"z.csv": "id,fr,en\np,Un,\n"})
    assert found(loaded, "translation") == [("translation", '"z.csv"')]


def test_a_section_of_the_outline_that_nothing_accounts_for():
    outline = {"pack.rules": MANIFEST + 'heading "§ 1" fr "a" en "a" heading "§ 4" fr "b" en "b"'}
    assert found(load_yard(**outline)) == [("citation", '"§ 4"')]
    assert found(load_yard(extra='omitted o cite law "§ 4.2" fr "x" en "x"', **outline)) == []


def test_a_broken_direction_names_both_cells():
    (warning,) = lint(load_yard(MISPRINT))
    assert warning.message.en.replace("\xa0", " ") == (
        "'grip' should fall with 'height', but goes from 30 kN (rock | <= 2 m) to 31 kN "
        "(rock | > 2 m)."
    )


@pytest.mark.parametrize(
    ("table", "broken"),
    [
        ("(x: C): number increasing x | r -> 3 | p -> 1 | q -> 1", False),
        ("(x: C): number increasing x | p -> 1 | r -> 2 | q -> 3", True),
        ("(x: number): C decreasing x | < 1 -> q | >= 1 -> r", True),
        ("(x: number interpolated): length increasing x | 1 -> 1 m | 2 -> 99 cm", True),
        ("(x: number): length increasing x | 1 -> 1.1 m | 2 -> 110 cm", False),
        ("(x: number): number increasing x | 1 -> 2 * 3 | 2 -> five", True),
        ("(x: number): number increasing x | 1 -> 3 | 2 -> a.x | 3 -> 2", True),
        ("(x: number): number increasing x | < 1 -> 3 | * -> 2", True),
        (": number by a.x decreasing a.x | < 1 -> 1 | >= 1 -> 2", True),
    ],
)
def test_directions(table, broken):
    loaded = load_rules(f"choice C | p | q | r input a.x: number value five = 5 table t{table}")
    assert bool(found(loaded, "direction")) == broken


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("decreasing heigth", "Did you mean 'height'"),
        ("decreasing height despite tipo", "Did you mean 'typo'"),
        ("decreasing height despite typo for sand", "remove 'despite'"),
    ],
)
def test_a_wrong_direction(line, message):
    warnings = lint(load_yard(MISPRINT, ("decreasing height", line), extra=DOUBT))
    assert any(message in warning.message.en for warning in warnings)
    assert not any(warning.doubt for warning in warnings)


def test_a_direction_that_cannot_be_checked_is_not_passed():
    (warning,) = lint(load_yard(("| 5 m    -> 2", "| 5 m -> count(posts)")))
    assert "cannot be checked" in warning.message.en


@pytest.mark.parametrize("scope", ["", "for rock"])
def test_an_acknowledged_misprint_is_still_shown(scope):
    line = "decreasing height", f"decreasing height despite typo {scope}"
    assert [warning.doubt for warning in lint(load_yard(MISPRINT, line, extra=DOUBT))] == ["typo"]


def test_a_doubt_that_does_not_read_the_table_acknowledges_nothing():
    line = "decreasing height", "decreasing height despite typo"
    warnings = lint(load_yard(MISPRINT, line, extra=DOUBT.replace("grip(rock, 3 m).push", "31 kN")))
    assert [(warning.check, warning.doubt) for warning in warnings] == [("direction", "")] * 2


def test_the_printed_mayotte_rows_are_caught():
    packs = find_packs([SHIPPED / id for id in ("building", "wind", "load-path", "fr-cyclone")])
    *used, cyclone = packs
    despite = " despite cyclone.category_one_rows for mayotte"
    texts = {name: text.replace(despite, "") for name, text in cyclone.texts.items()}
    edited = cyclone._replace(texts=texts)
    ((_, row),) = found(LoadedPacks([*used, edited], [edited]), "direction")
    assert row.startswith("mayotte | > 1.40 and <= 1.83")
    known = [
        warning.doubt
        for warning in lint(LoadedPacks(packs, [cyclone]))
        if warning.check == "direction"
    ]
    assert known == ["cyclone.category_one_rows"]
