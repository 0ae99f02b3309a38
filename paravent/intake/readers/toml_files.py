"""Reading TOML, with its repeated keys and, on demand, its lines."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from paravent.intake import limits
from paravent.intake.faults import InvalidValue, Location, PendingFault, on_line
from paravent.intake.readers.decoding import plain_spaces
from paravent.intake.readers.document import ParsedFile, place_finder, repeated_key, syntax_fault
from paravent.intake.readers.json_files import enforce_shape
from paravent.text import Text

_TOKEN = re.compile(
    r'"""(?:[^\\]|\\.)*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:[^"\\\n]|\\.)*+"|\'[^\'\n]*\''
    r"|#[^\n]*|[\[\]{}=,.\n]|[^\s\[\]{}=,.#]+",
    re.DOTALL,
)
_DEPTH = limits.NESTING.maximum
# The standard parser's time and memory grow with the square of a dotted key's length.
_LONG_KEY = re.compile(
    rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{_DEPTH}}}"""
)
_UP_TO_VALUE = re.compile(r"""^[^=\n"']*+=[ \u00a0\u202f]*""", re.MULTILINE)
_ADVICE = Text(
    'Un texte ou une valeur avec son unité se met entre guillemets : height = "6,5 m".',
    'Put text, or a value with its unit, in quotes: height = "6.5 m".',
)
_MOST_REPEATS = 10


def read_toml(text: str) -> ParsedFile:
    if _LONG_KEY.search(text):
        raise limits.NESTING.exceeded()
    limits.VALUES.enforce(text.count(",") + text.count("="))
    text = _UP_TO_VALUE.sub(lambda start: plain_spaces(start[0]), text)
    data, dropped = _parse(text)
    enforce_shape(data)
    place = place_finder(lambda: dict(reversed(list(_lines(text)))))
    faults: list[PendingFault] = []
    for line in dropped:
        location = next((each for each, at in _lines(text) if at == line), ("",))
        faults.append((location, repeated_key(location[-1], place(location), on_line(line))))
    return ParsedFile(data, "", place, tuple(faults))


def _parse(text: str) -> tuple[dict[str, Any], list[int]]:
    """The data, and the lines of repeated keys, which are dropped so that parsing can go on."""
    lines, dropped = text.split("\n"), list[int]()
    while True:
        try:
            return tomllib.loads("\n".join(lines)), dropped
        except RecursionError:
            raise limits.NESTING.exceeded() from None
        except ValueError as error:
            at = re.search(r"at line (\d+)", str(error))
            line, detail = int(at[1]) if at else len(lines), str(error).partition(" (at ")[0]
        if not re.search("overwrite|twice|Duplicate", detail):
            raise syntax_fault("TOML", line, _ADVICE, detail)
        key = re.match(r"\s*[^\s=\[\]{}]+\s*=", lines[line - 1])
        if not key or "Duplicate" in detail or len(dropped) == _MOST_REPEATS:
            raise InvalidValue(
                "Cette ligne redonne une clé ou une table déjà donnée : n'en gardez qu'une.",
                "This line gives a key or a table twice: keep only one.",
                place=on_line(line),
            )
        lines[line - 1] = ""
        dropped.append(line)


def _lines(text: str) -> Iterator[tuple[Location, int]]:
    """Each table, key and array item of well-formed TOML, with its line."""
    tokens = _tokens(text)
    table: Location = ()
    counts: dict[Location, int] = {}
    for token, line in tokens:
        if token != "[":
            if token != "\n":
                yield from _pair(tokens, table, token, line)
                next((rest for rest, _ in tokens if rest == "\n"), None)
            continue
        head = list(iter(lambda: next(tokens, ("]", 0))[0], "]"))
        table = ()
        keys = [_key(part) for part in head if part not in ("[", ".")]
        for depth, key in enumerate(keys, 1):
            table = (*table, key)
            yield table, line
            if head[0] == "[" and depth == len(keys):
                counts[table] = counts.get(table, -1) + 1
                next(tokens, None)
            if table in counts:
                table = (*table, counts[table])
                yield table, line


Tokens = Iterator[tuple[str, int]]


def _tokens(text: str) -> Tokens:
    line = 1
    for match in _TOKEN.finditer(text):
        if match[0][0] != "#":
            yield match[0], line
        line += match[0].count("\n")


def _key(token: str) -> str:
    return token[1:-1] if token[0] in "\"'" else token


def _pair(tokens: Tokens, at: Location, token: str, line: int) -> Iterator[tuple[Location, int]]:
    """The locations in a key and its value. Of a plain value only the first token is read."""
    while token != "=":
        if token != ".":
            at = (*at, _key(token))
            yield at, line
        token = next(tokens, ("=", 0))[0]
    yield from _value(tokens, at, next(tokens, ("", 0))[0])


def _value(tokens: Tokens, at: Location, opening: str) -> Iterator[tuple[Location, int]]:
    if opening not in ("[", "{"):
        return
    index, at_item_start = 0, True
    for token, line in tokens:
        if token in ("]", "}"):
            return
        if token == ",":
            index, at_item_start = index + 1, True
        elif at_item_start and token != "\n":
            at_item_start = False
            if opening == "{":
                yield from _pair(tokens, at, token, line)
            else:
                yield (*at, index), line
                yield from _value(tokens, (*at, index), token)
