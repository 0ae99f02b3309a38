"""Scale drawings of the shapes that packs exhibit. No regulation is known here."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paravent.engine.report import Report
from paravent.engine.values import sketches
from paravent.reports.drawings import svg
from paravent.reports.drawings.dimensions import dimensions
from paravent.reports.drawings.labels import labels
from paravent.reports.drawings.layout import LEFT, TOP, WIDTH, lay_out
from paravent.reports.drawings.picture import picture
from paravent.reports.drawings.views import Point, View, field_label, views
from paravent.text import Language, Text

_VIEWS_PER_SHEET = 5
_SCALE = Text(
    "Cotes en mètres, vues à la même échelle.", "Dimensions in metres, views to one scale."
)
_LINE = 14.0
_FONT = 9.0
_ARROW_LENGTH = 22.0
_MAX_TITLE_LENGTH = 32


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
        drawn, shading = views(exhibit, language), field_label(exhibit, "shade").say(language)
        for start in range(0, len(drawn), _VIEWS_PER_SHEET):
            group = drawn[start : start + _VIEWS_PER_SHEET]
            found.append(Drawing(title, _sheet(title, group, shading, language)))
    return found


def pictures(report: Report, language: Language) -> list[Drawing]:
    """The project's appearance, as far as its packs draw it and its data settle it."""
    drawn = (
        Drawing(each.origin.caption.label.say(language), picture(each, language))
        for each in sketches(report.evaluation, "picture")
    )
    return [each for each in drawn if each.svg]


def _sheet(title: str, views: Sequence[View], shading: str, language: Language) -> str:
    """The views as one `<svg>` element. `shading` says what the colours stand for."""
    views = [view._replace(title=_shortened(view.title)) for view in views]
    layout = lay_out(views)
    strongest = max(abs(shape.shade or 0) for view in views for shape in view.shapes)
    margin = max(0.0, (WIDTH - layout.width) / 2)
    parts = [
        part
        for view, (x, y) in zip(views, layout.corners, strict=True)
        for part in _view(view, (x + margin, y), layout.scale, strongest, language)
    ]
    top = layout.height + 6
    note = f"{shading}. {_SCALE.say(language)}"
    parts.append(svg.text((4, top), note, size=_FONT, fill=svg.FAINT))
    legend, bottom = _legend(views, top, strongest)
    return svg.document(title, WIDTH, bottom + _LINE, parts + legend)


def _shortened(title: str) -> str:
    return title if len(title) <= _MAX_TITLE_LENGTH else title[: _MAX_TITLE_LENGTH - 1] + "…"


def _view(
    view: View, corner: Point, scale: float, strongest: float, language: Language
) -> Iterator[str]:
    left, top = corner
    bottom = top + view.height * scale
    yield svg.text((left - 42, top - TOP + 8), view.title, size=10.5, bold=True)
    drawn = []
    for shape in view.shapes:
        outline = tuple((left + x * scale, bottom - y * scale) for x, y in shape.points)
        fill, ink = svg.colours(shape.shade, strongest)
        drawn.append((shape, outline, ink))
        yield svg.polygon(outline, fill)
    yield from labels(drawn, top)
    yield from dimensions(view, (left, bottom), scale, language)
    if view.arrow:
        yield from _arrow((left - LEFT + 1, (top + bottom) / 2), _shortened(view.arrow))


def _arrow(tail: Point, label: str) -> Iterator[str]:
    """An arrow with its label above it or, when that is too long, upright beyond its tip."""
    x, y = tail
    yield svg.arrow((x + _ARROW_LENGTH, y), _ARROW_LENGTH)
    upright = svg.text_width(label, _FONT) > _ARROW_LENGTH
    place = (x + _ARROW_LENGTH + 6, y) if upright else (x + 10, y - 10)
    yield svg.text(place, label, "middle", size=_FONT, upright=upright)


def _legend(views: Sequence[View], top: float, strongest: float) -> tuple[list[str], float]:
    """The legend, with a line or more for each view, and the y of its last line."""
    indent = max(svg.text_width(view.title, _FONT) for view in views) + 8
    parts, y = [], top
    for view in views:
        x, y = indent, y + _LINE
        parts.append(svg.text((4, y), view.title, size=_FONT))
        keys = {f"{shape.label}\u2002{shape.figure}": shape.shade for shape in view.shapes}
        for words, shade in keys.items():
            width = 22 + svg.text_width(words, _FONT)
            if x + width > WIDTH and x > indent:
                x, y = indent, y + _LINE
            fill, _ = svg.colours(shade, strongest)
            parts += (svg.swatch((x, y), fill), svg.text((x + 16, y), words, size=_FONT))
            x += width
    return parts, y
