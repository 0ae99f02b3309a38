"""What a page paints, in order: runs of text, pictures and shapes, with their boxes.

pypdf's own text extraction reorders and joins runs, and tells nothing of what covers them.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple

from pypdf import PageObject
from pypdf.generic import ContentStream

from paravent.audit.pdf.objects import entry

Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_DEEPEST_FORM = 6
_SMALLEST_TEXT = 2.5
_PATHS = {b"m", b"l", b"c", b"v", b"y"}
_STROKES = {b"S", b"s", b"B", b"B*", b"b", b"b*"}
_FILLS = {b"f", b"F", b"f*"}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def within(self, other: "Box") -> "Box":
        low = max(self.left, other.left), max(self.bottom, other.bottom)
        return Box(*low, min(self.right, other.right), min(self.top, other.top))

    def covers(self, text: "Box") -> bool:
        """Whether it hides at least part of a letter."""
        left, bottom, right, top = self.within(text)
        return min(right - left, top - bottom) > 0.3 * (text.top - text.bottom)


class Paint(NamedTuple):
    kind: Literal["text", "picture", "shape"]
    box: Box
    text: str = ""
    hidden: bool = False
    """For text: whether it is drawn invisibly, too small to read, or cut away."""


PagePaint = list[Paint]


class _Font(NamedTuple):
    code_length: int
    letters: dict[int, str]
    widths: dict[int, float]


class _State(NamedTuple):
    """The part of the graphics state that places things."""

    matrix: Matrix
    clip: Box
    line_width: float = 1
    font: _Font = _Font(1, {}, {})
    size: float = 0
    invisible: bool = False


def paint_of(page: PageObject, fonts: dict[int, Any]) -> PagePaint:
    """`fonts` keeps those already read, which the pages share."""
    painter, contents = _Painter(fonts), page.get_contents()
    if contents is not None:
        shown = Box(*map(float, page.cropbox)).within(Box(*map(float, page.mediabox)))
        painter.run(contents, page["/Resources"], _State(_IDENTITY, shown), 0)
    return painter.painted


def _product(first: Sequence[float], second: Matrix) -> Matrix:
    a, b, c, d, e, f = map(float, first)
    p, q, r, s, t, u = second
    return (
        a * p + b * r,
        a * q + b * s,
        c * p + d * r,
        c * q + d * s,
        e * p + f * r + t,
        e * q + f * s + u,
    )


def _box(points: Iterable[tuple[float, float]], matrix: Matrix) -> Box:
    a, b, c, d, e, f = matrix
    xs, ys = zip(*((x * a + y * c + e, x * b + y * d + f) for x, y in points), strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _corners(x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
    return [(x, y), (x + width, y), (x, y + height), (x + width, y + height)]


class _Painter:
    def __init__(self, fonts: dict[int, Any]) -> None:
        self.painted: PagePaint = []
        self._fonts = fonts
        self._line = self._pen = _IDENTITY

    def run(self, stream: ContentStream, resources: Any, state: _State, depth: int) -> None:
        saved: list[_State] = []
        path: list[tuple[float, float]] = []
        for operands, operator in stream.operations:
            if operator == b"q":
                saved.append(state)
            elif operator == b"Q":
                state = saved.pop() if saved else state
            elif operator == b"cm":
                state = state._replace(matrix=_product(operands, state.matrix))
            elif operator == b"w":
                state = state._replace(line_width=float(operands[0]))
            elif operator == b"re":
                path += _corners(*map(float, operands))
            elif operator in _PATHS:
                path += zip(map(float, operands[::2]), map(float, operands[1::2]), strict=True)
            elif operator in (b"W", b"W*") and path:
                state = state._replace(clip=_box(path, state.matrix).within(state.clip))
            elif operator in _FILLS or operator in _STROKES or operator == b"n":
                if path and operator != b"n":
                    self._shape(path, state, state.line_width / 2 if operator in _STROKES else 0)
                path = []
            elif operator == b"sh":
                self.painted.append(Paint("shape", state.clip))
            elif operator == b"INLINE IMAGE":
                self._picture(state)
            elif operator == b"Do":
                self._object(resources["/XObject"][operands[0]], resources, state, depth)
            else:
                state = self._text_operator(operator, operands, resources, state)

    def _shape(self, path: list[tuple[float, float]], state: _State, margin: float) -> None:
        points = [(x + side, y + side) for x, y in path for side in (-margin, margin)]
        self.painted.append(Paint("shape", _box(points, state.matrix).within(state.clip)))

    def _picture(self, state: _State) -> None:
        box = _box(_corners(0, 0, 1, 1), state.matrix)
        self.painted.append(Paint("picture", box.within(state.clip)))

    def _object(self, drawn: Any, resources: Any, state: _State, depth: int) -> None:
        if drawn.get("/Subtype") != "/Form" or depth == _DEEPEST_FORM:
            return self._picture(state)
        inner = state._replace(matrix=_product(entry(drawn, "/Matrix", _IDENTITY), state.matrix))
        own = entry(drawn, "/Resources", resources)
        return self.run(ContentStream(drawn, None), own, inner, depth + 1)

    def _text_operator(
        self, operator: bytes, operands: Any, resources: Any, state: _State
    ) -> _State:
        if operator == b"BT":
            self._line = self._pen = _IDENTITY
        elif operator == b"Tm":
            self._line = self._pen = tuple(map(float, operands))
        elif operator in (b"Td", b"TD"):
            self._line = self._pen = _product((1, 0, 0, 1, *operands), self._line)
        elif operator == b"Tf":
            font = resources["/Font"][operands[0]]
            if id(font) not in self._fonts:
                self._fonts[id(font)] = font, _read_font(font)
            return state._replace(font=self._fonts[id(font)][1], size=float(operands[1]))
        elif operator == b"Tr":
            return state._replace(invisible=int(operands[0]) in (3, 7))
        elif operator in (b"Tj", b"TJ", b"'", b'"'):
            self._text(operands[0] if operator == b"TJ" else operands[-1:], state)
        return state

    def _text(self, parts: Iterable[Any], state: _State) -> None:
        font, text, advance = state.font, "", 0.0
        for part in parts:
            if isinstance(part, int | float):
                advance -= float(part)
                continue
            data, step = part.original_bytes, font.code_length
            for code in (int.from_bytes(data[at : at + step]) for at in range(0, len(data), step)):
                text += font.letters.get(code, chr(code) if step == 1 else "\ufffd")
                advance += font.widths.get(code, 500)
        width, matrix = advance * state.size / 1000, _product(self._pen, state.matrix)
        box = _box(_corners(0, 0, width, 0.7 * state.size), matrix)
        scale = abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) ** 0.5
        left, bottom, right, top = box.within(state.clip)
        hidden = (
            state.invisible
            or abs(state.size) * scale < _SMALLEST_TEXT
            or left > right
            or bottom > top
        )
        self.painted.append(Paint("text", box, text, hidden))
        self._pen = _product((1, 0, 0, 1, width, 0), self._pen)


def _read_font(font: Any) -> _Font:
    letters = _unicode_map(font["/ToUnicode"].get_data()) if "/ToUnicode" in font else {}
    if "/DescendantFonts" not in font:
        return _Font(1, letters, {})
    widths: dict[int, float] = {}
    descendant = font["/DescendantFonts"][0].get_object()
    items = iter(entry(descendant, "/W", ()))
    for first in items:
        if isinstance(following := next(items).get_object(), list):
            widths.update(enumerate(map(float, following), int(first)))
        else:
            widths |= dict.fromkeys(
                range(int(first), min(int(following), 0xFFFF) + 1), float(next(items))
            )
    return _Font(2, letters, widths)


def _unicode_map(data: bytes) -> dict[int, str]:
    """The single codes of a ToUnicode map, which are all that Paravent's PDFs have."""
    blocks = re.findall(r"beginbfchar(.*?)endbfchar", data.decode("latin-1"), re.DOTALL)
    pairs = (pair for each in blocks for pair in re.findall(r"<(\w+)>\s*<(\w*)>", each))
    named = ((code, bytes.fromhex(text).decode("utf-16-be", "replace")) for code, text in pairs)
    # All spaces may share one glyph, which is then named after the first that was laid out.
    return {int(code, 16): " " if text.isspace() else text for code, text in named}
