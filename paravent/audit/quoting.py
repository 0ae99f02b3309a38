"""Text for the results of `verify` and `diff`, whose values come from untrusted files."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from paravent.engine.evaluation import Verdict
from paravent.printing import wrap
from paravent.reports.wording import VERDICTS
from paravent.text import Language, Text

_MAX_LENGTH = 70


def verdict_word(verdict: Verdict) -> Text:
    return Text(*(word.lower() for word in VERDICTS[verdict]))


def quoted(value: Any, beside: Any = None) -> Text:
    """A value in quotes. A long text is cut around the place where it differs from `beside`."""
    if value is None:
        return Text("rien", "nothing")
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    if len(text) > _MAX_LENGTH:
        other = beside if isinstance(beside, str) else ""
        shared = next((i for i, c in enumerate(text) if c != other[i : i + 1]), len(text))
        start = max(0, shared - _MAX_LENGTH // 3)
        end = start + _MAX_LENGTH
        text = ("…" if start else "") + text[start:end] + ("…" if end < len(text) else "")
    return Text(f"« {text} »", f"'{text}'") if isinstance(value, str) else Text(text, text)


def indented(text: Text, spaces: int = 2) -> Text:
    return Text(" " * spaces + text.fr, " " * spaces + text.en)


def printable_lines(texts: Iterable[Text], language: Language) -> str:
    """The texts, each on one line even if a file put line breaks in it."""
    return "".join("".join(wrap(text.say(language), sys.maxsize)) + "\n" for text in texts)
