"""A schedule as a PDF that a contractor hands to a supplier."""

from markupsafe import Markup

from paravent.engine.values import sketches
from paravent.reports.drawings.sketch import sketch
from paravent.reports.formats.html import render_template
from paravent.reports.formats.pdf import laid_out
from paravent.reports.schedule import content
from paravent.reports.schedule.content import Schedule


def render_pdf(schedule: Schedule) -> bytes:
    language, report = schedule.language, schedule.report
    drawn = (sketch(each, language) for each in sketches(schedule.evaluation))
    page = render_template(
        "schedule.html",
        language,
        paged=True,
        schedule=schedule,
        content=content,
        sketches=[Markup(each) for each in drawn if each],
        assumed=[note.text.say(language) for note in report.assumptions if not note.default],
        unchecked=[note.text.say(language) for note in report.unchecked],
    )
    return laid_out(page)
