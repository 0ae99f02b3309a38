"""Scale drawings of the shapes that packs exhibit. No regulation is known here."""

from typing import NamedTuple

from paravent.engine.report import Report
from paravent.reports.drawings.sheet import sheet
from paravent.reports.drawings.views import caption, views
from paravent.text import Language

VIEWS_PER_SHEET = 5


class Drawing(NamedTuple):
    title: str
    svg: str
    """An `<svg>` element to put inline: escaped, with no style, script or URL."""


def drawings(report: Report, language: Language) -> list[Drawing]:
    """A sheet for each exhibit that a pack shows as a drawing, or several if it has many views."""
    found = []
    for exhibit in report.exhibits:
        if exhibit.show != "drawing":
            continue
        title = exhibit.origin.caption.label.say(language)
        drawn, shading = views(exhibit, language), caption(exhibit, language)
        for start in range(0, len(drawn), VIEWS_PER_SHEET):
            group = drawn[start : start + VIEWS_PER_SHEET]
            found.append(Drawing(title, sheet(title, group, shading, language)))
    return found
