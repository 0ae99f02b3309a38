"""One SVG sheet: its views at a common scale, then their legend."""

from collections.abc import Iterator, Sequence

from paravent.reports.drawings import svg
from paravent.reports.drawings.dimensions import dimensions
from paravent.reports.drawings.labels import labels
from paravent.reports.drawings.layout import LEFT, TOP, WIDTH, lay_out
from paravent.reports.drawings.shades import colours
from paravent.reports.drawings.views import Point, View
from paravent.text import Language, Text

_WIND = Text("vent", "wind")
_SCALE = Text(
    "Cotes en mètres, vues à la même échelle.", "Dimensions in metres, views to one scale."
)
_LINE = 14.0
_FONT = 9.0
_LONGEST_TITLE = 32


def sheet(title: str, views: Sequence[View], shading: str, language: Language) -> str:
    """`shading` says what the colours stand for."""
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
    return title if len(title) <= _LONGEST_TITLE else title[: _LONGEST_TITLE - 1] + "…"


def _view(
    view: View, corner: Point, scale: float, strongest: float, language: Language
) -> Iterator[str]:
    left, top = corner
    bottom = top + view.height * scale
    yield svg.text((left - 42, top - TOP + 8), view.title, size=10.5, bold=True)
    drawn = []
    for shape in view.shapes:
        outline = tuple((left + x * scale, bottom - y * scale) for x, y in shape.points)
        fill, ink = colours(shape.shade, strongest)
        drawn.append((shape, outline, ink))
        yield svg.polygon(outline, fill)
    yield from labels(drawn, top)
    yield from dimensions(view, (left, bottom), scale, language)
    if view.arrow:
        middle = (top + bottom) / 2
        yield svg.arrow((left - LEFT + 23, middle), 22)
        yield svg.text((left - LEFT + 11, middle - 10), _WIND.say(language), "middle", size=_FONT)


def _legend(views: Sequence[View], top: float, strongest: float) -> tuple[list[str], float]:
    """A line or more for each view, and the level of the last."""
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
            parts.append(svg.swatch((x, y), colours(shade, strongest)[0]))
            parts.append(svg.text((x + 16, y), words, size=_FONT))
            x += width
    return parts, y
