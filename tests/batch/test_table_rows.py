import pytest

from paravent.cli import main
from tests.intake.samples import workbook
from tests.projects import EXAMPLES

BASE = ("--base", str(EXAMPLES / "school-martinique.yaml"))
COLUMN = "sheet_roofs.preau.uplift_deflection (mm)"


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (";Tranche 1", "gives only a name"),
        (";Mis à jour le 14/04/2026;;à revoir", "gives only a name"),
        ("Tranche 1", "gives only a name"),
        ("-;Tranche 1", "gives only a name"),
        (";TOTAL;5", "is a total"),
        ("Sous-total tranche 1;;5", "is a total"),
    ],
)
def test_a_row_that_is_no_project_is_an_error_row(batch, row, expected):
    text = f"permit.number;name;{COLUMN};Remarques\n;Total Énergies;5\n{row}\n"
    project, other = batch(text, "t.csv", *BASE, status=2)
    assert (project["verdict"], other["verdict"]) == ("pass", "error")
    (fault,) = other["errors"]
    assert fault["place"] == "line 3" and expected in fault["message"]


def test_a_dash_does_not_take_the_value_of_the_base(batch):
    (row,) = batch(f"name;{COLUMN}\nVilla;-\n", "t.csv", *BASE)
    assert (row["verdict"], row["missing"]) == ("missing", ["sheet_roofs.preau.uplift_deflection"])


@pytest.mark.parametrize(
    ("rows_above", "expected"), [(1, "stands above the header"), (40, "stands under many rows")]
)
def test_a_sheet_sorted_with_its_header_is_refused(tmp_path, capsys, rows_above, expected):
    header, path = ["name", COLUMN], tmp_path / "t.xlsx"
    sorted_rows = [*[["Anse", 50]] * rows_above, header, ["Villa", 5]]
    path.write_bytes(workbook(Projet=[header, ["Mairie", 5]], Suite=sorted_rows))
    assert main(["batch", str(path), *BASE, "--lang", "en"]) == 2
    printed = capsys.readouterr()
    assert not printed.out and "sheet 'Suite'" in printed.err and expected in printed.err


def test_a_warning_is_in_its_row_and_on_standard_error(batch, tmp_path, capsys):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "p.yaml").write_text("format: 1\nname: Lot #12\n")
    (row,) = batch(None, "in")
    assert [(each["path"], each["place"]) for each in row["warnings"]] == [("name", "line 2")]
    assert "Warning: p.yaml, line 2, name: '#12' is not read" in capsys.readouterr().err
