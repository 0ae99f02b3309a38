"""An exhibit's rows, read as views made of labelled shapes."""

import math
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import show
from paravent.engine.report import Exhibit
from paravent.text import Language

Point = tuple[float, float]


class Shape(NamedTuple):
    label: str
    points: tuple[Point, ...]
    """In metres, with y upwards."""
    shade: float | None
    """None when the project does not determine it."""
    figure: str
    """The shade as a reader sees it."""


class View(NamedTuple):
    title: str
    shapes: tuple[Shape, ...]
    """The lowest x and the lowest y among them are zero."""
    width: float
    height: float
    arrow: bool

    @staticmethod
    def around(title: str, shapes: list[Shape], arrow: bool) -> "View":
        xs, ys = zip(*(point for shape in shapes for point in shape.points), strict=True)
        left, bottom = min(xs), min(ys)
        moved = tuple(
            shape._replace(points=tuple((x - left, y - bottom) for x, y in shape.points))
            for shape in shapes
        )
        return View(title, moved, max(xs) - left, max(ys) - bottom, arrow)


def edges(points: tuple[Point, ...]) -> list[tuple[Point, Point]]:
    return list(zip(points, points[1:] + points[:1], strict=True))


def area(points: tuple[Point, ...]) -> float:
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges(points))) / 2


def caption(exhibit: Exhibit, language: Language) -> str:
    """What the shades stand for."""
    shade = next(member for member in exhibit.record.members if member.name == "shade")
    return shade.caption.label.say(language)


def views(exhibit: Exhibit, language: Language) -> list[View]:
    """In the order of their first rows. A shape with no known outline, or no area, is left out."""
    kinds = {member.name: member.kind for member in exhibit.record.members}
    shapes: dict[str, list[Shape]] = {}
    arrows = set()
    for row in exhibit.rows:
        cells = dict(zip(kinds, row, strict=True))
        if points := _outline(cells["points"]):
            title = show(cells["view"], kinds["view"], language)
            shapes.setdefault(title, []).append(_shape(cells, kinds, points, language))
            if cells.get("arrow") is True:
                arrows.add(title)
    return [View.around(title, found, title in arrows) for title, found in shapes.items()]


def _is_figure(cell: Any) -> bool:
    return isinstance(cell, float) and math.isfinite(cell)


def known_points(cell: Any) -> tuple[Point, ...]:
    """All of a cell's points, or none if one of them is unknown."""
    if not isinstance(cell, tuple | list):
        return ()
    if not all(isinstance(p, tuple) and len(p) == 2 and all(map(_is_figure, p)) for p in cell):
        return ()
    return tuple(cell)


def _outline(cell: Any) -> tuple[Point, ...]:
    points = known_points(cell)
    return points if 1e-9 < area(points) < math.inf else ()


def _shape(
    cells: dict[str, Any], kinds: dict[str, ty.Type], points: tuple[Point, ...], language: Language
) -> Shape:
    shade = cells["shade"] if _is_figure(cells["shade"]) else None
    figure = show(cells["shade"], kinds["shade"], language, digits=3)
    sign = "+" if shade is not None and shade > 0 else ""
    return Shape(show(cells["label"], kinds["label"], language), points, shade, sign + figure)
