"""`paravent batch`: check many projects, and write one row for each."""

import signal
import threading
from argparse import Namespace
from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager

from paravent.audit.pdf.signatures import trusted_roots
from paravent.batch.outputs import FORMATS, is_batch_output, write_rows
from paravent.batch.progress import VerdictCounts, with_progress
from paravent.batch.rows import ERROR, RowOptions
from paravent.batch.running import check_all
from paravent.batch.sources import open_input
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import BAD_INPUT, FAILED, OTHER_VERDICT, PASSED, print_stderr
from paravent.cli.output_file import open_output, output_format, protect_inputs
from paravent.cli.warnings import print_warning, printing_warnings
from paravent.engine import types as ty
from paravent.engine.loading import load
from paravent.engine.program import Definition, Input, Program
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.model.fields import project_fields
from paravent.intake.project import read_project
from paravent.spelling import suggestion
from paravent.text import Text, joined

_VALUE_KEYWORDS = ("value", "table", "function")


def configure(parser: Parser) -> None:
    parser.add_path(
        "file",
        "FILE",
        fr="un dossier de projets et de rapports, ou un .jsonl, .csv ou .xlsx de projets",
        en="a folder of projects and reports, or a .jsonl, .csv or .xlsx of projects",
    )
    parser.add_output_and_format(FORMATS)
    parser.add_path(
        "--base",
        "PROJECT",
        fr="le projet dont chaque ligne modifie des champs",
        en="the project whose fields each row overrides",
    )
    parser.add_repeatable(
        "--clause",
        "ID",
        fr="ajouter le verdict et les chiffres de cette clause",
        en="add this clause's verdict and figures",
    )
    parser.add_repeatable(
        "--value", "NAME", fr="ajouter cette valeur ou cette donnée", en="add this value or input"
    )
    parser.add_flag(
        "--reports",
        fr="joindre chaque rapport entier (JSON Lines)",
        en="include each whole report (JSON Lines)",
    )
    parser.add_trust()
    parser.add_integer("--jobs", 1, 256, fr="processus (un par cœur)", en="processes (one a core)")


@printing_warnings
def run(arguments: Namespace) -> int:
    form, file, output = output_format(arguments, FORMATS), arguments.file, arguments.output
    if arguments.reports and form != "jsonl":
        raise UsageError("--reports demande du JSON Lines.", "--reports needs JSON Lines.")
    program = load(arguments.rules, arguments.packs)
    clauses = _known_names("--clause", arguments.clause, program.clauses)
    values = _known_names("--value", arguments.value, _value_names(program))
    options = RowOptions(
        arguments.lang, clauses, values, arguments.reports, trusted_roots(arguments.trust)
    )
    base = read_project(program, arguments.base).given if arguments.base else None
    skipped = [arguments.base] if arguments.base else []
    # In a folder, an earlier run's output is not a project, and may be replaced.
    if output and is_batch_output(output):
        skipped.append(output)
    counts = VerdictCounts(arguments.lang)
    with ExitStack() as stack:
        entries, expected, files = open_input(project_fields(program), file, stack, skipped)
        protect_inputs(arguments, [*files, arguments.base, *arguments.trust])
        stack.enter_context(_sigterm_as_interrupt())
        stream = stack.enter_context(open_output(output))
        rows = check_all(entries, options, base, arguments.rules, arguments.packs, arguments.jobs)
        counted = with_progress(stack.enter_context(closing(rows)), expected, counts)
        try:
            write_rows(stack.enter_context(closing(counted)), form, stream, program, options)
        except InvalidValue as invalid:
            raise UsageError(*invalid.message) from None
        if not counts.verdicts:
            raise UsageError(
                f"{file} : Aucun projet n'a été trouvé.", f"{file}: No project was found."
            )
    print_stderr("\n".join(counts.lines(arguments.lang)))
    for warning in counts.warnings.values():
        print_warning(warning, arguments.lang)
    return _exit_status(set(counts.verdicts))


def _exit_status(verdicts: set[str]) -> int:
    if ERROR in verdicts:
        return BAD_INPUT
    if "fail" in verdicts:
        return FAILED
    return PASSED if verdicts == {"pass"} else OTHER_VERDICT


def _value_names(program: Program) -> list[str]:
    """The inputs and values that fit in one cell."""
    declared = (d for d in program.definitions.values() if d.keyword in _VALUE_KEYWORDS)
    entries: list[Input | Definition] = [*program.inputs.values()]
    entries += (each for each in declared if not each.parameters)
    simple = (each for each in entries if isinstance(each.kind, ty.Quantity | ty.Choice | ty.Plain))
    return [each.name for each in simple if not each.owner and each.kind != ty.GROUP]


def _known_names(option: str, names: list[str], known: Collection[str]) -> tuple[str, ...]:
    """The names without repeats. An unknown one is refused, with the nearest."""
    for name in names:
        if name not in known:
            shown = excerpt(name)
            unknown = Text(
                f"{option} : « {shown} » est inconnu.", f"{option}: '{shown}' is unknown."
            )
            raise UsageError(*joined((unknown, suggestion(name, known))))
    return tuple(dict.fromkeys(names))


@contextmanager
def _sigterm_as_interrupt() -> Iterator[None]:
    """Handle SIGTERM, and Windows's Ctrl-Break, as Ctrl-C, so that no unfinished output stays."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGBREAK") if hasattr(signal, name)]
    previous = {each: signal.signal(each, signal.default_int_handler) for each in numbers}
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
