"""`paravent rules lint`: find the flaws that do not stop a pack from loading."""

from argparse import Namespace

from paravent.authoring.lint import lint
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.cli.arguments import Parser
from paravent.cli.console import FAILED, PASSED, say
from paravent.text import Text


def configure(parser: Parser) -> None:
    parser.add_folders(
        fr="les jeux à relire (tous par défaut)", en="the packs to lint (default: all)"
    )


def run(arguments: Namespace) -> int:
    book = LoadedPacks.open(arguments.folders, arguments.rules)
    flaws = lint(book)
    for flaw in flaws:
        say(flaw.say(arguments.lang, book.texts))
    known = sum(bool(flaw.excuse) for flaw in flaws)
    count = len(flaws) - known
    summary = Text(
        f"Défauts : {count} à corriger, {known} connu(s) de la source",
        f"Flaws: {count} to mend, {known} known in the source",
    )
    say(summary.say(arguments.lang))
    return FAILED if count else PASSED
