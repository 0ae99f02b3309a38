"""The interview's turns: which screen comes next, and what an answer does to the project."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.page.interview.interviewee import Interviewee
from tests.projects import example

HOUSE = {
    "commune": ["Le Gosier"],
    "project": "new_house",
    "terrain": ["IIIa"],
    "relief": "level",
    "sizes": ["12 m", "8 m", "5 m"],
    "roof_form": ["duopitch"],
    "pitch": ["25 deg"],
    "covering": "sheets",
    "overhang": ["0.5 m"],
    "envelope": ["closed"],
    "opening_list": [["fenêtre", "1.2 m", "1.35 m", "8"], ["porte", "0.9 m", "2.15 m", "1"]],
    "protection": "solid",
    "canopy_list": [["varangue", "12 m", "2.5 m", "2.7 m", "8 deg", "5"]],
}


def at(client, step, goal="check", **changes):
    return Interviewee(client, goal).go_to(step, **HOUSE | changes)


def ids(user, list_name):
    return [each["id"] for each in user.project.get(list_name, [])]


def joints(user):
    subjects = (each["subject"] or "" for each in user.report()["findings"])
    return {each.partition(".")[2] for each in subjects if each.startswith("connections.")}


def test_every_question_says_why_where_and_who(client):
    user, steps = Interviewee(client), 0
    while user.screen:
        assert all(user.screen[part] for part in ("title", "why", "where", "who")), user.step
        assert not user.reply(HOUSE.get(user.step))
        steps += 1
    assert steps > 30


def test_the_joints_of_a_roof_are_not_written_into_the_project(client):
    user = at(client, "overhang")
    assert "connections" not in user.project
    assert joints(user) == {
        *("screws-toiture", "screws-toiture-edges", "purlins-toiture", "purlins-toiture-edges"),
        *("frame", "frame-ends"),
    }


def test_another_covering_withdraws_what_the_first_needed(client):
    user = at(client, "walls", screw_spacing=["25 cm"])
    assert ids(user, "connections") == ["screws-toiture", "screws-toiture-edges"]
    user.send(show="cyclone.covering@")
    assert user.screen["chosen"] == "sheets"
    user.answer(option="tiles")
    assert (ids(user, "sheet_roofs"), ids(user, "tile_roofs")) == ([], ["toiture"])
    assert "connections" not in user.project
    assert joints(user) == {"battens-toiture", "battens-toiture-edges", "frame", "frame-ends"}
    user.send(show="cyclone.covering@")
    user.answer(option="bare_slab")
    assert joints(user) == set()


def test_another_relief_takes_back_the_first(client):
    user = at(client, "sizes", relief="hill", relief_size=["80 m", "300 m", "0 m"])
    user.send(show="cyclone.relief@")
    user.answer(option="level")
    assert "relief" not in user.project["site"]
    user.send(show="cyclone.relief@")
    user.answer(action="unknown")
    assert "orography_factor" not in user.project["site"]


def test_one_answer_goes_to_the_ticked_elements_alone(client):
    user = at(client, "protection")
    assert user.screen["shared"]
    assert user.answer(option="solid", subjects=[]) == {"": "Cochez au moins un élément."}
    user.answer(option="solid", subjects=["openings.fenêtre"])
    assert (user.step, user.screen["chosen"]) == ("protection", None)
    assert [each["name"] for each in user.screen["subjects"]] == ["porte"]
    user.answer(option="bare")
    assert [each["protection"] for each in user.project["openings"]] == [{}, "none"]


def test_a_new_row_does_not_inherit_a_shared_answer(client):
    user = at(client, "reinforcement")
    user.send(show="openings")
    rows = [{"was": row["was"], "values": row["values"]} for row in user.screen["list"]["rows"]]
    rows[0]["values"]["id"] = "jalousie"
    new = {"values": {"width": "3 m", "height": "2 m", "quantity": "1"}}
    user.answer(rows=[rows[0], new])
    jalousie, bay = user.project["openings"]
    assert (jalousie["impact_proof"], "impact_proof" in bay) == ("solid_shutter", False)
    assert {each for each in joints(user) if "opening" in each} == {"opening-jalousie", "opening-1"}


def test_a_refused_row_is_named_by_its_place_on_the_screen(client):
    user = at(client, "opening_list")
    refusals = user.list([None] * 4, ["baie", "3 kN", "2 m", "1"])
    assert list(refusals) == ["1.width"]
    assert list(user.list(["baie", "3 m", None, "1"])) == ["0.height"]
    assert list(user.answer(rows=[])) == [""]


def test_a_verandah_is_in_sheets_or_else_in_tiles_or_else_left_to_review(client):
    user = at(client, "canopy_purlins")
    assert user.screen["offered"]
    assert (ids(user, "sheet_roofs"), ids(user, "tile_roofs")) == (["toiture", "varangue"], [])
    user.answer(action="decline")
    assert (user.step, user.screen["offered"]) == ("canopy_tiling", True)
    assert (ids(user, "sheet_roofs"), ids(user, "tile_roofs")) == (["toiture"], ["varangue"])
    user.answer(action="decline")
    user.go_to(None, **HOUSE)
    assert (ids(user, "sheet_roofs"), ids(user, "tile_roofs")) == (["toiture"], [])
    verdicts = {each["clause"]: each["verdict"] for each in user.report()["findings"]}
    assert verdicts["cyclone.canopy.covering"] == "review"


def test_overhangs_that_differ_are_not_merged(client):
    project = at(client, "envelope").project
    assert project["building"]["roof"]["gable_overhang"] == "0.5 m"
    project["building"]["roof"]["gable_overhang"] = "0.9 m"
    user = Interviewee(client, project=project)
    user.send(show="building.roof.overhang")
    assert [each["value"] for each in user.screen["questions"]] == ["0.5 m", "0.9 m"]


def test_an_order_asks_for_no_product_figure(client):
    user = at(client, None, "order")
    assert "_product" not in json.dumps(user.progress["seen"])
    assert user.turn["schedule"]["trades"]


@pytest.mark.parametrize(
    "name", ["house-from-plans", "masonry-house", "school-martinique", "shed-poitiers"]
)
def test_a_whole_project_comes_through_unchanged(client, name):
    before = client.get(f"/checklist/examples/{name}").json()["project"]
    user = Interviewee(client, project=before).go_to(None)
    assert user.project == before
    assert (
        user.report()["findings"] == client.post("/v1/check", json=example(name)).json()["findings"]
    )


def test_a_faulty_value_of_an_opened_file_is_asked_again(client):
    project = example("house-from-plans")
    project["building"]["clearance"] = "deux"
    user = Interviewee(client, project=project).go_to("=building.clearance")
    assert "n'est pas un nombre" in user.screen["questions"][0]["fault"]
    assert user.answer(None) == {}
    assert "clearance" not in user.project["building"]


@pytest.mark.parametrize("turn", [b"{", b'{"progress": {"seen": 3}}', b'{"answer": {}}'])
def test_a_damaged_turn_is_refused(client, turn):
    files = {"file": ("p.json", '{"format": 1, "name": "a"}'), "turn": ("turn.json", turn)}
    assert client.post("/checklist/interview", files=files).status_code == 422


def test_suggestions_put_the_antilles_first(client):
    def labels(typed, name="site.commune"):
        parts = {"name": (None, name), "typed": (None, typed)}
        found = client.post("/checklist/suggestions", files=parts).json()["suggestions"]
        return [each["label"] for each in found]

    assert labels("lament") == ["Lamentin (Guadeloupe)", "Le Lamentin (Martinique)"]
    assert labels("97190") == ["Le Gosier (Guadeloupe)"]
    assert labels("st martin")[0] == "Saint-Martin (collectivité de Saint-Martin)"
    assert labels("gosier", "site.address") == labels("") == []


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.randoms(use_true_random=False))
def test_any_choices_lead_to_an_end_and_never_to_a_pass_without_figures(client, random):
    user = at(client, "terrain", random.choice(["order", "check"]))
    for turn in range(200):
        if (screen := user.screen) is None:
            break
        if turn < 60 and random.random() < 0.08:
            user.send(show=random.choice(user.turn["summary"])["key"])
        elif screen["options"]:
            assert not user.answer(option=random.choice(screen["options"])["id"])
        elif user.step in HOUSE and random.random() < 0.9:
            assert not user.reply(HOUSE[user.step])
        else:
            assert not user.answer(action=random.choice(["unknown"] * 5 + ["decline"]))
    assert user.screen is None
    assert user.report()["verdict"] != "pass"
