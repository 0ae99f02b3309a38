"""Choosing an output's format by its name."""

import sys
from collections.abc import Mapping
from pathlib import Path

from paravent.cli.arguments import UsageError
from paravent.text import Text

_BINARY = ("pdf", "xlsx")


def format_for(output: Path | None, chosen: str | None, endings: Mapping[str, str]) -> str:
    """`endings` maps each ending to its format. The first is that of standard output."""
    form = chosen or (
        endings.get(output.suffix.lower()) if output else next(iter(endings.values()))
    )
    if form is None:
        *others, last = (
            next(ending for ending in endings if endings[ending] == each)
            for each in dict.fromkeys(endings.values())
        )
        listed = ", ".join(others)
        raise UsageError(
            Text(
                f"{output} : terminez ce nom par {listed} ou {last}, ou précisez --format.",
                f"{output}: end this name with {listed} or {last}, or give --format.",
            )
        )
    if form in _BINARY and output is None and sys.stdout.isatty():
        raise UsageError(
            Text(
                f"Un terminal n'affiche pas ce format : ajoutez « -o fichier.{form} ».",
                f"A terminal cannot show this format: add '-o file.{form}'.",
            )
        )
    return form
