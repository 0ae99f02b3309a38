import pytest

from paravent.text import lowered, verbatim


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Toiture décrite", "toiture décrite"),
        ("L'auvent résiste", "l'auvent résiste"),
        ("A roof is described", "a roof is described"),
        ("À examiner", "à examiner"),
        ("PV d'essai", "PV d'essai"),
        ("V*4", "V*4"),
        ("", ""),
    ],
)
def test_a_word_loses_its_capital_and_an_acronym_keeps_it(typed, expected):
    assert lowered(verbatim(typed)) == verbatim(expected)
