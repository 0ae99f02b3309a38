"""`paravent check`: a project in, a report out."""

import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path

from paravent.checking import check
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import complain, deliver, exit_status, guard_inputs, pack_files, say
from paravent.cli.output_format import format_for
from paravent.engine.evaluation import SEVERITY
from paravent.engine.report import Report
from paravent.printing import printable
from paravent.reports.formats import MEDIA_TYPES, render
from paravent.reports.wording import VERDICT, VERDICTS, labelled
from paravent.rete.engines import ENGINES, EngineError
from paravent.text import Language, Text

_FORMATS = {
    ".txt": "text",
    ".json": "json",
    ".html": "html",
    ".htm": "html",
    ".pdf": "pdf",
    ".xlsx": "xlsx",
}
_DRAFTS = ("", ".yaml", ".yml", ".json", ".toml")
_LAPSED = Text(
    "Décision sans effet (le constat a changé, ou n'est pas à examiner)",
    "Decision without effect (the finding has changed, or needs no review)",
)
_STATUSES = Text(
    "Code de sortie : 0 conforme ; 1 non conforme ; 2 saisie ou commande refusée ; 3 incomplet, à "
    "examiner ou sans objet ; 4 erreur interne.",
    "Exit status: 0 pass; 1 fail; 2 bad input or usage; 3 incomplete, needs review or not "
    "applicable; 4 internal error.",
)


def configure(parser: Parser) -> None:
    parser.epilog = _STATUSES.say(parser.language)
    parser.add_project()
    parser.add_output(
        fr="le rapport : .pdf, .html, .xlsx, .json ou .txt",
        en="the report: .pdf, .html, .xlsx, .json or .txt",
    )
    parser.add(
        "--format",
        choices=tuple(MEDIA_TYPES),
        fr="par défaut, selon l'extension de OUT ; request : la demande de pièces",
        en="by default, from OUT's ending; request: the letter that asks for what is missing",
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
    output, draft, language = arguments.output, arguments.draft_decisions, arguments.lang
    _guard(arguments)
    form = format_for(output, arguments.format, _FORMATS)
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
        from paravent.decisions.template import draft_decisions

        deliver(draft_decisions(report, language, draft.suffix.lower()).encode(), draft)
    deliver(content, output)
    if output:
        # A device or a pipe may be standard output itself, which must hold the report alone.
        say(_summary(report, output, language), sys.stdout if output.is_file() else sys.stderr)
    for decision in report.decisions:
        if decision.lapsed:
            complain(labelled(_LAPSED, decision.key, language))
    if draft:
        waiting = sum(finding.verdict == "review" for finding in report.findings)
        tally = labelled(Text("Constats à trancher", "Findings to decide"), str(waiting), language)
        complain(f"{tally} → {draft}")
    return exit_status(report.verdict)


def _guard(arguments: Namespace) -> None:
    """Refuses, before any work, an output that would do harm."""
    output, draft = arguments.output, arguments.draft_decisions
    if output:
        rules = pack_files(arguments.rules)
        guard_inputs(output, filter(None, (arguments.file, arguments.decisions, *rules)))
    if draft and draft.suffix.lower() not in _DRAFTS:
        raise UsageError(
            Text(
                f"{draft} : terminez le nom du fichier de décisions par .yaml, .json ou .toml.",
                f"{draft}: end the name of the decisions file with .yaml, .json or .toml.",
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
    return printable(f"{verdict}{f' ({tally})' if tally else ''} → {output}")
