"""Derived elements in the form."""

import json

import pytest
from playwright.sync_api import expect

from benchmarks.serving import serving
from tests.browser.actions import answer, control_at, expect_verdict, field_at, wait_for_check
from tests.joints_pack import SHED, write_pack


@pytest.fixture
def form(visit, tmp_path):
    with serving(*write_pack(tmp_path / "pack")) as server:
        page = visit(server)
        saved = json.dumps({"format": 1, "view": "form", "project": SHED})
        page.evaluate("saved => localStorage.setItem('paravent', saved)", saved)
        page.reload()
        yield page


def joints(page):
    return page.evaluate("JSON.parse(localStorage.getItem('paravent')).project.joints")


def unfold(page, path):
    field_at(page, path).locator(".fold").click()
    return field_at(page, path)


def test_a_derived_element_takes_figures_and_nothing_else(form):
    card = unfold(form, "joints.frame")
    expect(card.locator(".name")).to_have_text("Pied de ferme")
    expect(card.locator("dd")).to_have_text(["frame", "Ferme"])
    expect(card.locator(".element-actions")).to_have_count(0)
    expect(field_at(form, "joints.frame.kind")).to_have_count(0)
    assert joints(form) is None

    control_at(form, "joints.frame.resistance").press_sequentially("7.5")
    wait_for_check(form)
    assert joints(form) == [{"id": "frame", "resistance": "7.5 kN"}]
    answer(form, "joints.frame.resistance", "")
    assert joints(form) is None

    answer(form, "joints.frame.resistance", "7")
    unfold(form, "joints.ledger-north")
    answer(form, "joints.ledger-north.resistance", "4")
    expect_verdict(form, "pass")
    unfold(form, "porches.north")
    answer(form, "porches.north.id", "east")
    expect_verdict(form, "pass")
    assert [each["id"] for each in joints(form)] == ["frame", "ledger-east"]
