"""Choosing an output's format by its name."""

from collections.abc import Mapping
from pathlib import Path

from paravent.cli.arguments import UsageError
from paravent.text import Text


def format_for(output: Path | None, chosen: str | None, endings: Mapping[str, str]) -> str:
    """`endings` maps each ending to its format. The first is that of standard output."""
    forms = list(dict.fromkeys(endings.values()))
    form = chosen or (endings.get(output.suffix.lower()) if output else forms[0])
    if form is None:
        listed = ", ".join(f".{each}" for each in forms[:-1])
        raise UsageError(
            Text(
                f"{output} : terminez ce nom par {listed} ou .{forms[-1]}, ou précisez --format.",
                f"{output}: end this name with {listed} or .{forms[-1]}, or give --format.",
            )
        )
    if form == "xlsx" and output is None:
        raise UsageError(Text("Nommez le classeur avec -o.", "Name the workbook with -o."))
    return form
