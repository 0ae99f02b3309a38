"""`paravent init --from MODEL.ifc`."""

import io
import zipfile

import openpyxl
import pytest

import paravent
from paravent import worker_process
from paravent.cli import main
from paravent.intake import limits
from paravent.intake.ifc import isolated
from tests.intake.ifc.models import Model, house
from tests.intake.ifc.test_measures import flat_block
from tests.projects import check_with, example, findings

HOUSE = house().content()


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.ifc", content)
    return stream.getvalue()


@pytest.fixture
def init(tmp_path, monkeypatch, capsys):
    def run(content, *options, name="m.ifc", output="p.yaml"):
        (tmp_path / name).write_bytes(content)
        status = main(["init", "--from", name, "-o", output, "--lang", "en", *options])
        assert (tmp_path / output).exists() == (status == 0)
        return status, " ".join(capsys.readouterr().err.split())

    monkeypatch.chdir(tmp_path)
    return run


@pytest.mark.parametrize(
    ("content", "name", "output"),
    [
        (HOUSE, "m.ifc", "p.yaml"),
        (zipped(m=HOUSE), "m.ifczip", "p.xlsx"),
        (zipped(m=HOUSE), "m.zip", "p.yaml"),
    ],
    ids=["plain", "zipped", "zip"],
)
def test_it_writes_a_project_that_asks_for_the_rest(init, content, name, output):
    status, said = init(content, "--territory", "971", "--use", "house", name=name, output=output)
    assert status == 0
    assert "Length: 12 m (at the outer face of the walls)" in said
    assert "Inside doors and windows, left out: 1." in said
    report = paravent.check(output)
    read = report.evaluation.value
    assert (report.verdict, report.project["name"]) == ("missing", "Villa Corail")
    assert [read(f"building.{each}") for each in ("length", "width", "height")] == [12, 8, 5.31]
    assert (read("building.roof.form"), read("building.roof.pitch")) == ("duopitch", 30)
    openings = [(each["quantity"], each["width"], each["height"]) for each in read("openings")]
    assert openings == [(3, 1.2, 1.35), (1, 0.9, 2.15)]


def test_each_figure_says_where_it_came_from_unless_it_was_set(init, tmp_path):
    init(HOUSE, "--set", "building.height=6 m")
    text = (tmp_path / "p.yaml").read_text(encoding="utf-8")
    assert "# IFC model: at the outer face of the walls.\n  length: 12 m" in text
    assert "# IFC model: opens to the outside.\n  - id: " in text
    assert "to the ridge.\n  height" not in text
    init(HOUSE, output="p.xlsx")
    rows = list(openpyxl.load_workbook("p.xlsx")["# Origin of the values"].values)
    assert ("Building › Length", "IFC model: at the outer face of the walls.") in rows


def test_a_plan_that_is_no_rectangle_cannot_pass_without_a_person(init):
    init(flat_block(flat_block(Model(), (0, 14), (0, 6)), (0, 6), (6, 12)).content())
    assert findings(paravent.check("p.yaml"))["wind.plan.rectangular@building"].verdict == "review"
    sound = example("house-from-plans")
    sound["building"]["irregular_plan"] = True
    assert paravent.check(sound).verdict == "review"


def test_an_element_that_the_library_drops_is_not_passed_over_in_silence(init):
    status, said = init(HOUSE.replace(b"=IFCWINDOW(", b"=IFCWINDOX(", 1))
    assert status == 0 and "elements may be missing" in said


def test_a_figure_that_the_packs_refuse_is_left_blank(init):
    status, said = init(house(length=1500).content())
    assert status == 0 and "Length, left blank" in said
    assert paravent.check("p.yaml").project["building"].get("length") is None


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HOUSE.replace(b"'IFC4'", b"'IFC2X2_FINAL'"), "schema 'IFC2X2_FINAL' is not read"),
        (HOUSE.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "is not read"),
        (HOUSE[: len(HOUSE) // 2], "truncated"),
        (HOUSE[:5000] + b"@" + HOUSE[9000:], "damaged"),
        (zipped(m=HOUSE)[:300], "truncated"),
        (zipped(a=HOUSE, b=HOUSE), "holds 2 .ifc files"),
        (b"format: 1\nname: a\n", "not an IFC model"),
        (b"", "not an IFC model"),
        (Model().content(), "holds no building"),
        (HOUSE.replace(b".LENGTHUNIT.", b".TIMEUNIT."), "its unit of length"),
    ],
    ids=range(10),
)
def test_a_bad_file_is_refused_by_name(init, content, message):
    status, said = init(content)
    assert status == 2 and said.startswith("m.ifc: ") and message in said


@pytest.mark.parametrize("content", [HOUSE, zipped(m=HOUSE)], ids=["plain", "zipped"])
def test_a_model_past_the_size_is_refused(init, monkeypatch, content):
    monkeypatch.setattr(limits, "MODEL_SIZE", limits.MODEL_SIZE._replace(maximum=len(HOUSE) - 1))
    assert "a model unpacks to at most" in init(content)[1]


@pytest.mark.parametrize(
    ("program", "message"),
    [("import time; time.sleep(99)", "more than 0.5 s"), ("import os; os.abort()", "stopped on")],
)
def test_a_hang_or_a_crash_of_the_library_is_a_message(init, monkeypatch, program, message):
    monkeypatch.setattr(worker_process, "_START", program)
    monkeypatch.setattr(isolated, "MOST_SECONDS", 0.5 if "sleep" in program else 60)
    status, said = init(HOUSE)
    assert status == 2 and message in said


def test_without_the_extra_the_message_says_how_to_install_it(init, monkeypatch):
    monkeypatch.setattr(isolated, "find_spec", lambda _: None)
    assert "pip install 'paravent[ifc]'" in init(HOUSE)[1]


def test_progress_is_told_shape_by_shape():
    told = []
    isolated.survey_of(HOUSE, lambda *step: told.append(step))
    assert told == [(done, 13) for done in range(1, 14)]


def test_check_sends_a_model_to_init(tmp_path):
    (tmp_path / "m.ifc").write_bytes(HOUSE)
    with pytest.raises(paravent.ProjectError, match="init --from"):
        paravent.check(tmp_path / "m.ifc")


@pytest.mark.parametrize(
    ("measure", "message"),
    [("lenght", "Did you mean 'length'"), ("pitch", "angle"), ("opening_width", "an element's")],
)
def test_a_measure_must_suit_its_input(measure, message):
    with pytest.raises(paravent.RuleError, match=message):
        check_with(f'input a.x: length\ndescribe a.x measure "{measure}"')
