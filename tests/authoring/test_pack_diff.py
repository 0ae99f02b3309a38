"""Two versions are compared by what they mean."""

import json

import pytest

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.pack_diff.comparison import compare
from paravent.authoring.unparse import WRITTEN
from paravent.grammar.formatter import meaning
from paravent.grammar.parser import parse
from tests.authoring.yard_pack import RULES, load_rules, load_yard, yard

GRIP = RULES[RULES.index("  across") : RULES.index("  # As printed")]


def details(old, new):
    return [(each.name, *detail) for each in compare(old, new).changes for detail in each.details]


@pytest.mark.parametrize(
    "edit",
    [
        ("\n  ", "\n"),
        ("# As printed.", ""),
        (" 5 kN,", " 500 daN,"),
        ("length > 0 m", "length > 0 cm"),
        ("margin * slope(post.height) * post.load", "(margin * slope(post.height)) * (post.load)"),
        ('fr "Marge"\n  en "Margin"', 'en "Margin" fr "Marge"'),
        ("| 5 m    -> 2", "| 5 m -> 2 | 3 m -> 1.5"),
        (
            GRIP,
            """| "rock" | > 200 cm -> 10 kN, 25 kN | rock | <= 2 m -> 20 kN, 30 kN
            | sand | < 1 m -> 5 kN, 9 kN | sand | >= 1 m and <= 2 m -> 5 kN, 9 kN
            | * | * -> 4 kN, 8 kN""",
        ),
    ],
)
def test_another_way_to_write_a_rule_is_no_change(edit):
    assert compare(load_yard(), load_yard(edit)).changes == []


def test_moving_rules_to_another_file_is_no_change():
    files = yard()
    moved = files._replace(texts={"pack.rules": files.texts["pack.rules"], "other.rules": RULES})
    assert (
        compare(load_yard(), LoadedPacks([moved])).to_text("en") == "No rule changes its meaning."
    )


@pytest.mark.parametrize(
    ("edit", "found"),
    [
        (("margin = 1.1", "margin = 1.2"), [("margin", "=", "1.1", "1.2")]),
        (
            ("when yard.windy", "when not yard.windy"),
            [("margin", "when", "yard.windy", "not yard.windy")],
        ),
        (
            ("length > 0 m", "length >= 1 m"),
            [("post.height", "type", "length > 0 m", "length >= 1 m")],
        ),
        (
            ("  where demand", "  consistency where demand"),
            [("holds", "consistency", None, "consistency")],
        ),
        (("  default false\n", ""), [("yard.windy", "default", "false", None)]),
        (
            ("10 kN, 25 kN", "11 kN, 25 kN"),
            [("grip", "rock | > 2 m", "10 kN, 25 kN", "11 kN, 25 kN")],
        ),
        (
            ("<= 2 m;       > 2 m", "< 3 m; >= 3 m"),
            [
                ("grip", "sand | > 2 m and < 3 m", "4 kN, 8 kN", "5 kN, 9 kN"),
                ("grip", "rock | > 2 m and < 3 m", "10 kN, 25 kN", "20 kN, 30 kN"),
            ],
        ),
        (("| 5 m    -> 2", "| >= 5 m -> 2"), [("slope", "> 5 m", None, "2")]),
        (("| 5 m    -> 2", "| 5 m -> 2 | 3 m -> 1.6"), [("slope", "3 m", "1 … 2", "1.6")]),
        (
            ("require demand <=", "require post.load > 0 N require demand <="),
            [("holds", "require", None, "post.load > 0 N")],
        ),
    ],
)
def test_a_change_is_reported_down_to_the_cell(edit, found):
    assert details(load_yard(), load_yard(edit)) == found
    assert all(each.binding for each in compare(load_yard(), load_yard(edit)).changes)


def test_a_new_option_and_a_new_order_of_options():
    old = load_rules("choice C | p | q table t(c: C): number | p -> 1 | * -> 2")
    new = load_rules("choice C | q | p | r table t(c: C): number | p -> 1 | q, r -> 2")
    assert details(old, new) == [("C", "options", "p, q", "q, p, r"), ("t", "r", None, "2")]


def test_a_table_with_other_keys_is_compared_by_rows():
    old, new = (
        load_rules(f"table t(x: {kind}): number | {cell} -> 1")
        for kind, cell in (("number", "1"), ("length", "1 m"))
    )
    assert details(old, new) == [
        ("t", "by", "x: number", "x: length"),
        ("t", "|", "1 -> 1", "1 m -> 1"),
    ]


def test_csv_rows_are_compared_by_name():
    rules = 'record R field town: text field load: pressure unit "kPa" data d: R from "d.csv"'
    old = load_yard(extra=rules, **{"d.csv": "town,load\nAs,2 kPa\nBo,3 kPa\nOs,1 kPa\n"})
    new = load_yard(extra=rules, **{"d.csv": "load;town\n2000 Pa;As\n3.5 kPa;Bo\n"})
    assert details(old, new) == [
        ("d", "Bo load", "3 kPa", "3.5 kPa"),
        ("d", "Os", 'town = "Os", load = 1 kPa', None),
    ]


def test_wording_is_set_apart_and_affects_no_clause():
    comparison = compare(
        load_yard(), load_yard(('fr "Marge"', 'fr "Réserve"'), ("4.5 kN", "4.4 kN"))
    )
    assert [(each.name, each.binding) for each in comparison.changes] == [
        ("margin", False),
        ("each soil", False),
    ]
    assert comparison.affected == []
    assert compare(load_yard(), load_yard(("margin = 1.1", "margin = 1.2"))).affected == ["holds"]


def test_added_and_removed_declarations():
    found = compare(load_yard(extra="value gone = 1"), load_yard(extra="value come = 1")).changes
    assert [(each.change, each.name) for each in found] == [("added", "come"), ("removed", "gone")]


@pytest.fixture
def project(tmp_path):
    posts = [
        {"id": name, "height": "1 m", "load": load}
        for name, load in (("a", "4.5 kN"), ("b", "1 kN"))
    ]
    path = tmp_path / "yard.json"
    path.write_text(
        json.dumps({"format": 1, "name": "y", "yard": {"soil": "sand"}, "posts": posts})
    )
    return path


def test_the_verdicts_that_change(project):
    comparison = compare(load_yard(), load_yard(("margin = 1.1", "margin = 1.2")), [project])
    (data,) = comparison.to_dict()["projects"]
    assert (data["old"]["verdict"], data["new"]["verdict"]) == ("pass", "fail")
    assert data["findings"] == [
        {"clause": "holds", "subject": "posts.a", "old": "pass", "new": "fail"}
    ]
    text = comparison.to_text("en").replace("\xa0", " ")
    assert "(4.95 kN against 5 kN) → " in text and "(5.4 kN against 5 kN)" in text
    assert "1 finding(s) keep their verdict" in text


def test_a_project_that_one_version_refuses(project):
    comparison = compare(load_yard(), load_yard(("length > 0 m", "length > 2 m")), [project])
    assert not comparison.projects[0].unusable
    assert "→ refused" in comparison.to_text("en") and "posts.a.height" in comparison.to_text("en")


@pytest.mark.parametrize(
    "text",
    [
        "a - (b - c)",
        "(a ^ b) ^ -c",
        "(-2) ^ 2",
        "-(a * b)",
        "(not a) == b",
        "(a < b) == c",
        "(if a then b else c) + f(d).e",
        '[x for x in (if a then b else c) if (p or q) and "\\""]',
    ],
)
def test_an_expression_is_unparsed_with_the_brackets_that_it_needs(text):
    (written,) = parse(f"value v = {text}")
    assert meaning(parse(f"value v = {WRITTEN(written.body)}")) == meaning((written,))
