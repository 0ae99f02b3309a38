"""`paravent init`: write a project to fill in, as YAML or as a workbook."""

import re
from argparse import Namespace

from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import PASSED, print_stderr
from paravent.cli.output_file import output_format, protect_inputs, write_output
from paravent.cli.warnings import printing_warnings
from paravent.engine.loading import load
from paravent.intake.model.relevance import usual_inputs
from paravent.intake.project import read_project
from paravent.intake.writers.blank_project import starting_project, with_blank_element
from paravent.text import Text

_FORMATS = {".yaml": "yaml", ".yml": "yaml", ".xlsx": "xlsx"}
_BLANK_ID = Text("à décrire ou à retirer", "to describe or remove")
_UNNAMED = Text("Nouveau projet", "New project")


def configure(parser: Parser) -> None:
    parser.add_output_and_format(_FORMATS)
    parser.add(
        "--territory", fr="le territoire, par code ou par nom", en="the territory, by code or name"
    )
    parser.add("--use", fr="l'usage du bâtiment", en="the building's use")
    parser.add("--name", fr="le nom du projet", en="the project's name")
    parser.add_repeatable("--set", "FIELD=VALUE", fr="remplir un champ", en="fill in a field")
    parser.add_path(
        "--from",
        "PROJECT",
        dest="source",
        fr="reprendre les valeurs de ce projet",
        en="start from this project's values",
    )
    parser.add_flag("--all", fr="proposer tous les champs", en="offer every field")
    parser.add_flag("--force", fr="remplacer OUT s'il existe", en="replace OUT if it exists")


@printing_warnings
def run(arguments: Namespace) -> int:
    output, source, language = arguments.output, arguments.source, arguments.lang
    form = output_format(arguments, _FORMATS)
    if output and output.is_file() and output.stat().st_size and not arguments.force:
        raise UsageError(
            f"{output} existe déjà : choisissez un autre nom, ou ajoutez --force.",
            f"{output} already exists: choose another name, or add --force.",
        )
    protect_inputs(arguments, [source])
    program = load(arguments.rules, arguments.packs)
    base = read_project(program, source).given if source else {"name": _UNNAMED.say(language)}
    words = {word: typed for word in ("territory", "use") if (typed := getattr(arguments, word))}
    named = [f"name={arguments.name}"] if arguments.name else []
    project = starting_project(program, base, words, [*named, *arguments.set])
    relevant = usual_inputs(program, project.facts)
    inputs = None if arguments.all else relevant
    if not source:
        project = with_blank_element(program, project, relevant, _BLANK_ID.say(language))
    if form == "xlsx":
        from paravent.intake.writers.workbook import write_workbook

        content = write_workbook(program, project.given, language, inputs)
    else:
        from paravent.intake.writers.yaml_files import write_template

        content = write_template(program, project.given, language, inputs).encode()
    write_output(content, output)
    if output:
        fr, en = f"Remplissez {output}, puis lancez : ", f"Fill in {output}, then run: "
        print_stderr(Text(fr, en).say(language) + _check_command(arguments))
    return PASSED


def _check_command(arguments: Namespace) -> str:
    """The command that checks the new project under the same packs, ready to paste."""
    words = ["paravent", "check", str(arguments.output)]
    for folder in arguments.rules:
        words += ["--rules", str(folder)]
    if arguments.packs:
        words += ["--packs", ",".join(arguments.packs)]
    # Double quotes suit the shells of every system.
    return " ".join(word if re.fullmatch(r"[\w./\\:-]+", word) else f'"{word}"' for word in words)
