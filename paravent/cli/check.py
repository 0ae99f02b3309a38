"""`paravent check`: a project in, a report out."""

from argparse import Namespace
from pathlib import Path

from paravent.checking import check
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import deliver, exit_status
from paravent.reports.formats import MEDIA_TYPES, render
from paravent.text import Text

_ENDINGS = {".txt": "text", ".htm": "html", **{f".{form}": form for form in MEDIA_TYPES}}


def configure(parser: Parser) -> None:
    parser.add("file", type=Path, metavar="FILE", fr="le projet", en="the project")
    parser.add("-o", "--output", type=Path, metavar="OUT", fr="le rapport", en="the report")
    parser.add(
        "--format",
        choices=tuple(MEDIA_TYPES),
        fr="par défaut, selon l'extension de OUT",
        en="by default, from OUT's ending",
    )


def run(arguments: Namespace) -> int:
    form = arguments.format or _format_of(arguments.output)
    report = check(arguments.file, rules=arguments.rules)
    deliver(render(report, form, arguments.lang), arguments.output, [arguments.file])
    return exit_status(report.verdict)


def _format_of(output: Path | None) -> str:
    if output is None:
        return "text"
    if output.suffix.lower() not in _ENDINGS:
        raise UsageError(
            Text(
                f"{output} : terminez ce nom par .txt, .json, .html, .pdf ou .xlsx, ou "
                "précisez --format.",
                f"{output}: end this name with .txt, .json, .html, .pdf or .xlsx, or give "
                "--format.",
            )
        )
    return _ENDINGS[output.suffix.lower()]
