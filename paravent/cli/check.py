"""`paravent check`: a project in, a report out."""

import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path

from paravent.checking import check
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import deliver, exit_status, guard_inputs, say
from paravent.engine.evaluation import SEVERITY
from paravent.engine.report import Report
from paravent.reports.formats import MEDIA_TYPES, render
from paravent.reports.wording import VERDICT, VERDICTS, harmless, labelled
from paravent.review.engines import ENGINES, EngineError
from paravent.text import Language, Text

_ENDINGS = {
    ".txt": "text",
    ".htm": "html",
    **{f".{form}": form for form in ("json", "html", "pdf", "xlsx")},
}
_BINARY = ("pdf", "xlsx")


def configure(parser: Parser) -> None:
    parser.add("file", type=Path, metavar="FILE", fr="le projet", en="the project")
    parser.add("-o", "--output", type=Path, metavar="OUT", fr="le rapport", en="the report")
    parser.add(
        "--format",
        choices=tuple(MEDIA_TYPES),
        fr="par défaut, selon l'extension de OUT",
        en="by default, from OUT's ending",
    )
    parser.add(
        "--decisions",
        type=Path,
        metavar="FILE",
        fr="appliquer les décisions de l'instructeur",
        en="apply the reviewer's decisions",
    )
    parser.add(
        "--draft-decisions",
        type=Path,
        metavar="FILE",
        fr="écrire un fichier de décisions à remplir, pour les constats à examiner",
        en="write a decisions file to fill in, for the findings that need review",
    )
    parser.add(
        "--engine",
        choices=ENGINES,
        default="compiled",
        fr="le moteur qui décide des clauses applicables (compiled par défaut)",
        en="the engine that decides which clauses bind (default: compiled)",
    )


def run(arguments: Namespace) -> int:
    output = None if arguments.output == Path("-") else arguments.output
    form, language = arguments.format or _format_of(output), arguments.lang
    draft = arguments.draft_decisions
    _guard(arguments, output, form)
    try:
        report = check(
            arguments.file,
            rules=arguments.rules,
            decisions=arguments.decisions,
            engine=arguments.engine,
        )
    except EngineError as error:
        raise UsageError(error.message) from None
    content = render(report, form, language)
    if draft:
        from paravent.review.drafting import draft_decisions

        deliver(draft_decisions(report, language, draft.suffix.lower()).encode(), draft)
    deliver(content, output)
    if output:
        # A device or a pipe may be standard output itself, which must hold the report alone.
        say(_summary(report, output, language), sys.stdout if output.is_file() else sys.stderr)
    return exit_status(report.verdict)


def _guard(arguments: Namespace, output: Path | None, form: str) -> None:
    """Refuses, before any work, an output that would do harm."""
    draft = arguments.draft_decisions
    if output:
        packs = (path for folder in arguments.rules for path in folder.rglob("*"))
        rules = (path for path in packs if path.suffix.lower() in (".rules", ".csv"))
        guard_inputs(output, filter(None, (arguments.file, arguments.decisions, *rules)))
    elif form in _BINARY and sys.stdout.isatty():
        raise UsageError(
            Text(
                f"Un terminal n'affiche pas ce format : ajoutez « -o rapport.{form} ».",
                f"A terminal cannot show this format: add '-o report.{form}'.",
            )
        )
    if draft and (draft.is_file() or (output and draft.resolve() == output.resolve())):
        raise UsageError(
            Text(
                f"{draft} est déjà pris : donnez un nouveau nom au fichier de décisions à remplir.",
                f"{draft} is already taken: give the decisions file to fill in a new name.",
            )
        )


def _summary(report: Report, output: Path, language: Language) -> str:
    counts = Counter(finding.verdict for finding in report.findings)
    tally = ", ".join(
        labelled(VERDICTS[verdict], str(counts[verdict]), language).lower()
        for verdict in SEVERITY[:-1]
        if counts[verdict]
    )
    verdict = labelled(VERDICT, VERDICTS[report.verdict].say(language), language)
    return harmless(f"{verdict}{f' ({tally})' if tally else ''} → {output}")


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
