"""The schedule of what to order, in each of its formats. A renderer is imported when used."""

from paravent.engine.report import Report
from paravent.text import Language

FORMATS = ("text", "json", "pdf", "xlsx")


def render_schedule(report: Report, form: str, language: Language = "fr") -> bytes:
    """`form` is one of `FORMATS`. Raises `PdfUnavailable` for a PDF without Pango."""
    from paravent.reports.schedule.content import Schedule

    schedule = Schedule(report, language)
    match form:
        case "json":
            from paravent.reports.schedule.json_form import render_json

            return render_json(schedule)
        case "text":
            from paravent.reports.schedule.plaintext import render_text

            return render_text(schedule).encode()
        case "pdf":
            from paravent.reports.schedule.pdf import render_pdf

            return render_pdf(schedule)
        case "xlsx":
            from paravent.reports.schedule.workbook import render_workbook

            return render_workbook(schedule)
    raise ValueError(f"unknown format {form!r}: choose from {', '.join(FORMATS)}")
