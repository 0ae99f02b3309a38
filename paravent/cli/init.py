"""`paravent init`: a project to fill in, as YAML or as a workbook."""

import re
from argparse import Namespace
from pathlib import Path

from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import PASSED, complain, deliver
from paravent.cli.output_format import format_for
from paravent.engine.loading import load
from paravent.intake.model.relevance import relevant_inputs
from paravent.intake.project import read_project
from paravent.intake.writers.blank_project import starting_project, with_a_question
from paravent.text import Text

_FORMATS = {".yaml": "yaml", ".yml": "yaml", ".xlsx": "xlsx"}
_BLANK_ID = Text("à décrire ou à retirer", "to describe or remove")
_UNNAMED = Text("Nouveau projet", "New project")


def configure(parser: Parser) -> None:
    add = parser.add
    parser.add_output(fr="un .yaml ou .xlsx", en="a .yaml or .xlsx")
    add("--format", choices=("yaml", "xlsx"), fr="par défaut, selon OUT", en="by default, OUT's")
    add("--territory", fr="972, Martinique, Norvège…", en="972, Martinique, Norway…")
    add("--use", fr="house, school, « Bureaux »…", en="house, school, office…")
    add("--name", fr="le nom du projet", en="the project's name")
    add(
        "--set",
        action="append",
        default=[],
        metavar="FIELD=VALUE",
        fr="remplir un champ, comme works.kind=new",
        en="fill in a field, as in works.kind=new",
    )
    add(
        "--from",
        dest="source",
        type=Path,
        metavar="PROJECT",
        fr="reprendre les valeurs de ce projet",
        en="start from this project's values",
    )
    add("--all", action="store_true", fr="proposer tous les champs", en="offer every field")
    add(
        "--force",
        action="store_true",
        fr="remplacer OUT s'il existe",
        en="replace OUT if it exists",
    )


def run(arguments: Namespace) -> int:
    output, language = arguments.output, arguments.lang
    form = format_for(output, arguments.format, _FORMATS)
    if output and output.is_file() and output.stat().st_size and not arguments.force:
        raise UsageError(
            Text(
                f"{output} existe déjà : choisissez un autre nom, ou ajoutez --force.",
                f"{output} already exists: choose another name, or add --force.",
            )
        )
    program = load(arguments.rules)
    sources = [arguments.source] if arguments.source else []
    base = read_project(program, sources[0]).given if sources else {"name": _UNNAMED.say(language)}
    words = {word: typed for word in ("territory", "use") if (typed := getattr(arguments, word))}
    named = [f"name={arguments.name}"] if arguments.name else []
    project = starting_project(program, base, words, [*named, *arguments.set])
    relevant = relevant_inputs(program, project.facts)
    inputs = None if arguments.all else relevant
    if not sources:
        project = with_a_question(program, project, relevant, _BLANK_ID.say(language))
    if form == "xlsx":
        from paravent.intake.writers.workbook import write_workbook

        content = write_workbook(program, project.given, language, inputs)
    else:
        from paravent.intake.writers.yaml_files import write_template

        content = write_template(program, project.given, language, inputs).encode()
    deliver(content, output, sources)
    if output:
        # Double quotes suit the shells of every system.
        typed = str(output) if re.fullmatch(r"[\w./\\:-]+", str(output)) else f'"{output}"'
        next_step = Text(
            f"Remplissez {output}, puis lancez : paravent check {typed}",
            f"Fill in {output}, then run: paravent check {typed}",
        )
        complain(next_step.say(language))
    return PASSED
