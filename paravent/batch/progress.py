"""Following a batch as it runs."""

import sys
import time
from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack

from paravent.batch.rows import ERROR, Row
from paravent.engine.evaluation import SEVERITY
from paravent.reports.wording import VERDICTS, labelled
from paravent.text import Language, Text

_REDRAW_SECONDS = 0.1
_WORDS: dict[str, Text] = {name: VERDICTS[name] for name in SEVERITY}
_WORDS[ERROR] = Text("En erreur", "Invalid")
_MEETING_ALL = Text("Satisfont à toutes ces clauses", "Meet all these clauses")


class Tally:
    """The rows' verdicts, overall and for each clause that was asked for."""

    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()
        self.clauses: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.meeting_all = 0

    def count(self, row: Row) -> None:
        self.verdicts[row["verdict"]] += 1
        found = {
            c: (f or {}).get("verdict", "not_applicable") for c, f in row.get("clauses", {}).items()
        }
        for clause, verdict in found.items():
            self.clauses[clause][verdict] += 1
        self.meeting_all += set(found.values()) == {"pass"}

    def lines(self, language: Language) -> Iterator[str]:
        total = labelled(Text("Projets", "Projects"), str(self.verdicts.total()), language)
        for title, counts in ((total, self.verdicts), *self.clauses.items()):
            parts = (
                labelled(w, str(counts[v]), language).lower()
                for v, w in _WORDS.items()
                if counts[v]
            )
            yield f"{title} ({', '.join(parts)})"
        if len(self.clauses) > 1:
            yield labelled(_MEETING_ALL, str(self.meeting_all), language)


def watched(rows: Iterable[Row], expected: int | None, tally: Tally) -> Generator[Row, None, None]:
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
            tally.count(row)
            if bar and time.monotonic() > drawn + _REDRAW_SECONDS:
                bar.update(task, completed=row["index"], refresh=True)
                drawn = time.monotonic()
            yield row
