"""Naming each shape: inside it where there is room, else by a call-out above the view."""

from collections.abc import Iterator, Sequence

from paravent.reports.drawings import svg
from paravent.reports.drawings.views import Point, Shape, area, edges

Outline = tuple[Point, ...]
_SMALL = 8.5


def labels(drawn: Sequence[tuple[Shape, Outline, str]], top: float) -> Iterator[str]:
    """The labels of shapes, each given with its outline on the sheet and its text colour."""
    named = set()
    too_small: dict[str, Point] = {}
    for shape, outline, ink in drawn:
        spots = _candidate_points(outline)
        if inside := _inside(shape, outline, spots, ink):
            named.add(shape.label)
            yield inside
        else:
            too_small[shape.label] = min(too_small.get(shape.label, spots[0]), spots[0], key=_y)
    reached = -float("inf")
    for label, (x, y) in sorted(too_small.items(), key=lambda item: item[1]):
        if label not in named:
            half = svg.text_width(label, _SMALL) / 2 + 2
            middle = max(x, reached + half)
            reached = middle + half
            yield svg.line((x, y), (middle, top - 4), svg.INK)
            yield svg.text((middle, top - 9), label, "middle", size=_SMALL, bold=True)


def _y(point: Point) -> float:
    return point[1]


def _inside(shape: Shape, outline: Outline, spots: list[Point], ink: str) -> str:
    name = svg.text_width(shape.label)
    for x, y in spots:
        if _box_fits(outline, (x, y), max(name, svg.text_width(shape.figure, _SMALL)), 24):
            label = svg.text((x, y - 5.5), shape.label, "middle", fill=ink, bold=True)
            return label + svg.text((x, y + 6), shape.figure, "middle", size=_SMALL, fill=ink)
    for size, upright in ((svg.FONT, False), (_SMALL, False), (_SMALL, True)):
        box = svg.text_width(shape.label, size) + 1, 0.9 * size
        for spot in spots:
            if _box_fits(outline, spot, *(box[::-1] if upright else box)):
                return svg.text(
                    spot, shape.label, "middle", size=size, fill=ink, bold=True, upright=upright
                )
    return ""


def _candidate_points(outline: Outline) -> list[Point]:
    """Points within the outline, the nearest to its centre of gravity first."""
    sides = edges(outline)
    weights = [x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in sides]
    if area(outline) < 1e-6:
        return [outline[0]]
    x, y = (
        sum((a[axis] + b[axis]) * weight for (a, b), weight in zip(sides, weights, strict=True))
        / (3 * sum(weights))
        for axis in (0, 1)
    )
    # An L or a sawtooth has more room away from its centre, which may not even be inside it.
    chords = (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a in outline[:8] for b in outline[:8])
    spots = [spot for spot in ((x, y), *dict.fromkeys(chords)) if _contains(outline, spot)]
    return sorted(spots, key=lambda spot: (spot[0] - x) ** 2 + (spot[1] - y) ** 2) or [(x, y)]


def _box_fits(outline: Outline, centre: Point, width: float, height: float) -> bool:
    x, y = centre
    return all(
        _contains(outline, (x + across * width / 2, y + down * height / 2))
        for across in (-1, 1)
        for down in (-1, 1)
    )


def _contains(outline: Outline, point: Point) -> bool:
    x, y = point
    crossings = sum(
        (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges(outline)
    )
    return crossings % 2 == 1
