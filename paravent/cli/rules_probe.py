"""`paravent rules probe`: search for edits that bring a pass back without earning it."""

import json
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from paravent.authoring.probe.output import result_data, result_lines
from paravent.authoring.probe.search import DEFAULT_BUDGET, probe
from paravent.checking import check_project
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import FAILED, PASSED, print_line
from paravent.cli.warnings import printing_warnings
from paravent.engine.loading import load
from paravent.engine.program import Program
from paravent.intake.faults import ProjectError
from paravent.intake.project import Project, parse_project, read_partial, read_project
from paravent.intake.readers.files import read_file
from paravent.progress import progress_bar
from paravent.samples import EXAMPLES

FORMAT = 1


def configure(parser: Parser) -> None:
    parser.add_path(
        "projects",
        "PROJECT",
        nargs="*",
        fr="les projets à sonder (par défaut, les exemples fournis et ceux des dossiers --rules)",
        en="the projects to probe (default: the shipped examples and those in the --rules folders)",
    )
    parser.add_integer(
        "--seed",
        0,
        2**32,
        default=0,
        fr="la graine des tirages : la même graine donne le même résultat",
        en="the seed of the search: the same seed gives the same result",
    )
    parser.add_integer(
        "--budget",
        1,
        10**8,
        default=DEFAULT_BUDGET,
        fr=f"le nombre maximal de vérifications par projet ({DEFAULT_BUDGET} par défaut)",
        en=f"the most checks for each project (default: {DEFAULT_BUDGET})",
    )
    parser.add_text_or_json()


@printing_warnings
def run(arguments: Namespace) -> int:
    program = load(arguments.rules, arguments.packs)
    projects = {str(path): _given(program, path) for path in arguments.projects}
    projects = projects or dict(_examples(program, [EXAMPLES, *arguments.rules]))
    if not projects:
        raise UsageError(
            "Aucun exemple ne satisfait une exigence de ces règles : indiquez un projet.",
            "No example meets a requirement of these rules: name a project.",
        )
    results = {}
    for name, project in projects.items():
        with progress_bar(arguments.budget) as step:
            results[name] = probe(program, project, arguments.seed, arguments.budget, step)
        if arguments.format != "json":
            print_line("\n".join(result_lines(name, results[name], arguments.lang)))
    if arguments.format == "json":
        data = [result_data(name, result, arguments.lang) for name, result in results.items()]
        print_line(json.dumps({"format": FORMAT, "projects": data}, indent=2))
    clean = all(each.singles_done and not each.undeclared for each in results.values())
    return PASSED if clean else FAILED


def _given(program: Program, path: Path) -> Project:
    project = read_project(program, path)
    if not _meets_a_requirement(program, project):
        raise UsageError(
            f"{path} ne satisfait aucune exigence : il n'y a rien à dégrader.",
            f"{path} meets no requirement: there is nothing to spoil.",
        )
    return project


def _examples(program: Program, folders: list[Path]) -> Iterator[tuple[str, Project]]:
    """The YAML projects of these folders, without the fields that the packs do not know."""
    for folder in folders:
        for path in sorted(folder.glob("*.yaml")):
            with suppress(ProjectError):
                file = parse_project(program, read_file(path), path.name)
                project, _ = read_partial(program, file.data)
                if _meets_a_requirement(program, project):
                    yield path.name if folder == EXAMPLES else str(path), project


def _meets_a_requirement(program: Program, project: Project) -> bool:
    found = check_project(program, project).findings
    met = (program.clauses[each.clause] for each in found if each.verdict == "pass")
    return any(not clause.consistency for clause in met)
