import io
import re
import zipfile

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Border, Font, Side

from paravent.intake.sheets.xlsx import read_workbook
from paravent.intake.warnings import ProjectWarning
from paravent.intake.writers.streamed_sheets import to_bytes
from paravent.intake.writers.workbook_style import SheetWriter, new_workbook
from tests.intake.samples import book, faults, read, refusal, rewritten, upload, workbook

FORM = [["Champ", "Valeur", "Unité"], ["Nom", "t"]]
WALLS = [["id", "length (m)", "Remarques"], ["a", 2, "à revoir"], ["b", 3]]
STRUCK = "This cell is struck through"


def struck(sheet, *cells):
    def edit(book):
        for cell in cells:
            book[sheet][cell].font = Font(strike=True)

    return edit


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["A2", "B2"], "row 2, walls.#1.id: This row is struck through"),
        (["B2"], f"cell B2, walls.a.length: {STRUCK}"),
        (["A3"], f"cell A3, walls.#2.id: {STRUCK}"),
        (["B1"], f"cell B1, walls: {STRUCK}"),
    ],
)
def test_what_is_struck_through_in_a_list_is_refused(small, cells, expected):
    assert expected in refusal(book, small, struck("Murs", *cells), Murs=WALLS)


@pytest.mark.parametrize("cell", ["A3", "B3", "C3"])
def test_what_is_struck_through_on_the_project_sheet_is_refused(small, cell):
    message = refusal(book, small, struck("Projet", cell), Projet=[*FORM, ["Hauteur", 6, "m"]])
    assert f"cell {cell}" in message and STRUCK in message


def test_a_struck_note_or_empty_cell_is_no_fault(small):
    assert len(book(small, struck("Murs", "C2", "A9"), Murs=WALLS).given["walls"]) == 2


def test_a_struck_none_does_not_empty_a_list(small):
    assert "struck through" in refusal(
        book, small, struck("Murs", "A2"), Murs=[WALLS[0], ["aucun"]]
    )


def test_a_crossed_out_cell(small):
    def edit(book):
        book["Murs"]["B2"].border = Border(diagonal=Side("thin"), diagonalUp=True)

    assert STRUCK in refusal(book, small, edit, Murs=WALLS)


@pytest.mark.parametrize(
    ("font", "expected"),
    [(InlineFont(strike=True), STRUCK), (InlineFont(vertAlign="superscript"), "'³'")],
)
def test_part_of_a_text_that_is_struck_or_raised(small, font, expected):
    rows = [WALLS[0], ["a", CellRichText("1", TextBlock(font, "3"))]]
    assert expected in refusal(book, small, Murs=rows)


@pytest.mark.parametrize(
    ("hide", "cell"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True), "A3"),
        (lambda sheet: setattr(sheet.column_dimensions["B"], "hidden", True), "B2"),
        (lambda sheet: setattr(sheet, "sheet_state", "hidden"), "A2"),
    ],
    ids=["row", "column", "sheet"],
)
def test_what_is_hidden_is_read_with_one_warning(small, hide, cell):
    with pytest.warns(ProjectWarning) as found:
        project = book(small, lambda book: hide(book["Murs"]), Murs=WALLS)
    assert project.facts == book(small, Murs=WALLS).facts
    (warning,) = found
    assert f"p.XLSX, sheet 'Murs', cell {cell}: This cell is hidden" in str(warning.message)


@pytest.mark.parametrize("mark", ["-", "–", "/", "s.o.", "S/O", "N/A", "n.c.", "?", "sans objet"])
def test_a_mark_in_the_place_of_a_value_is_unknown(small, mark):
    header = ["id", "width (cm)", "leak", "Volet", "Volet › Jeu (mm)"]
    rows = [header, ["a", mark, mark, "aucun", mark], ["b", 90, None, "oui", mark]]
    project = book(small, Portes=rows, Projet=[*FORM, ["Niveaux", mark, "m"]])
    doors = [{"id": "a", "shutter": "none"}, {"id": "b", "width": "90 cm", "shutter": {}}]
    assert project.facts == read(small, doors=doors).facts


def test_an_excel_error_is_not_a_mark(small):
    assert "has an error (#N/A)" in refusal(book, small, Murs=[WALLS[0], ["a", "#N/A"]])


@pytest.mark.parametrize(
    ("saved", "text"),
    [
        ("NDC_x000D_\n12", "NDC\n12"),
        ("NDC_x000D_12", "NDC\n12"),
        ("NDC_x005F_x000D_12", "NDC_x000D_12"),
        ("NDC _xD83C__xDFE0_", "NDC 🏠"),
    ],
)
def test_the_escapes_of_excel_are_read(small, saved, text):
    assert book(small, Projet=[*FORM, ["Pièce", saved]]).facts["a.title"] == text


@pytest.mark.parametrize("text", ["a_x000D_b", "_x005F_", "_x0041_x0042_"])
def test_text_that_looks_like_an_escape_is_written_back_whole(text):
    written = new_workbook("t")
    SheetWriter(written, "s", [10]).line(text)
    content = to_bytes(written)
    assert b"_x005F_x" in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    (sheet,) = read_workbook(io.BytesIO(content))
    assert [row.cells for row in sheet.rows] == [{0: text}]


def strict(_, xml):
    for kind in (b"spreadsheetml/%smain", b"officeDocument/%srelationships"):
        usual = b"http://schemas.openxmlformats.org/" + kind % b"2006/"
        xml = xml.replace(usual, b"http://purl.oclc.org/ooxml/" + kind % b"")
    return xml


def empty_fill(_, xml):
    return re.sub(rb"<fill>.*?</fill>", b"<fill/>", xml)


def no_addresses(_, xml):
    return re.sub(rb'<(c|row) r="\w+"', rb"<\1", xml)


@pytest.mark.parametrize("change", [strict, empty_fill, no_addresses])
def test_a_workbook_as_other_programs_save_it(small, change):
    content = rewritten(workbook(Murs=WALLS), change)
    assert upload(small, content, "p.xlsx").facts == book(small, Murs=WALLS).facts


def test_a_row_saved_out_of_order_is_not_dropped(small):
    content = rewritten(
        workbook(Murs=[*WALLS, ["c", "x"]]), lambda _, xml: xml.replace(b'row r="4"', b'row r="2"')
    )
    assert [fault.path for fault in faults(upload, small, content, "p.xlsx")] == ["walls.c.length"]
