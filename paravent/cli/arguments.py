"""Command-line parsing in French or English, and the options that commands share."""

import argparse
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, NoReturn

from paravent.text import LANGUAGES, Language, Text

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

    def __init__(self, fr: str, en: str) -> None:
        super().__init__(en)
        self.say = Text(fr, en).say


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

    def add_path(self, name: str, metavar: str, **options: Any) -> None:
        self.add(name, type=Path, metavar=metavar, **options)

    def add_flag(self, name: str, *, fr: str, en: str) -> None:
        self.add(name, action="store_true", fr=fr, en=en)

    def add_repeatable(self, name: str, metavar: str, **options: Any) -> None:
        self.add(name, action="append", default=[], metavar=metavar, **options)

    def add_integer(self, name: str, low: int, high: int, **options: Any) -> None:
        def integer(typed: str) -> int:
            if not low <= int(typed) <= high:
                raise UsageError(f"{name} : de {low} à {high}.", f"{name}: from {low} to {high}.")
            return int(typed)

        self.add(name, type=integer, metavar="N", **options)

    def add_commands(self) -> Any:
        metavar = Text("COMMANDE", "COMMAND").say(self.language)
        return self.add_subparsers(required=True, metavar=metavar)

    def add_project(self) -> None:
        endings = ".yaml, .json, .toml, .xlsx, .csv"
        self.add_path("file", "FILE", fr=f"le projet : {endings}", en=f"the project: {endings}")

    def add_output(self, endings: Iterable[str]) -> None:
        listed = ", ".join(endings)
        fr, en = f"le fichier à écrire : {listed}", f"the file to write: {listed}"
        self.add("-o", "--output", type=_file_or_standard_output, metavar="OUT", fr=fr, en=en)

    def add_output_and_format(self, formats: Mapping[str, str]) -> None:
        """Add `-o` and `--format`. `formats` maps each file ending to its format."""
        self.add_output(formats)
        fr, en = "par défaut, selon l'extension de OUT", "by default, from OUT's ending"
        self.add("--format", choices=tuple(dict.fromkeys(formats.values())), fr=fr, en=en)

    def add_text_or_json(self) -> None:
        self.add("--format", choices=("text", "json"), fr="text par défaut", en="default: text")

    def add_trust(self) -> None:
        self.add_repeatable(
            "--trust",
            "FILE",
            type=Path,
            fr="le certificat d'une autorité dont les signatures sont reconnues (PEM ou DER)",
            en="the certificate of a root whose signatures are trusted (PEM or DER)",
        )

    def add_language(self) -> None:
        self.add(
            "--lang", choices=LANGUAGES, fr="langue (fr par défaut)", en="language (default: fr)"
        )

    def add_shared(self) -> None:
        """Add the options that every command takes."""
        self.add_language()
        self.add_repeatable(
            "--rules", "DIR", type=Path, fr="ajouter un jeu de règles", en="add a rule pack"
        )
        self.add(
            "--packs",
            action="extend",
            type=lambda typed: [name.strip() for name in typed.split(",")],
            metavar="ID,…",
            fr="n'appliquer que ces jeux de règles, et ceux qu'ils utilisent",
            en="apply only these packs, and those that they use",
        )

    def error(self, message: str) -> NoReturn:
        french = message
        for pattern, replacement in _FRENCH.items():
            french = re.sub(pattern, replacement, french)
        raise UsageError(
            f"{self.prog} : {french}\nVoir « {self.prog} --help ».",
            f"{self.prog}: {message}\nSee '{self.prog} --help'.",
        )


def _file_or_standard_output(name: str) -> Path | None:
    return None if name == "-" else Path(name)


def language_of(words: Sequence[str]) -> Language:
    """Find `--lang` before parsing, so that help and usage errors are in that language too."""
    language: Language = "fr"
    for previous, word in pairwise(("", *words)):
        for each in LANGUAGES:
            if word == f"--lang={each}" or (previous, word) == ("--lang", each):
                language = each
    return language
