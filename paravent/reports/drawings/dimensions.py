"""Dimension lines, under a view and to its left."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from paravent.engine.display import number
from paravent.reports.drawings import svg
from paravent.reports.drawings.views import Point, View
from paravent.text import Language

_FONT = 8.5
_NEAR, _FAR = 8.0, 24.0


def dimensions(view: View, origin: Point, scale: float, language: Language) -> Iterator[str]:
    """The dimensions of the shapes that meet the edges. `origin` is the bottom left corner."""
    points = [point for shape in view.shapes for point in shape.points]
    along_bottom = (x for x, y in points if y <= 1e-6 * view.height)
    up_the_left = (y for x, y in points if x <= 1e-6 * view.width)
    for upright, marks, extent in (
        (False, along_bottom, view.width),
        (True, up_the_left, view.height),
    ):
        ticks = _ticks(marks, extent, scale)
        yield from _dimension_line(ticks, origin, _NEAR, scale, upright, language)
        if len(ticks) > 2:
            yield from _dimension_line([0, extent], origin, _FAR, scale, upright, language)


def _ticks(marks: Iterable[float], extent: float, scale: float) -> list[float]:
    ticks = [0.0]
    for mark in sorted(marks):
        if min(mark - ticks[-1], extent - mark) * scale > 1:
            ticks.append(mark)
    return [*ticks, extent]


def _dimension_line(
    ticks: list[float], origin: Point, gap: float, scale: float, upright: bool, language: Language
) -> Iterator[str]:
    def at(distance: float, away: float) -> Point:
        x, y = origin
        return (x - away, y - distance * scale) if upright else (x + distance * scale, y + away)

    yield svg.line(at(0, gap), at(ticks[-1], gap))
    yield from (svg.line(at(tick, gap - 3), at(tick, gap + 3)) for tick in ticks)
    # A figure too wide for its interval may overhang, but never runs into the one before it.
    reached = -float("inf")
    for start, end in pairwise(ticks):
        words = number(round(end - start, 2), language)
        middle, half = (start + end) / 2, svg.text_width(words, _FONT) / 2 / scale
        if middle - half >= reached:
            reached = middle + half
            place = at(middle, gap + 8)
            yield svg.text(place, words, "middle", size=_FONT, fill=svg.FAINT, upright=upright)
