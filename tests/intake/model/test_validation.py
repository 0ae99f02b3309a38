import copy
import pickle
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paravent.cli import main
from paravent.intake.faults import ProjectError
from paravent.intake.project import read_partial, read_project
from tests.intake.samples import HEAD, faults, read, refusal, upload

FAULTY = {
    "p.yaml": """format: 1
name: t
a:
  heigth: 6 m
  pressure: 3 m
  area: 1 m2
  area: 2 m2
doors:
  - id: front
    width: -1 m
  - id: front
""",
    "p.json": """{"format": 1,
"name": "t",
"a": {
  "heigth": "6 m",
  "pressure": "3 m",
  "area": "1 m2",
  "area": "2 m2"},
"doors": [
  {"id": "front",
   "width": "-1 m"},
  {"id": "front"}]}
""",
    "p.toml": """format = 1
name = "t"
[a]
heigth = "6 m"
pressure = "3 m"
area = "1 m2"
area = "2 m2"
[[doors]]
id = "front"
width = "-1 m"
[[doors]]
id = "front"
""",
}


@pytest.mark.parametrize("name", FAULTY)
def test_every_fault_at_once_with_its_file_line_and_path(small, name):
    found = faults(upload, small, FAULTY[name], name)
    assert [(fault.file, fault.place.en, fault.path) for fault in found] == [
        (name, "line 4", "a.heigth"),
        (name, "line 5", "a.pressure"),
        (name, "line 7", "a.area"),
        (name, "line 10", "doors.front.width"),
        (name, "line 12" if name == "p.toml" else "line 11", "doors.front.id"),
    ]
    assert "Did you mean 'height'?" in found[0].say("en")
    assert "donné deux fois (voir ligne 6)" in found[2].say("fr")


def test_lines_inside_toml_arrays_and_inline_tables(small):
    text = 'format = 1\nname = """a\nb = 1"""\na.factor = 1.5\ndoors = [\n{id = "a"}, # x = [\n'
    text += '{id = "b", shutter = {gap = 2.5}},\n]\n'
    message = refusal(upload, small, text, "p.toml")
    assert message.startswith("p.toml, line 7, doors.b.shutter.gap: The unit is missing")


def test_a_fault_under_a_label_keeps_its_line(small):
    message = refusal(upload, small, HEAD + "Portes:\n  - Repère: d\n    Largeur: 2\n")
    assert message.startswith("p.yaml, line 5, doors.d.width: The unit is missing")


def test_two_spellings_of_one_key(small):
    message = refusal(upload, small, HEAD + "a:\n  height: 6 m\n  Hauteur: 7 m\n")
    assert message.startswith("p.yaml, line 5, a.height: 'height' is given twice (see line 4)")


@pytest.mark.parametrize("lookalike", ["ÉTÉ 1", " été  1", unicodedata.normalize("NFD", "été 1")])
def test_ids_that_look_alike_are_one(small, lookalike):
    assert "used twice" in refusal(read, small, walls=[{"id": "été 1"}, {"id": lookalike}])


def test_a_reference_names_an_element(small):
    walls = [{"id": "North"}]
    project = read(small, walls=walls, doors=[{"id": "d", "wall": "north"}])
    assert project.facts["=doors"][0]["=wall"] == "North"
    doors = [{"id": "d", "wall": "Nort"}]
    assert "Did you mean 'North'?" in refusal(read, small, walls=walls, doors=doors)
    assert refusal(read, small, doors=doors).startswith("doors.d.wall: The list 'Walls'")


def test_the_packs_refusals_come_with_the_other_faults(small):
    found = faults(read, small, a={"span": "1 m", "area": 2}, doors=[{"id": "d", "width": "11 m"}])
    assert {fault.path: fault.message.en.partition(".")[0] for fault in found} == {
        "a.area": "The unit is missing",
        "a.span": "A span needs a height",
        "doors.d.width": "Door too wide",
    }


@pytest.mark.parametrize(
    ("faulty", "expected"),
    [
        ({"height": 6}, "a.height: The unit is missing"),
        ({"heigth": "6 m"}, "a.heigth: Unknown field"),
    ],
)
def test_no_refusal_rests_on_a_faulty_value(small, faulty, expected):
    assert refusal(read, small, a={"span": "1 m", **faulty}).startswith(expected)


@pytest.mark.parametrize(
    ("project", "expected"),
    [
        ({"name": "t"}, "format: Add 'format: 1'"),
        ({"format": 2, "name": "t"}, "reads format 1"),
        ({"format": True, "name": "t"}, "reads format 1"),
        ({"format": 1, "name": " "}, "name: Give the project a name"),
        ({"format": 1, "name": "t", "decisions": []}, "reviewer's decisions"),
        ({"format": 1, "name": "t", "height": "6 m"}, "It belongs at 'a.height'"),
        ({"format": 1, "name": "t", 3: 4}, "Unknown field '3'"),
        ({"format": 1, "name": "t", "z\ud800\x1b": 4}, "Unknown field 'z\ufffd\ufffd'"),
        ({"format": 1, "name": "t", "walls": {"id": "w"}}, "A list is expected"),
        ({"format": 1, "name": "t", "walls": [{"length": "1 m"}]}, "walls.#1.id: Give"),
        ([1], "not a project"),
    ],
    ids=lambda each: ascii(each)[-20:],
)
def test_faults_in_the_structure(small, project, expected):
    assert expected in refusal(read_project, small, project)


def test_a_partial_reading_drops_only_what_is_faulty(small):
    draft = {
        "format": 1,
        "name": "t",
        "a": {"height": "6 m", "area": "x", "hill": {"rise": 1}, "levels": ["1 m", "2", "3 m"]},
        "doors": [{"id": "d", "width": "11 m", "slope": "2°"}, {"id": "d", "width": "1 m"}],
    }
    before = copy.deepcopy(draft)
    project, found = read_partial(small, draft)
    assert draft == before
    paths = {"a.area", "a.hill.rise", "a.levels.#2", "doors.d.id", "doors.d.width"}
    assert {fault.path for fault in found} == paths
    assert project.given["a"] == {"height": "6 m", "hill": {}}
    assert project.given["doors"] == [{"id": "d", "slope": "2°"}, {"id": "#2", "width": "1 m"}]
    assert read_project(small, project.given) == project


KEYS = st.sampled_from(
    [
        "format",
        "name",
        "a",
        "height",
        "span",
        "levels",
        "hill",
        "rise",
        "walls",
        "doors",
        "id",
        "wall",
        "shutter",
        "gap",
        "Hauteur",
        "x",
    ]
)
LEAVES = st.sampled_from([None, 1, True, "", "1 m", "none", "oui", "#1", "#2", "w", 1.5, b"x"])
TREES = st.recursive(
    LEAVES, lambda t: st.lists(t, max_size=3) | st.dictionaries(KEYS, t), max_leaves=20
)
ELEMENTS = st.lists(st.dictionaries(KEYS, TREES, max_size=3) | LEAVES, max_size=3)


@given(st.dictionaries(KEYS, TREES, max_size=3), ELEMENTS, ELEMENTS)
def test_whatever_is_given_the_two_readings_agree(small, tree, walls, doors):
    draft = {"format": 1, "name": "t", "walls": walls, "doors": doors} | tree
    project, found = read_partial(small, draft)
    if found:
        assert faults(read_project, small, draft) == tuple(found)
    else:
        assert read_project(small, project.given) == project


def test_an_error_crosses_processes(small):
    error = ProjectError(faults(read, small, a={"height": 6}))
    assert pickle.loads(pickle.dumps(error)).faults == error.faults


def test_bad_input_leaves_the_output_untouched(tmp_path, capsys):
    project, report = tmp_path / "p.yaml", tmp_path / "r.json"
    project.write_text(HEAD + "building:\n  height: 6\n  width: -2 m\n")
    report.write_text("earlier")
    assert main(["check", str(project), "-o", str(report)]) == 2
    assert report.read_text() == "earlier"
    assert f"{project}, ligne 5, building.width : La valeur doit" in capsys.readouterr().err
