"""`paravent rules test`: run the examples written in rule files."""

from argparse import Namespace
from pathlib import Path

from paravent.authoring.examples import run_examples
from paravent.cli.arguments import Parser
from paravent.cli.console import FAILED, PASSED, say
from paravent.engine.packs import SHIPPED, find_packs
from paravent.text import Text


def configure(parser: Parser) -> None:
    parser.add(
        "folders",
        nargs="*",
        type=Path,
        metavar="DIR",
        fr="les jeux à tester (tous par défaut)",
        en="the packs to test (default: all)",
    )


def run(arguments: Namespace) -> int:
    packs = find_packs([SHIPPED, *arguments.rules, *arguments.folders])
    wanted = tuple(pack.path("") for pack in find_packs(arguments.folders) or packs)
    runs = [each for each in run_examples(packs) if each.span.file.startswith(wanted)]
    for each in runs:
        for failure in each.failures:
            say(failure.say(arguments.lang))
    failed = sum(bool(each.failures) for each in runs)
    passed = len(runs) - failed
    summary = Text(
        f"Exemples : {passed} vérifié(s), {failed} en échec",
        f"Examples: {passed} passed, {failed} failed",
    )
    say(summary.say(arguments.lang))
    return FAILED if failed or not runs else PASSED
