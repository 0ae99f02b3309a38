"""`paravent rules fmt`: give rule files their one layout."""

import shutil
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import FAILED, PASSED, say, unwritable
from paravent.engine.packs import SHIPPED, read_text
from paravent.grammar.diagnostics import Diagnostic, RuleError
from paravent.grammar.formatter import format_rules
from paravent.output import replacing
from paravent.text import Text

_NAME_A_FOLDER = Text(
    "Indiquez le dossier ou le fichier à mettre en forme, comme : paravent rules fmt mes-regles",
    "Name the folder or the file to format, as in: paravent rules fmt my-rules",
)


def configure(parser: Parser) -> None:
    parser.add(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        fr="des dossiers ou des fichiers .rules",
        en="folders or .rules files",
    )
    parser.add(
        "--check",
        action="store_true",
        fr="ne rien écrire, et citer les fichiers à mettre en forme",
        en="write nothing, and list the files that need formatting",
    )


def run(arguments: Namespace) -> int:
    """Nothing is written unless every file parses."""
    files = dict.fromkeys(_files(arguments.paths or arguments.rules or _default(arguments.check)))
    changed: dict[Path, str] = {}
    faults: list[Diagnostic] = []
    for path in files:
        try:
            text = read_text(path)
            if (formatted := format_rules(text, str(path))) != text:
                changed[path] = formatted
        except RuleError as error:
            faults += error.diagnostics
    if faults:
        raise RuleError(faults)
    for path, formatted in changed.items():
        if not arguments.check:
            _rewrite(path, formatted)
        say(str(path))
    count, others = len(changed), len(files) - len(changed)
    fr, en = ("à mettre", "to format") if arguments.check else ("mis", "formatted")
    summary = Text(
        f"Fichiers : {count} {fr} en forme, {others} déjà en forme",
        f"Files: {count} {en}, {others} already in shape",
    )
    say(summary.say(arguments.lang))
    return FAILED if changed and arguments.check else PASSED


def _default(check: bool) -> list[Path]:
    """The shipped packs are only rewritten from within the source tree that holds them."""
    tree = SHIPPED.resolve().parent.parent
    if check or ((tree / "pyproject.toml").is_file() and Path.cwd().is_relative_to(tree)):
        return [SHIPPED]
    raise UsageError(_NAME_A_FOLDER)


def _files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        inside = sorted(path.rglob("*")) if path.is_dir() else [path]
        named = (each for each in inside if each.suffix.lower() == ".rules" and each.is_file())
        found = [each for each in named if not _hidden(each.relative_to(path))]
        if not found:
            raise UsageError(
                Text(f"{path} : aucun fichier .rules ici.", f"{path}: no .rules file here.")
            )
        yield from found


def _hidden(path: Path) -> bool:
    """A virtual environment under the folder holds the installed packs."""
    return any(part.startswith(".") or part == "site-packages" for part in path.parts)


def _rewrite(path: Path, text: str) -> None:
    """The file keeps its line ends, its permissions and any link to it."""
    target = path.resolve()
    try:
        ending = "\r\n" if b"\r\n" in target.read_bytes() else "\n"
        with replacing(target) as stream:
            stream.write(text.replace("\n", ending).encode())
            shutil.copymode(target, stream.name)
    except OSError as error:
        raise unwritable(path, error) from None
