"""A file once parsed: its data, and where each value was written."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple

from paravent.intake.faults import Fault, InvalidValue, Location, PendingFault, excerpt, on_line
from paravent.text import NO_TEXT, Text


class ParsedFile(NamedTuple):
    data: Any
    file: str = ""
    place: Callable[[Location], Text] = lambda _: NO_TEXT
    """The line or cell of a value, or else of the nearest thing that holds it."""
    faults: tuple[PendingFault, ...] = ()
    """What is wrong but did not stop the reading, such as a repeated key."""
    warnings: tuple[tuple[Location, Fault], ...] = ()
    """What may not have been read as its author meant. None of it stops a check."""

    def fault(self, location: Location, message: Text) -> Fault:
        """A fault at a value, with its file, line and path."""
        return Fault(path_in(self.data, location), message, self.file, self.place(location))


def place_finder(find: Callable[[], Mapping[Location, int | Text]]) -> Callable[[Location], Text]:
    """A document's `place` function. It calls `find` only once there is a fault to place."""
    places = cache(find)

    def place(location: Location) -> Text:
        for end in range(len(location), -1, -1):
            if found := places().get(location[:end]):
                return on_line(found) if isinstance(found, int) else found
        return NO_TEXT

    return place


def path_in(data: Any, location: Location) -> str:
    """The path of a location: `("doors", 0, "span")` -> `doors.front.span`, or `doors.#1.span`."""
    parts = []
    for step in location:
        if isinstance(data, list) and isinstance(step, int):
            data = data[step] if step < len(data) else None
            identifier = data.get("id") if isinstance(data, dict) else None
            named = isinstance(identifier, str | int | float) and excerpt(identifier)
            parts.append(named or f"#{step + 1}")
        else:
            data = data.get(step) if isinstance(data, dict) else None
            parts.append(excerpt(step))
    return ".".join(parts)


def repeated_key(key: object, first: Text = NO_TEXT, place: Text = NO_TEXT) -> InvalidValue:
    earlier = Text(f" (voir {first.fr})", f" (see {first.en})") if first.fr else NO_TEXT
    return InvalidValue(
        f"« {excerpt(key)} » est donné deux fois{earlier.fr} : n'en gardez qu'un.",
        f"'{excerpt(key)}' is given twice{earlier.en}: keep only one.",
        place=place,
    )


def syntax_fault(format_name: str, line: int | None, advice: Text, detail: str) -> InvalidValue:
    """The fault of a file that does not parse. `detail` is the parser's message, in English."""
    return InvalidValue(
        f"Syntaxe {format_name} incorrecte. {advice.fr}",
        f"Invalid {format_name} ({excerpt(detail)}). {advice.en}",
        place=on_line(line),
    )
