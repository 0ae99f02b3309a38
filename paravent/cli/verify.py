"""`paravent verify`: re-run a saved report, and say whether it is what Paravent wrote."""

from argparse import Namespace

from paravent.audit.pdf.signatures import trusted_roots
from paravent.audit.saved_report import REPORT_SIZE
from paravent.audit.verify import verify
from paravent.cli.arguments import Parser
from paravent.cli.console import FAILED, INTERNAL_ERROR, OTHER_VERDICT, PASSED, print_result
from paravent.engine.loading import load
from paravent.intake.readers.files import read_file

_STATUSES = {
    "agrees": PASSED,
    "altered": FAILED,
    "other_version": OTHER_VERDICT,
    "edition_failed": OTHER_VERDICT,
    "marked": OTHER_VERDICT,
    "engines_disagree": INTERNAL_ERROR,
}


def configure(parser: Parser) -> None:
    parser.add_path("report", "REPORT", fr="le rapport JSON ou PDF", en="the JSON or PDF report")
    parser.add_text_or_json()
    parser.add_trust()


def run(arguments: Namespace) -> int:
    content = read_file(arguments.report, REPORT_SIZE)
    program, roots = load(arguments.rules, arguments.packs), trusted_roots(arguments.trust)
    verification = verify(program, content, str(arguments.report), roots)
    print_result(verification, arguments)
    return _STATUSES[verification.status]
