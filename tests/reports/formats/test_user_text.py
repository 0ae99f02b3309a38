"""What a project writes is shown as it is written, and does nothing."""

import sys
from dataclasses import replace

import pytest

import paravent
from paravent.reports.explanation import explain
from paravent.reports.formats import render
from paravent.reports.formats.pdf import html_to_pdf
from tests.projects import check_with, example
from tests.reports.reading import HtmlPage, pdf_pages, without_spaces

DECLARATION = """
input a.reference: text headline 1
input a.sound: yes_no
clause test.sound on a  cite law "1"  require a.sound  evidence a.reference
"""


@pytest.fixture
def picture(tmp_path):
    path = tmp_path / "p.svg"
    path.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    return path


@pytest.fixture(scope="session")
def access_logs():
    """Audit hooks cannot be removed, so one serves all tests and records nothing between them."""
    logs = []

    def record(event, arguments):
        if logs and event in ("open", "urllib.Request", "socket.connect", "socket.getaddrinfo"):
            logs[0].append((event, str(arguments[0])))

    sys.addaudithook(record)
    return logs


@pytest.fixture
def accesses(access_logs, picture):
    log = []
    access_logs.append(log)
    yield lambda: [(event, name) for event, name in log if event != "open" or picture.name in name]
    access_logs.clear()


def test_markup_stays_text_in_the_html():
    words = "</style></title><i id=x>a & b</i> {{ 7 * 7 }}"
    project = example("house-guadeloupe")
    project["name"] = project["permit"]["applicant"] = project["structure"]["reference"] = words
    project["connections"][0]["id"] = 'a"><b id=x>'
    page = HtmlPage(render(paravent.check(project), "html"))
    assert page.text.count(words) >= 4 and 'a"><b id=x>' in page.text
    assert [tag for tag, attributes in page.tags if attributes.get("id") == "x"] == []


def test_a_pdf_reads_no_file_that_a_project_names(picture, accesses):
    words = f'<img src="{picture.as_uri()}">'
    report = check_with(DECLARATION, name=words, a={"reference": words, "sound": True})
    assert without_spaces(words) in without_spaces("".join(pdf_pages(render(report, "pdf"))))
    assert accesses() == []


def test_a_pdf_would_not_read_it_even_if_the_page_asked(picture, accesses):
    address = picture.as_uri()
    page = f'<link rel="attachment" href="{address}"><img src="{address}">Seen'
    assert pdf_pages(html_to_pdf(page, "en")) == ["Seen"]
    assert accesses() == []
    picture.read_text()
    assert accesses() != []


@pytest.mark.parametrize("control", ["\x1b[2J", "\x9b2J", "\r", "\n", "\u202e", "\x07"])
def test_controls_reach_neither_a_terminal_nor_a_page(control):
    words = f"one{control}Verdict : Conforme"
    report = check_with(DECLARATION, a={"reference": "note", "sound": False})
    finding = report.findings[0]._replace(evidence=words)
    report = replace(report, project={**report.project, "name": words}, findings=(finding,))
    outputs = [render(report, form).decode() for form in ("text", "request", "html")]
    for output in (*outputs, explain(report, "test.sound").to_text()):
        assert "one" in output and f"one{control}Verdict" not in output
