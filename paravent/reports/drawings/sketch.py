"""A schedule's sketches: views of shaded areas, lines and numbered marks, each with its key."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import cycle

from paravent.engine.report import Exhibit
from paravent.engine.types import Choice
from paravent.reports.drawings import svg
from paravent.reports.drawings.dimensions import dimensions
from paravent.reports.drawings.layout import WIDTH
from paravent.reports.drawings.views import Point, Shape, View, field_label, views
from paravent.text import Language

_TOP, _LEFT, _BELOW, _KEY = 46.0, 42.0, 38.0, 476.0
_MAX_WIDTH, _MAX_HEIGHT, _MAX_SHADED_HEIGHT = 400.0, 290.0, 130.0
_LINE, _FONT, _RADIUS = 14.5, 9.5, 6.6
_FILLS = ("#e8f1fa", "#9dbddd", "#3f73ad", "#144a8c")
"""The fills of the areas in drawing order, so that neighbours differ even with equal figures."""
_INKS = ("#9aa1a9", "#a9773f", "#3f73ad", "#4f9a78", "#8a63a8", "#c9a227", "#4aa3b5")
"""The colours of the lines, in the order of their labels in a view."""
_STRONG = "#b3400c"
_MAX_CALL_OUTS = 4
"""A mark that is repeated more often has its number at two of its places only."""
_OFFSETS = [
    (reach * math.cos(step * math.pi / 6), -reach * math.sin(step * math.pi / 6))
    for reach in (16, 26)
    for step in range(12)
]


class Sketches:
    """The views of some exhibits. Exhibits of one record are layers of the same views."""

    def __init__(self, exhibits: Iterable[Exhibit], language: Language) -> None:
        self._language = language
        merged: dict[str, Exhibit] = {}
        for each in exhibits:
            before = merged.get(each.record.name)
            merged[each.record.name] = (
                each._replace(rows=before.rows + each.rows) if before else each
            )
        self._views: list[tuple[View, str]] = []
        self._numbers: dict[str, int] = {}
        for exhibit in merged.values():
            drawn, shading = views(exhibit, language), field_label(exhibit, "shade").say(language)
            self._views += ((view, shading) for view in drawn)
            marks = dict.fromkeys(mark.label for view in drawn for mark in _marks(view))
            for label in (*_options(exhibit, language), *marks):
                if label in marks:
                    self._numbers.setdefault(label, len(self._numbers) + 1)

    def numbers(self) -> dict[str, list[int]]:
        """The numbers of the marks that stand for each element, by its path."""
        marks = {(m.label, m.elements) for view, _ in self._views for m in _marks(view)}
        found: dict[str, set[int]] = {}
        for label, paths in marks:
            for path in paths:
                found.setdefault(path, set()).add(self._numbers[label])
        return {path: sorted(numbers) for path, numbers in found.items()}

    def figures(self) -> list[str]:
        """An escaped `<svg>` element for each view."""
        figures, inks = [], dict[str, str]()
        for view, shading in self._views:
            inks = _inks(view, inks)
            figures.append(_figure(view, shading, self._numbers, inks, self._language))
        return figures


def _inks(view: View, before: Mapping[str, str]) -> dict[str, str]:
    """The colour of each label of a line: the one it had in the view before, or a free one."""
    labels = dict.fromkeys(s.label for s in view.shapes if len(s.points) == 2 and s.weight > 0)
    kept = {label: before[label] for label in labels if label in before}
    free = cycle([ink for ink in _INKS if ink not in kept.values()] or _INKS)
    return {label: kept.get(label) or next(free) for label in labels}


def _options(exhibit: Exhibit, language: Language) -> list[str]:
    kind = next(each.kind for each in exhibit.record.members if each.name == "label")
    options = kind.options.values() if isinstance(kind, Choice) else ()
    return [each.label.say(language) for each in options]


def _marks(view: View) -> list[Shape]:
    return [each for each in view.shapes if len(each.points) == 1]


def _figure(
    view: View,
    shading: str,
    numbers: Mapping[str, int],
    inks: Mapping[str, str],
    language: Language,
) -> str:
    areas = [each for each in view.shapes if len(each.points) > 2]
    scale = min(
        _MAX_WIDTH / view.width, (_MAX_SHADED_HEIGHT if areas else _MAX_HEIGHT) / view.height
    )
    left, bottom = _LEFT, (_TOP - 20 if areas else _TOP) + view.height * scale
    shapes = [
        each._replace(points=tuple((left + x * scale, bottom - y * scale) for x, y in each.points))
        for each in view.shapes
    ]
    lines = [each for each in shapes if len(each.points) == 2]
    marks = [each for each in shapes if len(each.points) == 1]
    fills = {
        label: _FILLS[min(rank, len(_FILLS) - 1)]
        for rank, label in enumerate(dict.fromkeys(each.label for each in areas))
    }
    named = {each.label: each.weight for each in lines if each.weight > 0}
    pens = {label: (inks[label], 2.6 if weight > 1 else 1.0) for label, weight in named.items()}
    parts = [svg.text((4, 10), view.title, size=11, bold=True)]
    parts += (
        svg.polygon(each.points, fills[each.label], stroke=fills[each.label])
        for each in shapes
        if len(each.points) > 2
    )
    for each in sorted(lines, key=lambda each: each.weight):
        pen = pens[each.label] if each.weight > 0 else (svg.FAINT, 0.6)
        parts.append(svg.line(each.points[0], each.points[1], *pen))
    parts += _call_outs(marks, lines, numbers)
    if areas:
        # Only the topmost areas are measured: the others' corners may lie hidden under them.
        topmost = tuple(each for each in areas if each.label == list(fills)[-1])
        parts += dimensions(view._replace(shapes=topmost), (left, bottom), scale, language)
    key = list(_key(areas, fills, pens, marks, numbers, shading))
    height = max(bottom + _BELOW, _key_level(len(key)))
    return svg.document(view.title, WIDTH, height, parts + key)


def _key_level(row: int) -> float:
    return 26 + row * _LINE


def _key(
    areas: Sequence[Shape],
    fills: Mapping[str, str],
    pens: Mapping[str, tuple[str, float]],
    marks: Sequence[Shape],
    numbers: Mapping[str, int],
    shading: str,
) -> Iterator[str]:
    """The rows of a view's key: its marks, its lines, then its areas."""
    levels = map(_key_level, range(len(marks) + len(pens) + 2 * len(fills) + 1))

    def words(y: float, text: str) -> str:
        return svg.text((_KEY + 22, y), text, size=_FONT)

    weights = {each.label: each.weight for each in marks}
    for label in sorted(weights, key=numbers.__getitem__):
        y = next(levels)
        yield _number((_KEY + 9, y), numbers[label], weights[label]) + words(y, label)
    for label, pen in pens.items():
        y = next(levels)
        yield svg.line((_KEY + 1, y), (_KEY + 17, y), *pen) + words(y, label)
    if areas:
        yield svg.text((_KEY, next(levels)), shading, size=_FONT, fill=svg.FAINT)
    for label, figure in {each.label: each.figure for each in areas}.items():
        y = next(levels)
        yield svg.swatch((_KEY + 3, y), fills[label]) + words(y, label)
        yield words(next(levels) - 2, figure)


def _call_outs(
    marks: Sequence[Shape], lines: Sequence[Shape], numbers: Mapping[str, int]
) -> Iterator[str]:
    """A dot on each mark, and its number where there is the most room beside it."""
    groups: dict[str, list[Shape]] = {}
    for each in marks:
        groups.setdefault(each.label, []).append(each)
    dots, numbered = [each.points[0] for each in marks], []
    placed: list[Point] = []
    for label, group in groups.items():
        few, quarter = len(group) <= _MAX_CALL_OUTS, len(group) // 4
        for mark in group if few else (group[quarter // 2], group[len(group) // 2 + quarter // 2]):
            spot = _clear_spot(mark.points[0], dots, placed, lines)
            placed.append(spot)
            yield svg.line(mark.points[0], spot, _STRONG if mark.weight > 1 else svg.INK, 0.7)
            numbered.append(_number(spot, numbers[label], mark.weight))
    for each in sorted(marks, key=lambda each: -each.weight):
        if each.weight > 1:
            yield svg.square(each.points[0], 3.2, _STRONG)
        else:
            yield svg.disc(each.points[0], 2.8 if len(groups[each.label]) <= 12 else 1.9)
    yield from numbered


def _clear_spot(
    at: Point, dots: Sequence[Point], placed: Sequence[Point], lines: Sequence[Shape]
) -> Point:
    near = [dot for dot in dots if math.dist(at, dot) < 45]
    crossing = [each for each in lines if _distance(at, *each.points) < 40]

    def crowding(spot: Point) -> float:
        return (
            math.dist(at, spot) / 5
            + sum(10 * max(0, 2 * _RADIUS + 3 - math.dist(spot, each)) for each in placed)
            + sum(5 * max(0, _RADIUS + 5 - math.dist(spot, each)) for each in near)
            + sum(3 * max(0, 4 - _distance(each, at, spot)) for each in near)
            + sum(10 * max(0, _RADIUS + 1 - _distance(each, at, spot)) for each in placed)
            + sum(max(0, _RADIUS + 3 - _distance(spot, *each.points)) for each in crossing) / 2
        )

    return min(((at[0] + dx, at[1] + dy) for dx, dy in _OFFSETS), key=crowding)


def _distance(point: Point, start: Point, end: Point) -> float:
    """From a point to a segment."""
    (x, y), (x0, y0), dx, dy = point, start, end[0] - start[0], end[1] - start[1]
    share = min(1, max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy or 1)))
    return math.dist(point, (x0 + share * dx, y0 + share * dy))


def _number(at: Point, number: int, weight: float) -> str:
    """A strong mark is square as well as coloured, so that it shows in black and white."""
    ground = svg.square(at, _RADIUS - 0.4, _STRONG) if weight > 1 else svg.disc(at, _RADIUS)
    return ground + svg.text(at, str(number), "middle", size=8.5, fill="#ffffff", bold=True)
