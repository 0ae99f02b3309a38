"""A picture of a project: plain areas, lines, and dimensions written at points."""

from paravent.engine.report import Exhibit
from paravent.engine.types import Choice
from paravent.reports.drawings import svg
from paravent.reports.drawings.views import views
from paravent.text import Language

_WIDTH, _HEIGHT, _SIDE, _TOP = 320.0, 190.0, 34.0, 14.0
_FILLS = ("#fbf7ee", "#e6dfcf", "#a9c8ca", "#7fa9ad", "#cfe6f2", "#e9b98f")
"""The fills of the areas, in the order of their labels' options."""


def picture(exhibit: Exhibit, language: Language) -> str:
    """An `<svg>` element of the first view, or "" when the project determines none."""
    view = next(iter(views(exhibit, language)), None)
    if view is None:
        return ""
    scale = min((_WIDTH - 2 * _SIDE) / view.width, (_HEIGHT - 2 * _TOP) / view.height)
    left, bottom = (_WIDTH - view.width * scale) / 2, (_HEIGHT + view.height * scale) / 2
    kind = next(each.kind for each in exhibit.record.members if each.name == "label")
    options = kind.options.values() if isinstance(kind, Choice) else ()
    labels = [*(each.label.say(language) for each in options), *(s.label for s in view.shapes)]
    parts = []
    for shape in view.shapes:
        points = [(left + x * scale, bottom - y * scale) for x, y in shape.points]
        if len(points) > 2:
            parts.append(svg.polygon(points, _FILLS[labels.index(shape.label) % len(_FILLS)]))
        elif len(points) == 2:
            parts.append(svg.line(points[0], points[1], svg.INK, 1.5))
        else:
            parts.append(svg.text(points[0], f"{shape.label} = {shape.figure}", "middle", size=12))
    return svg.document(view.title, _WIDTH, _HEIGHT, parts)
