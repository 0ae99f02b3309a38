"""Scale drawings of the shapes that packs exhibit. No regulation is known here."""

from html import escape
from typing import NamedTuple

from paravent.engine.display import show
from paravent.engine.report import Report
from paravent.text import Language


class Drawing(NamedTuple):
    title: str
    svg: str
    """An `<svg>` element to put inline: escaped, with no style, script or URL."""


def drawings(report: Report, language: Language) -> list[Drawing]:
    """One drawing for each view of each exhibit that a pack shows as a drawing."""
    found = []
    for exhibit in report.exhibits:
        if exhibit.show != "drawing":
            continue
        names = [member.name for member in exhibit.record.members]
        view, points = names.index("view"), names.index("points")
        for name in dict.fromkeys(row[view] for row in exhibit.rows):
            title = show(name, exhibit.record.members[view].kind, language)
            outlines = [row[points] for row in exhibit.rows if row[view] == name]
            found.append(Drawing(title, _outlined(title, outlines)))
    return found


def _outlined(title: str, outlines: list[list[tuple[float, float]]]) -> str:
    width, height = (max(point[axis] for each in outlines for point in each) for axis in (0, 1))
    polygons = (" ".join(f"{x:g},{height - y:g}" for x, y in each) for each in outlines)
    return (
        f'<svg viewBox="0 0 {width:g} {height:g}" role="img" aria-label="{escape(title)}" '
        f'fill="none" stroke="#000" stroke-width="{width / 500:g}">'
        + "".join(f'<polygon points="{each}"/>' for each in polygons)
        + "</svg>"
    )
