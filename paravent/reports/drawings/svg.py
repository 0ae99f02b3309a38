"""SVG elements, with presentation attributes alone so that a strict content policy accepts them."""

import re
from collections.abc import Iterable
from html import escape

from paravent.reports.drawings.views import Point

INK = "#1b1f24"
FAINT = "#57606a"
FONT = 10.0

_FONTS = "Liberation Sans, Arial, Helvetica, sans-serif"
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def escaped(words: str) -> str:
    return escape(_NOT_XML.sub(" ", words))


def document(title: str, width: float, height: float, parts: Iterable[str]) -> str:
    """The `<svg>` element, on a white ground."""
    return (
        f'<svg viewBox="0 0 {width:g} {height:.0f}" width="{width:g}" height="{height:.0f}" '
        f'role="img" aria-label="{escaped(title)}" font-family="{_FONTS}">'
        f'<rect width="{width:g}" height="{height:.0f}" fill="#ffffff"/>{"".join(parts)}</svg>'
    )


def text_width(words: str, size: float = FONT) -> float:
    """Generous, since the reader's font is not known."""
    return 0.6 * size * len(words)


def text(
    at: Point,
    words: str,
    anchor: str = "start",
    *,
    size: float = FONT,
    fill: str = INK,
    bold: bool = False,
    upright: bool = False,
) -> str:
    """Centred on `at` from top to bottom. Upright text reads from the bottom up."""
    x, y = at
    weight = ' font-weight="bold"' if bold else ""
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" text-anchor="{anchor}" font-size="{size:g}" '
        f'fill="{fill}"{weight}{turn}>{escaped(words)}</text>'
    )


def line(start: Point, end: Point, stroke: str = FAINT, width: float = 0.6) -> str:
    return (
        f'<line x1="{start[0]:.1f}" y1="{start[1]:.1f}" x2="{end[0]:.1f}" y2="{end[1]:.1f}" '
        f'stroke="{stroke}" stroke-width="{width:g}"/>'
    )


def polygon(points: Iterable[Point], fill: str, stroke: str = INK) -> str:
    listed = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
    return (
        f'<polygon points="{listed}" fill="{fill}" stroke="{stroke}" stroke-width="0.7" '
        'stroke-linejoin="round"/>'
    )


def disc(centre: Point, radius: float) -> str:
    return f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:g}" fill="{INK}"/>'


def swatch(at: Point, fill: str) -> str:
    return (
        f'<rect x="{at[0]:.1f}" y="{at[1] - 4.5:.1f}" width="12" height="9" fill="{fill}" '
        f'stroke="{INK}" stroke-width="0.6"/>'
    )


def arrow(tip: Point, length: float) -> str:
    """Pointing to the right."""
    x, y = tip
    head = f'<path d="M{x:.1f} {y:.1f}l-8 -4v8z" fill="{INK}"/>'
    return line((x - length, y), (x - 7, y), INK, 1.6) + head
