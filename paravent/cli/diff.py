"""`paravent diff`: what changed between two projects or reports."""

from argparse import Namespace

from paravent.audit.diff import diff
from paravent.audit.saved_report import REPORT_SIZE
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED, print_result
from paravent.cli.warnings import printing_warnings
from paravent.engine.loading import load
from paravent.intake.readers.files import read_file


def configure(parser: Parser) -> None:
    parser.add_path("old", "OLD", fr="l'ancien projet ou rapport", en="the old project or report")
    parser.add_path("new", "NEW", fr="le nouveau", en="the new one")
    parser.add_text_or_json()


@printing_warnings
def run(arguments: Namespace) -> int:
    old, new = (read_file(path, REPORT_SIZE) for path in (arguments.old, arguments.new))
    program = load(arguments.rules, arguments.packs)
    print_result(diff(program, old, new, str(arguments.old), str(arguments.new)), arguments)
    return PASSED
