"""`paravent init`: write a project to fill in, as YAML or as a workbook."""

import re
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import PASSED, print_stderr
from paravent.cli.output_file import output_format, protect_inputs, write_output
from paravent.cli.warnings import printing_warnings
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.ifc.isolated import survey_of
from paravent.intake.ifc.project import project_from
from paravent.intake.ifc.step_file import is_model
from paravent.intake.ifc.survey import Progress
from paravent.intake.model.relevance import usual_inputs
from paravent.intake.project import read_upload
from paravent.intake.readers.files import read_file, reporting_faults
from paravent.intake.writers.blank_project import starting_project, with_blank_element
from paravent.intake.writers.origins import NO_ORIGINS, Origins
from paravent.printing import wrap
from paravent.progress import progress_bar
from paravent.reports.terminal import WIDTH
from paravent.text import Language, Text

_FORMATS = {".yaml": "yaml", ".yml": "yaml", ".xlsx": "xlsx"}
_BLANK_ID = Text("à décrire ou à retirer", "to describe or remove")
_UNNAMED = Text("Nouveau projet", "New project")
_READ = Text("Lu dans la maquette :", "Read from the model:")
_LEFT_OUT = Text("Laissé de côté, ou à contrôler :", "Left out, or to be checked:")
_SHAPES = Text("Formes lues : {} sur {}", "Shapes read: {} of {}")
_SECONDS_BETWEEN_LINES = 5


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
        "FILE",
        dest="source",
        fr="reprendre les valeurs de ce projet, ou les mesures de cette maquette IFC",
        en="start from this project's values, or from the measures of this IFC model",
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
    base, origins = _base(program, source, language) if source else (None, NO_ORIGINS)
    base = base or {"name": _UNNAMED.say(language)}
    words = {word: typed for word in ("territory", "use") if (typed := getattr(arguments, word))}
    named = [f"name={arguments.name}"] if arguments.name else []
    project = starting_project(program, base, words, [*named, *arguments.set])
    origins = origins.still_true(base, project.given)
    relevant = usual_inputs(program, project.facts)
    inputs = None if arguments.all else relevant
    if not source:
        project = with_blank_element(program, project, relevant, _BLANK_ID.say(language))
    if form == "xlsx":
        from paravent.intake.writers.workbook import write_workbook

        content = write_workbook(program, project.given, language, inputs, origins)
    else:
        from paravent.intake.writers.yaml_files import write_template

        content = write_template(program, project.given, language, inputs, origins).encode()
    write_output(content, output)
    if output:
        fr, en = f"Remplissez {output}, puis lancez : ", f"Fill in {output}, then run: "
        print_stderr(Text(fr, en).say(language) + _check_command(arguments))
    return PASSED


def _base(program: Program, source: Path, language: Language) -> tuple[Mapping[str, Any], Origins]:
    """The values of a project, or the measures of a model, which are also printed."""
    content, name = read_file(source, limits.MODEL_SIZE), str(source)
    if not is_model(content, name):
        return read_upload(program, content, name).given, NO_ORIGINS
    with reporting_faults(name), _showing_progress(language) as progress:
        found = project_from(program, survey_of(content, progress), name, language)
    lines = [_READ.say(language)]
    lines += (line for each in found.imported for line in wrap(each.say(language), WIDTH, "- "))
    lines += ("", _LEFT_OUT.say(language))
    lines += (line for each in found.remarks for line in wrap(each.say(language), WIDTH, "- "))
    print_stderr("\n".join((*lines, "")))
    return found.project, found.origins(language)


@contextmanager
def _showing_progress(language: Language) -> Iterator[Progress]:
    """A bar on a terminal. Elsewhere, a line every few seconds."""
    steps: list[Callable[[], None]] = []
    said = time.monotonic()

    def progress(done: int, total: int) -> None:
        nonlocal said
        if not steps:
            steps.append(stack.enter_context(progress_bar(total)))
        steps[0]()
        if not sys.stderr.isatty() and time.monotonic() > said + _SECONDS_BETWEEN_LINES:
            print_stderr(_SHAPES.say(language).format(done, total))
            said = time.monotonic()

    with ExitStack() as stack:
        yield progress


def _check_command(arguments: Namespace) -> str:
    """The command that checks the new project under the same packs, ready to paste."""
    words = ["paravent", "check", str(arguments.output)]
    for folder in arguments.rules:
        words += ["--rules", str(folder)]
    if arguments.packs:
        words += ["--packs", ",".join(arguments.packs)]
    # Double quotes suit the shells of every system.
    return " ".join(word if re.fullmatch(r"[\w./\\:-]+", word) else f'"{word}"' for word in words)
