"""`paravent rules probe` finds the passes that a pack gives away, and only those."""

import json
import subprocess
import tarfile
from pathlib import Path

import pytest

from paravent.authoring.probe.output import result_data
from paravent.authoring.probe.search import probe
from paravent.cli import main
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from tests.projects import HEADER, pack

SOUND = """
input a.load: force > 0 N
input a.strength: force > 0 N
clause holds on a  cite law "1"  require a.load <= a.strength
"""
FACTOR = SOUND.replace("a.load <=", "a.factor * a.load <=") + "input a.factor: number > 0 default 1"
PROJECT = {"format": 1, "name": "t", "a": {"load": "1 kN", "strength": "2 kN"}}
POSTS = """
input posts: list of post
input post.height: length > 0 m
input stays: list of stay
input stay.post: post
clause low for each post in posts  cite law "2"  require post.height <= 3 m
"""
WITH_POSTS = PROJECT | {
    "posts": [{"id": "p", "height": "2 m"}],
    "stays": [{"id": "s", "post": "p"}],
}


def probed(rules, project=PROJECT, **options):
    program = link([pack(rules)])
    return probe(program, read_project(program, project), **options)


def undeclared(rules, project=PROJECT):
    escapes = probed(rules, project).undeclared
    return {tuple(sorted(f"{e.action} {e.place.path}" for e in each.edits)) for each in escapes}


def test_a_sound_pack_is_spoiled_and_has_no_escape():
    result = probed(SOUND)
    assert (result.spoilings, result.escapes, result.singles_done) == (2, [], True)


def test_an_optional_figure_that_lowers_the_load_is_found():
    assert undeclared(FACTOR) == {("add a.factor",)}


def test_a_guard_closes_the_escape():
    assert undeclared(FACTOR + ' clause sane on a cite law "1" require a.factor >= 1') == set()


def test_an_input_that_switches_a_clause_off_is_found():
    rules = SOUND.replace("require", "when given(a.load) require")
    assert undeclared(rules) == {("remove a.load",), ("remove a",)}


def test_a_changed_choice_is_found():
    rules = SOUND.replace("require", "when a.use == home require")
    rules += "choice Use | home | shed  input a.use: Use"
    project = PROJECT | {"a": PROJECT["a"] | {"use": "home"}}
    assert undeclared(rules, project) == {("change a.use",)}


def test_an_element_is_removed_with_those_that_name_it():
    found = undeclared(SOUND + POSTS, WITH_POSTS)
    assert found == {("remove posts",), ("remove_element posts",), ("empty posts",)}


def test_an_escape_that_takes_two_edits_is_found():
    rules = f"""{FACTOR}
    input a.drawing: text
    clause sane on a  cite law "1"  when given(a.drawing)  require a.factor >= 1
    """
    project = PROJECT | {"a": PROJECT["a"] | {"drawing": "D1"}}
    assert undeclared(rules, project) == {("add a.factor", "remove a.drawing")}


def test_a_trusted_input_may_be_stated_but_left_out_only_if_it_is_optional():
    rules = SOUND + POSTS + 'trusted posts fr "Voir les plans." en "See the plans."'
    assert undeclared(rules, WITH_POSTS) == {("remove posts",)}
    assert undeclared(rules + " optional", WITH_POSTS) == set()
    assert undeclared(FACTOR + " trusted a") == set()
    assert undeclared(FACTOR + POSTS + "trusted a.factor, posts optional", WITH_POSTS) == set()


def test_a_trusted_omission_does_not_excuse_what_is_stated():
    found = undeclared(SOUND + POSTS + "trusted posts omission", WITH_POSTS)
    assert found == {("remove_element posts",), ("empty posts",)}


def test_a_finding_that_already_fails_is_not_counted_as_spoiled():
    rules = SOUND + ' input a.gap: length  clause shut on a cite law "2" require a.gap <= 1 m'
    rules += ' or review fr "À voir." en "To be seen." if a.gap < 2 m  require a.gap < 2 m'
    result = probed(rules, PROJECT | {"a": PROJECT["a"] | {"gap": "2 m"}})
    assert (result.spoilings, result.escapes) == (2, [])


def test_the_search_is_seeded_and_bounded():
    one, other = (result_data("", probed(FACTOR, seed=3), "en") for _ in range(2))
    assert one == other
    short = probed(FACTOR, budget=5)
    assert (short.checks, short.singles_done) == (5, False)


@pytest.fixture
def command(tmp_path, capsys):
    def run(rules, *options, project=PROJECT):
        (tmp_path / "pack.rules").write_text(HEADER + rules, encoding="utf-8")
        (tmp_path / "p.yaml").write_text(json.dumps(project), encoding="utf-8")
        shared = ["--rules", str(tmp_path), "--packs", "test", "--lang", "en"]
        status = main(["rules", "probe", *options, *shared])
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    return run


def test_the_command_fails_on_an_undeclared_escape_and_names_its_edits(command):
    status, said = command(FACTOR)
    assert status == 1
    assert "✗ add a.factor = 0.01" in said and "clears holds@a (fail), brought by: set a." in said


def test_the_command_passes_once_the_escape_is_declared(command):
    rules = FACTOR + ' trusted a.factor fr "Voir la note." en "See the note."'
    status, said = command(rules, "--format", "json")
    (escape,) = json.loads(said)["projects"][0]["escapes"]
    assert (status, escape["declared"]) == (0, "See the note.")
    assert escape["edits"] == [{"action": "add", "path": "a.factor", "value": 0.01}]


def test_a_search_that_could_not_try_every_edit_is_not_clean(command):
    status, said = command(SOUND, "--budget", "3")
    assert status == 1 and "raise --budget" in said


def test_a_project_with_nothing_to_spoil_is_refused(command, tmp_path):
    status, said = command(SOUND, str(tmp_path / "p.yaml"), project={"format": 1, "name": "t"})
    assert status == 2 and "meets no requirement" in said


def test_the_packs_of_format_1_give_away_the_roof_and_the_loaded_area(tmp_path, capsys):
    root, archive = Path(__file__).parents[2], tmp_path / "packs.tar"
    export = ["git", "archive", "-o", archive, "c79a3c8", "paravent/rules"]
    if subprocess.run(export, cwd=root, capture_output=True, check=False).returncode:
        pytest.skip("this copy has no history")
    with tarfile.open(archive) as packs:
        packs.extractall(tmp_path, filter="data")
    school = root / "tests/released/format-1/school.yaml"
    options = ["--rules", str(tmp_path / "paravent/rules"), "--budget", "6000", "--format", "json"]
    assert main(["rules", "probe", str(school), *options]) == 1
    (found,) = json.loads(capsys.readouterr().out)["projects"]
    edits = {(e["action"], e["path"]) for each in found["escapes"] for e in each["edits"]}
    assert ("remove", "building.roof") in edits
    assert any(action == "add" and path.endswith(".area") for action, path in edits)
