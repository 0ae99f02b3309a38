"""The faults of a project: each thing wrong in it, with its file, its place and its path."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from paravent.printing import printable
from paravent.text import NO_TEXT, Language, Text, joined

Location = tuple[Any, ...]
"""The keys and list indexes that lead to a value."""

_QUOTED_LENGTH = 60


class Fault(NamedTuple):
    path: str
    """Such as `building.height` or `openings.door.resistance`; empty for the file as a whole."""
    message: Text
    file: str = ""
    place: Text = NO_TEXT
    """The line, or the sheet and cell."""
    limit: str = ""
    """The name of the limit that was exceeded, if that is the fault: see `limits`."""

    def say(self, language: Language) -> str:
        where = ", ".join(part for part in (self.file, self.place.say(language), self.path) if part)
        message = self.message.say(language)
        return f"{where}{' : ' if language == 'fr' else ': '}{message}" if where else message


class ProjectError(Exception):
    """The faults of a project that cannot be checked. An incomplete project has none."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    @property
    def too_large(self) -> bool:
        """Whether the input was refused for its size in bytes, packed or unpacked."""
        return any(fault.limit in ("file_size", "unpacked_size") for fault in self.faults)

    def say(self, language: Language) -> str:
        return "\n".join(fault.say(language) for fault in self.faults)

    def __str__(self) -> str:
        return self.say("en")


class InvalidValue(ValueError):
    """A value or a file that cannot be read. Whoever catches it adds the file and the path."""

    def __init__(
        self,
        fr: str,
        en: str,
        hint: Text | Callable[[], Text] = NO_TEXT,
        *,
        limit: str = "",
        place: Text = NO_TEXT,
    ) -> None:
        # A costly hint is passed as a function, since only the first faults are reported.
        super().__init__(en)
        self._text, self._hint = Text(fr, en), hint
        self.limit = limit
        self.place = place

    @property
    def message(self) -> Text:
        return joined((self._text, self._hint() if callable(self._hint) else self._hint))

    def at(self, path: str = "", file: str = "", place: Text = NO_TEXT) -> Fault:
        return Fault(path, self.message, file, self.place if self.place.fr else place, self.limit)


PendingFault = tuple[Location, InvalidValue]
"""A fault that does not yet have its file, its place and its path."""


def on_line(line: int | None) -> Text:
    return Text(f"ligne {line}", f"line {line}") if line else NO_TEXT


def excerpt(given: object) -> str:
    """The start of a value, for a message to quote."""
    if isinstance(given, bool):
        return str(given).lower()
    if isinstance(given, dict | list | tuple | set):
        return "{…}" if isinstance(given, dict) else "[…]"
    text = "…" if isinstance(given, int) and given.bit_length() > 200 else str(given).strip()
    # An invisible character may be the fault, so it is shown.
    start = "".join(
        c if c.isprintable() or c.isspace() else "\ufffd" for c in text[:_QUOTED_LENGTH]
    )
    return printable(start) + ("…" if len(text) > _QUOTED_LENGTH else "")
