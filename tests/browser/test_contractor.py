import pypdf
from playwright.sync_api import expect

import paravent
from tests.browser.actions import (
    add,
    answer,
    control_at,
    download,
    expect_verdict,
    field_at,
    open_example,
    press,
    wait_for_check,
)

HOUSE, SCHOOL = "Maison de l'anse", "École primaire des Flamboyants"
DEFLECTION = "sheet_roofs.toiture.uplift_deflection"
MARKUP = '<img src=x onerror="document.title=1"><b>gras</b>'
NONE = "Il n'y en a pas"

BUILDING = {
    "name": "Maison du morne",
    "site.country": "FR",
    "site.department": "972",
    "permit.kind": "building_permit",
    "works.kind": "new",
    "site.terrain": "IIIa",
    "site.orography_factor": "1",
    "building.use": "house",
    "building.height": "5,5",
    "structure.design_pressure": "2,2 kPa",
    "structure.reference": "Note de calcul",
    "structure.light": "Non",
    **dict.fromkeys(["tile_roofs", "canopies", "claddings", "attachments"], NONE),
}
OPENING = {
    "aev": "A*3 E*7B V*A5",
    "reinforced": "Non",
    "protection": "Non",
    "impact_proof": "test",
    "impact_test.reference": "Rapport d'essai",
    "impact_test.tested": "opening",
    "impact_test.speed": "15",
    "impact_test.projectile.sawn_pine": "Oui",
    "impact_test.projectile.mass": "4",
    "impact_test.projectile.density": "540",
    "impact_test.projectile.thickness": "4",
    "impact_test.projectile.width": "9",
    "impact_test.glazed": "Oui",
    "impact_test.on_glazing": "2",
    "impact_test.on_frame": "2",
    "impact_test.perforated": "Non",
    "impact_test.debris_behind": "Non",
}
ELEMENTS = {
    "sheet_roofs.toiture": {
        "span": "0,8",
        "uplift_deflection": "L/200",
        "deflection_pressure": "300",
        "resistance": "6000",
    },
    "openings.baie": OPENING,
    **{
        f"connections.{kind}": {"kind": kind, **figures}
        for kind, figures in {
            "frame_to_structure": {
                "spacing": "0,9",
                "characteristic_resistance": "60",
                "anchorage_resistance": "40",
            },
            "purlin_to_frame": {"characteristic_resistance": "9"},
            "sheet_to_frame": {"spacing": "0,25", "design_resistance": "2,5"},
            "opening_to_support": {"count": "8", "design_resistance": "1,2"},
        }.items()
    },
}
PLANS = {
    "openings.baie.width": "1,2",
    "openings.baie.height": "1,35",
    "building.length": "12",
    "building.width": "8",
    "building.envelope": "Fermé",
    "building.roof.form": "hipped",
    "building.roof.pitch": "25",
    "building.roof.overhang": "0,5",
    "building.roof.framing": "trusses",
    "building.walls": "Maçonnerie",
}


def test_a_house_from_blank_to_conforming_to_pdf(page, tmp_path):
    page.get_by_role("button", name="Remplir le formulaire complet").click()
    expect(page.locator(".field")).to_have_count(2)
    for path, value in BUILDING.items():
        answer(page, path, value)
    left = dict(PLANS)
    for subject, fields in ELEMENTS.items():
        expect(page.locator("#verdict")).not_to_have_attribute("data-verdict", "pass")
        add(page, *subject.split("."))
        left |= {f"{subject}.{key}": value for key, value in fields.items()}
        # Each is answered once the page asks for it, or offers it.
        while path := next((each for each in left if field_at(page, each).count()), None):
            answer(page, path, left.pop(path))
    assert not left
    expect_verdict(page, "pass")
    assert page.locator(".summary progress").evaluate("bar => bar.position") == 1
    expect(field_at(page, "continuity")).to_have_count(0)

    page.reload()
    expect_verdict(page, "pass")
    expect(control_at(page, "building.height")).to_have_value("5,5")
    pdf = download(page, "Télécharger le rapport PDF", tmp_path)
    assert "Maison du morne" in pypdf.PdfReader(pdf).pages[0].extract_text()
    report = paravent.check(download(page, "Enregistrer le projet", tmp_path))
    assert report.verdict == "pass"
    assert report.project["building"]["height"] == "5,5 m"
    assert report.project["structure"]["design_pressure"] == "2,2 kPa"


def test_a_failing_line_has_its_remedy_its_explanation_and_its_field(page):
    open_example(page, HOUSE)
    press(page, "Résultats")
    line = page.locator('[data-finding="cyclone.sheet.deflection@sheet_roofs.toiture"]')
    expect(line.locator(".badge")).to_contain_text("Non conforme")
    expect(line.locator(".remedies")).to_contain_text("12 mm")
    press(line, "Explication")
    expect(page.get_by_role("dialog")).to_contain_text("1,2 m")
    page.keyboard.press("Escape")
    press(line, "Aller au champ")
    expect(control_at(page, DEFLECTION)).to_be_focused()
    page.keyboard.press("Control+a")
    page.keyboard.type("12")
    expect(field_at(page, "sheet_roofs.toiture").locator(".fold")).to_have_text("toiture✓Conforme")
    expect(control_at(page, DEFLECTION)).to_be_focused()
    field_at(page, DEFLECTION).get_by_label("Unité").select_option("cm")
    expect(line.locator(".comparison")).to_contain_text("120 mm")


def test_an_invalid_value_is_flagged_and_gives_no_pass(page):
    open_example(page, SCHOOL)
    answer(page, "building.parapet_height", "un mètre")
    expect_verdict(page, "invalid")
    expect(control_at(page, "building.parapet_height")).to_have_attribute("aria-invalid", "true")
    expect(field_at(page, "building.parapet_height").locator(".fault")).to_contain_text("un mètre")
    expect(page.locator(".icon.pass")).to_have_count(0)
    page.reload()
    expect(control_at(page, "building.parapet_height")).to_have_value("un mètre")
    expect(control_at(page, "building.height")).to_have_value("8,5")
    answer(page, "building.parapet_height", "0")
    expect_verdict(page, "pass")


def test_no_verdict_is_shown_while_the_server_is_unreachable(page):
    open_example(page, SCHOOL)
    page.route("**/checklist/sheet*", lambda route: route.abort())
    answer(page, "building.height", "80")
    expect_verdict(page, "unchecked")
    expect(page.locator(".icon.pass")).to_have_count(0)
    page.unroute("**/checklist/sheet*")
    press(page, "Réessayer")
    expect_verdict(page, "fail")


def test_elements_are_duplicated_renamed_removed_and_declared_absent(page):
    open_example(page, HOUSE)
    roofs = field_at(page, "sheet_roofs")
    roofs.locator(".fold").click()
    press(roofs, "Dupliquer")
    expect(control_at(page, "sheet_roofs.toiture-2.uplift_deflection")).to_have_value("13")
    control_at(page, "sheet_roofs.toiture-2.id").fill("Toiture")
    expect(roofs.locator(".fault")).to_contain_text("sert déjà")
    press(roofs, "Supprimer")
    expect(roofs.locator(".name")).to_have_text(["toiture-2"])
    press(page, "Annuler")
    expect(roofs.locator(".name")).to_have_text(["toiture", "toiture-2"])
    for _ in range(2):
        press(roofs, "Supprimer")
    expect(roofs.locator("> header .badge")).to_contain_text("1 question")
    answer(page, "sheet_roofs", NONE)
    expect(roofs.locator("> header .badge")).not_to_contain_text("question")


def test_a_renamed_element_is_still_referred_to(page):
    open_example(page, SCHOOL)
    field_at(page, "canopies.preau").locator(".fold").click()
    answer(page, "canopies.preau.id", "préau n° 1.a")
    expect_verdict(page, "pass")


def test_markup_typed_as_a_name_stays_text(page):
    open_example(page, HOUSE)
    answer(page, "name", MARKUP)
    field_at(page, "sheet_roofs.toiture").locator(".fold").click()
    answer(page, "sheet_roofs.toiture.id", MARKUP)
    press(page, "Résultats")
    press(page.locator(".finding", has_text=MARKUP), "Explication")
    expect(page.get_by_role("dialog").locator("h2")).to_contain_text(MARKUP)
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.locator('img[src="x"], b:text-is("gras")')).to_have_count(0)


def test_optional_fields_can_be_opened_and_cleared(page):
    open_example(page, "Dossier incomplet")
    expect(field_at(page, "site.exposure_map")).to_have_count(0)
    field_at(page, "site").locator("> .more").click()
    answer(page, "site.exposure_map.at_6m", "2")
    expect(field_at(page, "building.length").locator(".required")).to_be_visible()
    answer(page, "site.exposure_map.at_6m", "")
    assert "exposure_map" not in page.evaluate("localStorage.paravent")
    press(page.locator(".others"), "Revêtements d'étanchéité")
    add(page, "membranes", "terrasse")
    expect(field_at(page, "membranes.terrasse").locator(".required").first).to_be_visible()


def test_the_zones_are_drawn(page):
    open_example(page, "Toiture d'un entrepôt")
    press(page, "Résultats")
    wait_for_check(page)
    drawing = page.locator(".drawings img").first
    assert drawing.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0


def test_a_question_can_be_skipped_and_back_returns_to_the_form(page):
    open_example(page, "Dossier incomplet")
    for path in ("site.terrain", "site.orography_factor", "building.roof.form"):
        press(page, "Question suivante")
        expect(control_at(page, path)).to_be_focused()
    press(page, "Résultats")
    page.go_back()
    expect(control_at(page, "site.terrain")).to_be_visible()


def test_a_missing_figure_says_what_would_pass_and_the_schedule_downloads(page, tmp_path):
    open_example(page, "Maison des Grands-Fonds")
    answer(page, "structure.design_pressure", "")
    expect(field_at(page, "structure.design_pressure")).to_contain_text("au moins 142")
    press(page, "Résultats")
    pdf = download(page, "Prescriptions en PDF", tmp_path)
    assert "n'est pas un verdict" in pypdf.PdfReader(pdf).pages[0].extract_text()
