from playwright.sync_api import expect

from benchmarks.serving import serving
from tests.api.samples import PORCH_PACK
from tests.browser.actions import (
    add,
    answer,
    control_at,
    expect_verdict,
    field_at,
    open_example,
    press,
    wait_for_check,
)
from tests.stairs import ONLY_STAIRS, wind_words

TOKEN = "an-example-access-code"
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
UNNAMED = """() => [...document.querySelectorAll("input, select, button")]
  .filter((node) => !(node.labels?.length || node.ariaLabel || node.innerText?.trim()))
  .map((node) => node.outerHTML)"""


def test_a_phone_needs_no_sideways_scrolling(visit, server):
    page = visit(server, viewport={"width": 360, "height": 740}, is_mobile=True, has_touch=True)
    press(page, "Maison de l'anse")
    field_at(page, "openings.baie-sejour").locator(".fold").tap()
    expect(page.locator(".bottom-bar")).to_contain_text("Non conforme")
    assert page.evaluate(OVERFLOW) == 0
    assert page.evaluate(UNNAMED) == []
    press(page.locator(".bottom-bar"), "Résultats")
    expect(page.get_by_role("button", name="Télécharger le rapport PDF")).to_be_visible()
    assert page.evaluate(OVERFLOW) == 0


def test_the_keyboard_alone_is_enough(page):
    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(40):
            if target.evaluate("node => node === document.activeElement"):
                return
            page.keyboard.press("Tab")
        raise AssertionError("Tab never gets there")

    tab_to(page.get_by_role("button", name="Dossier incomplet"))
    page.keyboard.press("Enter")
    tab_to(control_at(page, "site.terrain"))
    page.keyboard.press("ArrowDown")
    wait_for_check(page)
    expect(control_at(page, "site.terrain")).to_be_focused()
    expect(field_at(page, "site.terrain").locator(".required")).to_have_count(0)
    light = field_at(page, "structure.light")
    tab_to(light.get_by_label("Oui"))
    page.keyboard.press("ArrowRight")
    expect(light.get_by_label("Non")).to_be_checked()
    page.keyboard.press("Delete")
    expect(light.locator(":checked")).to_have_count(0)


def test_the_language_can_be_changed_and_is_remembered(page):
    open_example(page, "Maison de l'anse")
    press(page, "English")
    page.reload()
    expect(page.get_by_label("Building height")).to_have_value("5,5")
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(page.locator("#verdict")).to_contain_text("Fail")


def test_a_local_pack_gets_its_form_behind_an_access_code(visit):
    with serving("--rules", str(PORCH_PACK), PARAVENT_TOKENS=TOKEN) as server:
        page = visit(server)
        for code in ("wrong", TOKEN):
            page.locator("dialog input").fill(code)
            press(page, "Continuer")
            expect(page.get_by_text("n'est pas reconnu")).to_have_count(int(code != TOKEN))
        page.get_by_role("button", name="Remplir le formulaire complet").click()
        answer(page, "site.country", "other")
        press(page, "Porches")
        add(page, "porches", "nord")
        expect(field_at(page, "porches.nord.depth")).to_contain_text("Depuis la façade.")
        answer(page, "porches.nord.depth", "201")
        expect(field_at(page, "porches.nord").locator(".finding")).to_contain_text("Non conforme")
        field_at(page, "porches.nord").locator(".more").click()
        answer(page, "porches.nord.finish", "Peint")
        answer(page, "porches.nord.levels", "1,5 ; 20 cm")
        assert page.evaluate("JSON.parse(localStorage.paravent).project.porches") == [
            {"id": "nord", "depth": "201 cm", "finish": "painted", "levels": ["1,5 m", "20 cm"]}
        ]


def test_the_docs_page_runs_an_example_offline(visit, server):
    page = visit(server, "/docs")
    page.get_by_text("/v1/check", exact=True).first.click()
    press(page, "Try it out")
    with page.expect_response("**/v1/check*") as answered:
        press(page, "Execute")
    assert answered.value.status == 200


def test_a_pack_from_another_field_has_a_page_of_its_own(visit):
    with serving(*ONLY_STAIRS) as server:
        page = visit(server)
        expect(page.locator("h1")).to_have_text("Vos escaliers sont-ils conformes ?")
        expect(page.locator(".example")).to_have_text(["Médiathèque des Tilleuls"])
        assert not wind_words(page.content())
        open_example(page, "Médiathèque des Tilleuls")
        expect_verdict(page, "fail")
        field_at(page, "stairs.service").locator(".fold").click()
        assert not wind_words(page.content())
        answer(page, "stairs.service.riser", "175")
        expect_verdict(page, "pass")
        press(page, "Résultats")
        expect(page.locator("main")).to_contain_text("règlement FICTIF")
        assert not wind_words(page.content())
