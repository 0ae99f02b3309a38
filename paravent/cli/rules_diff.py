"""`paravent rules diff`: what changed between two versions of a pack, and for which projects."""

from argparse import Namespace

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.pack_diff.comparison import compare
from paravent.cli.arguments import Parser
from paravent.cli.console import BAD_INPUT, PASSED, print_result


def configure(parser: Parser) -> None:
    parser.add_path(
        "old",
        "OLD",
        fr="le dossier de l'ancienne version, ou le nom d'un jeu fourni",
        en="the old version's folder, or the name of a shipped pack",
    )
    parser.add_path("new", "NEW", fr="la nouvelle version", en="the new version")
    parser.add_path(
        "projects",
        "PROJECT",
        nargs="*",
        default=[],
        fr="les projets à vérifier sous les deux versions",
        en="the projects to check under both versions",
    )
    parser.add_text_or_json()


def run(arguments: Namespace) -> int:
    old = LoadedPacks.open([arguments.old], arguments.rules, arguments.packs)
    new = LoadedPacks.open([arguments.new], arguments.rules, arguments.packs)
    comparison = compare(old, new, arguments.projects)
    print_result(comparison, arguments)
    return BAD_INPUT if any(project.unusable for project in comparison.projects) else PASSED
