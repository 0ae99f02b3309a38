"""The shipped packs keep to their roles, and no selection of them lowers a load."""

import pytest

import paravent
from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.checking import check_project
from paravent.engine.loading import load_packs
from paravent.engine.packs import SHIPPED, find_packs
from paravent.intake.project import read_project
from tests.authoring.yard_pack import saved
from tests.projects import example

PACKS = {each.folder.rpartition("/")[2]: each for each in find_packs([SHIPPED])}
FOLDERS = {"description", "source", "checks", "presentation", "interview"}


@pytest.fixture(scope="module")
def parsed():
    return {each.id: each for each in LoadedPacks.open().parsed}


def antilles(**site):
    """Works under a permit, for which the regulation's 42 m/s replaces the annex's 36."""
    return {
        "format": 1,
        "name": "Hôpital",
        "permit": {"kind": "building_permit"},
        "works": {"kind": "new"},
        "site": {"terrain": "II", **(site or {"department": "971"})},
        "building": {"use": "hospital", "height": "6 m"},
    }


def test_the_building_pack_describes_a_project_and_requires_nothing():
    report = paravent.check(antilles() | {"openings": [{"id": "door"}]}, packs="building")
    assert (report.verdict, report.findings, report.questions) == ("not_applicable", (), ())


def test_a_steel_check_needs_no_antilles_regulation():
    program = load_packs(
        [PACKS[id] for id in ("building", "wind", "snow", "combinations", "steel")]
    )
    shelter = example("nomad-shelter")
    whole = paravent.check(shelter).findings
    alone = check_project(program, read_project(program, shelter))
    # As tuples, without the tokens, which name the packs that were loaded.
    expected = [tuple(each) for each in whole if each.clause in program.clauses]
    assert [tuple(each) for each in alone.findings] == expected
    assert alone.verdict == "fail"


@pytest.mark.parametrize("name", ["steel", "combinations", "load-path"])
def test_a_selection_gets_the_cyclone_speed(name):
    assert paravent.check(antilles(), packs=name).values["wind.vb"].value == 42


@pytest.mark.parametrize("site", [{"department": "971"}, {"commune": "Le Gosier"}])
def test_the_eurocode_alone_refuses_works_that_have_speeds_of_their_own(site):
    with pytest.raises(paravent.ProjectError, match="add fr-cyclone"):
        paravent.check(antilles(**site), packs="wind")


@pytest.mark.parametrize(
    ("changes", "speed"),
    [
        ({"permit": None, "works": None}, 36),
        ({"permit": {"kind": "none"}}, 36),
        ({"site": {"department": "974"}}, 34),
    ],
)
def test_the_eurocode_alone_serves_other_works(changes, speed):
    assert paravent.check(antilles() | changes, packs="wind").values["wind.vb"].value == speed


def test_the_regulation_s_verdict_counts_the_load_path_s_findings():
    house = example("house-from-plans")
    house["building"]["roof"]["surface_mass"] = "90 kg/m2"
    report = paravent.check(house)
    (blocking,) = (each for each in report.findings if each.verdict == "review")
    assert report.evaluation.program.clauses[blocking.clause].origin.pack == "load-path"
    verdicts = {each.id: each.verdict for each in report.regulations}
    assert verdicts["fr-cyclone"] == "review" and "load-path" not in verdicts


def test_every_rule_file_is_in_the_folder_of_its_role(parsed):
    for pack in parsed.values():
        for name, file in zip(pack.files.rule_files[1:], pack.declarations[1:], strict=True):
            folder, keywords = name.partition("/")[0], {each.keyword for each in file}
            assert folder in FOLDERS, name
            assert folder == "interview" or not keywords & {"step", "offer"}, name
            clauses = (each for each in file if each.keyword == "clause")
            assert folder == "source" or all(each.one("consistency") for each in clauses), name


def test_what_is_trusted_stands_in_the_file_of_its_input(parsed):
    files = {
        each.name.text: each.name.span.owning_file
        for each in declarations(list(parsed.values()), "input")
    }
    trusted = [each.name for each in declarations(list(parsed.values()), "trusted")]
    assert trusted and [each.text for each in trusted if each.span.file != files[each.text]] == []


def test_no_question_of_the_interview_is_in_a_hash(parsed):
    for pack in parsed.values():
        rules = {k: v for k, v in pack.files.texts.items() if not k.startswith("interview/")}
        assert pack.sha256 == pack.files._replace(texts=rules).sha256


def test_a_pack_of_the_user_s_overrides_the_overstrength_and_the_force(tmp_path):
    rules = "override connection.overstrength = 2\noverride connection.computed_effect = 1 kN"
    texts = {"pack.rules": 'pack "mine" version "1" uses "steel"', "a.rules": rules}
    folder = saved(tmp_path / "mine", PACKS["wind"]._replace(texts=texts))
    report = paravent.check(example("house-from-plans"), rules=folder)
    found = (each for each in report.findings if each.clause == "cyclone.connection.overstrength")
    assert {each.demand.value for each in found} == {2000}
