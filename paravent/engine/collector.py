"""Sparing the garbage collector work that cannot find anything."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that makes many objects and no cycles, such as loading packs or a large check."""
    if not gc.isenabled():
        # Whoever switched it off, another thread perhaps, also switches it on again.
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
