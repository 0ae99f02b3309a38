"""Pausing the garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pauses the collector, for work that makes many objects and frees few."""
    if not gc.isenabled():
        # Whoever switched it off, another thread perhaps, also switches it on again.
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
