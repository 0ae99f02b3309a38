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

from paravent.engine.cache_folder import cache_folder
from paravent.engine.garbage_collection import age_all_objects, collector_paused
from paravent.engine.lazy_terms import LazyTerms
from paravent.engine.packs import SHIPPED, PackFiles, find_packs
from paravent.engine.program import Program
from paravent.engine.terms import Term
from paravent.output import replacing

KEPT_IN_CACHE = 8
_DIGEST_SIZE = 32


def load(
    rules: Iterable[str | os.PathLike[str]] = (), packs: Iterable[str] | None = None
) -> Program:
    """The program of the shipped packs and of those in the `rules` folders. Raises `RuleError`.

    A local pack with the id of a shipped one takes its place. With `packs`, only the packs of
    these ids apply, with those that they use.
    """
    folders = [Path(folder) for folder in rules]
    if not folders and packs is None:
        return _shipped()
    return load_packs(find_packs([SHIPPED, *folders]), packs)


@cache
def _shipped() -> Program:
    return load_packs(find_packs([SHIPPED]))


_loaded: dict[str, Program] = {}


def load_packs(packs: Sequence[PackFiles], only: Iterable[str] | None = None) -> Program:
    """The program of these packs, or of those whose ids are in `only` and those that they use."""
    ids = None if only is None else sorted(set(only))
    key = _cache_key(packs, ids)
    with collector_paused():
        program = _loaded.get(key) or _read_cache(key)
        if program is None:
            from paravent.engine.compiler.earlier_editions import link_across_editions
            from paravent.engine.compiler.manifests import select_packs

            program = link_across_editions(packs if ids is None else select_packs(packs, ids))
            _write_cache(key, program)
            age_all_objects()
        _ = program.runtime
    if len(_loaded) >= KEPT_IN_CACHE:
        _loaded.clear()
    _loaded[key] = program
    return program


def _cache_key(packs: Sequence[PackFiles], ids: Sequence[str] | None) -> str:
    """The name of a program in the cache: a hash of the packs and of the compiler."""
    hashes = [(pack.folder, pack.sha256) for pack in packs]
    digest = hashlib.sha256(ascii((sys.version, hashes, ids)).encode())
    package = SHIPPED.parent
    for pattern in ("*.py", "grammar/*.py", "grammar/*.lark", "engine/**/*.py"):
        for path in sorted(package.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _read_cache(key: str) -> Program | None:
    with suppress(OSError, RuntimeError):
        stored = (cache_folder() / f"{key}.program").read_bytes()
        digest, content = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
        if hashlib.sha256(key.encode() + content).digest() == digest:
            program: Program = pickle.loads(content)
            return program
    return None


def pickled(program: Program) -> bytes:
    """The program, for the cache or for another process. Its terms are unpickled only when read."""
    if all(isinstance(each.stored, LazyTerms) for each in program.definitions.values()):
        return pickle.dumps(replace(program))
    bodies: dict[str, dict[str, Term]] = {}
    for name, each in program.definitions.items():
        bodies.setdefault(each.origin.pack, {})[name] = each.body
    packed = {pack: LazyTerms(pickle.dumps(terms)) for pack, terms in bodies.items()}
    definitions = {
        name: each._replace(stored=packed[each.origin.pack])
        for name, each in program.definitions.items()
    }
    return pickle.dumps(replace(program, definitions=definitions))


def _write_cache(key: str, program: Program) -> None:
    with suppress(OSError, RuntimeError):
        folder, content = cache_folder(), pickled(program)
        with replacing(folder / f"{key}.program") as stream:
            stream.write(hashlib.sha256(key.encode() + content).digest() + content)
        by_age = sorted(folder.glob("*.program"), key=lambda path: path.stat().st_mtime)
        for path in by_age[:-KEPT_IN_CACHE]:
            path.unlink()
