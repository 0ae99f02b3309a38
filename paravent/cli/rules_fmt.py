"""`paravent rules fmt`: format rule files."""

import shutil
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from paravent.authoring.loaded_packs import NOT_SELECTED
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import FAILED, PASSED, print_line
from paravent.cli.output_file import open_output
from paravent.engine.compiler.manifests import select_packs
from paravent.engine.packs import MANIFEST, SHIPPED, find_packs, read_text
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.formatter import format_rules
from paravent.text import Text


def configure(parser: Parser) -> None:
    parser.add_path(
        "paths", "PATH", nargs="*", fr="dossiers ou fichiers .rules", en="folders or .rules files"
    )
    parser.add_flag(
        "--check",
        fr="ne rien écrire, et citer les fichiers à mettre en forme",
        en="write nothing, and list the files that need formatting",
    )


def run(arguments: Namespace) -> int:
    """Format the files. Nothing is written unless all of them parse."""
    paths = arguments.paths or arguments.rules or _default_paths(arguments.check)
    files = list(dict.fromkeys(_rule_files(paths)))
    if arguments.packs:
        files = _in_selected_packs(files, arguments)
    if not files:
        raise rule_error(Span(str(paths[0])), *NOT_SELECTED)
    changed: dict[Path, str] = {}
    diagnostics: list[Diagnostic] = []
    for path in files:
        try:
            text = read_text(path)
            if (formatted := format_rules(text, str(path))) != text:
                changed[path] = formatted
        except RuleError as error:
            diagnostics += error.diagnostics
    if diagnostics:
        raise RuleError(diagnostics)
    for path, formatted in changed.items():
        if not arguments.check:
            _rewrite(path, formatted)
        print_line(str(path))
    count, others = len(changed), len(files) - len(changed)
    fr, en = ("à mettre", "to format") if arguments.check else ("mis", "formatted")
    summary = Text(
        f"Fichiers : {count} {fr} en forme, {others} déjà en forme",
        f"Files: {count} {en}, {others} already formatted",
    )
    print_line(summary.say(arguments.lang))
    return FAILED if changed and arguments.check else PASSED


def _default_paths(check: bool) -> list[Path]:
    """The shipped packs. They are only rewritten from within their source tree."""
    tree = SHIPPED.resolve().parent.parent
    if check or ((tree / "pyproject.toml").is_file() and Path.cwd().is_relative_to(tree)):
        return [SHIPPED]
    raise UsageError(
        "Indiquez le dossier ou le fichier à formater, comme : paravent rules fmt mes-regles",
        "Name the folder or the file to format, as in: paravent rules fmt my-rules",
    )


def _rule_files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        inside = sorted(path.rglob("*")) if path.is_dir() else [path]
        named = (each for each in inside if each.suffix.lower() == ".rules" and each.is_file())
        found = [each for each in named if not _is_skipped(each.relative_to(path))]
        if not found:
            raise UsageError(f"{path} : aucun fichier .rules ici.", f"{path}: no .rules file here.")
        yield from found


def _is_skipped(path: Path) -> bool:
    """Whether the path is hidden, or among the installed packs of a virtual environment."""
    return any(part.startswith(".") or part == "site-packages" for part in path.parts)


def _in_selected_packs(files: Sequence[Path], arguments: Namespace) -> list[Path]:
    """The files of the packs that `--packs` names, and of those that they use."""
    parents = dict.fromkeys(parent for file in files for parent in file.resolve().parents)
    folders = [parent for parent in parents if (parent / MANIFEST).is_file()]
    selected = select_packs(find_packs([SHIPPED, *arguments.rules, *folders]), arguments.packs)
    kept = {Path(pack.folder).resolve() for pack in selected}
    return [file for file in files if kept.intersection(file.resolve().parents)]


def _rewrite(path: Path, text: str) -> None:
    """Replace a file's text. It keeps its line ends, its permissions and any link to it."""
    target = path.resolve()
    with open_output(target) as stream:
        line_end = "\r\n" if b"\r\n" in target.read_bytes() else "\n"
        stream.write(text.replace("\n", line_end).encode())
        shutil.copymode(target, stream.name)
