"""The schedule of what to order, in each of its formats. A renderer is imported when used."""

from paravent.engine.report import Report
from paravent.reports.formats import to_json
from paravent.reports.formats.pdf import html_to_pdf
from paravent.text import Language

FORMATS = ("text", "json", "pdf", "xlsx")


def render_schedule(report: Report, form: str, language: Language = "fr") -> bytes:
    """The schedule in one of `FORMATS`. Raises `PdfUnavailable` for a PDF without Pango."""
    from paravent.reports.schedule import content

    schedule = content.Schedule(report, language)
    match form:
        case "json":
            from paravent.reports.schedule.json_data import schedule_model

            return to_json(schedule_model(schedule).to_dict())
        case "text":
            from paravent.reports.schedule.plaintext import render_text

            return render_text(schedule).encode()
        case "pdf":
            from paravent.reports.formats.html import render_template

            page = render_template(
                "schedule.html", language, True, schedule=schedule, words=content
            )
            return html_to_pdf(page, language)
        case "xlsx":
            from paravent.reports.schedule.workbook import render_workbook

            return render_workbook(schedule)
    raise ValueError(f"unknown format {form!r}: choose from {', '.join(FORMATS)}")
