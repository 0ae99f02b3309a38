"""`paravent check`: check a project, and write its report."""

import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from paravent.batch.progress import counts_text
from paravent.checking import Checker
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import exit_status, print_stderr
from paravent.cli.output_file import output_format, protect_inputs, write_output
from paravent.cli.warnings import printing_warnings
from paravent.engine.report import Report
from paravent.reports.formats import MEDIA_TYPES, render, render_letter
from paravent.reports.wording import VERDICT, labelled, verdict_of
from paravent.rete.engines import ENGINES
from paravent.text import Language, Text

if TYPE_CHECKING:
    from paravent.reports.content.request import Letterhead

_FORMATS = {
    ".txt": "text",
    ".json": "json",
    ".html": "html",
    ".htm": "html",
    ".pdf": "pdf",
    ".xlsx": "xlsx",
}
_TO_DECIDE = Text("Constats à trancher", "Findings to decide")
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
    parser.add_output(_FORMATS)
    parser.add(
        "--format",
        choices=tuple(MEDIA_TYPES),
        fr="par défaut, selon l'extension de OUT ; request : la demande de pièces (.txt, .pdf)",
        en="by default, from OUT's ending; request: the letter to the applicant (.txt, .pdf)",
    )
    parser.add_repeatable(
        "--heading",
        "TEXT",
        fr="une ligne de l'en-tête de la demande de pièces",
        en="a line of the letter's heading",
    )
    parser.add("--date", fr="la date de cette lettre", en="that letter's date")
    parser.add("--reference", metavar="TEXT", fr="sa référence", en="its reference")
    parser.add_flag(
        "--sensitivity",
        fr="lister les faits déclarés dont un faible écart changerait le verdict",
        en="list the declared facts whose nearest change would turn a pass",
    )
    parser.add_flag(
        "--full",
        fr="dans un terminal, afficher tout le rapport et non son résumé",
        en="in a terminal, print the whole report and not its summary",
    )
    parser.add_path(
        "--decisions",
        "FILE",
        fr="appliquer les décisions de l'instructeur",
        en="apply the reviewer's decisions",
    )
    parser.add_path(
        "--draft-decisions",
        "FILE",
        fr="écrire un fichier de décisions à remplir, pour les constats à examiner",
        en="write a decisions file to fill in, for the findings that need review",
    )
    parser.add(
        "--engine",
        choices=ENGINES,
        default="compiled",
        fr="le moteur qui décide des clauses applicables (compiled par défaut)",
        en="the engine that decides which clauses apply (default: compiled)",
    )


@printing_warnings
def run(arguments: Namespace) -> int:
    output, draft, language = arguments.output, arguments.draft_decisions, arguments.lang
    protect_inputs(arguments, (arguments.file, arguments.decisions))
    if draft:
        _check_draft_name(draft, output)
    form = output_format(arguments, _FORMATS)
    head = _letterhead(arguments, form)
    checker = Checker(arguments.rules, arguments.packs)
    report = checker.check(
        arguments.file,
        decisions=arguments.decisions,
        engine=arguments.engine,
        sensitivity=arguments.sensitivity,
    )
    if form == "text" and not (output or arguments.full) and sys.stdout.isatty():
        from paravent.reports.formats.brief import render_brief

        content = render_brief(report, language).encode()
    elif form == "request":
        is_pdf = output is not None and output.suffix.lower() == ".pdf"
        content = render_letter(report, "pdf" if is_pdf else "text", language, head)
    else:
        content = render(report, form, language)
    if draft:
        from paravent.decisions.template import draft_decisions

        write_output(draft_decisions(report, language, draft.suffix.lower()).encode(), draft)
    write_output(content, output, _summary(report, language))
    for decision in report.decisions:
        if decision.lapsed:
            print_stderr(labelled(_LAPSED, decision.key, language))
    if draft:
        count = sum(finding.verdict == "review" for finding in report.findings)
        print_stderr(labelled(_TO_DECIDE, f"{count} → {draft}", language))
    return exit_status(report.verdict)


def _letterhead(arguments: Namespace, form: str) -> "Letterhead | None":
    if not (arguments.heading or arguments.date or arguments.reference):
        return None
    if form != "request":
        raise UsageError(
            "--heading, --date et --reference ne servent qu'avec --format request.",
            "--heading, --date and --reference only go with --format request.",
        )
    from paravent.reports.content.request import read_letterhead

    return read_letterhead("\n".join(arguments.heading), arguments.date, arguments.reference, "--")


def _check_draft_name(draft: Path, output: Path | None) -> None:
    if draft.suffix.lower() not in ("", ".yaml", ".yml", ".json", ".toml"):
        raise UsageError(
            f"{draft} : terminez le nom du fichier de décisions par .yaml, .json ou .toml.",
            f"{draft}: end the name of the decisions file with .yaml, .json or .toml.",
        )
    if draft.is_file() or (output and draft.resolve() == output.resolve()):
        raise UsageError(
            f"{draft} est déjà pris : donnez un nouveau nom au fichier de décisions à remplir.",
            f"{draft} is already taken: give the decisions file to fill in a new name.",
        )


def _summary(report: Report, language: Language) -> str:
    verdict = labelled(VERDICT, verdict_of(report).say(language), language)
    verdicts = (each.verdict for each in report.findings if each.verdict != "not_applicable")
    counts = counts_text(Counter(verdicts), language)
    return f"{verdict} ({counts})" if counts else verdict
