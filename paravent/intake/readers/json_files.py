"""Reading JSON, with its repeated keys and, on demand, its lines."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from paravent.intake import limits
from paravent.intake.faults import Location, PendingFault, on_line
from paravent.intake.readers.document import ParsedFile, place_finder, repeated_key, syntax_fault
from paravent.text import Text

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[{}\[\],\n]|[^\s{}\[\],:"]+')
_ADVICE = Text(
    "Vérifiez les virgules (aucune avant } ou ]), les guillemets droits et les accolades. "
    "Un nombre à virgule se met entre guillemets.",
    "Check the commas (none before } or ]), the straight quotes and the braces. "
    "Put a number with a decimal comma in quotes.",
)


def read_json(
    text: str, first_line: int = 1, values: limits.SizeLimit = limits.VALUES
) -> ParsedFile:
    repeats = False

    def fields(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal repeats
        found = dict(pairs)
        if len(found) == len(pairs):
            return found
        repeats = True
        return dict(reversed(pairs))  # The first of a repeated key's values is kept.

    try:
        # NaN and very long integers stay text, for their field to refuse by name.
        data = json.loads(text, object_pairs_hook=fields, parse_constant=str, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise syntax_fault("JSON", error.lineno + first_line - 1, _ADVICE, error.msg) from None
    except RecursionError:
        raise limits.NESTING.exceeded() from None
    if len(text) > values.maximum or text.count("{") + text.count("[") > limits.NESTING.maximum:
        enforce_shape(data, values)
    place = place_finder(lambda: dict(reversed(list(_lines(text, first_line)))))
    faults = _repeats(text, first_line) if repeats else ()
    return ParsedFile(data, "", place, tuple(islice(faults, limits.FAULTS.maximum + 1)))


def _integer(digits: str) -> int | str:
    return int(digits) if len(digits) < 100 else digits


def enforce_shape(data: Any, values: limits.SizeLimit = limits.VALUES) -> None:
    """Refuse data that is too deep or has too many values."""
    level, count, depth = [data], 0, 0
    while level := [each for each in level if isinstance(each, dict | list)]:
        depth += 1
        count += sum(map(len, level))
        limits.NESTING.enforce(depth)
        values.enforce(count)
        level = [v for each in level for v in (each.values() if isinstance(each, dict) else each)]


def _repeats(text: str, first_line: int) -> Iterator[PendingFault]:
    seen: dict[Location, int] = {}
    inside: Location = (None,)
    for location, line in _lines(text, first_line):
        if location not in seen:
            seen[location] = line
        elif len(location) == len(inside) or location[: len(inside)] != inside:
            inside = location
            yield location, repeated_key(location[-1], on_line(seen[location]), on_line(line))


def _lines(text: str, line: int) -> Iterator[tuple[Location, int]]:
    """Each key and list item of valid JSON, with its line."""
    steps: list[Any] = []
    at_item_start = False
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token in "}]":
            steps.pop()
            at_item_start = False
        elif token == ",":
            at_item_start = True
        else:
            if at_item_start:
                steps[-1] = steps[-1] + 1 if isinstance(steps[-1], int) else json.loads(token)
                yield tuple(steps), line
            if at_item_start := token in "{[":
                steps.append("" if token == "{" else -1)
