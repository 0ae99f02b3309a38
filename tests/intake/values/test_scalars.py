import datetime
import unicodedata

import pytest

from paravent.engine import types as ty
from paravent.intake.model.fields import project_fields
from tests.intake.samples import read, refusal, value


@pytest.mark.parametrize(
    ("key", "spellings", "option"),
    [
        ("terrain", [0, "0", "O", "o", "terrain O", "Catégorie 0"], "0"),
        ("terrain", ["IIIb", "iiib", " III b ", "zone urbanisée", "terrain IIIB"], "IIIb"),
        ("department", [1, "1", "01", "Ain", "01 - Ain", 1.0, "1.0"], "01"),
        ("department", [972, "972", "MARTINIQUE", "Martinique (972)", "“972”"], "972"),
        ("department", ["2a", "corse du sud"], "2A"),
        ("country", ["NO", "no", "Norvège", "norvege", "Norway"], "NO"),
    ],
)
def test_a_choice_by_its_id_label_or_short_form(program, key, spellings, option):
    field = project_fields(program).members["site"].members[key]
    assert {field.read(each) for each in spellings} == {option}


def test_every_shipped_option_is_found_by_its_id_and_its_labels(program):
    for *_, field in project_fields(program).walk():
        for option, caption in field.kind.options.items() if type(field.kind) is ty.Choice else ():
            assert field.read(option) == option
            assert {field.read(label) for label in caption.label} == {option}, field.name


@pytest.mark.parametrize(
    ("key", "typed", "fact"),
    [
        ("grade", 5.6, "5.6"),
        ("grade", "5,6", "5.6"),
        ("grade", "classe 10.9", "10.9"),
        ("wind", "90 °", "90"),
        ("zone", "zone h", "H"),
        *(("zone", typed, "next") for typed in ("H′", "h'", "zone H’")),
        *(("fixed", word, True) for word in ("oui", "OUI ", "Yes", "vrai", True, 1)),
        *(("fixed", word, False) for word in ("non", "Non", "no", "FAUX", False, 0)),
        *(
            ("filed", typed, datetime.date(2026, 3, 1))
            for typed in (
                *("01/03/2026", "1.3.2026", "01-03-2026", "2026-03-01", "1er mars 2026"),
                *("1 March 2026", "2026-03-01T00:00:00", datetime.datetime(2026, 3, 1)),
            )
        ),
        ("title", unicodedata.normalize("NFD", " Été "), "Été"),
        ("title", 12, "12"),
        *(("title", nothing, None) for nothing in ("-", "?", "N/A", "Non", "à fournir")),
        ("levels", "1 m ; 2,5 m ; 3 m", (1, 2.5, 3)),
        ("grades", 5.6, ("5.6",)),
        ("grades", "aucune", ()),
        *((key, blank, None) for key in ("span", "fixed", "hill") for blank in (None, "", " ")),
        ("hill", {"rise": None}, None),
        ("hill", {}, True),
    ],
)
def test_a_value_as_typed(small, key, typed, fact):
    assert value(small, key, typed) == fact


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("grade", 56, "Choose: 4.6, 5.6, 10.9"),
        ("wind", -90, "not one of the choices"),
        ("wind", "> 90", "not one of the choices"),
        ("wind", False, "quotes"),
        ("fixed", "oui ?", "yes or no"),
        ("fixed", "-", "yes or no"),
        ("fixed", 2, "yes or no"),
        ("filed", "03/31/2026", "day/month/year"),
        ("filed", "01/03/202", "day/month/year"),
        ("filed", 46082, "not a date"),
        ("title", "a\x1b[2Jb", "U+001B"),
        ("title", "a\ud800", "U+D800"),
        ("title", "a\u202eb", "U+202E"),
        ("title", True, "Write text"),
        ("levels", ["1 m", "2 m"], "3 values"),
        ("levels", ["1 m", None, "2 m"], "This value is missing"),
        ("hill", "none", "Fields are expected"),
    ],
    ids=ascii,
)
def test_a_doubtful_value_is_refused(small, key, typed, expected):
    assert expected in refusal(value, small, key, typed)


@pytest.mark.parametrize("word", ["none", "Aucune", "aucun", "non", "sans", False])
def test_none_in_either_language(small, word):
    (door,) = read(small, doors=[{"id": "d", "shutter": word, "leak": word}]).facts["=doors"]
    assert (door["shutter"], door["leak"]) == (False, "none")
