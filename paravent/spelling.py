"""Matching names as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from paravent.text import NO_TEXT, Text

_PLAIN = str.maketrans({"æ": "ae", "ø": "o", "œ": "oe", "đ": "d", "ŋ": "n", "ŧ": "t"})
_STRIPPED = str.maketrans({"æ": "a"})
_DOUBLED = str.maketrans({"ø": "oe", "å": "aa"})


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
