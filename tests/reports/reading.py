"""Reading a rendered report as its reader would."""

import re
from functools import lru_cache
from html.parser import HTMLParser
from io import BytesIO

from pypdf import PdfReader

from paravent.reports.formats import render


def flat(text):
    """One line, with ordinary spaces."""
    return " ".join(text.split())


def without_spaces(text):
    return re.sub(r"\s", "", text)


class HtmlPage(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.pieces = [], []
        self.feed(content.decode() if isinstance(content, bytes) else content)
        self.text = flat("".join(self.pieces))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag in ("td", "p", "li", "br"):
            self.pieces.append(" ")

    def handle_data(self, data):
        if not self.tags or self.tags[-1][0] != "style":
            self.pieces.append(data)


def pdf_pages(content):
    return list(_extracted(content))


@lru_cache(maxsize=16)
def _extracted(content):
    return [page.extract_text() for page in PdfReader(BytesIO(content)).pages]


def as_text(report, language="en"):
    return flat(render(report, "text", language).decode())


def as_html(report, language="en"):
    return HtmlPage(render(report, "html", language)).text


def as_paper(report, language="en"):
    """The words that go to the PDF, without the cost of laying them out."""
    from paravent.reports.formats.html import render_html

    return HtmlPage(render_html(report, language, paged=True)).text


READERS = (as_text, as_html, as_paper)
