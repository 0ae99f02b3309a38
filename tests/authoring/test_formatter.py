"""The layout that `paravent rules fmt` gives."""

from textwrap import dedent

import pytest

from paravent.grammar import formatter
from paravent.grammar.diagnostics import RuleError
from paravent.grammar.formatter import format_rules, meaning
from paravent.grammar.parser import parse
from tests.authoring.yard_pack import RULES

LAYOUTS = [
    """
    # Above.

    # Just above.
    value x = -(a.b + 2) * f(-1, g(y).z, k = [1, 2]) ^ -2 - 3 m  # Beside.
      # Between.
      cite law "§ 1 # no comment"

      fr "Un texte
          sur deux lignes"

    # At the end.
    """,
    """
    value x =
      if a
        and b
        then 1
      else if c then review fr "Un"
                            en "One"
      else max(
        d,  # First.
        # Second.
        e
      )
    """,
    """
    clause c for each p in ps
      when a
        otherwise fr "Un" en "One"
      require a
        <= b
        if g
    """,
    """
    table t(zone: Zone, pitch: angle interpolated, side: Side): Pair
      across             windward;    lee, other
      | F, G | <= 5°  -> -1.7, -2.5;   0,    0
      # A comment does not break the columns.
      | H    | 15 deg ->  0.2,  0.25; 10.5, -0.3
      | *    | *      -> none
    """,
    """
    record R
      field a: number                 fr "Un"   en "One"
      field long: length symbol "z_0" fr "Deux" en "Two"
                                      help fr "Aide" en "Help"
      field bare: number
    """,
]


@pytest.mark.parametrize("layout", [RULES, *(dedent(each).lstrip() for each in LAYOUTS)])
def test_the_layout_is_found_again_from_any_indentation(layout):
    assert format_rules(layout) == layout
    for margin in ("", "\t", " " * 9):
        unindented = "\n".join(margin + " ".join(line.split()) for line in layout.split("\n"))
        assert format_rules(unindented) == layout


def test_one_long_line_is_spread_out():
    assert format_rules('choice C|p fr"Un"en"One"|long fr "Deux" en "Two" value x=6m*-2 fr"x"') == (
        'choice C\n  | p    fr "Un"   en "One"\n  | long fr "Deux" en "Two"\n\n'
        'value x = 6 m * -2\n  fr "x"\n'
    )


def test_labels_that_do_not_fit_are_stacked():
    fr, en = f'fr "{"é" * 50}"', f'en "{"e" * 50}"'
    assert format_rules(f"choice C | p {fr} {en}") == f"choice C\n  | p {fr}\n      {en}\n"
    assert format_rules(f"source s help {fr} {en}") == f"source s\n  help {fr}\n       {en}\n"


@pytest.mark.parametrize("text", ["", "\n\n", "# Alone"])
def test_a_file_with_no_declaration(text):
    assert format_rules(text) == (text.strip() and f"{text}\n")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("value x = (1 + 2) * 3", "value x = 1 + 2 * 3"),
        ('value x = "a b"', 'value x = "a  b"'),
        ("value x = f(g(a), b)", "value x = f(g(a, b))"),
        ("table t: n by k | p -> 1, 2; 3", "table t: n by k | p -> 1; 2, 3"),
        ('source s fr "a" en "b"', 'source s en "a" fr "b"'),
    ],
)
def test_meaning_tells_texts_apart(one, other):
    assert meaning(parse(one)) != meaning(parse(other))
    assert meaning(parse(one)) == meaning(parse(f"# Moved.\n\n {one}"))


def test_a_layout_that_changed_the_meaning_would_be_refused(monkeypatch):
    monkeypatch.setattr(formatter, "write", lambda *_: "value x = 2\n")
    with pytest.raises(RuleError, match="would change"):
        format_rules("value x = 1")
