"""Starting from an IFC model on the page."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import choose_file, press
from tests.browser.interviewing import DESKTOP, PHONE, check_accessible, saved_project
from tests.intake.ifc.models import house


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_the_outline_is_confirmed_and_the_interview_goes_on(visit, server, tmp_path, size):
    (tmp_path / "villa.ifc").write_bytes(house(name="Villa <b>Corail</b>").content())
    page = visit(server, **size)
    choose_file(page, "Partir d'une maquette IFC", tmp_path / "villa.ifc")
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("img", name="Contour des murs")).to_be_visible()
    expect(dialog).to_contain_text("Villa <b>Corail</b>")
    expect(dialog.get_by_role("row", name="Longueur")).to_contain_text("12 m")
    check_accessible(page)
    press(page, "Oui : savoir quoi commander")
    expect(page.locator(".screen")).to_be_visible()
    project = saved_project(page)
    assert (project["building"]["width"], len(project["openings"])) == ("8 m", 2)


def test_a_truncated_model_is_refused_with_its_reason(page, tmp_path):
    (tmp_path / "villa.ifc").write_bytes(house().content()[:2000])
    choose_file(page, "Partir d'une maquette IFC", tmp_path / "villa.ifc")
    expect(page.get_by_role("dialog")).to_contain_text("tronquée")
