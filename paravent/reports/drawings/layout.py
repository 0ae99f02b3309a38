"""Placing views on a sheet, at one scale, as large as they fit."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from paravent.reports.drawings.svg import text_width
from paravent.reports.drawings.views import Point, View

WIDTH = 680.0
_MAX_HEIGHT = 310.0
LEFT, TOP, RIGHT, BOTTOM = 72.0, 30.0, 10.0, 40.0
"""Around each view: the arrow and heights, the title and call-outs, a gap, the widths."""

Groups = list[list[int]]


class SheetLayout(NamedTuple):
    scale: float
    """Drawing units per metre."""
    corners: tuple[Point, ...]
    """The top left corner of each view's shapes."""
    width: float
    height: float


def lay_out(views: Sequence[View]) -> SheetLayout:
    """The best layout that keeps the views in order, down columns or along rows."""
    tried = (
        _largest(views, groups, in_columns)
        for groups in _groupings(len(views))
        for in_columns in (True, False)
    )
    # A slightly larger scale is not worth a much taller sheet.
    return max(
        tried, key=lambda each: (each.width <= WIDTH, each.scale / max(each.height, 250) ** 0.5)
    )


def _groupings(count: int) -> Iterator[Groups]:
    for breaks in product((False, True), repeat=count - 1):
        groups = [[0]]
        for index, starts in enumerate(breaks, 1):
            if starts:
                groups.append([])
            groups[-1].append(index)
        yield groups


def _largest(views: Sequence[View], groups: Groups, in_columns: bool) -> SheetLayout:
    high = WIDTH / max(max(view.width, view.height) for view in views)
    low = high / 50
    for _ in range(14):
        middle = (low + high) / 2
        layout = _placed(views, groups, in_columns, middle)
        fits = layout.width <= WIDTH and layout.height <= _MAX_HEIGHT
        low, high = (middle, high) if fits else (low, middle)
    return _placed(views, groups, in_columns, low)


def _placed(views: Sequence[View], groups: Groups, in_columns: bool, scale: float) -> SheetLayout:
    corners = []
    start = longest = 0.0
    for group in groups:
        reached = thickness = 0.0
        for view in (views[index] for index in group):
            width = RIGHT + max(LEFT + view.width * scale, text_width(view.title, 11) + 20)
            height = TOP + view.height * scale + BOTTOM
            x, y = (start, reached) if in_columns else (reached, start)
            corners.append((x + LEFT, y + TOP))
            reached += height if in_columns else width
            thickness = max(thickness, width if in_columns else height)
        start, longest = start + thickness, max(longest, reached)
    width, height = (start, longest) if in_columns else (longest, start)
    return SheetLayout(scale, tuple(corners), width, height)
