"""Putting a saved report's values, which may be anything, into lines of text."""

import json
from collections.abc import Iterable
from typing import Any

from paravent.engine.evaluation import Verdict
from paravent.printing import printable
from paravent.reports.wording import VERDICTS
from paravent.text import Language, Text

_LENGTH = 70


def verdict_word(verdict: Verdict) -> Text:
    return Text(*(word.lower() for word in VERDICTS[verdict]))


def quoted(value: Any, beside: Any = None) -> Text:
    """A long text is cut around the place where it departs from `beside`."""
    if value is None:
        return Text("rien", "nothing")
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    if len(text) > _LENGTH:
        other = beside if isinstance(beside, str) else ""
        shared = next((i for i, c in enumerate(text) if c != other[i : i + 1]), len(text))
        start = max(0, shared - _LENGTH // 3)
        text = "…" * (start > 0) + text[start:][:_LENGTH] + "…" * (len(text) > start + _LENGTH)
    return Text(f"« {text} »", f"'{text}'") if isinstance(value, str) else Text(text, text)


def lines(texts: Iterable[Text], language: Language) -> str:
    """One line each, whatever a file put in them. A leading line break opens a paragraph."""
    said = (text.say(language) for text in texts)
    return "".join("\n" * (s[:1] == "\n") + printable(s.removeprefix("\n")) + "\n" for s in said)
