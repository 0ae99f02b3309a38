"""Text, JSON, HTML, PDF and the exit status agree on every example."""

import json
import re
from collections import Counter
from functools import cache
from io import BytesIO

import pytest
from pypdf import PdfReader

import paravent
from paravent.reports.content.report_content import ReportContent
from tests.projects import EXAMPLE_FILES
from tests.reports.reading import HtmlPage, flat, pdf_pages, without_spaces

WORDS = {
    "fail": "Non conforme",
    "missing": "Incomplet",
    "review": "À examiner",
    "pass": "Conforme",
    "not_applicable": "Sans objet",
}
pytestmark = pytest.mark.parametrize("project", EXAMPLE_FILES, ids=lambda path: path.stem)


@pytest.fixture
def data(written, project):
    return json.loads(written(project, "json")[1])


@pytest.fixture
def texts(written, project):
    return read_once(written, project)


@cache
def read_once(written, project):
    return {
        "text": flat(written(project, "text")[1].decode()),
        "html": HtmlPage(written(project, "html")[1]).text,
        "pdf": flat(" ".join(pdf_pages(written(project, "pdf")[1]))),
    }


def test_the_exit_status_follows_the_verdict_in_every_format(written, project, data):
    expected = {"pass": 0, "fail": 1}.get(data["verdict"], 3)
    assert {written(project, form)[0] for form in ("text", "json", "html", "pdf")} == {expected}


def test_the_verdict_the_counts_and_the_fingerprint_agree(data, texts):
    counts = Counter(finding["verdict"] for finding in data["findings"])
    for form, text in texts.items():
        stated = re.findall(f"Verdict : ({'|'.join(WORDS.values())})", text)
        assert set(stated) == {WORDS[data["verdict"]]}, form
        assert f"Empreinte : {data['fingerprint']}" in text, form
        assert "ne remplace pas l'attestation d'un contrôleur technique" in text, form
        for verdict, count in counts.items():
            word = WORDS[verdict]
            assert (f"{word} : {count} " if form == "text" else f" {count} {word}") in text, form


def letters(text):
    return re.sub(r"\W", "", text).casefold()


def test_every_finding_and_note_is_in_every_format(data, texts):
    sentences = [
        # Elements that take the same default share its line.
        re.split(r"[»\]] ›", note["message"])[-1]
        for key in ("assumptions", "notices", "unchecked")
        for note in data[key]
    ]
    sentences += [doubt["message"] for doubt in data["doubts"]]
    for finding in data["findings"]:
        sentences += finding["message"].split(". ")
        sentences += [remedy["message"] for remedy in finding.get("remedies", [])]
        sentences.append(finding.get("evidence", ""))
    for form, text in texts.items():
        whole = without_spaces(text)
        assert [each for each in sentences if without_spaces(each) not in whole] == [], form
        # Past page one, a PDF asks in its letter, which punctuates a label its own way.
        asked, words = (letters(each["label"]) for each in data["questions"]), letters(text)
        assert [each for each in asked if each not in words] == [], form


def test_every_utilisation_is_printed(data, texts):
    for form, text in texts.items():
        printed = re.findall(r"(\d{1,3}(?:,\d+)?) %", text)
        figures = [float(each.replace(",", ".")) / 100 for each in printed]
        for finding in data["findings"]:
            if (ratio := finding["utilisation"]) is not None and 0 <= ratio < 9:
                assert any(abs(each - ratio) <= 0.005 * ratio + 1e-9 for each in figures), form


def test_each_finding_appears_once_under_its_own_verdict(written, project, data):
    verdicts = {f"{f['clause']}@{f['subject']}": f["verdict"] for f in data["findings"]}
    applicable = {key: verdict for key, verdict in verdicts.items() if verdict != "not_applicable"}
    chapters = ReportContent(paravent.check(project), "fr").chapters
    rows = [row for chapter in chapters for table in chapter.tables for row in table.rows]
    shown = [(finding.key, row.verdict) for row in rows for finding in row.findings]
    assert sorted(shown) == sorted(applicable.items())
    tags = (
        attributes
        for tag, attributes in HtmlPage(written(project, "html")[1]).tags
        if tag == "details"
    )
    assert {a["id"]: a["data-verdict"] for a in tags if "data-verdict" in a} == applicable


def test_the_pdf_carries_the_json(written, project):
    attachments = PdfReader(BytesIO(written(project, "pdf")[1])).attachments
    assert dict(attachments) == {"report.json": [written(project, "json")[1]]}


def test_text_fits_a_terminal_and_opens_with_the_verdict(written, project):
    for language in ("fr", "en"):
        lines = written(project, "text", language)[1].decode().splitlines()
        assert lines[0].startswith("Verdict") and lines[-1] == lines[0]
        assert max(map(len, lines)) <= 80


def test_english_pages_have_no_french_headings(written, project):
    text = HtmlPage(written(project, "html", "en")[1]).text
    assert (
        re.findall(r"Conforme|Sollicitation|Constats|À fournir|Hypothèses|Explication", text) == []
    )


def test_the_html_is_one_file_whose_links_all_lead_somewhere(written, project):
    content = written(project, "html")[1]
    tags = HtmlPage(content).tags
    targets = [attributes["id"] for _, attributes in tags if "id" in attributes]
    links = {value for _, each in tags for name, value in each.items() if name in ("href", "src")}
    assert len(targets) == len(set(targets))
    assert links and links <= {f"#{target}" for target in targets}
    assert not re.search(rb"<script|<link|@import|url\((?!#)", content)
