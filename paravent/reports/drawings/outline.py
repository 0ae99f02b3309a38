"""A plan's outline, with its overall dimensions."""

from collections.abc import Sequence

from paravent.intake.ifc.survey import Ring, metres
from paravent.reports.drawings import svg
from paravent.text import Language, Text

_WIDTH, _HEIGHT, _MARGIN, _GAP = 360.0, 220.0, 34.0, 10.0
_TITLE = Text("Contour des murs extérieurs", "Outline of the outside walls")


def outline(rings: Sequence[Ring], language: Language) -> str:
    """An `<svg>` element of rings whose least x and y are zero, or "" if there are none."""
    if not rings:
        return ""
    length, width = (max(point[axis] for ring in rings for point in ring) for axis in (0, 1))
    scale = min((_WIDTH - 2 * _MARGIN) / length, (_HEIGHT - 2 * _MARGIN) / width)
    left, bottom = (_WIDTH - length * scale) / 2, (_HEIGHT + width * scale) / 2 - _GAP
    right, top = left + length * scale, bottom - width * scale
    drawn = ([(left + x * scale, bottom - y * scale) for x, y in ring] for ring in rings)
    parts = [svg.polygon(each, "#e6dfcf") for each in drawn]
    below, beside = bottom + _GAP, left - _GAP
    parts += (
        svg.line((left, below), (right, below)),
        svg.text(((left + right) / 2, below + _GAP), metres(length).say(language), "middle"),
        svg.line((beside, top), (beside, bottom)),
        svg.text(
            (beside - _GAP, (top + bottom) / 2), metres(width).say(language), "middle", upright=True
        ),
    )
    return svg.document(_TITLE.say(language), _WIDTH, _HEIGHT, parts)
