"""What a person does on the page."""

import json

from playwright.sync_api import expect


def settle(page):
    expect(page.locator("main")).to_have_attribute("aria-busy", "false")


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).first.click()


def at(page, path):
    return page.locator(f"[data-path={json.dumps(path)}]")


def box(page, path):
    return at(page, path).locator("input, select").first


def answer(page, path, value):
    """The field has to be on show already: nothing here opens the optional ones."""
    control = box(page, path)
    if control.evaluate("node => node.tagName") == "SELECT":
        control.select_option(value)
    elif control.get_attribute("type") in ("radio", "checkbox"):
        at(page, path).get_by_label(value, exact=True).first.check()
    else:
        control.fill(value)
    settle(page)


def add(page, list_name, identifier):
    at(page, list_name).get_by_role("button", name="Ajouter").click()
    page.keyboard.type(identifier)
    settle(page)


def open_example(page, name):
    press(page, name)
    expect(page.locator("#standing")).to_be_visible()
    settle(page)


def expect_verdict(page, verdict):
    settle(page)
    expect(page.locator("#standing")).to_have_attribute("data-verdict", verdict)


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
