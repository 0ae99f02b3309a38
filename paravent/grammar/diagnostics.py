"""Errors in rule files, each with its place in the text."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from paravent.text import NO_TEXT, Language, Text, joined


class Span(NamedTuple):
    """A range of text in a file. Lines and columns count from 1; the end is exclusive."""

    file: str
    line: int = 1
    column: int = 1
    end_line: int = 1
    end_column: int = 1
    used_at: str = ""
    """For the text of a template or a named condition: the `file:line:column` that uses it."""

    @property
    def owning_file(self) -> str:
        """The file whose pack the text counts in: for a template's, the one that applies it."""
        return self.used_at.rsplit(":", 2)[0] or self.file

    def through(self, last: "Span") -> "Span":
        """This span extended to the end of `last`, unless one is an argument written elsewhere."""
        if (last.file, last.used_at) != (self.file, self.used_at):
            return self
        return self._replace(end_line=last.end_line, end_column=last.end_column)


class Diagnostic(NamedTuple):
    span: Span
    message: Text
    excerpt: str = ""

    def quoting(self, texts: Mapping[str, str]) -> "Diagnostic":
        """The same diagnostic with its line of text, taken from `texts` (file -> content)."""
        lines = texts.get(self.span.file, "").split("\n")
        if self.excerpt or self.span.line > len(lines):
            return self
        return self._replace(excerpt=lines[self.span.line - 1].rstrip())

    def say(self, language: Language) -> str:
        span = self.span
        if not span.file:
            return self.message.say(language)
        lines = [f"{span.file}:{span.line}:{span.column}: {self.message.say(language)}"]
        if self.excerpt:
            end = span.end_column if span.end_line == span.line else len(self.excerpt) + 1
            lines.append("".join(c if c.isprintable() else " " for c in self.excerpt))
            lines.append(" " * (span.column - 1) + "^" * max(1, end - span.column))
        if span.used_at:
            lines.append(Text("utilisé en ", "used at ").say(language) + span.used_at)
        return "\n    ".join(lines)


class RuleError(Exception):
    """Rule packs that cannot be loaded."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def say(self, language: Language) -> str:
        return "\n".join(diagnostic.say(language) for diagnostic in self.diagnostics)

    def __str__(self) -> str:
        return self.say("en")


def rule_error(span: Span, fr: str, en: str, hint: Text = NO_TEXT) -> RuleError:
    return RuleError([Diagnostic(span, joined((Text(fr, en), hint)))])
