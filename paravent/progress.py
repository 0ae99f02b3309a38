"""A progress bar, for a person who watches a long command."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_REDRAW_SECONDS = 0.1


@contextmanager
def progress_bar(total: int | None) -> Iterator[Callable[[], None]]:
    """A function to call after each step. It draws only if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    console = Console(stderr=True)
    # No thread redraws it: workers are forked while it shows.
    bar = Progress(
        *columns, console=console, auto_refresh=False, transient=True, redirect_stdout=False
    )
    task, drawn = bar.add_task("", total=total), 0.0

    def step() -> None:
        nonlocal drawn
        bar.advance(task)
        if time.monotonic() > drawn + _REDRAW_SECONDS:
            bar.refresh()
            drawn = time.monotonic()

    with bar:
        yield step
