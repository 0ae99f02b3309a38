"""One warning of the linter."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from paravent.grammar.diagnostics import Diagnostic, Span
from paravent.text import Language, Text, verbatim

Check = Literal["unreachable", "direction", "unused", "translation", "citation", "picture"]


class LintWarning(NamedTuple):
    span: Span
    check: Check
    message: Text
    doubt: str = ""
    """The doubt that handles it, if it is a known misprint."""

    def say(self, language: Language, texts: Mapping[str, str]) -> str:
        words = f"[{self.check}] {self.message.say(language)}"
        if self.doubt:
            words += Text(
                f" Erreur connue de la source, traitée par le doute « {self.doubt} ».",
                f" A known misprint, handled by the doubt '{self.doubt}'.",
            ).say(language)
        return Diagnostic(self.span, verbatim(words)).quoting(texts).say(language)
