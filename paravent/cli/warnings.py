"""Printing the warnings about the files that a command reads."""

from argparse import Namespace
from collections.abc import Callable
from functools import wraps

from paravent.cli.console import print_stderr
from paravent.intake.warnings import collecting_warnings
from paravent.text import Language, Text

Run = Callable[[Namespace], int]

_WARNING = Text("Attention : ", "Warning: ")


def printing_warnings(run: Run) -> Run:
    """The command, followed by its warnings on standard error, even if it refuses its input."""

    @wraps(run)
    def run_and_warn(arguments: Namespace) -> int:
        with collecting_warnings() as found:
            try:
                return run(arguments)
            finally:
                for warning in dict.fromkeys(found):
                    print_warning(warning.say(arguments.lang), arguments.lang)

    return run_and_warn


def print_warning(text: str, language: Language) -> None:
    print_stderr(_WARNING.say(language) + text)
