"""What a user reads, in French and in English."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = ("fr", "en")


class Text(NamedTuple):
    fr: str
    en: str

    def say(self, language: Language) -> str:
        return self.fr if language == "fr" else self.en


def verbatim(words: str) -> Text:
    """A name or a reference, which no language changes."""
    return Text(words, words)


def joined(parts: Iterable[Text], separator: str = " ") -> Text:
    return linked(parts, (separator, separator))


def linked(parts: Iterable[Text], link: tuple[str, str]) -> Text:
    """The parts that are not empty, joined by a separator that depends on the language."""
    french, english = [], []
    for fr, en in parts:
        if fr or en:
            french.append(fr)
            english.append(en)
    return Text(link[0].join(french), link[1].join(english))


COLON = Text(" : ", ": ")
SEMICOLON = Text(" ; ", "; ")
NO_TEXT = Text("", "")


def lowered(text: Text) -> Text:
    """The text with a small first letter. An acronym or a symbol keeps its capital."""
    return Text(*(w[0].lower() + w[1:] if _opens_with_a_word(w) else w for w in text))


def _opens_with_a_word(words: str) -> bool:
    return words[1:2].islower() or words[1:2] in ("'", "’") or words.startswith(("A ", "À "))
