"""Small fonts that draw their characters as pictures, of each kind that a machine may have."""

import io
import struct
from xml.sax.saxutils import escape

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from PIL import Image

EM = 1000
PIXELS = 16
EMOJI = " 0123456789#*©‼◽〽🌴👨👩👧🇫🇷🏽\u20e3\ue000"
LETTERS = "".join(map(chr, range(0x20, 0x250))) + "‐–—’“”…›−≤≥→\u202f"


def _builder(family, characters, advance, outline):
    names = [".notdef", *(f"u{ord(each):04X}" for each in characters)]
    pen = TTGlyphPen(None)
    if outline:
        pen.moveTo((50, 0))
        for point in ((50, 700), (advance - 50, 700), (advance - 50, 0)):
            pen.lineTo(point)
        pen.closePath()
    font = FontBuilder(EM)
    font.setupGlyphOrder(names)
    font.setupCharacterMap({ord(each): f"u{ord(each):04X}" for each in characters})
    font.setupGlyf(dict.fromkeys(names, pen.glyph()))
    font.setupHorizontalMetrics(dict.fromkeys(names, (advance, 50)))
    font.setupHorizontalHeader(ascent=900, descent=-200)
    font.setupNameTable({"familyName": family, "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    return font, names


def _add_table(font, tag, data):
    font.font[tag] = DefaultTable(tag)
    font.font[tag].data = data


def _png():
    stream = io.BytesIO()
    Image.new("RGBA", (PIXELS, PIXELS), "green").save(stream, "PNG")
    return stream.getvalue()


def _add_strike(font, count, tags, version, image_format, depth, image):
    """One size of bitmaps, the same for every glyph, in place of the outlines."""
    glyph = struct.pack(">BBbbB", PIXELS, PIXELS, 0, PIXELS - 3, PIXELS) + image
    offsets = [n * len(glyph) for n in range(count + 1)]
    index = struct.pack(f">HHIHHI{count + 1}I", 0, count - 1, 8, 1, image_format, 4, *offsets)
    line = struct.pack(">bbB9x", PIXELS - 3, -3, PIXELS)
    size = struct.pack(">IIII", 56, len(index), 1, 0) + line * 2
    size += struct.pack(">HHBBBb", 0, count - 1, PIXELS, PIXELS, depth, 1)
    _add_table(font, tags[0], struct.pack(">HHI", version, 0, 1) + size + index)
    _add_table(font, tags[1], struct.pack(">HH", version, 0) + glyph * count)
    del font.font["glyf"], font.font["loca"]


def _png_strike(font, names):
    """As Noto Color Emoji."""
    image = struct.pack(">I", len(_png())) + _png()
    _add_strike(font, len(names), ("CBLC", "CBDT"), 3, 17, 32, image)


def _black_strike(font, names):
    """As the bitmap fonts of a terminal."""
    _add_strike(font, len(names), ("EBLC", "EBDT"), 2, 1, 1, b"\xff" * (PIXELS * PIXELS // 8))


def _png_over_outlines(font, names):
    """As Apple Color Emoji."""
    glyph = struct.pack(">hh4s", 0, 0, b"png ") + _png()
    offsets = [4 * (len(names) + 2) + n * len(glyph) for n in range(len(names) + 1)]
    strike = struct.pack(f">HH{len(offsets)}I", PIXELS, 72, *offsets) + glyph * len(names)
    _add_table(font, "sbix", struct.pack(">HHII", 1, 1, 1, 12) + strike)


def _svg(font, names):
    """As Twemoji's SVG font."""
    square = '<rect id="glyph{}" x="50" y="-800" width="900" height="900" fill="green"/>'
    squares = "".join(map(square.format, range(len(names))))
    document = f'<svg xmlns="http://www.w3.org/2000/svg">{squares}</svg>'.encode()
    header = struct.pack(">HIIHHHII", 0, 10, 0, 1, 1, len(names) - 1, 14, len(document))
    _add_table(font, "SVG ", header + document)


def _layers(font, names):
    """As Segoe UI Emoji."""
    font.setupCOLR({name: [(".notdef", 0)] for name in names[1:]})
    font.setupCPAL([[(0, 0.5, 0, 1)]])


KINDS = {
    "CBDT": _png_strike,
    "EBDT": _black_strike,
    "sbix": _png_over_outlines,
    "SVG": _svg,
    "COLR": _layers,
}


def font_configuration(folder, kind):
    """The fontconfig file of a machine with a font for text and, unless None, one for emoji."""
    _builder("Liberation Sans", LETTERS, 550, outline=True)[0].save(folder / "text.ttf")
    if kind:
        font, names = _builder("emoji", EMOJI, EM, outline=kind != "SVG")
        font.font.recalcBBoxes = False
        KINDS[kind](font, names)
        font.save(folder / "emoji.ttf")
    path, place = folder / "fonts.conf", escape(str(folder))
    folders = f"<dir>{place}</dir><cachedir>{place}/cache</cachedir>"
    path.write_text(f"<fontconfig>{folders}</fontconfig>", encoding="utf-8")
    return path
