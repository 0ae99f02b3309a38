"""`paravent rules list`: what encodes each section of each source, and what is left out."""

from argparse import Namespace
from pathlib import Path

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.reference.pages import Markdown, Page
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED, deliver, say


def configure(parser: Parser) -> None:
    parser.add_folders(
        fr="les jeux à décrire (tous par défaut)", en="the packs to describe (default: all)"
    )
    parser.add_output(fr="le fichier", en="the file to write")
    parser.add(
        "--format",
        choices=("text", "markdown"),
        fr="markdown si OUT finit par .md, sinon text",
        en="markdown if OUT ends in .md, otherwise text",
    )


def run(arguments: Namespace) -> int:
    book, output = LoadedPacks.open(arguments.folders, arguments.rules), arguments.output
    form = arguments.format or ("markdown" if output and output.suffix.lower() == ".md" else "text")
    page = str((Markdown if form == "markdown" else Page)(book, arguments.lang))
    if output:
        deliver(page.encode(), output, map(Path, book.texts))
    else:
        say(page.removesuffix("\n"))
    return PASSED
