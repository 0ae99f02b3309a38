"""`paravent specify`: write a project's schedule of what to order."""

from argparse import Namespace

from paravent.checking import check
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED
from paravent.cli.output_file import output_format, protect_inputs, write_output
from paravent.cli.warnings import printing_warnings
from paravent.reports.schedule import render_schedule
from paravent.text import Text

_FORMATS = {".txt": "text", ".json": "json", ".pdf": "pdf", ".xlsx": "xlsx"}
_STATUSES = Text(
    "Les prescriptions ne sont pas un verdict. Code de sortie : 0 ; 2 saisie ou commande refusée ; "
    "4 erreur interne.",
    "A schedule is not a verdict. Exit status: 0; 2 bad input or usage; 4 internal error.",
)
_SUMMARY = Text("Prescriptions, sans valeur de verdict", "Schedule, not a verdict")


def configure(parser: Parser) -> None:
    parser.epilog = _STATUSES.say(parser.language)
    parser.add_project()
    parser.add_output_and_format(_FORMATS)


@printing_warnings
def run(arguments: Namespace) -> int:
    protect_inputs(arguments, [arguments.file])
    form = output_format(arguments, _FORMATS)
    report = check(arguments.file, rules=arguments.rules, packs=arguments.packs)
    content = render_schedule(report, form, arguments.lang)
    write_output(content, arguments.output, _SUMMARY.say(arguments.lang))
    return PASSED
