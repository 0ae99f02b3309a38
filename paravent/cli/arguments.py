"""Command-line parsing that speaks the user's language."""

import argparse
import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from paravent.text import Language, Text

_FRENCH = {
    r"the following arguments are required:": "il manque :",
    r"unrecognized arguments:": "arguments inconnus :",
    r"argument (\S+): invalid choice: (.*) \(choose from (.*)\)": (
        r"\1 : \2 n'existe pas. Au choix : \3."
    ),
    r"argument (\S+): expected (at least )?one argument": r"\1 : il manque sa valeur",
    r"argument (\S+): invalid \w+ value:": r"\1 : valeur incorrecte :",
    r"argument (\S+): not allowed with argument": r"\1 : incompatible avec",
}


class UsageError(Exception):
    """A command that cannot be carried out as it was given."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.say = message.say


class Parser(argparse.ArgumentParser):
    def __init__(self, language: Language, **options: Any) -> None:
        # With a width, argparse does not import shutil and its compressors to measure the terminal.
        layout = partial(argparse.HelpFormatter, width=80)
        super().__init__(add_help=False, allow_abbrev=False, formatter_class=layout, **options)
        self.language: Language = language
        self._positionals.title = "arguments"
        self.add("-h", "--help", action="help", fr="afficher cette aide", en="show this help")

    def add(self, *names: str, fr: str, en: str, **options: Any) -> None:
        self.add_argument(*names, help=Text(fr, en).say(self.language), **options)

    def add_commands(self) -> Any:
        return self.add_subparsers(
            required=True, metavar=Text("COMMANDE", "COMMAND").say(self.language)
        )

    def add_project(self) -> None:
        self.add(
            "file",
            type=Path,
            metavar="FILE",
            fr="le projet : .yaml, .json, .toml, .xlsx ou .csv",
            en="the project: .yaml, .json, .toml, .xlsx or .csv",
        )

    def add_output(self, *, fr: str, en: str) -> None:
        self.add("-o", "--output", type=_file_or_standard_output, metavar="OUT", fr=fr, en=en)

    def add_folders(self, *, fr: str, en: str) -> None:
        self.add("folders", nargs="*", type=Path, metavar="DIR", fr=fr, en=en)

    def add_text_or_json(self) -> None:
        forms = ("text", "json")
        self.add(
            "--format", choices=forms, default="text", fr="text par défaut", en="default: text"
        )

    def add_language(self) -> None:
        self.add(
            "--lang", choices=("fr", "en"), fr="langue (fr par défaut)", en="language (default: fr)"
        )

    def add_shared(self) -> None:
        """The options that every command takes."""
        self.add_language()
        self.add(
            "--rules",
            action="append",
            default=[],
            type=Path,
            metavar="DIR",
            fr="ajouter un jeu de règles",
            en="add a rule pack",
        )

    def error(self, message: str) -> NoReturn:
        french = message
        for pattern, replacement in _FRENCH.items():
            french = re.sub(pattern, replacement, french)
        raise UsageError(
            Text(
                f"{self.prog} : {french}\nVoir « {self.prog} --help ».",
                f"{self.prog}: {message}\nSee '{self.prog} --help'.",
            )
        )


def _file_or_standard_output(name: str) -> Path | None:
    return None if name == "-" else Path(name)


def language_of(words: Sequence[str]) -> Language:
    """Read ahead of parsing, so that help and usage errors are in that language too."""
    chosen = re.findall(r"\0--lang[=\0](fr|en)(?=\0)", "\0".join(("", *words, "")))
    return "en" if chosen[-1:] == ["en"] else "fr"
