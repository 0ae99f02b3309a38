"""The `paravent` command. Each sub-command is a module with `configure` and `run`."""

import errno
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib import import_module

from paravent.cli.arguments import Parser, UsageError, language_of
from paravent.cli.console import BAD_INPUT, INTERNAL_ERROR, print_stderr, use_utf8
from paravent.engine.editions import EditionError
from paravent.grammar.diagnostics import RuleError
from paravent.intake.faults import ProjectError
from paravent.release import RELEASE
from paravent.reports.formats import PdfUnavailable
from paravent.rete.engines import EngineError
from paravent.text import Language, Text

COMMANDS = {
    "check": Text("Vérifier un projet", "Check a project"),
    "specify": Text("Dire quoi commander", "Say what to order"),
    "explain": Text("Expliquer une valeur ou un constat", "Explain a value or a finding"),
    "verify": Text("Rejouer un rapport JSON ou PDF", "Re-run a JSON or PDF report"),
    "sign": Text("Signer un rapport PDF", "Sign a PDF report"),
    "diff": Text("Comparer deux projets ou rapports", "Compare two projects or reports"),
    "init": Text("Écrire un projet vierge", "Write a blank project"),
    "batch": Text("Vérifier de nombreux projets", "Check many projects"),
    "serve": Text("Lancer l'API et la page web", "Start the API and the web page"),
    "schema": Text("Écrire le schéma JSON d'un projet", "Write the project's JSON Schema"),
    "rules list": Text("Lister les clauses par source", "List the clauses by source"),
    "rules lint": Text("Relever les défauts des règles", "Find defects in the rules"),
    "rules test": Text("Exécuter les exemples des règles", "Run the rules' examples"),
    "rules probe": Text("Chercher les conformités indues", "Search for unearned passes"),
    "rules fmt": Text("Mettre en forme les règles", "Format the rules"),
    "rules diff": Text("Comparer deux versions d'un jeu", "Compare two versions of a pack"),
}
_RULES = Text("Outils des auteurs de règles", "Tools for rule authors")
_PURPOSE = Text(
    "Vérifie un projet de construction au regard de la réglementation.",
    "Checks a building project against regulations.",
)
_DISK_FULL = Text(
    "Le disque est plein : la sortie est incomplète.", "The disk is full: the output is incomplete."
)
_FIRST_STEPS = Text(
    "Pour commencer : « paravent init -o projet.xlsx », puis « paravent check projet.xlsx -o "
    "rapport.pdf ». Chaque commande a son aide : « paravent check --help ».",
    "To begin: 'paravent init -o project.xlsx', then 'paravent check project.xlsx -o report.pdf'. "
    "Each command has its own help: 'paravent check --help'.",
)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    language = language_of(words)
    use_utf8()
    try:
        arguments = _parse(words, language)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except (
        EditionError,
        EngineError,
        PdfUnavailable,
        ProjectError,
        RuleError,
        UsageError,
    ) as error:
        print_stderr(error.say(language))
        return BAD_INPUT
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        print_stderr(Text("Interrompu avant la fin.", "Interrupted before the end.").say(language))
        return 130
    except Exception as error:
        if _is_closed_pipe(error):
            _discard_standard_output()
            return 141
        if isinstance(error, OSError) and error.errno == errno.ENOSPC:
            _discard_standard_output()
            print_stderr(_DISK_FULL.say(language))
            return BAD_INPUT
        if os.environ.get("PARAVENT_DEBUG"):
            raise
        print_stderr(_internal_error(error).say(language))
        return INTERNAL_ERROR
    return status


def _parse(words: list[str], language: Language) -> Namespace:
    """Parse the command line. Only the named command is imported, which keeps start-up short."""
    parser = Parser(language, prog="paravent", description=_PURPOSE.say(language))
    version = f"paravent {RELEASE}"
    parser.add(
        "--version",
        action="version",
        version=version,
        fr="afficher la version",
        en="show the version",
    )
    parser.add_language()
    parser.epilog = _FIRST_STEPS.say(language)
    groups = {"": parser.add_commands()}
    for name, summary in COMMANDS.items():
        group, _, word = name.rpartition(" ")
        if group not in groups:
            parent = groups[""].add_parser(group, language=language, help=_RULES.say(language))
            groups[group] = parent.add_commands()
        purpose = summary.say(language)
        command = groups[group].add_parser(
            word, language=language, help=purpose, description=purpose
        )
        if word in words and (not group or group in words):
            module = import_module(f"paravent.cli.{name.replace(' ', '_')}")
            module.configure(command)
            command.add_shared()
            command.set_defaults(run=module.run, command=command)
    if not words:
        parser.print_help(sys.stderr)
        raise SystemExit(BAD_INPUT)
    arguments, unknown = parser.parse_known_args(words)
    if unknown:
        # argparse would send the user to the general help, which lists no command's options.
        arguments.command.error(f"unrecognized arguments: {' '.join(unknown)}")
    arguments.lang = language
    return arguments


def _is_closed_pipe(error: Exception) -> bool:
    """Windows reports a write to a closed pipe as an invalid argument, with no file's name."""
    invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (invalid and sys.platform == "win32")


def _discard_standard_output() -> None:
    """Drop what is still buffered, which would fail again as the interpreter exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _internal_error(error: Exception) -> Text:
    return Text(
        f"Erreur interne ({error!r}) : aucun verdict n'est rendu. Signalez-la, avec ce "
        "qu'affiche la même commande lancée avec PARAVENT_DEBUG=1.",
        f"Internal error ({error!r}): no verdict is given. Please report it, with what the same "
        "command prints under PARAVENT_DEBUG=1.",
    )
