"""What people really write for a choice, a length, a date or a field's name."""

import datetime

import pytest

from paravent import ProjectError
from paravent.engine.loading import load
from paravent.intake.faults import InvalidValue
from paravent.intake.model.fields import project_fields
from paravent.intake.project import read_project
from paravent.spelling import misspelt


def read(path, typed):
    return project_fields(load()).at(tuple(path.split("."))).read(typed)


def refusal(path, typed):
    with pytest.raises(InvalidValue) as error:
        read(path, typed)
    return error.value.message.fr


@pytest.mark.parametrize(
    ("path", "expected", "words"),
    [
        ("permit.kind", "building_permit", ["PC", "p.c.", "PCMI", "permis"]),
        ("permit.kind", "prior_declaration", ["DP", "Déclaration de travaux"]),
        ("works.kind", "new", ["neuf", "Construction neuve", "reconstruction"]),
        ("building.use", "house", ["maison", "Villa", "case créole", "une maison"]),
        ("building.roof.form", "duopitch", ["2 pans", "2pans", "toit à deux pans", "2 versants"]),
        ("building.roof.form", "hipped", ["4 pans", "toiture quatre pentes", "en croupe"]),
        ("building.roof.form", "monopitch", ["1 pan", "un seul pan", "monopente"]),
        ("building.roof.form", "flat", ["toit plat", "terrasse"]),
        ("site.terrain", "IIIb", ["3b", "3 B", "cat. 3b", "zone industrielle"]),
        ("site.terrain", "IIIa", ["3a", "3 a", "terrain III a", "bocage"]),
        ("site.terrain", "0", ["bord de mer", "littoral"]),
        ("site.department", "971", ["Marie-Galante", "les saintes", "Désirade", "Grande Terre"]),
        ("building.declared_category", "II", [2, "2", "catégorie 2"]),
        ("building.public_category", "5", ["5ème", "5e", "ERP de 5ème catégorie", "cinquième"]),
        ("building.height", 5.5, ["5m50", "5 m 50", "5 mètres 50", "5M50", "5m500", "5 m 50 cm"]),
        ("building.height", 5.05, ["5m05", "5 m 5 cm"]),
        ("building.length", 13, ["13 ml", "13ML", "13 mètres linéaires"]),
        ("attachments.area", 2.5, ["2,5 mètres carrés"]),
        ("permit.filed", datetime.date(2026, 4, 14), ["14/04/26", "14.4.26", "le 14 avr. 26"]),
    ],
)
def test_everyday_words_are_read(path, expected, words):
    assert [read(path, each) for each in words] == [expected] * len(words)


@pytest.mark.parametrize(
    ("path", "typed", "readings"),
    [
        ("building.use", "habitation", ["Maison individuelle", "Habitation collective"]),
        ("works.kind", "extension", ["neuf", "existant"]),
        ("site.terrain", "campagne", ["II – ", "IIIa"]),
        ("site.terrain", 3, ["IIIa", "IIIb"]),
        ("site.department", "Antilles", ["Guadeloupe", "Martinique"]),
        ("building.height", "5m5", ["5,50 m", "5,05 m"]),
        ("permit.filed", "26-04-14", ["26/04/2014", "14/04/2026"]),
    ],
)
def test_an_ambiguous_entry_is_refused_with_its_readings(path, typed, readings):
    assert all(each in refusal(path, typed) for each in readings), refusal(path, typed)


@pytest.mark.parametrize(
    ("path", "typed", "hint"),
    [
        ("site.department", "Guadaloupe", "Guadeloupe"),
        ("building.use", "maisonn", "Maison individuelle"),
        ("site.department", "Dominique", None),
        ("site.department", "Sainte-Lucie", None),
        ("building.roof.form", "7 versants", None),
        ("site.terrain", "IIIc", None),
    ],
)
def test_a_hint_is_right_or_absent(path, typed, hint):
    message = refusal(path, typed)
    assert f"écrire « {hint} »" in message if hint else "Vouliez-vous" not in message


def test_fields_have_their_everyday_names():
    typed = {"bâtiment": {"toit": {"forme": "2 versants", "pente": "30 %"}}, "tôles": []}
    given = read_project(load(), {"format": 1, "name": "a", **typed}).given
    assert given["building"]["roof"].keys() == {"form", "pitch"}
    assert given["sheet_roofs"] == []
    with pytest.raises(ProjectError) as error:
        read_project(load(), {"format": 1, "name": "a", "gouttières": []})
    assert "Vouliez-vous" not in error.value.say("fr")


def test_no_synonym_takes_the_place_of_an_id_or_a_label():
    root = project_fields(load())
    for *parents, field in root.walk():
        record = parents[-1] if parents else root
        assert record.member(field.key) is field
        for word in field.synonyms:
            assert field in record.readings(word), (field.name, word)
        for option, caption in getattr(field.kind, "options", {}).items():
            assert {field.read(each) for each in (option, *caption.label)} == {option}, field.name


def test_a_slip_is_a_letter_added_dropped_replaced_or_swapped():
    for typed in ("hauteurr", "hauter", "hauteir", "hauetur"):
        assert misspelt(typed, ["hauteur", "largeur"]) == ("hauteur",)
    assert misspelt("longueur", ["hauteur", "largeur"]) == ()
