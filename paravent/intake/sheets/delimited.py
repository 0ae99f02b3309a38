"""Reading a CSV file row by row, whichever separator its spreadsheet chose."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from paravent.intake.sheets.grid import Sheet, SheetRow
from paravent.intake.values.scalars import is_blank
from paravent.text import Text

_SEPARATORS = ";\t,|"
_LINES_TRIED = 60
_MOST_LINES_IN_ROW = 100
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
_QUOTES = Text(
    "Cette ligne ne se découpe pas en cellules : vérifiez que ses guillemets vont par deux.",
    "This line cannot be split into cells: check that its quotes come in pairs.",
)


def read_delimited(lines: Iterable[str], score: Callable[[SheetRow], int]) -> Sheet:
    """The lines as a sheet, split by the separator that gives a row the best header `score`."""
    lines = iter(lines)
    head = list(islice(lines, _LINES_TRIED))
    if head and (declared := _DECLARED.fullmatch(head[0])) and declared[1] in _SEPARATORS:
        separator, head[0] = declared[1], "\n"
    else:
        separator = max(_SEPARATORS, key=lambda each: _rank(_rows(iter(head), each), score))
    return Sheet(None, _rows(chain(head, lines), separator))


def _rank(rows: Iterator[SheetRow], score: Callable[[SheetRow], int]) -> tuple[int, int]:
    scores = [score(row) for row in rows]
    return max(scores, default=0), sum(scores)


def _rows(lines: Iterator[str], separator: str) -> Iterator[SheetRow]:
    """The rows. An unclosed quote breaks only its own line: the following ones are read again."""
    to_reread: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        while len(taken) < _MOST_LINES_IN_ROW:
            line = to_reread.popleft() if to_reread else next(lines, None)
            if line is None:
                return
            taken.append(line)
            yield line

    number = 1
    while True:
        taken.clear()
        try:
            reader = csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True)
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            to_reread.extendleft(reversed(taken[1:]))
            yield SheetRow(number, {}, broken=_QUOTES)
            number += 1
            continue
        filled = {column: _text(cell) for column, cell in enumerate(cells) if not is_blank(cell)}
        if filled:
            yield SheetRow(number, filled, width=len(cells) if separator == "," else 0)
        number += len(taken)


def _text(cell: str) -> str:
    kept = _KEPT_AS_TEXT.fullmatch(cell) if cell[0] == "=" else None
    return kept[1] if kept else cell.strip()
