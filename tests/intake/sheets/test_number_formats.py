import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from paravent.intake.sheets.grid import NumberCell
from paravent.intake.sheets.number_formats import shown_number
from tests.intake.samples import book, formatted, refusal

FORM = [["Champ", "Valeur", "Unité"], ["Nom", "t"]]
BY_SIZE = '[>=1000]0.0," kN";0" N"'


def force(program, value, code):
    rows = [*FORM, ["Effort", value, "kN"]]
    return book(program, formatted("Projet", B3=code), Projet=rows).facts["a.force"]


@pytest.mark.parametrize(
    ("value", "code", "newtons"),
    [
        (22, "General", 22_000),
        (22, "@", 22_000),
        (22.46, "0", 22_460),
        (2200, "#,##0.00", 2_200_000),
        (2200, "#\\ ##0\\ \\d\\a\\N", 22_000),
        (2200, 'General" daN"', 22_000),
        (2200, "#,##0\\ [$daN-40C]", 22_000),
        (22, "[$-40C][Blue]0.0_)", 22_000),
        (22, "0 kN", 22_000),
        (22, "0.00E+00", 22_000),
        (22, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', 22_000),
        (22_000, '0.0," kN"', 22_000),
        (22_000, "#,##0.0,", 22_000),
        (22_000_000, '0,," N"', 22),
        (22_000, BY_SIZE, 22_000),
        (999, BY_SIZE, 999),
        (1000, BY_SIZE, 1000),
        (22, '0" N";-0" kN"', 22),
        ("22", '@" daN"', 220),
        ("22", '0;0;0;@" daN"', 220),
    ],
)
def test_a_figure_is_what_its_cell_shows(small, value, code, newtons):
    assert force(small, value, code) == pytest.approx(newtons)


@pytest.mark.parametrize(
    ("value", "code", "expected"),
    [
        (2200, '0" daN/fixation"', "format shows '2200 daN/fixation' for 2200"),
        (22, '0" N;"', "format shows '22 N;'"),
        (22, '"≤ "0', "format shows '≤ 22'"),
        (22, '"daN "0', "format shows 'daN 22'"),
        (22, "0\\ [$€-40C]", "format shows '22 €'"),
        (22_000, '0,"k"', "format shows '22k'"),
        (0, '0;-0;"-"', "format shows '-' for 0"),
        (22, '0" kg"', "measures a mass"),
        (0.22, "0%", "'%' is the wrong unit"),
        (22, "dd/mm/yyyy", "turned this into a date"),
        (22, "mmm-yy", "turned this into a date"),
        *(
            (22, code, "does not show its value (22)")
            for code in (";;;", "# ?/?", "0/100", '0"."0', "0%%", "[h]:mm", "0 m", "[DBNum1]0")
        ),
        *((22, code, "does not show its value") for code in ('"-"0', "0*0", "[<5]0", '@" N"')),
        ("22", ";;;", "does not show its value"),
    ],
)
def test_a_format_that_is_not_understood_is_refused(small, value, code, expected):
    message = refusal(force, small, value, code)
    assert "sheet 'Projet', cell B3, a.force" in message and expected in message


@pytest.mark.parametrize("code", ['0" m"', '0" cm";[Red]-0" m"', '0" cm";(0" m")', '0;\\-0" m";0'])
def test_a_negative_figure_takes_the_unit_of_its_own_section(code):
    assert shown_number(-5, code) == NumberCell(-5, "m")


def test_a_format_that_hides_the_sign_is_refused():
    assert "does not show its value (-5)" in shown_number(-5, "0;[Red]0").reason.en


def test_the_words_of_a_format_belong_to_an_id(small):
    project = book(small, formatted("Murs", A2='"M"00'), Murs=[["id", "length (m)"], [7, 2]])
    assert project.given["walls"] == [{"id": "M07", "length": "2 m"}]


@pytest.mark.parametrize(
    ("style", "is_refused"),
    [
        (DifferentialStyle(font=Font(strike=True)), True),
        (DifferentialStyle(numFmt=NumberFormat(170, '0" cm"')), True),
        (DifferentialStyle(font=Font(bold=True), numFmt=NumberFormat(170, "0.00")), False),
    ],
)
def test_a_conditional_format_that_may_change_the_meaning(small, style, is_refused):
    def edit(workbook):
        rule = Rule("expression", dxf=style, formula=["B3>2"])
        workbook["Murs"].conditional_formatting.add("B3:B9", rule)

    rows = [["id", "length (m)"], ["a", 2], ["b", 3]]
    if is_refused:
        assert "B3, walls.b.length: A conditional format" in refusal(book, small, edit, Murs=rows)
    else:
        assert len(book(small, edit, Murs=rows).given["walls"]) == 2
