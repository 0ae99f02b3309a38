"""A reviewer works through several files on the page."""

import json
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import paravent
from paravent.reports.formats import render
from tests.browser.actions import choose_file, download, expect_verdict, press
from tests.browser.interviewing import DESKTOP, PHONE, check_accessible
from tests.projects import example
from tests.remedies.specimens import changed
from tests.reports.reading import pdf_pages

SAVED = Path(__file__).parents[1] / "released" / "format-1"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder, house = tmp_path_factory.mktemp("queue"), example("house-from-plans")
    first = paravent.check(changed(house, {"sheet_roofs.toiture.resistance": "4000 Pa"}))
    (folder / "a-depot.pdf").write_bytes(render(first, "pdf"))
    (folder / "b-reprise.json").write_bytes(render(paravent.check(house), "json"))
    (folder / "c-retouche.json").write_text(json.dumps(first.to_dict() | {"verdict": "pass"}))
    (folder / "d-coupe.pdf").write_bytes(b"%PDF-1.7 cut")
    shutil.copy(SAVED / "school-report.json", folder / "e-ancien.json")
    return sorted(folder.iterdir())


def open_queue(page, files):
    choose_file(page, "Instruire un dossier", files)
    expect(page.locator("#queue-count")).to_contain_text(f"{len(files)} fichiers lus")
    expect(page.locator("tbody .unchecked")).to_have_count(0)


def row(page, name):
    return page.locator(f'[data-file^="{name}"]')


def listed(page):
    return "".join(each.get_attribute("data-file")[0] for each in page.locator("tbody tr").all())


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_each_file_has_its_row_to_sort_and_filter(visit, server, files, size):
    page = visit(server, **size)
    open_queue(page, files)
    for name, words in zip(
        "abcde",
        ("Non conforme", "Confirmé", "Non confirmé", "Illisible", "N'est plus conforme"),
        strict=True,
    ):
        expect(row(page, name)).to_contain_text(words)
    check_accessible(page)
    press(page, "Verdict")
    expect(page.locator("[aria-sort]")).to_have_text("Verdict")
    assert listed(page) == "cdaeb"
    page.get_by_role("searchbox").fill("ecole")
    expect(page.locator("tbody tr")).to_have_count(1)
    page.get_by_role("searchbox").fill("")
    page.get_by_role("combobox", name="Verdict").select_option("pass")
    expect(page.locator("tbody tr")).to_have_count(1)
    assert listed(page) == "b"


def test_a_resubmission_is_compared_with_the_earlier_file(page, files):
    open_queue(page, files[:2])
    for name in "ab":
        row(page, name).get_by_role("checkbox").check()
    press(page, "Comparer")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Constats corrigés")
    expect(dialog.get_by_role("row", name="Résistance de calcul")).to_contain_text("4000 Pa600 daN")
    check_accessible(page)


def test_a_file_is_opened_for_its_facts_to_confirm_and_its_letter(page, files, tmp_path):
    open_queue(page, files[:2])
    press(page, "a-depot.pdf")
    expect_verdict(page, "fail")
    press(page, "Lister les faits à confirmer")
    expect(page.get_by_role("region", name="Faits à confirmer")).to_contain_text("Entraxe")
    check_accessible(page)
    page.get_by_role("button", name="Demande de pièces").click()
    page.get_by_label("En-tête du service").fill("Service de l'urbanisme")
    letter = pdf_pages(download(page, "Lettre en PDF", tmp_path).read_bytes())[0]
    assert letter.startswith("Service de l'urbanisme")
    assert "À corriger" in letter
    page.get_by_role("button", name="Dossiers").click()
    assert listed(page) == "ab"
