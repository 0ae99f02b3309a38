import datetime

import pytest

from paravent.intake import limits
from tests.intake.samples import (
    book,
    faults,
    formatted,
    merged,
    read,
    refusal,
    rewritten,
    upload,
    workbook,
)

FORM = [["Champ", "Valeur", "Unité"], ["Nom du projet", "t"]]
DOORS = [{"id": "a", "width": "90 cm", "slope": "2 %"}, {"id": "b", "width": "120.5 cm"}]


@pytest.mark.parametrize(
    ("rows", "edit"),
    [
        ([["Repère", "Largeur (cm)", "Pente"], ["a", 90, "2 %"], ["b", 120.5]], None),
        ([["id", "width [cm]", "slope (%)"], ["a", "90", 2], ["b", " 120,5 "]], None),
        ([["ID", "largeur en m", "Pente"], ["a", "90 cm", "2%"], ["b", "120,5 cm"]], None),
        (
            [
                ["Portes"],
                ["Chantier :", "exemple fictif"],
                [],
                [None, "Pente (°)", "Remarques", "Largeur (cm)", "Repère"],
                [],
                [None, 0.02, "à voir", 90, "a"],
                [None, None, "rien"],
                [None, "Pente (°)", "Remarques", "Largeur (cm)", "Repère"],
                [None, None, None, 120.5, "b"],
            ],
            formatted("Portes", B6="0.0%"),
        ),
        ([["Repère", "Largeur", "Pente"], [None, "cm", "(%)"], ["a", 90, 2], ["b", 120.5]], None),
        (
            [["Repère", "Largeur (m)", "Pente (°)"], ["a", 90, 2], ["b", 120.5]],
            formatted("Portes", B2='0" cm"', B3="0.0\\ \\c\\m", C2='0" %"'),
        ),
        ([["Repère", "Ancien nom (cm) [width]", "Pente"], ["a", 90, "2 %"], ["b", 120.5]], None),
    ],
    ids=["plain", "as text", "own units", "untidy", "row of units", "formats", "reworded"],
)
def test_a_list_as_people_lay_it_out(small, rows, edit):
    assert book(small, edit, Portes=rows).facts == read(small, doors=DOORS).facts


def test_the_project_sheet(small):
    rows = [
        ["Mon projet"],
        *FORM,
        ["Hauteur", 6.042, "m"],
        ["Portée (mm)", 1.125],
        ["Part", 0.2, "%"],
        ["Date de dépôt", datetime.datetime(2026, 3, 1)],
        ["Fixé", True],
        ["Classe de boulon", 5.6],
        ["Niveaux", "1 ; 2,5 ; 300 cm", "m"],
        ["Surface", None, "m²"],
        ["Murs", "aucun"],
    ]
    typed = {"height": "6.042 m", "span": "1.1250 mm", "share": "20 %", "filed": "2026-03-01"}
    typed |= {"fixed": True, "grade": "5.6", "levels": ["1 m", "2.5 m", "300 cm"]}
    project = book(small, formatted("Projet", B6="0%"), Projet=rows, Calculs=[["x", 2]])
    assert project.facts == read(small, a=typed, walls=[]).facts


def test_merged_cells(small):
    rows = [
        ["Mes portes"],
        ["Repère", "Largeur (cm)", "Volet"],
        [None, None, "Jeu (mm)", "Porosité (%)"],
        ["a", 90, 5, 1],
        ["b", None, 6],
        ["c"],
    ]
    edit = merged("Portes", "A1:D1", "A2:A3", "B2:B3", "C2:D2", "B4:B5")
    doors = [
        {"id": "a", "width": "90 cm", "shutter": {"gap": "5 mm", "holes": "1 %"}},
        {"id": "b", "width": "90 cm", "shutter": {"gap": "6 mm"}},
        {"id": "c"},
    ]
    assert book(small, edit, Portes=rows).facts == read(small, doors=doors).facts
    across = refusal(
        book, small, merged("Portes", "B2:C2"), Portes=[["id", "width", "slope"], ["a", "1 m"]]
    )
    assert "cell B2, doors.a: This merged cell covers several fields" in across


def test_an_empty_sheet_is_unknown_and_none_must_be_said(small):
    header = ["Repère", "Longueur (m)"]
    assert "=walls" not in book(small, Murs=[header]).facts
    assert "=walls" not in book(small, Murs=[]).facts
    assert book(small, Murs=[header, ["Aucun"]]).facts["=walls"] == ()
    assert "contradicts" in refusal(book, small, Murs=[header, ["aucun"], ["w", 2]])
    assert "contradicts" in refusal(book, small, Murs=[header, ["w", 2], ["aucun"]])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["id", "width (cm)"], ["a", "=2*45"]], "cell B2, doors.a.width: This formula has no"),
        ([["id", "width (cm)"], ["a", "#DIV/0!"]], "cell B2, doors.a.width: This cell has an"),
        ([["id", "width (cm)"], ["a", datetime.date(2026, 5, 1)]], "has turned this into a date"),
        ([["id", "width (cm)"], ["a", "1,200"]], "cell B2, doors.a.width: '1,200 cm' is ambig"),
        ([["id", "width (kg)"], ["a", 90]], "'kg' is the wrong unit"),
        ([["id", "width"], ["a", 90]], "The unit is missing"),
        ([["id", "width (cm)"], [None, 90]], "row 2, doors.#1.id: Give this element an id"),
        ([["id", "width (cm)"], ["a", 90, 3]], "cell C2, doors.a: This column has no heading"),
        ([["id", "Larguer (cm)"], ["a", 90]], "Did you mean 'Largeur'?"),
        ([["id", "Pente (°) [width]"], ["a", 9]], "cell B1, doors: Unknown heading"),
        ([["id", "width (cm)", "Largeur (m)"], ["a", 90]], "cell C1, doors: The column"),
        ([["id", "Volet", "Volet › Jeu (mm)"], ["a", "aucun", 3]], "contradicts"),
        ([["id", "Volet › Jeu (mm)", "Volet"], ["a", 3, "aucun"]], "contradicts"),
        ([["id", "width (cm)"], ["Total", 90]], "row 2, doors.#1.id: This row is a total"),
        ([["a", 90]], "The header cannot be found"),
    ],
    ids=lambda each: each[-22:] if isinstance(each, str) else "",
)
def test_a_fault_is_reported_by_sheet_and_cell(small, rows, expected):
    message = refusal(book, small, Portes=rows)
    assert message.startswith("p.XLSX, sheet 'Portes'")
    assert expected in message


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (["Hauter", 6, "m"], "Hauteur'?"),
        ([None, 6, "m"], "no field name beside it"),
        (["Hauteur", None, 6], "the value goes in"),
        (["Hauteur", None, "m", 6], "outside the columns"),
        (["Nom", "u"], "given twice"),
    ],
)
def test_nothing_on_the_project_sheet_is_silently_lost(small, row, expected):
    assert expected in refusal(book, small, Projet=[*FORM, row])


def test_a_row_that_repeats_the_units_is_not_an_element(small):
    rows = [["Repère", "Longueur (m)"], ["-", "m"], ["w", 2]]
    assert book(small, Murs=rows).given["walls"] == [{"id": "w", "length": "2 m"}]


def test_a_second_table_does_not_hide_the_first(small):
    rows = [["id", "width (cm)"], ["a", 90], ["id", "width (cm)", "Pente"], ["b", 80]]
    found = [fault.say("en") for fault in faults(book, small, Portes=rows)]
    assert "cell C3, doors.id: This column has no heading" in found[0]


def test_a_list_under_another_name_is_not_skipped(small):
    rows = [["Repère", "Longueur (m)"], ["w", 2]]
    assert "looks like a list" in refusal(book, small, Feuil2=rows)
    assert "=walls" not in book(small, **{"# anciens murs": rows}).facts


def test_a_formula_is_read_by_its_saved_value(small):
    content = workbook(Portes=[["id", "width (cm)"], ["a", "=2*45"]])

    def saving(value):
        return rewritten(
            content, lambda _, xml: xml.replace(b"<v />", value).replace(b"<v></v>", value)
        )

    assert upload(small, saving(b"<v>90</v>"), "p.xlsx").given["doors"][0]["width"] == "90 cm"
    assert "no saved value" in refusal(upload, small, saving(b"<v>0</v>"), "p.xlsx")


@pytest.mark.parametrize(
    ("padding", "limit"),
    [(b" " * limits.UNPACKED_SIZE.maximum, "unpacked_size"), (b"<a/>" * 3_100_000, "values")],
    ids=["bytes", "cells"],
)
def test_a_workbook_that_unpacks_too_far(small, padding, limit):
    content = rewritten(workbook(), lambda name, xml: xml + padding * ("sheet1" in name))
    assert [fault.limit for fault in faults(upload, small, content, "p.xlsx")] == [limit]


@pytest.mark.parametrize(
    "damage",
    [
        lambda xml: b'<!DOCTYPE a [<!ENTITY e "x">]>' + xml,
        lambda xml: xml[:-40],
        lambda xml: xml.replace(b'<row r="2"', b'<row r="999999999"'),
    ],
    ids=["entity", "cut", "far row"],
)
def test_a_damaged_sheet(small, damage):
    content = rewritten(workbook(), lambda name, xml: damage(xml) if "sheet1" in name else xml)
    assert "damaged" in refusal(upload, small, content, "p.xlsx")


@pytest.mark.parametrize(
    "text",
    [
        "Nom;Hauteur (m);Coefficient\nt;6,5;2\n",
        'Mon projet\n\nname,a.height,factor\nt,"6,5 m",2\n,,\n',
        "sep=|\nfactor|name|height_m\n2|t|6.5\n",
        'Nom\tHauteur (m)\tCoefficient\nt\t6,5\t="2"\n',
        "Champ;Valeur;Unité\nNom;t\nHauteur;6,5;m\nCoefficient;2\n",
        "Nom;t\nHauteur;6,5 m\nCoefficient;2\n",
    ],
)
def test_one_project_in_a_csv_file(small, text):
    assert upload(small, text, "p.csv").facts == {"a": True, "a.height": 6.5, "a.factor": 2}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,height (m),factor\nt,6,5,\n", "line 2: This line has more cells than the header"),
        ("Field,Value,Unit\nname,t,\nfactor,1,5\n", "A unit is expected here"),
        ("Field,Value,Help\nname,t,\nfactor,1,5,\n", "more cells than the header"),
        ("Field,Value,Unit,Help\nname,t,,\nfactor,1,5,,\n", "line 3, column B: This line has more"),
        ("name;factor\nt;1\nu;2\n", "line 3: A second project"),
        ("x;y\n1;2\n", "No project here"),
    ],
)
def test_a_doubtful_csv_file_is_refused(small, text, expected):
    assert expected in refusal(upload, small, text, "p.csv")
