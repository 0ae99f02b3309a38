"""Matching names as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from paravent.text import NO_TEXT, Text

_PLAIN = str.maketrans({"æ": "ae", "ø": "o", "œ": "oe", "đ": "d", "ŋ": "n", "ŧ": "t"})
_STRIPPED = str.maketrans({"æ": "a"})
_DOUBLED = str.maketrans({"ø": "oe", "å": "aa"})
_SHORT_WORDS = re.compile(r"\b(?:l[ae]?|les|ste?s?)\b")
_SPELT_OUT = {"st": "saint", "ste": "sainte", "sts": "saints", "stes": "saintes"}


@lru_cache(maxsize=8192)
def _lowered(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """The name without case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", _lowered(name).translate(_PLAIN))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[\W_]+", " ", bare).strip()


@lru_cache(maxsize=8192)
def _foldings(name: str) -> frozenset[str]:
    """Each way to type the name on a keyboard without æ, ø and å."""
    lowered = _lowered(name)
    forms = (lowered, lowered.translate(_STRIPPED), lowered.translate(_DOUBLED))
    return frozenset(map(fold, forms))


def matching(typed: str, names: Iterable[str]) -> tuple[str, ...]:
    """The names that `typed` stands for. An exact spelling wins over one without accents."""
    known = dict.fromkeys(names)
    if typed in known:
        return (typed,)
    lowered, folded = _lowered(typed), fold(typed)
    same_letters = tuple(name for name in known if _lowered(name) == lowered)
    return same_letters or tuple(name for name in known if folded in _foldings(name))


def nearest(typed: str, names: Iterable[str], count: int = 3) -> tuple[str, ...]:
    """The names closest in spelling, best first."""
    from difflib import get_close_matches

    by_folding = {fold(name): name for name in reversed(list(names))}
    close = get_close_matches(fold(typed[:200]), by_folding, count, cutoff=0.6)
    return tuple(by_folding[name] for name in close)


def suggestion(typed: str, names: Iterable[str]) -> Text:
    """A sentence that offers the nearest name, or no text when none is near."""
    return did_you_mean(*nearest(typed, names, 1))


def did_you_mean(*names: str) -> Text:
    fr, en = " » ou « ".join(names), "' or '".join(names)
    return Text(f"Vouliez-vous écrire « {fr} » ?", f"Did you mean '{en}'?") if names else NO_TEXT


def misspelt(typed: str, names: Iterable[str]) -> tuple[str, ...]:
    """The names that `typed` misses by the fewest slips of the keyboard, if by few enough.

    A name that only resembles it is left out, and so is one with other digits.
    """
    wanted = fold(typed[:200]).replace(" ", "")
    digits, allowed = re.findall("[0-9]+", wanted), _allowed_slips(wanted)
    found: dict[int, dict[str, str]] = {}
    for name in names:
        bare = fold(name).replace(" ", "")
        slips = count_slips(wanted, bare, allowed)
        if slips <= allowed and re.findall("[0-9]+", bare) == digits:
            found.setdefault(slips, {}).setdefault(bare, name)
    return tuple(found[min(found)].values()) if found else ()


def _allowed_slips(word: str) -> int:
    return 0 if len(word) < 4 else 1 if len(word) < 8 else 2


def count_slips(one: str, other: str, most: int) -> int:
    """The letters added, dropped, replaced or swapped between two words; `most + 1` if more."""
    if one == other:
        return 0
    if most == 0 or abs(len(one) - len(other)) > most:
        return most + 1
    while one[:1] == other[:1]:
        one, other = one[1:], other[1:]
    mends = [(one[1:], other[1:]), (one[1:], other), (one, other[1:])]
    if one[:2] == other[1::-1]:
        mends.append((one[2:], other[2:]))
    return 1 + min(count_slips(*each, most - 1) for each in mends)


def place_keys(names: str) -> str:
    """Names of places, one a line, without case, accents, punctuation, articles or spaces.

    `St` and `Ste` are spelt out. Taking the lines at once keeps a large table quick to search.
    """
    letters = unicodedata.normalize("NFKD", names.casefold())
    for letter, plain in _PLAIN.items():
        letters = letters.replace(chr(letter), plain)
    letters = re.sub("[\u0300-\u036f]", "", letters).replace(" s/", " sur ")
    words = _SHORT_WORDS.sub(lambda word: _SPELT_OUT.get(word[0], ""), letters)
    return re.sub(r"[^\w\n]+", "", words)
