"""`paravent rules list`: what encodes each section of each source, and what is left out."""

from argparse import Namespace
from pathlib import Path

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.reference.pages import MarkdownReference, TextReference
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED, print_line
from paravent.cli.output_file import protect_inputs, write_output


def configure(parser: Parser) -> None:
    parser.add_path(
        "folders",
        "DIR",
        nargs="*",
        fr="les jeux à décrire (tous par défaut)",
        en="the packs to describe (default: all)",
    )
    parser.add_output_and_format({".txt": "text", ".md": "markdown"})


def run(arguments: Namespace) -> int:
    packs = LoadedPacks.open(arguments.folders, arguments.rules, arguments.packs)
    output = arguments.output
    form = arguments.format or ("markdown" if output and output.suffix.lower() == ".md" else "text")
    page = str((MarkdownReference if form == "markdown" else TextReference)(packs, arguments.lang))
    if output:
        protect_inputs(arguments, map(Path, packs.texts))
        write_output(page.encode(), output)
    else:
        print_line(page.removesuffix("\n"))
    return PASSED
