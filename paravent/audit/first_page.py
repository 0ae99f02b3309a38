"""Comparing the verdict and the fingerprint printed on page one with the attached data."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any

from paravent.audit.differences import Difference
from paravent.reports.wording import FINGERPRINT, VERDICT, VERDICTS
from paravent.text import Text


def _tight(text: str) -> str:
    """Text drawn from a PDF has its spaces and ligatures where the typesetter left them."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _after(label: Text, pattern: str) -> re.Pattern[str]:
    return re.compile(f"(?:{'|'.join(map(_tight, label))}):({pattern})")


_WORDS = {_tight(word): verdict for verdict, words in VERDICTS.items() for word in words}
_VERDICT = _after(VERDICT, "|".join(_WORDS))
_FINGERPRINT = _after(FINGERPRINT, "[0-9a-f]{64}")


def compare_page_one(text: str, data: Mapping[str, Any]) -> Iterator[Difference]:
    """A project's own words are printed there too, and must neither fool nor alarm."""
    page, verdict, fingerprint = _tight(text), data.get("verdict"), data.get("fingerprint")
    own_words = "".join(_words([data.get("project"), data.get("decisions")]))
    prints = list(_FINGERPRINT.finditer(page))
    true_print = next((found for found in prints if found[1] == fingerprint), None)
    strays = [found[1] for found in prints if found[1] != fingerprint and found[0] not in own_words]
    if strays or not true_print:
        yield Difference("page_one.fingerprint", next(iter(strays), None), fingerprint)
    # No project can quote its own fingerprint, and none of its words stand between the verdict
    # and that fingerprint: the verdict is the last one before it.
    anchor = true_print or next(iter(prints), None)
    before = _VERDICT.findall(page, 0, anchor.start() if anchor else len(page))
    unexplained = (found[1] for found in _VERDICT.finditer(page) if found[0] not in own_words)
    stated = [_WORDS[before[-1]] if before else None, *map(_WORDS.get, unexplained)]
    if wrong := [each for each in stated if each != verdict]:
        yield Difference("page_one.verdict", wrong[0], verdict)


def _words(data: Any) -> Iterator[str]:
    if isinstance(data, Mapping | list):
        for each in data.values() if isinstance(data, Mapping) else data:
            yield from _words(each)
    elif isinstance(data, str):
        yield _tight(data)
