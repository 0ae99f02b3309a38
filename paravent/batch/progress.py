"""Following a batch as it runs."""

import sys
import time
from collections import Counter
from collections.abc import Generator, Iterable
from contextlib import ExitStack

from paravent.batch.rows import Row

_REDRAW_SECONDS = 0.1


def watched(
    rows: Iterable[Row], expected: int | None, counts: Counter[str]
) -> Generator[Row, None, None]:
    """Counts the verdicts, under a progress bar when a person is watching."""
    with ExitStack() as stack:
        bar, drawn = None, 0.0
        if sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

            columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
            # No thread redraws it: workers are forked while it shows.
            bar = Progress(
                *columns,
                console=Console(stderr=True),
                auto_refresh=False,
                transient=True,
                redirect_stdout=False,
            )
            task = stack.enter_context(bar).add_task("", total=expected)
        for row in rows:
            counts[row["verdict"]] += 1
            if bar and time.monotonic() > drawn + _REDRAW_SECONDS:
                bar.update(task, completed=row["index"], refresh=True)
                drawn = time.monotonic()
            yield row
