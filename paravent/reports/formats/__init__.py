"""The output formats of a report. Each renderer is imported only when it is used."""

import json

from paravent.engine.report import Report
from paravent.text import Language, Text

MEDIA_TYPES = {
    "text": "text/plain; charset=utf-8",
    "json": "application/json",
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "request": "text/plain; charset=utf-8",
}
"""`request` is the request for missing information alone, as plain text."""

_NO_PANGO = Text(
    "Le PDF demande la bibliothèque Pango, qui est introuvable. Installez-la (Debian, Ubuntu : "
    "« apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 » ; macOS : « brew install "
    "pango »), ou choisissez le format html, text, json ou xlsx, qui s'en passent.",
    "PDF needs the Pango library, which cannot be found. Install it (Debian, Ubuntu: 'apt install "
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'; macOS: 'brew install pango'), or "
    "choose html, text, json or xlsx, which do without it.",
)


class PdfUnavailable(Exception):
    """This machine lacks the library that sets the text of a PDF."""

    def say(self, language: Language) -> str:
        return _NO_PANGO.say(language)

    def __str__(self) -> str:
        return self.say("en")


def render(report: Report, form: str, language: Language = "fr") -> bytes:
    """`form` is a key of `MEDIA_TYPES`. Raises `PdfUnavailable` for a PDF without Pango."""
    match form:
        case "json":
            data = report.to_dict(language)
            return (json.dumps(data, ensure_ascii=False, indent=2) + "\n").encode()
        case "text" | "request":
            from paravent.reports.formats.plaintext import render_request, render_text

            return (render_text if form == "text" else render_request)(report, language).encode()
        case "html":
            from paravent.reports.formats.html import render_html

            return render_html(report, language).encode()
        case "pdf":
            from paravent.reports.formats.pdf import render_pdf

            return render_pdf(report, language)
        case "xlsx":
            from paravent.reports.formats.workbook import render_workbook

            return render_workbook(report, language)
    raise ValueError(f"unknown format {form!r}: choose from {', '.join(MEDIA_TYPES)}")
