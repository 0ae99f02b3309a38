"""Decoding a file's bytes as text, whichever editor saved them."""

import codecs
import re
from functools import partial
from itertools import chain
from typing import BinaryIO

from paravent.intake.faults import InvalidValue, on_line
from paravent.intake.readers.code_pages import CodePageCheck

UNDECODED = "\udcff"
"""Stands for a byte that could not be decoded, where reading goes on. No field accepts it."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# An accented letter or a typographic sign in UTF-8. No French text in Windows-1252 looks so.
_UTF8_SIGNS = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]")
_LINE_END = re.compile(r"\r+\n|\r")


def _marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of unmarked UTF-16."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:200:2], start[1:200:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 > others.count(0):
            return encoding
    return None


def decode(content: bytes) -> str:
    """The text of UTF-8, UTF-16 or Windows-1252 bytes, with `\\n` for every line end."""
    encoding = _marked_encoding(content)
    try:
        try:
            text = content.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding or _UTF8_SIGNS.search(content):
                raise
            CodePageCheck().feed(content).require_windows()
            text = content.decode("cp1252")
    except UnicodeDecodeError as error:
        raise _undecodable(content.count(b"\n", 0, error.start) + 1) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise _undecodable(None)
    return _LINE_END.sub("\n", text) if "\r" in text else text


def stream_encoding(stream: BinaryIO) -> tuple[str, int]:
    """The encoding and the number of lines of a file that is too long to keep in memory."""
    code_page = CodePageCheck()
    decoder = codecs.getincrementaldecoder("utf-8")()
    marked, lines, is_utf8, has_signs = None, 0, True, False
    for index, chunk in enumerate(chain(iter(partial(stream.read, 2**18), b""), [b""])):
        marked = marked if index else _marked_encoding(chunk)
        lines += max(chunk.count(b"\n"), chunk.count(b"\r"))
        has_signs = has_signs or bool(_UTF8_SIGNS.search(chunk))
        try:
            decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError:
            is_utf8 = False
        if not (marked or has_signs):
            code_page.feed(chunk)
    if marked or is_utf8 or has_signs:
        return marked or "utf-8", lines
    code_page.require_windows()
    return "cp1252", lines


def plain_spaces(text: str) -> str:
    return text.replace("\u00a0", " ").replace("\u202f", " ")


def _undecodable(line: int | None) -> InvalidValue:
    return InvalidValue(
        "Ce fichier n'est pas du texte, ou mêle plusieurs encodages : enregistrez-le en UTF-8.",
        "This file is not text, or mixes encodings: save it as UTF-8.",
        place=on_line(line),
    )
