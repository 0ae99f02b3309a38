"""Telling Windows-1252 from the Macintosh and DOS code pages, in which Excel also saves CSV."""

import re
from itertools import islice
from typing import NamedTuple, Self

from paravent.intake.faults import InvalidValue, excerpt, on_line

_WINDOWS = "cp1252"
_OTHERS = {"mac_roman": "MacRoman (Macintosh)", "cp850": "CP850 (MS-DOS)"}
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_OTHER_SCRIPT = re.compile(rb"[\xb0-\xff]{4}")  # No western word has four accents in a row.
_SAMPLES = 2000
_CONTEXT = 12
_USUAL_LETTERS = "àâçéèêëîïôùûüœæøå"
_RARE_LETTERS = "áãäíñóõöúìòšžÿß"
_SIGNS = "’°º²³€×µ±§½\u00a0"
# How Windows-1252 shows `jusqu'à`, `delà`, `où` and `n°` from CP850, and `œuvre` from MacRoman.
_MISREAD = re.compile(r"['l]…|\b[oO]—|\b[nN]ø\b|\b[nN]ø(?=[0-9])|\bÏ")
_ODD, _RARE = 2, 1


class _ByteInContext(NamedTuple):
    """A byte that is not ASCII, at `position` among its neighbours."""

    text: bytes
    position: int
    line: int


class CodePageCheck:
    """Judges text that is not UTF-8 by how its accents and signs read in each code page."""

    def __init__(self) -> None:
        self._samples: list[_ByteInContext] = []
        self._line = 1
        self._is_binary = False

    def feed(self, chunk: bytes) -> Self:
        self._is_binary = self._is_binary or b"\0" in chunk
        line_end, counted = b"\n" if b"\n" in chunk else b"\r", 0
        for found in islice(_NOT_ASCII.finditer(chunk), _SAMPLES - len(self._samples)):
            at, start = found.start(), max(0, found.start() - _CONTEXT)
            self._line += chunk.count(line_end, counted, at)
            self._samples.append(
                _ByteInContext(chunk[start : at + _CONTEXT], at - start, self._line)
            )
            counted = at
        self._line += chunk.count(line_end, counted)
        return self

    def require_windows(self) -> None:
        """Raises `InvalidValue`, naming the code page, if another reads better than Windows's."""
        if self._is_binary:
            return
        if other := next((s for s in self._samples if _OTHER_SCRIPT.search(s.text)), None):
            raise InvalidValue(
                "Ce fichier n'est ni en UTF-8 ni en Windows-1252 : enregistrez-le en UTF-8.",
                "This file is in neither UTF-8 nor Windows-1252: save it as UTF-8.",
                place=on_line(other.line),
            )
        costs = {
            encoding: sum(_oddness(sample, encoding) for sample in self._samples)
            for encoding in (_WINDOWS, *_OTHERS)
        }
        best = min(costs, key=costs.__getitem__)
        if best == _WINDOWS:
            return
        sample = next(s for s in self._samples if _oddness(s, best) < _oddness(s, _WINDOWS))
        word = excerpt(_word(sample, best))
        names = [name for encoding, name in _OTHERS.items() if costs[encoding] == costs[best]]
        raise InvalidValue(
            f"Ce fichier semble encodé en {' ou '.join(names)}, à en juger par « {word} » : "
            "enregistrez-le en UTF-8 (dans Excel, « CSV UTF-8 »).",
            f"This file seems to be encoded in {' or '.join(names)}, judging by '{word}': "
            "save it as UTF-8 (in Excel, 'CSV UTF-8').",
            place=on_line(sample.line),
        )


def _word(sample: _ByteInContext, encoding: str) -> str:
    words = re.finditer(r'[^\s;,"|]+|.', sample.text.decode(encoding), re.DOTALL)
    return next(word[0] for word in words if word.end() > sample.position)


def _oddness(sample: _ByteInContext, encoding: str) -> int:
    """0 if the character is usual where it stands, and more the less it is."""
    text = f" {sample.text.decode(encoding, 'replace')} "
    before, character, after = (text[sample.position + step] for step in range(3))
    if any(found.end() == sample.position + 2 for found in _MISREAD.finditer(text)):
        return _ODD
    if character in _SIGNS:
        is_inside_word = before.isalpha() and after.islower()
        return _RARE if is_inside_word and character != "’" else 0
    if character.lower() in _USUAL_LETTERS + _RARE_LETTERS:
        if not _fits_as_letter(before, character, after):
            return _ODD
        return 0 if character.lower() in _USUAL_LETTERS else _RARE
    fits = (
        (character in "«“‘•" and not before.isalpha())
        or (character in "»”®©" and not after.isalpha())
        or (character in "…™" and not after.isalpha() and not before.isspace())
        or (character == "·" and before + after in ("Nm", "  "))
        or (character in "–—" and not (before.isalpha() and after.islower()))
    )
    return 0 if fits else _ODD


def _fits_as_letter(before: str, letter: str, after: str) -> bool:
    if not (before.isalpha() or after.isalpha()):
        return letter in "àÀåÅØø" and not before.isdigit()
    if letter.isupper():
        return not before.islower() and not (before.isupper() and after.islower())
    return True
