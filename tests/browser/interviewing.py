"""Walking through the interview as a user does, and counting the answers."""

import json
from importlib.resources import files
from typing import Any, NamedTuple

from tests.browser.actions import press, wait_for_check

AXE = files("axe_playwright_python").joinpath("axe.min.js").read_text(encoding="utf-8")
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}


class Otherwise(NamedTuple):
    """The answer that is folded away under the questions: a design resistance."""

    value: str


class Apart(NamedTuple):
    """On a shared screen, the element to untick, the others' answer, and then its own."""

    name: str
    others: Any
    own: Any


def screen_name(page):
    wait_for_check(page)
    key = page.locator(".screen").get_attribute("data-screen")
    return key.partition("@")[0].removeprefix("cyclone.")


def saved_project(page):
    return json.loads(page.evaluate("localStorage.paravent"))["project"]


def check_accessible(page):
    """Fail on a serious or critical fault that axe-core finds, or on sideways scrolling."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE)
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []
    assert page.evaluate(OVERFLOW) == 0


def pick(scope, label):
    scope.locator("label:has(input[type=radio])", has_text=label).first.click()


def fill(fields, values):
    assert fields.count() == len(values), fields.all_inner_texts()
    for field, value in zip(fields.all(), values, strict=True):
        if field.locator("input[type=radio]").count():
            pick(field, value)
        elif not field.locator("input").count():
            field.locator("select").select_option(value)
        elif value:
            field.locator("input").fill(value)
    return sum(map(bool, values))


def enter(page, answer):
    """Enter a screen's answer without sending it, and return the number of fields that it took."""
    form = page.locator(".screen form")
    if isinstance(answer, Apart):
        if not form.get_by_role("checkbox").count():
            return enter(page, answer.own)
        form.get_by_role("checkbox", name=answer.name).uncheck()
        return enter(page, answer.others)
    if isinstance(answer, Otherwise):
        for summary in form.locator("details.others:not([open]) summary").all():
            summary.click()
        return fill(form.locator("details.others .question"), answer)
    if form.get_by_role("combobox", name="Commune", exact=True).count():
        form.get_by_role("combobox", name="Commune", exact=True).fill(answer[:-2])
        form.get_by_role("option", name=answer).first.click()
    elif isinstance(answer, str):
        pick(form, answer)
    elif form.locator("[name=presence]").count():
        pick(form, "Il y en a" if answer else "Il n'y en a pas")
        for _ in answer[1:]:
            form.get_by_role("button", name="Ajouter une ligne").click()
        return 1 + fill(form.locator(".question"), [cell for row in answer for cell in row])
    else:
        return fill(form.locator("> .question"), answer) if answer else 0
    return 1


def walk(page, answers, until, look=lambda page: None):
    """Answer each screen until the one named, and return the number of answers."""
    count, last = 0, None
    while (name := screen_name(page)) != until:
        key = page.locator(".screen").get_attribute("data-screen")
        assert key != last, page.locator(".screen").inner_text()
        count += enter(page, answers[name]) if name != "first_schedule" else 0
        look(page)
        press(page, "Continuer")
        last = key
    look(page)
    return count
