"""`paravent rules lint`: find the defects that do not stop a pack from loading."""

from argparse import Namespace

from paravent.authoring.lint import lint
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.cli.arguments import Parser
from paravent.cli.console import FAILED, PASSED, print_line
from paravent.text import Text


def configure(parser: Parser) -> None:
    parser.add_path(
        "folders",
        "DIR",
        nargs="*",
        fr="les jeux à relire (tous par défaut)",
        en="the packs to lint (default: all)",
    )


def run(arguments: Namespace) -> int:
    packs = LoadedPacks.open(arguments.folders, arguments.rules, arguments.packs)
    warnings = lint(packs)
    for warning in warnings:
        print_line(warning.say(arguments.lang, packs.texts))
    known = sum(bool(warning.doubt) for warning in warnings)
    count = len(warnings) - known
    summary = Text(
        f"Défauts : {count} à corriger, {known} connu(s) de la source",
        f"Warnings: {count} to fix, {known} known in the source",
    )
    print_line(summary.say(arguments.lang))
    return FAILED if count else PASSED
