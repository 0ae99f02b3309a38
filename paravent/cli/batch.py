"""`paravent batch`: many projects in, one row out for each."""

import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import BinaryIO

from paravent.batch.outputs import FORMATS, is_summary, write_rows
from paravent.batch.progress import Tally, watched
from paravent.batch.rows import ERROR, Request
from paravent.batch.running import check_all
from paravent.batch.sources import open_source
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import REFUSED, UNSETTLED, complain, exit_status, guard_inputs, unwritable
from paravent.cli.output_format import format_for
from paravent.engine import types as ty
from paravent.engine.evaluation import SEVERITY
from paravent.engine.loading import load
from paravent.engine.program import Definition, Input, Program
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.model.fields import project_fields
from paravent.intake.project import read_project
from paravent.output import replacing
from paravent.spelling import suggestion
from paravent.text import Text, joined

_NO_PROJECT = Text("Aucun projet n'a été trouvé.", "No project was found.")


def configure(parser: Parser) -> None:
    add = parser.add
    add(
        "file",
        type=Path,
        metavar="FILE",
        fr="un dossier, ou un .jsonl, .csv ou .xlsx avec un projet par ligne",
        en="a folder, or a .jsonl, .csv or .xlsx with one project in each row",
    )
    parser.add_output(fr=".jsonl, .csv ou .xlsx", en=".jsonl, .csv or .xlsx")
    add(
        "--format",
        choices=("jsonl", "csv", "xlsx"),
        fr="par défaut, selon OUT",
        en="by default, OUT's",
    )
    add(
        "--base",
        type=Path,
        metavar="PROJECT",
        fr="le projet dont chaque ligne modifie des champs",
        en="the project whose fields each row overrides",
    )
    add(
        "--clause",
        action="append",
        default=[],
        metavar="ID",
        fr="ajouter le verdict et les chiffres de cette clause",
        en="add this clause's verdict and figures",
    )
    add(
        "--value",
        action="append",
        default=[],
        metavar="NAME",
        fr="ajouter cette valeur ou cette donnée",
        en="add this value or input",
    )
    add(
        "--reports",
        action="store_true",
        fr="joindre chaque rapport entier (JSON Lines)",
        en="include each whole report (JSON Lines)",
    )
    add("--jobs", type=int, metavar="N", fr="processus (un par cœur)", en="processes (one a core)")


def run(arguments: Namespace) -> int:
    form, output = _format_of(arguments), arguments.output
    program = load(arguments.rules)
    request = _request(program, arguments)
    base = read_project(program, arguments.base).given if arguments.base else None
    others = [arguments.base] if arguments.base else []
    # In a folder, an earlier run's output is no project, and may be replaced.
    skipped = [*others, output] if output and is_summary(output) else others
    tally = Tally()
    counts = tally.verdicts
    with ExitStack() as stack:
        source = open_source(project_fields(program), arguments.file, stack, skipped)
        if output:
            guard_inputs(output, [*source.files, *others])
        stack.enter_context(_stopping_cleanly())
        stream = stack.enter_context(_writing(output))
        rows = check_all(source.entries, request, base, arguments.rules, arguments.jobs)
        counted = watched(stack.enter_context(closing(rows)), source.expected, tally)
        try:
            write_rows(stack.enter_context(closing(counted)), form, stream, program, request)
        except InvalidValue as invalid:
            raise UsageError(invalid.message) from None
        if not counts:
            raise UsageError(
                joined((Text(f"{arguments.file} :", f"{arguments.file}:"), _NO_PROJECT))
            )
    complain("\n".join(tally.lines(arguments.lang)))
    if counts[ERROR]:
        return REFUSED
    worst = next(verdict for verdict in SEVERITY if counts[verdict])
    return UNSETTLED if worst == "pass" and len(+counts) > 1 else exit_status(worst)


def _format_of(arguments: Namespace) -> str:
    form = format_for(arguments.output, arguments.format, FORMATS)
    if arguments.reports and form != "jsonl":
        raise UsageError(Text("--reports demande du JSON Lines.", "--reports needs JSON Lines."))
    if arguments.jobs is not None and not 1 <= arguments.jobs <= 256:
        raise UsageError(Text("--jobs va de 1 à 256.", "--jobs runs from 1 to 256."))
    return form


def _request(program: Program, arguments: Namespace) -> Request:
    entries: tuple[Input | Definition, ...] = (
        *program.inputs.values(),
        *(d for d in program.definitions.values() if not d.parameters),
    )
    values = [
        each.name
        for each in entries
        if not each.owner
        and " " not in each.name
        and each.kind != ty.GROUP
        and isinstance(each.kind, ty.Quantity | ty.Choice | ty.Plain)
    ]
    clauses = _known("--clause", arguments.clause, program.clauses)
    return Request(
        arguments.lang, clauses, _known("--value", arguments.value, values), arguments.reports
    )


def _known(option: str, names: Iterable[str], known: Collection[str]) -> tuple[str, ...]:
    for name in names:
        if name not in known:
            shown = excerpt(name)
            unknown = Text(
                f"{option} : « {shown} » est inconnu.", f"{option}: '{shown}' is unknown."
            )
            raise UsageError(joined((unknown, suggestion(name, known))))
    return tuple(dict.fromkeys(names))


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """A request to terminate unwinds as Ctrl-C does, which removes the unfinished output."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


@contextmanager
def _writing(output: Path | None) -> Iterator[BinaryIO]:
    if output is None:
        yield sys.stdout.buffer
        return
    try:
        is_device = output.exists() and not output.is_file()
        with output.open("wb") if is_device else replacing(output) as stream:
            yield stream
    except OSError as error:
        raise unwritable(output, error) from None
