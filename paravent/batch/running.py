"""Checking entries on every core, in order, holding only a few of them at a time."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import chain
from pathlib import Path
from typing import Any

from paravent.batch.entries import Job
from paravent.batch.rows import Request, Row
from paravent.batch.sources import Entry, FileEntry, LineEntry
from paravent.engine.loading import load

Chunk = list[tuple[int, Entry]]

_CHUNK_WEIGHT = 64
"""About how many small projects a worker is handed at once."""
_CHUNKS_AHEAD = 3
_jobs: list[Job] = []


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    # Windows cannot wait on more than 61 workers.
    return len(usable(0)) if usable else min(61, os.cpu_count() or 1)


def check_all(
    entries: Iterable[Entry],
    request: Request,
    base: Mapping[str, Any] | None = None,
    rules: Sequence[Path] = (),
    workers: int | None = None,
) -> Generator[Row, None, None]:
    """One row for each entry, in the same order. Closing the iterator stops the workers."""
    workers = workers or cores()
    chunks = _chunks(entries)
    first = [chunk for _, chunk in zip(range(2), chunks, strict=False)]
    if workers == 1 or len(first) < 2:
        job = Job(load(rules), request, base)
        yield from (job.check(*each) for chunk in chain(first, chunks) for each in chunk)
        return
    pool = ProcessPoolExecutor(workers, initializer=_start, initargs=(rules, request, base))
    pending: deque[Future[list[Row]]] = deque()
    try:
        for chunk in chain(first, chunks):
            pending.append(pool.submit(_check, chunk))
            if len(pending) >= workers * _CHUNKS_AHEAD:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _chunks(entries: Iterable[Entry]) -> Iterator[Chunk]:
    chunk: Chunk = []
    weight = 0
    for index, entry in enumerate(entries, 1):
        chunk.append((index, entry))
        size = len(entry.text) // 4096 if isinstance(entry, LineEntry) else 0
        weight += 8 if isinstance(entry, FileEntry) else 1 + size
        if weight >= _CHUNK_WEIGHT:
            yield chunk
            chunk, weight = [], 0
    if chunk:
        yield chunk


def _start(rules: Sequence[Path], request: Request, base: Mapping[str, Any] | None) -> None:
    # Ctrl-C reaches every process. The parent alone answers it, and stops the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_follow_parent, daemon=True).start()
    _jobs.append(Job(load(rules), request, base))


def _follow_parent() -> None:
    """A parent that is killed outright must not leave its workers waiting for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _check(chunk: Chunk) -> list[Row]:
    return [_jobs[-1].check(*each) for each in chunk]
