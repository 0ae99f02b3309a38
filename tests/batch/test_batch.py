import csv
import json
import shutil

import openpyxl
import pytest

import paravent
from paravent.cli import main
from tests.intake.samples import workbook
from tests.projects import EXAMPLE_FILES, EXAMPLES, example

BASE = ("--base", str(EXAMPLES / "school-martinique.yaml"))
DEFLECTION = "cyclone.sheet.deflection"


def json_lines(*projects):
    return "".join(json.dumps(each) + "\n" for each in projects)


def verdicts(rows):
    return [row["verdict"] for row in rows]


def test_a_folder_agrees_with_checking_each_file(batch, tmp_path):
    folder = tmp_path / "projects"
    (folder / "10").mkdir(parents=True)
    (folder / "2").mkdir()
    for path in EXAMPLE_FILES:
        shutil.copy(path, folder / "2" / path.name.upper())
    (folder / "10" / "broken.json").write_text("{")
    for ignored in ("notes.txt", "~$open.xlsx", ".hidden.yaml"):
        (folder / ignored).write_text("x")
    *rows, broken = batch(None, "projects", "--reports", status=2)
    assert (broken["source"], broken["verdict"]) == ("10/broken.json", "error")
    for row in rows:
        report = paravent.check(folder / row["source"]).to_dict("en")
        assert (row["report"], row["verdict"]) == (report, report["verdict"])
        assert sum(row["counts"].values()) == len(report["findings"])
        assert set(row["missing"]) == {question["path"] for question in report["questions"]}
    assert len(rows) == len(EXAMPLE_FILES)


def test_workers_keep_the_order_and_a_bad_line_is_one_row(batch):
    house = example("incomplete")
    text = [json.dumps(house | {"name": f"n{n}"}) for n in range(300)]
    text[7], text[100], text[200] = "{oops", "[1]", text[200].replace("{", '{"name": "x", ', 1)
    content = "\n".join(text).replace('"n250"', '"\0"').encode().replace(b"\0", b"\xc3\xa9\xe9")
    rows = batch(content, "p.jsonl", "--jobs", "2", status=2)
    assert [row["index"] for row in rows] == list(range(1, 301))
    errors = {row["index"]: row["errors"][0]["place"] for row in rows if row["errors"]}
    assert errors == {n: f"line {n}" for n in (8, 101, 201, 251)}
    assert all(row["name"] == f"n{row['index'] - 1}" for row in rows if not row["errors"])
    assert rows == batch(None, "p.jsonl", "--jobs", "1")


SITE_SHARE = 0.75 * 2 * 0.5 * 1.225 * 35**2 * 2.00625 / 2300
"""k × c × qp on the school's covered yard, over the 2.3 kPa at which its deflection is given."""
EDGE_LIFT = 5 * 2.3 * 0.5 * 1.225 * 35**2 * 2.00625 / 3000
"""The classrooms' edge sheets lift by 5 mm at 3 kPa: their lift under c × qp, in mm, of 8."""
TABLE = [
    ["Portefeuille (exemple fictif)"],
    [],
    ["sheet_roofs.preau.uplift_deflection (mm)", "Nom", "Hauteur du bâtiment (m)", "Remarques"],
    [10, "École", 8.5, "à la limite"],
    [10.5, "Préau", None],
    [None, "Inchangé"],
    ["1,200", "Douteux"],
]


def semicolon_csv(encoding):
    rows = (
        ";".join(str(c).replace(".", ",") if type(c) is float else str(c or "") for c in r)
        for r in TABLE
    )
    return "\r\n".join(rows).encode(encoding)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        *(("t.CSV", semicolon_csv(each)) for each in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        ("t.xlsx", workbook(Projet=TABLE, Notes=[["site", "building"]])),
    ],
    ids=["utf-8", "bom", "utf-16", "cp1252", "workbook"],
)
def test_each_row_overrides_the_base(batch, name, content):
    rows = batch(content, name, *BASE, "--clause", DEFLECTION, status=2)
    assert [row["name"] for row in rows] == ["École", "Préau", "Inchangé", "Douteux"]
    # The roof spans 1 m, so it may lift by 10 mm.
    assert verdicts(rows) == ["pass", "fail", "error", "error"]
    assert "gives only a name" in rows[2]["errors"][0]["message"]
    found = rows[1]["clauses"][DEFLECTION]
    assert found["subject"] == "sheet_roofs.preau"
    assert found["utilisation"] == pytest.approx(1.05 * SITE_SHARE)
    (fault,) = rows[3]["errors"]
    assert fault["path"] == "sheet_roofs.preau.uplift_deflection"
    assert fault["place"] in ("line 7, column A", "sheet 'Projet', cell A7")


def test_json_overrides_merge_by_id_and_null_makes_unknown(batch):
    changes = json_lines(
        {"Bâtiment": {"Hauteur": "8 m"}},
        {"sheet_roofs": [{"id": "PREAU", "span": "50 cm"}]},
        {"building": {"height": None}},
        {"sheet_roofs": [{"id": "preau"}, {"id": "preau"}]},
        {"sheet_roofs": [{"id": "preau", "spam": "1 m"}]},
    )
    rows = batch(changes, "p.jsonl", *BASE, "--value", "building.height")
    assert verdicts(rows) == ["pass", "fail", "missing", "error", "error"]
    heights = [row["values"]["building.height"] for row in rows[:3]]
    assert heights == [{"value": 8, "unit": "m"}, {"value": 8.5, "unit": "m"}, None]
    assert rows[4]["errors"][0]["path"] == "sheet_roofs.preau.spam"


def test_without_a_base_an_empty_cell_is_unknown(batch):
    text = "department;terrain;use;height (m);openings\n972;O;house;;aucune\n972;O;house;6\n"
    first, second = batch(text, "t.csv", status=3)
    assert first["name"] == "972, O, house"
    assert {"building.height", "openings"} & {*first["missing"]} == {"building.height"}
    assert {"building.height", "openings"} & {*second["missing"]} == {"openings"}


@pytest.mark.parametrize("title", ["", "Projet\n"])
def test_a_table_of_one_column(batch, title):
    rows = batch(f"{title}height (m)\n8,5\n7\n", "t.csv", *BASE, "--value", "building.height")
    assert [row["values"]["building.height"]["value"] for row in rows] == [8.5, 7]


def test_a_malformed_csv_line_affects_no_other(batch):
    rows = batch('name,height (m)\na,8\n"b,8\nc,8,5\nd,"8,5"\n', "t.csv", *BASE)
    assert verdicts(rows) == ["pass", "error", "error", "pass"]
    assert rows[3]["source"] == "t.csv, line 5"


def test_only_passes_exit_with_zero(batch):
    nothing = {"format": 1, "name": "t", "site": {"department": "86"}}
    school = example("school-martinique")
    batch(json_lines(school), "p.jsonl", status=0)
    batch(json_lines(school, nothing), "p.jsonl", status=3)
    batch(json_lines(school, example("house-guadeloupe")), "p.jsonl", status=1)


@pytest.mark.parametrize(
    ("name", "content", "options", "message"),
    [
        ("t.csv", "name;heigth (m)\na;6\n", (), "line 1, column B: Unknown heading"),
        ("t.csv", "a;6\n", (), "header cannot be found"),
        ("t.csv", "name;height (m)\n", (), "No project was found"),
        ("t.jsonl", "\n", (), "No project was found"),
        ("t.jsonl", "{}", ("--clause", "cyclone.sheet.deflexion"), DEFLECTION),
        ("t.jsonl", "{}", ("--value", "wind.qpp"), "'wind.qp'"),
        ("t.jsonl", "{}", ("--base", "nowhere.yaml"), "no such file"),
        ("t.xlsx", "x", (), "damaged"),
    ],
)
def test_a_refused_run_leaves_the_output_untouched(
    tmp_path, capsys, name, content, options, message
):
    source, output = tmp_path / name, tmp_path / "out.csv"
    source.write_text(content)
    output.write_text("earlier")
    assert main(["batch", str(source), "-o", str(output), "--lang", "en", *options]) == 2
    assert message in capsys.readouterr().err
    assert (output.read_text(), len(list(tmp_path.iterdir()))) == ("earlier", 2)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_an_output_in_the_folder_is_replaced_but_a_project_never(tmp_path, capsys, name):
    shutil.copy(EXAMPLES / "incomplete.yaml", tmp_path)
    command = ["batch", str(tmp_path), "-o", str(tmp_path / name)]
    assert (main(command), main(command)) == (3, 3)
    (tmp_path / name).write_text("name;height (m)\na;6\n")
    assert main(command) == 2
    assert "fichier d'entrée" in capsys.readouterr().err


NAMES = ["=1+1", "+1", "-1", "@A1", "a;=1"]


def batch_output(tmp_path, name):
    source = tmp_path / "p.jsonl"
    source.write_text(json_lines(*({"name": each} for each in NAMES), {"name": "=x", "a": 1}))
    options = ("--clause", DEFLECTION, "--value", "building.height", "--lang", "en")
    assert main(["batch", str(source), "-o", str(tmp_path / name), *BASE, *options]) == 2
    return tmp_path / name


def test_csv_output(tmp_path):
    with batch_output(tmp_path, "out.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert [row["name"] for row in rows] == ["'=1+1", "'+1", "'-1", "'@A1", "a;'=1", "'=x"]
    assert float(rows[0][f"{DEFLECTION}.utilisation"]) == pytest.approx(EDGE_LIFT / 8)
    assert (rows[0]["verdict"], rows[0]["building.height (m)"]) == ("pass", "8.5")
    assert "Unknown field 'a'" in rows[-1]["errors"]


def test_workbook_output(tmp_path):
    header, *rows = openpyxl.load_workbook(batch_output(tmp_path, "out.xlsx")).active.rows
    assert [(row[2].value, row[2].data_type) for row in rows] == [(n, "s") for n in (*NAMES, "=x")]
    first = {title.value: cell.value for title, cell in zip(header, rows[0], strict=True)}
    assert (first["Verdict"], first["Building height (m)"]) == ("Pass", 8.5)
    assert (first["Demand (mm)"], first["Capacity (mm)"]) == pytest.approx((EDGE_LIFT, 8))


def test_the_norwegian_example(batch, capsys):
    wanted = ("Oslo", "Lenvik", "Træna", "Herøy (Nordland)", "Luster – Jostedal")
    header, *places = (EXAMPLES / "norway-municipalities.csv").read_text("utf-8").splitlines()
    text = "\n".join([header, *(each for each in places if each.split(",")[0] in wanted)])
    clauses = ("--clause", "snow.load.declared", "--clause", "wind.pressure.declared")
    rows = batch(text, "t.csv", "--base", str(EXAMPLES / "nomad-shelter.yaml"), *clauses)
    found = {row["name"]: [each["verdict"] for each in row["clauses"].values()] for row in rows}
    assert found.keys() == set(wanted)
    # The design is for 7 kN/m², and 1227 Pa. In Norway's terrain 0, 30 m/s gives 1375 Pa: so
    # Lenvik's 27 m/s gives 1114 Pa, and Træna's 31 m/s gives 1468 Pa.
    assert (found["Lenvik"], found["Træna"]) == (["pass", "pass"], ["pass", "fail"])
    enough = sum(each == ["pass", "pass"] for each in found.values())
    assert f"Meet all these clauses: {enough}" in capsys.readouterr().err


def test_the_norwegian_example_lists_every_municipality():
    def places(path, name):
        with path.open(encoding="utf-8") as stream:
            return {(row[name], row["county"]) for row in csv.DictReader(stream)}

    table = EXAMPLES.parent / "paravent" / "rules" / "wind" / "municipalities.csv"
    assert places(EXAMPLES / "norway-municipalities.csv", "municipality") == places(table, "name")
