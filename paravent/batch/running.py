"""Checking entries on every core, in order, holding only a few of them at a time."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterable, Mapping, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import chain, islice
from pathlib import Path
from typing import Any

from paravent.batch.entries import EntryChecker
from paravent.batch.rows import ResultRow, RowOptions
from paravent.batch.sources import Chunk, Entry, chunked
from paravent.engine.loading import load

_CHUNK_SIZE = 64
_CHUNKS_AHEAD = 3
_MOST_ON_WINDOWS = 61
"""It cannot wait on more processes."""
_worker_checker: EntryChecker


def _core_count() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def check_all(
    entries: Iterable[Entry],
    options: RowOptions,
    base: Mapping[str, Any] | None = None,
    rules: Sequence[Path] = (),
    packs: Sequence[str] | None = None,
    workers: int | None = None,
) -> Generator[ResultRow, None, None]:
    """One row for each entry, in the same order. Closing the iterator stops the workers."""
    workers = workers or _core_count()
    if sys.platform == "win32":
        workers = min(workers, _MOST_ON_WINDOWS)
    chunks = chunked(entries, _CHUNK_SIZE)
    first = list(islice(chunks, 2))
    if workers == 1 or len(first) < 2:
        checker = EntryChecker(load(rules, packs), options, base)
        yield from (row for chunk in chain(first, chunks) for row in checker.check(chunk))
        return
    setup = (rules, packs, options, base)
    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=setup)
    pending: deque[Future[list[ResultRow]]] = deque()
    try:
        for chunk in chain(first, chunks):
            pending.append(pool.submit(_check_in_worker, chunk))
            if len(pending) >= workers * _CHUNKS_AHEAD:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(
    rules: Sequence[Path],
    packs: Sequence[str] | None,
    options: RowOptions,
    base: Mapping[str, Any] | None,
) -> None:
    global _worker_checker
    # Ctrl-C reaches every process. The parent alone handles it, and stops the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    _worker_checker = EntryChecker(load(rules, packs), options, base)


def _exit_with_parent() -> None:
    """Stop this worker if its parent is killed, or it would wait for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _check_in_worker(chunk: Chunk) -> list[ResultRow]:
    return _worker_checker.check(chunk)
