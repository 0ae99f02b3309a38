"""`paravent rules diff`: what changed between two editions of a pack, and for which projects."""

from argparse import Namespace

from paravent.authoring.editions.comparison import compare
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.cli.arguments import Parser
from paravent.cli.console import BAD_INPUT, PASSED, print_result


def configure(parser: Parser) -> None:
    parser.add_path(
        "old",
        "OLD",
        fr="le dossier de l'ancienne édition, ou le nom d'un jeu fourni",
        en="the old edition's folder, or the name of a shipped pack",
    )
    parser.add_path("new", "NEW", fr="la nouvelle édition", en="the new edition")
    parser.add_path(
        "projects",
        "PROJECT",
        nargs="*",
        default=[],
        fr="les projets à vérifier sous les deux éditions",
        en="the projects to check under both editions",
    )
    parser.add_text_or_json()


def run(arguments: Namespace) -> int:
    old = LoadedPacks.open([arguments.old], arguments.rules, arguments.packs)
    new = LoadedPacks.open([arguments.new], arguments.rules, arguments.packs)
    comparison = compare(old, new, arguments.projects)
    print_result(comparison, arguments)
    return BAD_INPUT if any(project.unusable for project in comparison.projects) else PASSED
