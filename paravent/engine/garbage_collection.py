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


def age_all_objects() -> None:
    """Moves every object to the oldest generation, so that the next collection skips them."""
    if not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()
