"""An exhibit's rows, read as views made of labelled shapes."""

import math
from typing import Any, NamedTuple

from paravent.engine.display import DIGITS, show
from paravent.engine.memo import PATH
from paravent.engine.report import Exhibit
from paravent.text import Language, Text, lowered

Point = tuple[float, float]


class Shape(NamedTuple):
    label: str
    points: tuple[Point, ...]
    """In metres, with y upwards."""
    shade: float | None
    """None when the project does not determine it."""
    figure: str
    """The shade as a reader sees it."""
    weight: float = 1
    """In a sketch: 0 for the surroundings, which the key omits, and 2 for what stands out."""
    elements: tuple[str, ...] = ()
    """The paths of the elements that a sketch's mark stands for."""


class View(NamedTuple):
    title: str
    shapes: tuple[Shape, ...]
    """The lowest x and the lowest y among them are zero."""
    width: float
    height: float
    arrow: str
    """The label of the arrow that points at it from the left; empty if it has none."""


def edges(points: tuple[Point, ...]) -> list[tuple[Point, Point]]:
    return list(zip(points, points[1:] + points[:1], strict=True))


def area(points: tuple[Point, ...]) -> float:
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges(points))) / 2


def field_label(exhibit: Exhibit, name: str) -> Text:
    return next(member.caption.label for member in exhibit.record.members if member.name == name)


def views(exhibit: Exhibit, language: Language) -> list[View]:
    """The views, in the order of their first rows.

    A shape with an unknown point is left out. So is one with no area, except from a sketch or a
    picture.
    """
    kinds = {member.name: member.kind for member in exhibit.record.members}
    is_sketch = exhibit.show != "drawing"
    shapes: dict[str, list[Shape]] = {}
    arrows = {}
    for row in exhibit.rows:
        cells = dict(zip(kinds, row, strict=True))
        points = _known_points(cells["points"])
        if not (points if is_sketch else 1e-9 < area(points) < math.inf):
            continue
        title, label = (show(cells[name], kinds[name], language) for name in ("view", "label"))
        shade = cells["shade"] if _is_figure(cells["shade"]) else None
        figure = show(cells["shade"], kinds["shade"], language, DIGITS if is_sketch else 3)
        sign = "+" if shade is not None and shade > 0 and not is_sketch else ""
        weight = cells["weight"] if _is_figure(cells.get("weight")) else 1
        shape = Shape(label, points, shade, sign + figure, weight, _paths(cells.get("elements")))
        shapes.setdefault(title, []).append(shape)
        if cells.get("arrow") is True:
            arrows[title] = lowered(field_label(exhibit, "arrow")).say(language)
    found = (_view(title, each, arrows.get(title, "")) for title, each in shapes.items())
    return [view for view in found if view.width > 0 and view.height > 0]


def _view(title: str, shapes: list[Shape], arrow: str) -> View:
    xs, ys = zip(*(point for shape in shapes for point in shape.points), strict=True)
    left, bottom = min(xs), min(ys)
    moved = tuple(
        shape._replace(points=tuple((x - left, y - bottom) for x, y in shape.points))
        for shape in shapes
    )
    return View(title, moved, max(xs) - left, max(ys) - bottom, arrow)


def _paths(cell: Any) -> tuple[str, ...]:
    listed = cell if isinstance(cell, tuple | list) else ()
    return tuple(each[PATH] for each in listed if isinstance(each, dict) and PATH in each)


def _is_figure(cell: Any) -> bool:
    return isinstance(cell, float) and math.isfinite(cell)


def _known_points(cell: Any) -> tuple[Point, ...]:
    """All of a cell's points, or none if one of them is unknown."""
    if not isinstance(cell, tuple | list):
        return ()
    if not all(isinstance(p, tuple) and len(p) == 2 and all(map(_is_figure, p)) for p in cell):
        return ()
    return tuple(cell)
