"""`paravent diff`: what changed between two projects or reports."""

from argparse import Namespace
from pathlib import Path

from paravent.audit.diff import diff
from paravent.audit.saved_report import REPORT_SIZE
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED
from paravent.cli.results import print_result
from paravent.engine.loading import load
from paravent.intake.readers.files import read_file


def configure(parser: Parser) -> None:
    parser.add(
        "old",
        type=Path,
        metavar="OLD",
        fr="l'ancien projet ou rapport",
        en="the old project or report",
    )
    parser.add("new", type=Path, metavar="NEW", fr="le nouveau", en="the new one")
    parser.add_text_or_json()


def run(arguments: Namespace) -> int:
    old, new = (read_file(path, REPORT_SIZE) for path in (arguments.old, arguments.new))
    changes = diff(load(arguments.rules), old, new, str(arguments.old), str(arguments.new))
    print_result(changes, arguments)
    return PASSED
