"""The actions of a user on the page."""

import json

from playwright.sync_api import expect

IDLE = """async () => {
  const end = performance.now() + 60_000;
  while (document.querySelector("main")?.ariaBusy !== "false") {
    if (performance.now() > end) throw new Error("The page stays busy.");
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}"""
"""Playwright's own waits look again at ever longer intervals, up to half a second."""


def wait_for_check(page):
    page.evaluate(IDLE)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).first.click()


def field_at(page, path):
    return page.locator(f"[data-path={json.dumps(path)}]")


def control_at(page, path):
    return field_at(page, path).locator("input, select").first


def answer(page, path, value):
    """Fill in a field. It must be visible already: this does not open the optional ones."""
    control = control_at(page, path)
    if control.evaluate("node => node.tagName") == "SELECT":
        control.select_option(value)
    elif control.get_attribute("type") in ("radio", "checkbox"):
        field_at(page, path).get_by_label(value, exact=True).first.check()
    else:
        control.fill(value)
    wait_for_check(page)


def add(page, list_name, identifier):
    field_at(page, list_name).get_by_role("button", name="Ajouter").click()
    page.keyboard.type(identifier)
    wait_for_check(page)


def open_example(page, name):
    press(page, name)
    expect(page.locator("#verdict")).to_be_visible()
    wait_for_check(page)


def expect_verdict(page, verdict):
    wait_for_check(page)
    expect(page.locator("#verdict")).to_have_attribute("data-verdict", verdict)


def download(page, button, folder):
    with page.expect_download(timeout=120_000) as started:
        press(page, button)
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def choose_file(page, button, path):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files(path)
