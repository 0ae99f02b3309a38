"""The guided interview in a real browser, from the first screen to the schedule and the report."""

import pytest
from playwright.sync_api import expect

from benchmarks.serving import serving
from paravent.audit.verify import verify
from paravent.engine.loading import load
from tests.browser.actions import answer, download, expect_verdict, field_at, press, wait_for_check
from tests.browser.house import HOUSE, MASONRY_HOUSE
from tests.browser.interviewing import (
    DESKTOP,
    PHONE,
    Otherwise,
    check_accessible,
    enter,
    fill,
    saved_project,
    screen_name,
    walk,
)
from tests.stairs import ONLY_STAIRS, text_of, wind_words


def start(page, goal):
    page.get_by_role("button", name=goal).click()
    expect(page.locator(".screen")).to_be_visible()
    return page


@pytest.mark.parametrize(
    ("house", "size", "to_schedule", "to_report"),
    [(HOUSE, DESKTOP, 15, 80), (MASONRY_HOUSE, PHONE, 17, 95)],
    ids=["trusses-desktop", "rafters-phone"],
)
def test_a_house_gets_its_schedule_and_its_report_in_few_answers(
    visit, server, tmp_path, house, size, to_schedule, to_report
):
    page = visit(server, **size)
    expect(page.locator(".start")).to_be_visible()
    check_accessible(page)
    start(page, "Savoir quoi commander")
    count = walk(page, house, "first_schedule", check_accessible)
    assert count <= to_schedule
    schedule = text_of(download(page, "Prescriptions en PDF", tmp_path).read_bytes())
    for item in ("Couvertures en tôle", "Vis de tôle, en rive", "Fixations des pannes, en rive"):
        expect(page.locator(".schedule h3", has_text=item)).to_be_visible()
        assert item in " ".join(schedule.split())
    count += walk(page, house, "end", check_accessible)
    expect(page.locator(".schedule")).to_contain_text("classe V*")
    expect(page.locator(".schedule")).to_contain_text("Pied de ferme ou de chevron")
    press(page, "Vérifier avec les fiches techniques")
    count += walk(page, house, "end", check_accessible)
    expect_verdict(page, "pass")
    page.get_by_label("Nom du projet").fill("Villa des Raisiniers")
    assert count + 1 <= to_report
    report = download(page, "Télécharger le rapport PDF", tmp_path)
    assert report.name == "villa-des-raisiniers-rapport.pdf"
    assert house["commune"] in text_of(report.read_bytes())
    verification = verify(load(), report.read_bytes(), report.name)
    assert (verification.status, verification.to_dict("fr")["verdict"]) == ("agrees", "pass")
    press(page, "Revoir mes réponses")
    expect(page.locator(".answers").first).to_contain_text(house["commune"])
    check_accessible(page)


def test_nothing_is_chosen_for_the_user_and_a_blank_is_not_let_through(page):
    start(page, "Vérifier un projet")

    def nothing_chosen(page):
        expect(page.locator(".screen input[type=radio]:checked")).to_have_count(0)
        assert not any(
            each.input_value() for each in page.locator(".screen input[type=text]").all()
        )

    while (name := screen_name(page)) != "opening_list":
        nothing_chosen(page)
        if name == "masses":  # It is optional.
            press(page, "Continuer")
            continue
        press(page, "Continuer")
        expect(page.locator("#refusals")).to_be_focused()
        assert screen_name(page) == name
        check_accessible(page)
        enter(page, HOUSE[name])
        press(page, "Continuer")


def test_not_knowing_says_who_can_tell_and_gives_no_pass(page):
    walk(start(page, "Vérifier un projet"), HOUSE, "terrain")
    press(page, "Je ne sais pas")
    expect(page.locator("#who")).to_contain_text("Le bureau d'études")
    check_accessible(page)
    press(page, "Répondre plus tard")
    walk(page, HOUSE, "end")
    expect_verdict(page, "missing")
    check_accessible(page)
    page.get_by_role("button", name="Qu'y a-t-il autour du terrain").click()
    walk(page, HOUSE, "end")
    expect_verdict(page, "pass")


def test_an_answer_is_changed_by_going_back_or_from_the_summary(page):
    walk(start(page, "Savoir quoi commander"), HOUSE, "pitch")
    drawing = page.locator(".so-far img").get_attribute("src")
    press(page, "Retour")
    assert screen_name(page) == "roof_form"
    expect(page.get_by_label("Deux versants", exact=True)).to_be_checked()
    walk(page, HOUSE | {"roof_form": "Quatre versants"}, "pitch")
    assert page.locator(".so-far img").get_attribute("src") != drawing
    page.go_back()
    expect(page.get_by_label("Quatre versants")).to_be_checked()
    page.reload()
    expect(page.get_by_label("Quatre versants")).to_be_checked()
    press(page, "Revoir mes réponses")
    page.get_by_role("button", name="Modifier : Quelles sont les dimensions").click()
    expect(page.get_by_label("Hauteur (h)")).to_have_value("5m20")
    fill(page.locator(".question"), ["14", "8", "5m5"])
    press(page, "Continuer")
    expect(field_at(page, "building.height")).to_contain_text("5,05")
    page.get_by_label("Hauteur (h)").fill("5,5")
    page.keyboard.press("Enter")
    assert screen_name(page) == "pitch"
    press(page, "Formulaire")
    expect(page.get_by_label("Longueur", exact=True)).to_have_value("14")
    assert saved_project(page)["building"]["height"] == "5,5 m"


def test_a_commune_is_completed_from_the_keyboard_and_a_shared_name_is_refused(page):
    start(page, "Vérifier un projet")
    box = page.get_by_role("combobox", name="Commune", exact=True)
    box.fill("ste anne")
    expect(page.get_by_role("option", name="Sainte-Anne (Martinique)")).to_be_visible()
    check_accessible(page)
    page.keyboard.press("Enter")
    expect(field_at(page, "site.commune")).to_contain_text("Plusieurs communes portent ce nom")
    box.fill("sainte ann")
    expect(page.get_by_role("option", name="Sainte-Anne (Martinique)")).to_be_visible()
    for key in ("ArrowDown", "ArrowDown", "Enter", "Enter"):
        page.keyboard.press(key)
    assert screen_name(page) == "project"
    assert saved_project(page)["site"] == {"commune": "Sainte-Anne", "insee": "97226"}
    press(page, "Formulaire")
    answer(page, "site.commune", "Schoelcher")
    assert saved_project(page)["site"] == {"commune": "Schoelcher"}


def test_a_failure_leads_back_to_its_question(page):
    weak = HOUSE | {"lug_product": Otherwise("50 daN")}
    walk(start(page, "Vérifier un projet"), weak, "frame_product")
    advice = page.locator(".advice").first
    for_both = advice.inner_text()
    page.get_by_role("checkbox", name="extrémités").uncheck()
    expect(advice).not_to_have_text(for_both)
    expect(advice).to_contain_text("Résistance de calcul")
    page.get_by_role("checkbox", name="extrémités").check()
    walk(page, weak, "end")
    expect_verdict(page, "fail")
    check_accessible(page)
    press(page, "Aller au champ")
    wait_for_check(page)
    assert screen_name(page) == "lug_product"
    walk(page, HOUSE, "end")
    expect_verdict(page, "pass")
    for view in ("Formulaire", "Résultats"):
        press(page, view)
        expect(page.locator("#verdict")).to_be_visible()
        check_accessible(page)


def test_a_pack_with_no_steps_is_asked_one_field_at_a_time(visit):
    with serving(*ONLY_STAIRS) as server:
        page = start(visit(server), "Vérifier un projet")
        for _ in range(30):
            if screen_name(page) == "end":
                break
            assert not wind_words(page.content())
            check_accessible(page)
            press(page, "Je ne sais pas")
            press(page, "Répondre plus tard")
        expect_verdict(page, "missing")
