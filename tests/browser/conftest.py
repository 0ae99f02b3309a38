import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.serving import serving

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
TIMEOUT_MS = 60_000


@pytest.fixture(scope="package")
def browser():
    found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome"))
    path = next(filter(None, found), None)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("Chromium is not on PATH")
    expect.set_options(timeout=TIMEOUT_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def server(browser):
    with serving() as server:
        yield server


@pytest.fixture(scope="package")
def window(browser):
    """A context that tests open tabs in, since a new one costs Chromium two seconds."""
    context = browser.new_context(locale="fr-FR")
    context.new_page()  # The window would close with its last tab.
    yield context
    context.close()


@pytest.fixture
def visit(browser, window):
    """Opens a page with an empty storage; with `options`, in a context of its own.

    The test fails on a script error, a CSP violation or a call to another host.
    """
    opened, errors = [], []

    def visit(server, path="/", **options):
        if options:
            page = browser.new_page(locale="fr-FR", **options)
        else:
            page = window.new_page()
            everything = {"origin": server.url, "storageTypes": "all"}
            window.new_cdp_session(page).send("Storage.clearDataForOrigin", everything)
        opened.append(page)
        page.set_default_timeout(TIMEOUT_MS)
        own = (f"{server.url}/", "data:", "blob:")
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda line: "Policy" in line.text and errors.append(line.text))
        page.on("request", lambda call: call.url.startswith(own) or errors.append(call.url))
        page.goto(server.url + path)
        return page

    yield visit
    for page in opened:
        page.close()
    assert not errors


@pytest.fixture
def page(visit, server):
    return visit(server)
