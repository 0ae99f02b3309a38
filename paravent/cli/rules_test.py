"""`paravent rules test`: run the examples written in rule files."""

from argparse import Namespace

from paravent.authoring.coverage.targets import coverage, gaps
from paravent.authoring.coverage.text import coverage_lines
from paravent.authoring.examples.running import run_examples
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.cli.arguments import Parser
from paravent.cli.console import FAILED, PASSED, print_line
from paravent.text import Text

_NO_EXAMPLE = Text(
    "Ces règles n'ont aucun exemple : rien n'est vérifié.",
    "These rules have no example: nothing is checked.",
)


def configure(parser: Parser) -> None:
    parser.add_path(
        "folders",
        "DIR",
        nargs="*",
        fr="les jeux à tester (tous par défaut)",
        en="the packs to test (default: all)",
    )
    parser.add_flag(
        "--coverage",
        fr="exiger que les exemples atteignent chaque clause, ligne de tableau et dérogation",
        en="require the examples to reach each clause, table row and override",
    )
    parser.add_flag(
        "--cells",
        fr="comme --coverage, en citant aussi les cases et les points non atteints",
        en="as --coverage, and also list the cells and points that are not reached",
    )


def run(arguments: Namespace) -> int:
    packs = LoadedPacks.open(arguments.folders, arguments.rules, arguments.packs)
    runs = list(run_examples(packs))
    for each in runs:
        for failure in each.failures:
            print_line(failure.say(arguments.lang))
    failed = sum(bool(each.failures) for each in runs)
    passed = len(runs) - failed
    summary = Text(
        f"Exemples : {passed} vérifié(s), {failed} en échec",
        f"Examples: {passed} passed, {failed} failed",
    )
    print_line((summary if runs else _NO_EXAMPLE).say(arguments.lang))
    if arguments.coverage or arguments.cells:
        targets = coverage(packs, runs)
        print_line("\n".join(coverage_lines(packs, targets, arguments.lang, arguments.cells)))
        failed += len(gaps(targets))
    return FAILED if failed or not runs else PASSED
