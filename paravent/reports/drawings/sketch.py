"""A schedule's sketch: views side by side, made of shaded areas, lines and numbered marks."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from paravent.engine.report import Exhibit
from paravent.reports.drawings import svg
from paravent.reports.drawings.dimensions import dimensions
from paravent.reports.drawings.layout import WIDTH
from paravent.reports.drawings.views import Point, View, field_label, views
from paravent.text import Language

_MAX_VIEWS = 3
_TOP, _SIDE, _MAX_HEIGHT, _BELOW = 30.0, 42.0, 170.0, 48.0
_LINE, _FONT, _RADIUS = 15.0, 9.5, 7.0
_FILLS = ("#e8f1fa", "#9dbddd", "#3f73ad", "#144a8c")
"""The fills of the areas in drawing order, so that neighbours differ even with equal figures."""


class _Panel(NamedTuple):
    parts: list[str]
    height: float


def sketch(exhibit: Exhibit, language: Language) -> str:
    """An `<svg>` element, or "" when the project determines none of its points."""
    drawn = views(exhibit, language)[:_MAX_VIEWS]
    if not drawn:
        return ""
    width, shading = WIDTH / max(len(drawn), 2), field_label(exhibit, "shade").say(language)
    panels = [_panel(view, n * width, width, shading, language) for n, view in enumerate(drawn)]
    parts = [part for panel in panels for part in panel.parts]
    title = exhibit.origin.caption.label.say(language)
    return svg.document(title, WIDTH, max(panel.height for panel in panels), parts)


def _panel(view: View, left: float, width: float, shading: str, language: Language) -> _Panel:
    scale = min((width - 1.5 * _SIDE) / view.width, _MAX_HEIGHT / view.height)
    origin = left + _SIDE, _TOP + _MAX_HEIGHT
    areas = {each.label: each.figure for each in view.shapes if len(each.points) > 2}
    fills = {label: _FILLS[min(rank, len(_FILLS) - 1)] for rank, label in enumerate(areas)}
    marks = list(dict.fromkeys(each.label for each in view.shapes if len(each.points) == 1))
    parts = [svg.text((left + 4, 10), view.title, size=11, bold=True)]
    for shape in sorted(view.shapes, key=lambda each: -min(len(each.points), 3)):
        points = [(origin[0] + x * scale, origin[1] - y * scale) for x, y in shape.points]
        if len(points) > 2:
            parts.append(svg.polygon(points, fills[shape.label], stroke=fills[shape.label]))
        elif len(points) == 2:
            parts.append(svg.line(points[0], points[1], svg.INK, 1.3))
        else:
            parts += _mark(points[0], marks.index(shape.label) + 1)
    y = origin[1] + _BELOW
    if areas:
        # Only the topmost areas are measured: the others' corners may lie hidden under them.
        topmost = tuple(each for each in view.shapes if each.label == list(areas)[-1])
        parts += dimensions(view._replace(shapes=topmost), origin, scale, language)
        parts.append(svg.text((left + 4, y), shading, size=_FONT, fill=svg.FAINT))
        y += _LINE
    for label, figure in areas.items():
        parts.append(svg.swatch((left + 4, y), fills[label]))
        parts.append(svg.text((left + 22, y), f"{label}\u2002{figure}", size=_FONT))
        y += _LINE
    rows = math.ceil(len(marks) / 2)
    for rank, label in enumerate(marks):
        x, level = left + 11 + rank // rows * width / 2, y + rank % rows * (_LINE + 2)
        parts += (*_mark((x, level), rank + 1), svg.text((x + 11, level), label, size=_FONT))
    return _Panel(parts, y + rows * (_LINE + 2))


def _mark(at: Point, number: int) -> Iterator[str]:
    yield svg.disc(at, _RADIUS)
    yield svg.text(at, str(number), "middle", size=9, fill="#ffffff", bold=True)
