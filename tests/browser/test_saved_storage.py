"""What the page of release 0.2.0 kept in the browser opens in today's, and the work goes on."""

import json

from playwright.sync_api import expect

from tests.browser.actions import answer, control_at, expect_verdict, press
from tests.browser.house import HOUSE
from tests.browser.interviewing import saved_project, screen_name, walk
from tests.released.saved_files import FOLDER, read_json


def reopened(visit, server, name):
    """The page in a browser that holds the saved storage, and the project in that storage."""
    stored = read_json(FOLDER / "0.2.0" / name)
    items = [{"name": key, "value": value} for key, value in stored.items()]
    page = visit(server, storage_state={"origins": [{"origin": server.url, "localStorage": items}]})
    return page, json.loads(stored["paravent"])["project"]


def test_an_interview_goes_on_from_its_screen_to_a_pass(visit, server):
    page, project = reopened(visit, server, "browser-interview.json")
    expect(page.locator(".screen")).to_be_visible()
    assert screen_name(page) == "lug_count"
    assert saved_project(page) == project
    later = list(HOUSE)[list(HOUSE).index("lug_count") :]
    unanswered = {name: HOUSE[name] for name in ("walls", "masses", *later)}
    walk(page, unanswered, "end")
    press(page, "Vérifier avec les fiches techniques")
    walk(page, unanswered, "end")
    expect_verdict(page, "pass")
    ids = [each["id"] for each in saved_project(page)["connections"]]
    assert ids[:5] == [each["id"] for each in project["connections"]]


def test_a_form_keeps_its_project_and_its_decision_until_the_figures_change(visit, server):
    page, project = reopened(visit, server, "browser-form.json")
    # Its one line of wall anchors now stands for those under the hip girders too, and is too weak.
    expect_verdict(page, "fail")
    anchors = page.get_by_role("button", name="ancrages de l'ossature").first
    expect(anchors).to_contain_text("Non conforme")
    assert saved_project(page) == project
    expect(control_at(page, "building.height")).to_have_value("5")
    screws = page.get_by_role("button", name="vis de bardage").first
    expect(screws).to_contain_text("Conforme")
    screws.click()
    answer(page, "connections.vis de bardage.design_resistance", "2,8")
    decision = page.locator(".decision-line").first
    expect(decision).to_contain_text("Justificatif examiné.")
    expect(decision).to_contain_text("caduque")
