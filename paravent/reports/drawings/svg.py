"""SVG elements, with presentation attributes alone so that a strict content policy accepts them."""

from collections.abc import Iterable
from html import escape

from paravent.printing import printable
from paravent.reports.drawings.views import Point

INK = "#1b1f24"
FAINT = "#57606a"
FONT = 10.0

_NEGATIVE = (232, 241, 250), (20, 74, 140)
_POSITIVE = (254, 238, 220), (166, 54, 3)
_FONTS = "Liberation Sans, Arial, Helvetica, sans-serif"


def document(title: str, width: float, height: float, parts: Iterable[str]) -> str:
    """The `<svg>` element, on a white background."""
    return (
        f'<svg viewBox="0 0 {width:g} {height:.0f}" width="{width:g}" height="{height:.0f}" '
        f'role="img" aria-label="{escape(printable(title))}" font-family="{_FONTS}">'
        f'<rect width="{width:g}" height="{height:.0f}" fill="#ffffff"/>{"".join(parts)}</svg>'
    )


def text_width(words: str, size: float = FONT) -> float:
    """A generous estimate of a text's width, since the reader's font is not known."""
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
    """A text, centred vertically on `at`. Upright text reads from the bottom up."""
    x, y = at
    weight = ' font-weight="bold"' if bold else ""
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" text-anchor="{anchor}" font-size="{size:g}" '
        f'fill="{fill}"{weight}{turn}>{escape(printable(words))}</text>'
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


def disc(centre: Point, radius: float, fill: str = INK) -> str:
    return f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:g}" fill="{fill}"/>'


def square(centre: Point, half: float, fill: str) -> str:
    x, y = centre[0] - half, centre[1] - half
    return (
        f'<rect x="{x:.1f}" y="{y:.1f}" width="{2 * half:g}" height="{2 * half:g}" fill="{fill}"/>'
    )


def swatch(at: Point, fill: str) -> str:
    return (
        f'<rect x="{at[0]:.1f}" y="{at[1] - 4.5:.1f}" width="12" height="9" fill="{fill}" '
        f'stroke="{INK}" stroke-width="0.6"/>'
    )


def arrow(tip: Point, length: float) -> str:
    """An arrow that points to the right."""
    x, y = tip
    head = f'<path d="M{x:.1f} {y:.1f}l-8 -4v8z" fill="{INK}"/>'
    return line((x - length, y), (x - 7, y), INK, 1.6) + head


def colours(shade: float | None, strongest: float) -> tuple[str, str]:
    """A figure's fill, darker when stronger and white when unknown, and a text colour for it."""
    if shade is None:
        return "#ffffff", INK
    share = abs(shade) / strongest if strongest else 0.0
    pale, deep = _POSITIVE if shade > 0 else _NEGATIVE
    channels = (round(low + (high - low) * share) for low, high in zip(pale, deep, strict=True))
    return "#" + bytes(channels).hex(), "#ffffff" if share > 0.68 else INK
