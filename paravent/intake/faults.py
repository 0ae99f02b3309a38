"""What is wrong with a project, each fault at its place."""

from collections.abc import Iterable
from typing import NamedTuple

from paravent.text import NO_TEXT, Language, Text, joined


class Fault(NamedTuple):
    path: str
    """Such as `building.height` or `openings.door.resistance`; empty for the file as a whole."""
    message: Text
    file: str = ""
    place: Text = NO_TEXT
    """The line, or the sheet and cell."""

    def say(self, language: Language) -> str:
        where = ", ".join(part for part in (self.file, self.place.say(language), self.path) if part)
        message = self.message.say(language)
        return f"{where}{' : ' if language == 'fr' else ': '}{message}" if where else message


class ProjectError(Exception):
    """A project that cannot be checked. An incomplete one can, and raises nothing."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def say(self, language: Language) -> str:
        return "\n".join(fault.say(language) for fault in self.faults)

    def __str__(self) -> str:
        return self.say("en")


class Invalid(ValueError):
    """One value that cannot be read. The model adds its path."""

    def __init__(self, fr: str, en: str, hint: Text = NO_TEXT) -> None:
        super().__init__(en)
        self.message = joined((Text(fr, en), hint))
