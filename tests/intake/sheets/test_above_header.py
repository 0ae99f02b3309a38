import datetime

import pytest

from paravent.intake.warnings import ProjectWarning
from tests.intake.samples import book, faults, refusal, upload

HEADER = ["Repère", "Largeur (cm)", "Classe de fuite", "Volet"]
ABOVE = "This row holds values but stands above the header"


@pytest.mark.parametrize(
    "row",
    [
        ["Entrée", 90],
        ["Entrée", "90 cm"],
        ["Entrée", "90 cm env."],
        ["Entrée", "=1/0"],
        ["Entrée", "-"],
        ["Entrée", None, "Non classée"],
        ["Entrée", None, None, "aucun"],
        [None, 90],
        ["#1", 90],
        ["P1"],
        ["porte-sud"],
    ],
    ids=str,
)
def test_an_element_above_its_header_is_refused(small, row):
    message = refusal(book, small, Portes=[["Portes"], row, HEADER, ["z", 80]])
    assert f"sheet 'Portes', row 2, doors: {ABOVE}" in message


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "row",
    [
        ["Liste des portes"],
        ["12 logements à Fort-de-France"],
        ["Chantier :", 2026],
        ["Version", 2],
        ["Relevé du maçon", datetime.date(2026, 4, 14)],
        ["Relevé du maçon", "14/04/2026"],
        ["Identification", "Dimensions", "Essais"],
        ["# ancienne porte", 90],
    ],
    ids=str,
)
def test_a_title_or_a_note_above_the_header(small, row):
    assert len(book(small, Portes=[row, HEADER, ["a", 80], ["b", 70]]).given["doors"]) == 2


def test_an_element_above_headings_with_keys_is_not_a_row_of_group_names(small):
    rows = [["entrée", 90], ["Repère\n[id]", "Largeur (cm)\n[width]"], ["z", 80]]
    assert f"row 1, doors: {ABOVE}" in refusal(book, small, Portes=rows)


def test_a_title_that_could_be_an_element_is_warned_of(small):
    with pytest.warns(ProjectWarning, match="row 1: This row, above the header, is taken for a"):
        book(small, Portes=[["Entrée"], HEADER, ["Séjour", 80]])


@pytest.mark.parametrize("row", [["Altitude", 900, "m"], ["Fixé", "non"], ["Altitde", 900]])
def test_a_field_above_the_header_of_the_project_sheet(small, row):
    rows = [["Projet", "Villa"], row, ["Champ", "Valeur", "Unité"], ["Nom", "t"]]
    assert f"cell B2: {ABOVE}" in refusal(book, small, Projet=rows)


@pytest.mark.parametrize(
    "text",
    [
        "Anse;2\nname;factor\nVilla;3\n",
        "factor;2\nField;Value\nname;t\n",
        "Hauteur :;6 m\nname;factor\nt;3",
    ],
)
def test_values_above_the_header_of_a_csv_file(small, text):
    assert ABOVE in refusal(upload, small, text, "p.csv")


def test_a_header_sorted_far_down_is_not_a_sheet_to_ignore(small):
    rows = [*([f"a{n}", 2] for n in range(40)), ["Repère", "Longueur (m)"]]
    assert "row 41: This header stands under many rows" in refusal(book, small, Feuil2=rows)
    assert "header cannot be found" in faults(book, small, Murs=rows)[0].message.en
