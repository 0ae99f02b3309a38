import datetime
import json
import unicodedata

from paravent.intake.model.fields import project_fields
from paravent.intake.project import read_project
from tests.intake.samples import read


def test_every_shipped_field_is_found_by_its_labels(program):
    root = project_fields(program)
    for *parents, field in root.walk():
        holder = parents[-1] if parents else root
        assert [holder.member(label) for label in field.caption.label] == [field] * 2, field.name


def test_a_blank_record_or_list_is_unknown_and_not_absent(small):
    facts = read(small, doors=[{"id": "d", "shutter": {"gap": None}}], walls=None).facts
    assert "shutter" not in facts["=doors"][0]
    assert "=walls" not in facts
    assert read(small, walls="aucun").facts["=walls"] == read(small, walls=[]).facts["=walls"] == ()


def test_keys_in_any_case_and_by_label(small):
    typed = {" FORMAT": "1", "Nom": "t", "A": {"hauteur ": "6 m", "DATE DE DEPOT": "01/03/2026"}}
    typed["portes"] = [{"Repère": "d", unicodedata.normalize("NFD", "Volet"): {"Porosité": "2 %"}}]
    clean = read(
        small,
        a={"height": "6 m", "filed": datetime.date(2026, 3, 1)},
        doors=({"id": "d", "shutter": {"holes": "2 %"}},),
    )
    project = read_project(small, typed)
    assert project.facts == clean.facts
    assert project.given["a"] == {"height": "6 m", "filed": "01/03/2026"}
    for each in (project, clean):
        assert read_project(small, json.loads(json.dumps(each.given))) == each


def test_the_given_project_is_a_copy(small):
    record = {"height": "6 m"}
    project = read(small, a=record)
    record["height"] = "7 m"
    assert project.given["a"] == {"height": "6 m"}
