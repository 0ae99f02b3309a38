"""`paravent rules diff`: what changed between two editions of a pack, and for which projects."""

import json
from argparse import Namespace
from pathlib import Path

from paravent.authoring.editions.comparison import compare
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED, REFUSED, say


def configure(parser: Parser) -> None:
    parser.add(
        "old",
        type=Path,
        metavar="OLD",
        fr="le dossier de l'ancienne édition, ou le nom d'un jeu fourni, comme fr-cyclone",
        en="the old edition's folder, or the name of a shipped pack, such as fr-cyclone",
    )
    parser.add("new", type=Path, metavar="NEW", fr="la nouvelle édition", en="the new edition")
    parser.add(
        "projects",
        nargs="*",
        default=[],
        type=Path,
        metavar="PROJECT",
        fr="les projets à vérifier sous les deux éditions",
        en="the projects to check under both editions",
    )
    parser.add_text_or_json()


def run(arguments: Namespace) -> int:
    old, new = (
        LoadedPacks.open([each], arguments.rules) for each in (arguments.old, arguments.new)
    )
    comparison = compare(old, new, arguments.projects)
    if arguments.format == "json":
        say(json.dumps(comparison.to_dict(arguments.lang), indent=2))
    else:
        say(comparison.to_text(arguments.lang))
    return REFUSED if any(project.unusable for project in comparison.projects) else PASSED
