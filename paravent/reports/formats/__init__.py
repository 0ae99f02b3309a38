"""The output formats of a report. Each renderer is imported only when it is used."""

import json
from typing import TYPE_CHECKING, Any

import orjson

from paravent.engine.report import Report
from paravent.reports.formats.pdf import PdfUnavailable, html_to_pdf, without_collection
from paravent.text import Language

if TYPE_CHECKING:
    from paravent.reports.content.request import Letterhead

__all__ = ["MEDIA_TYPES", "PdfUnavailable", "render", "render_letter", "to_json"]

MEDIA_TYPES = {
    "text": "text/plain; charset=utf-8",
    "json": "application/json",
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "request": "text/plain; charset=utf-8",
}
"""`request` is the request for missing information alone, as plain text."""


def to_json(data: dict[str, Any]) -> bytes:
    try:
        return orjson.dumps(data, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
    except TypeError:  # Such as a whole number of over 64 bits.
        return (json.dumps(data, ensure_ascii=False, indent=2) + "\n").encode()


def render(report: Report, form: str, language: Language = "fr") -> bytes:
    """A report in a format of `MEDIA_TYPES`. Raises `PdfUnavailable` for a PDF without Pango."""
    match form:
        case "json":
            return to_json(report.to_dict(language))
        case "request":
            return render_letter(report, "text", language)
        case "text":
            from paravent.reports.formats.plaintext import render_text

            return render_text(report, language).encode()
        case "html":
            from paravent.reports.formats.html import render_html

            return render_html(report, language).encode()
        case "pdf":
            from paravent.reports.formats.html import render_html

            with without_collection():
                page = render_html(report, language, paged=True)
                return html_to_pdf(page, language, attached=render(report, "json", language))
        case "xlsx":
            from paravent.reports.formats.workbook import render_workbook

            return render_workbook(report, language)
    raise ValueError(f"unknown format {form!r}: choose from {', '.join(MEDIA_TYPES)}")


def render_letter(
    report: Report, form: str, language: Language = "fr", head: "Letterhead | None" = None
) -> bytes:
    """The request for documents, as `text` or `pdf`."""
    from paravent.reports.content.request import request_letter

    letter = request_letter(report, language, head)
    if form == "pdf":
        from paravent.reports.formats.html import render_template

        return html_to_pdf(render_template("letter.html", language, True, request=letter), language)
    from paravent.reports.formats.plaintext import render_request

    return render_request(letter).encode()
