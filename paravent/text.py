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
    kept = [part for part in parts if part.fr or part.en]
    return Text(separator.join(p.fr for p in kept), separator.join(p.en for p in kept))


def linked(parts: Iterable[Text], link: Text) -> Text:
    """The parts joined by a separator that depends on the language."""
    kept = list(parts)
    return Text(joined(kept, link.fr).fr, joined(kept, link.en).en)


COLON = Text(" : ", ": ")
SEMICOLON = Text(" ; ", "; ")
NO_TEXT = Text("", "")


def lowered(text: Text) -> Text:
    """The text with a small first letter. An acronym or a symbol keeps its capital."""
    return Text(*(w[0].lower() + w[1:] if _opens_with_a_word(w) else w for w in text))


def _opens_with_a_word(words: str) -> bool:
    return words[1:2].islower() or words[1:2] in ("'", "’") or words.startswith(("A ", "À "))
