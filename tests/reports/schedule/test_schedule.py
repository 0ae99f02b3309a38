"""The schedule, in each of its formats."""

import json
from io import BytesIO

import openpyxl
import pytest

import paravent
from paravent.cli import main
from paravent.reports.formats import render
from paravent.reports.schedule import render_schedule
from tests.projects import EXAMPLE_FILES, EXAMPLES, example
from tests.remedies.specimens import changed
from tests.reports.reading import as_text, flat, pdf_pages, without_spaces

HOUSE = EXAMPLES / "house-from-plans.yaml"
MARKUP = "=1+1<b>{}%s</b>"


def schedule(project, form="json", language="en"):
    content = render_schedule(paravent.check(project), form, language)
    return json.loads(content) if form == "json" else content


def test_the_house_from_its_plans_conforms_with_no_force_or_coefficient_typed():
    report = paravent.check(HOUSE)
    assert (report.verdict, report.requirements) == ("pass", ())
    assert not any(word in json.dumps(report.project) for word in ("effect", "coefficient"))


def test_a_figure_that_is_supplied_is_stated_as_if_it_were_not():
    path = "connections.fermes.design_resistance"
    bare = changed(
        example("house-from-plans"), {"connections.fermes.characteristic_resistance": None}
    )
    (missing,) = schedule(bare)["requirements"]
    assert missing == next(each for each in schedule(HOUSE)["supplied"] if each["path"] == path)


def test_a_window_whose_class_is_too_low_still_gets_its_required_figure():
    weak = changed(example("house-from-plans"), {"openings.fenêtres.aev": "A*3 E*7B V*A2"})
    supplied = {each["path"]: each for each in schedule(weak)["supplied"]}
    assert supplied["openings.fenêtres.resistance"]["at_least"] == {"value": 1950, "unit": "Pa"}
    assert "Fails as it stands" in schedule(weak, "text").decode()


def test_quantities_and_trades():
    items = {each["paths"][0].split(".")[1]: each for each in schedule(HOUSE)["items"]}
    counted = {name: (each["trade"], each["quantity"]) for name, each in items.items()}
    # At 0.9 m, the walls have 2 × (14 + 9) feet, of which the hips take 4 and the girders 4.
    assert counted["fermes"] == ("Frame and anchors", 8)
    assert counted["frame"] == ("Frame and anchors", 2 * (14 + 9) - 8)
    # The roof has 2 × 8 purlins of 13 m, the verandah 5 of 12 m.
    assert counted["vis de tôle"] == ("Roofing", 2 * 8 * 53 + 5 * 49)
    assert counted["pattes des fenêtres"] == ("Windows, doors and shutters", 8 * 8)
    assert counted["pieds de poteaux"] == ("Frame and anchors", 5)
    assert counted["châssis du chauffe-eau"] == ("Equipment", 6)


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("fr", ["n'est pas un verdict", "Zones de la toiture", "Cheminement des efforts"]),
        ("en", ["is not a verdict", "Zones of the roof", "Load path"]),
    ],
)
def test_the_pdf_is_three_pages_in_the_suppliers_terms_and_no_verdict(language, words):
    pages = pdf_pages(schedule(HOUSE, "pdf", language))
    text = flat(" ".join(pages))
    assert len(pages) <= 3
    for each in (*words, "daN", "V*4", "Rk"):
        assert without_spaces(each) in without_spaces(text)
    assert "Conforme" not in text and "Pass" not in text


def test_the_schedule_says_what_the_plans_must_still_give():
    project = changed(example("house-from-plans"), {"building.roof.overhang": None})
    project["connections"] = [e for e in project["connections"] if e["id"] != "pieds de poteaux"]
    text = flat(schedule(project, "text").decode())
    assert "Overhang at the eaves" in text and "[connections.post-bases-varangue." in text
    assert "connections.fermes" not in text


def test_a_report_states_what_would_pass_beside_its_question():
    project = changed(example("house-from-plans"), {"structure.design_pressure": None})
    # qp = 1.6 × 0.5 × 1.225 × 38² = 1415.12 Pa.
    assert "Required: at least 142 daN/m²." in as_text(paravent.check(project))


def test_users_text_stays_text():
    project = changed(example("house-from-plans"), {"connections.fermes.reference": MARKUP})
    project = changed(project, {"name": MARKUP, "connections.fermes.id": MARKUP})
    assert without_spaces("".join(pdf_pages(schedule(project, "pdf")))).count(MARKUP) == 3
    cells = [
        c for row in openpyxl.load_workbook(BytesIO(schedule(project, "xlsx"))).active for c in row
    ]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert any(MARKUP in str(cell.value) for cell in cells)


def test_the_workbook_holds_figures_as_numbers_in_the_suppliers_unit():
    rows = openpyxl.load_workbook(BytesIO(schedule(HOUSE, "xlsx"))).active.values
    row = next(row for row in rows if row[-1] == "connections.muralière.design_resistance")
    assert (row[3], *row[5:8]) == (13, "at least", pytest.approx(421), "daN")


@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
@pytest.mark.parametrize("ending", [".txt", ".json", ".xlsx"])
def test_the_command_exits_with_0_whatever_the_verdict(tmp_path, path, ending):
    output = tmp_path / f"out{ending}"
    assert main(["specify", str(path), "-o", str(output)]) == 0
    assert output.read_bytes().startswith(
        {".txt": b"Prescr", ".json": b"{", ".xlsx": b"PK"}[ending]
    )


def test_the_command_refuses_bad_input_and_never_writes_over_its_input(tmp_path, capsys):
    project = tmp_path / "p.json"
    project.write_text(
        json.dumps(changed(example("house-from-plans"), {"openings.fenêtres.aev": "V*5"}))
    )
    before = project.read_bytes()
    assert main(["specify", str(project), "--lang", "en"]) == 2
    assert "A*3 E*7B V*A3" in capsys.readouterr().err
    assert main(["specify", str(project), "-o", str(project)]) == 2
    assert project.read_bytes() == before


@pytest.mark.parametrize("field", ["aev", "resistance"])
def test_a_class_given_for_a_shutter_is_refused_with_the_reason(field):
    project = changed(example("house-from-plans"), {f"openings.fenêtres.protection.{field}": "V*5"})
    with pytest.raises(paravent.ProjectError, match="EN 13659"):
        paravent.check(project)


def test_a_checked_workbook_has_the_schedule_beside_the_figures():
    report = paravent.check(EXAMPLES / "house-from-plans.yaml")
    sheet = openpyxl.load_workbook(BytesIO(render(report, "xlsx")))["Prescriptions"]
    given = {row[-1]: row[-2].replace("\u00a0", " ") for row in sheet.values if row[-1]}
    assert given["sheet_roofs.toiture.resistance"] == "600 daN/m²"
    assert given["connections.fermes.design_resistance"].endswith("60 kN")
    assert given["openings.fenêtres.resistance"].endswith("A*3 E*7B V*A4")
