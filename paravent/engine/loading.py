"""Getting a program: from this process, from the user's cache folder, or by compiling."""

import hashlib
import os
import pickle
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from paravent.engine.garbage_collection import collector_paused
from paravent.engine.lazy_terms import LazyTerms
from paravent.engine.packs import SHIPPED, PackFiles, find_packs
from paravent.engine.program import Program
from paravent.engine.terms import Term
from paravent.output import replacing

KEPT_IN_CACHE = 8
_DIGEST_SIZE = 32


def load(rules: Iterable[str | os.PathLike[str]] = ()) -> Program:
    """The shipped packs, with those in the `rules` folders. Raises `RuleError`.

    A local pack with the id of a shipped one takes its place.
    """
    folders = [Path(folder) for folder in rules]
    return load_packs(find_packs([SHIPPED, *folders])) if folders else _shipped()


@cache
def _shipped() -> Program:
    return load_packs(find_packs([SHIPPED]))


_loaded: dict[str, Program] = {}


def load_packs(packs: Sequence[PackFiles]) -> Program:
    key = _key(packs)
    with collector_paused():
        program = _loaded.get(key) or _recall(key)
        if program is None:
            from paravent.engine.compiler.linker import link

            program = link(packs)
            _remember(key, program)
        _ = program.runtime
    if len(_loaded) >= KEPT_IN_CACHE:
        _loaded.clear()
    _loaded[key] = program
    return program


def _key(packs: Sequence[PackFiles]) -> str:
    """Covers the packs, and the code that compiles them."""
    digest = hashlib.sha256(repr((sys.version, [(p.folder, p.sha256) for p in packs])).encode())
    package = SHIPPED.parent
    for pattern in ("*.py", "grammar/*.py", "grammar/*.lark", "engine/**/*.py"):
        for path in sorted(package.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _cache_folder() -> Path:
    """Raises OSError unless the folder is this user's alone, since its content is executed."""
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    folder = Path(base or Path.home() / ".cache") / "paravent"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        raise PermissionError(folder)
    return folder


def _recall(key: str) -> Program | None:
    with suppress(OSError, RuntimeError):
        stored = (_cache_folder() / f"{key}.program").read_bytes()
        digest, content = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
        if hashlib.sha256(key.encode() + content).digest() == digest:
            program: Program = pickle.loads(content)
            return program
    return None


def _with_lazy_terms(program: Program) -> Program:
    bodies: dict[str, dict[str, Term]] = {}
    for name, each in program.definitions.items():
        bodies.setdefault(each.origin.pack, {})[name] = each.body
    shelves = {pack: LazyTerms(pickle.dumps(terms)) for pack, terms in bodies.items()}
    definitions = {
        name: each._replace(stored=shelves[each.origin.pack])
        for name, each in program.definitions.items()
    }
    return replace(program, definitions=definitions)


def _remember(key: str, program: Program) -> None:
    with suppress(OSError, RuntimeError):
        folder, content = _cache_folder(), pickle.dumps(_with_lazy_terms(program))
        with replacing(folder / f"{key}.program") as stream:
            stream.write(hashlib.sha256(key.encode() + content).digest() + content)
        by_age = sorted(folder.glob("*.program"), key=lambda path: path.stat().st_mtime)
        for path in by_age[:-KEPT_IN_CACHE]:
            path.unlink()
