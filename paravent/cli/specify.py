"""`paravent specify`: a project in, the schedule of what to order out."""

import sys
from argparse import Namespace

from paravent.checking import check
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED, deliver, guard_inputs, pack_files, say
from paravent.cli.output_format import format_for
from paravent.reports.schedule import FORMATS, render_schedule
from paravent.text import Text

_FORMATS = {".txt": "text", ".json": "json", ".pdf": "pdf", ".xlsx": "xlsx"}
_STATUSES = Text(
    "Les prescriptions ne sont pas un verdict. Code de sortie : 0 ; 2 saisie ou commande refusée ; "
    "4 erreur interne.",
    "A schedule is no verdict. Exit status: 0; 2 bad input or usage; 4 internal error.",
)
_WRITTEN = Text("Prescriptions, sans valeur de verdict", "Schedule, not a verdict")


def configure(parser: Parser) -> None:
    parser.epilog = _STATUSES.say(parser.language)
    parser.add_project()
    parser.add_output(
        fr="les prescriptions : .pdf, .xlsx, .json ou .txt",
        en="the schedule: .pdf, .xlsx, .json or .txt",
    )
    parser.add(
        "--format",
        choices=FORMATS,
        fr="par défaut, selon l'extension de OUT",
        en="by default, from OUT's ending",
    )


def run(arguments: Namespace) -> int:
    output, language = arguments.output, arguments.lang
    if output:
        guard_inputs(output, (arguments.file, *pack_files(arguments.rules)))
    form = format_for(output, arguments.format, _FORMATS)
    deliver(render_schedule(check(arguments.file, rules=arguments.rules), form, language), output)
    if output:
        say(f"{_WRITTEN.say(language)} → {output}", sys.stdout if output.is_file() else sys.stderr)
    return PASSED
