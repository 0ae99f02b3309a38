import json

import pytest
from playwright.sync_api import expect

import paravent
from paravent.audit.saved_report import read_saved
from tests.api.samples import REVIEW_KEY, decisions_accepting, finding_in, school_for_review
from tests.browser.actions import answer, choose_file, download, expect_verdict, press
from tests.projects import example

DROP = """text => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "dossier.json"));
  document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def drop(page, document):
    expect(page.get_by_role("button", name="Instruire un dossier")).to_be_visible()
    page.evaluate(DROP, json.dumps(document))


@pytest.mark.parametrize(("choice", "verdict"), [("Accepter", "pass"), ("Refuser", "fail")])
def test_a_reviewer_decides_and_downloads_the_report(page, tmp_path, choice, verdict):
    drop(page, school_for_review())
    expect_verdict(page, "review")
    line = page.locator(f'[data-finding="{REVIEW_KEY}"]')
    press(line, "Décider")
    page.get_by_label(choice).check()
    page.get_by_label("Motif").fill("Note <b>complémentaire</b> examinée.")
    page.get_by_label("Nom de l'instructeur").fill("Service instructeur")
    press(page, "Enregistrer la décision")
    expect_verdict(page, verdict)
    page.reload()
    expect(line).to_contain_text("Note <b>complémentaire</b> examinée.")
    button = "Télécharger le rapport PDF" if verdict == "pass" else "JSON"
    path = download(page, button, tmp_path)
    report = read_saved(path.read_bytes()).data
    assert report["verdict"] == verdict
    assert finding_in(report, REVIEW_KEY)["decision"]["reviewer"] == "Service instructeur"

    press(page, "Accueil")
    choose_file(page, "Instruire un dossier", path)
    expect(page.locator(".opened")).to_contain_text("Rapport confirmé")


def test_a_report_s_decisions_count_once_imported_and_lapse_with_the_figures(page):
    school = school_for_review()
    decisions = decisions_accepting(finding_in(paravent.check(school).to_dict(), REVIEW_KEY))
    drop(page, paravent.check(school, decisions=decisions).to_dict())
    expect_verdict(page, "review")
    press(page, "Reprendre ces décisions")
    expect_verdict(page, "pass")
    press(page, "Formulaire")
    page.get_by_role("button", name="douteux").click()
    answer(page, "connections.douteux.design_resistance", "2,8")
    expect_verdict(page, "review")
    expect(page.locator(".decision-line")).to_contain_text("caduque")


def test_an_altered_report_is_flagged_and_checked_again(page):
    drop(page, {**paravent.check(example("house-guadeloupe")).to_dict(), "verdict": "pass"})
    expect(page.locator(".opened")).to_contain_text("Rapport altéré")
    expect_verdict(page, "fail")


def test_a_file_that_cannot_be_read_says_where(page):
    drop(page, {"format": 1, "name": "Essai", "building": {"heigth": "6 m"}})
    expect(page.get_by_role("dialog")).to_contain_text("building.heigth")
