"""What commands print, and their exit statuses."""

import io
import json
import re
import sys
from argparse import Namespace
from typing import Any, Protocol, TextIO

from paravent.text import Language

PASSED, FAILED, BAD_INPUT, OTHER_VERDICT, INTERNAL_ERROR = range(5)

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class TextOrJson(Protocol):
    def to_dict(self, language: Language, /) -> dict[str, Any]: ...
    def to_text(self, language: Language, /) -> str: ...


def exit_status(verdict: str) -> int:
    return {"pass": PASSED, "fail": FAILED}.get(verdict, OTHER_VERDICT)


def use_utf8() -> None:
    """Print in UTF-8 whatever the locale: a `?` in the place of `≤` would read as an unknown."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors="replace")


def print_line(text: str, stream: TextIO | None = None) -> None:
    """Print text, replacing control characters and what the stream cannot encode."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    print(_CONTROLS.sub("\ufffd", text).encode(encoding, "replace").decode(encoding), file=stream)


def print_stderr(text: str) -> None:
    print_line(text, sys.stderr)


def print_result(result: TextOrJson, arguments: Namespace) -> None:
    if arguments.format == "json":
        print_line(json.dumps(result.to_dict(arguments.lang), indent=2))
    else:
        print_line(result.to_text(arguments.lang).rstrip("\n"))
