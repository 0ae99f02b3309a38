"""Lining up a table's cells, its results and the heads of its columns."""

from collections.abc import Sequence
from itertools import takewhile

from paravent.grammar.formatter.lines import WIDTH, Layout
from paravent.grammar.formatter.tokens import Phrase, Word, is_one_line, width

WIDEST_TABLE = 132
"""Beyond this, the heads of `across` no longer widen their columns."""


def lay_out_table(table: Phrase, layout: Layout) -> None:
    across, rows = table.each("across"), table.each("row")
    layout.starts.update((each.first, 2) for each in across + rows)
    keyed = [row for row in rows if is_one_line(_through_arrow(row))]
    if not keyed:
        return
    start = _align_keys(keyed, layout, bool(across))
    heads = across[0].parts if across and is_one_line(across[0].words) else []
    count = len(across[0].parts) if across else 1
    whole = [row.each("result") for row in keyed if is_one_line(row.words)]
    columns = list(zip(*(results for results in whole if len(results) == count), strict=True))
    if count == 1 and all(len(result.parts) == 1 for column in columns for result in column):
        columns = [column for column in columns if all(_whole_digits(r.words) for r in column)]
    widths = [_align_results(column, 0, Layout()) for column in columns]
    headed = [max(own, width(head.words)) for own, head in zip(widths, heads, strict=False)]
    if not headed or start + sum(headed) + 2 * (count - 1) > WIDEST_TABLE:
        heads, headed = [], widths
    for index, (column, room) in enumerate(zip(columns, headed, strict=True)):
        _align_results(column, start, layout)
        layout.columns.update((head.first, start) for head in heads[index : index + 1])
        start += room + len("; ")


def _through_arrow(row: Phrase) -> list[Word]:
    return row.source[row.start : row.parts[0].end + 1]


def _align_keys(rows: Sequence[Phrase], layout: Layout, always: bool) -> int:
    """Returns the column where results start."""
    cells = {row: row.parts[0].parts for row in rows}
    count = max(map(len, cells.values()))
    inline = [row for row in rows if not row.parts[1].first.broken] or rows
    widths = [
        max((width(cells[row][i].words) for row in inline if len(cells[row]) > i), default=0)
        for i in range(count)
    ]
    start = 4 + sum(widths) + len(" | ") * (count - 1) + len(" -> ")
    for row in rows:
        first, *rest = row.source[row.parts[1].start : row.end]
        result = width([first, *takewhile(lambda word: not word.broken, rest)])
        unpadded = 2 + width(_through_arrow(row)) + 1 + result
        if not always and not first.broken and unpadded <= WIDTH < start + result:
            continue
        column = 4
        for cell, room in zip(cells[row], widths, strict=False):
            layout.columns[row.source[cell.end]] = column + room + 1
            column += room + len(" | ")
    return start


def _align_results(results: Sequence[Phrase], start: int, layout: Layout) -> int:
    """Figures line up on their decimal point. Returns the width that the results take."""
    count = max(len(result.parts) for result in results)
    records = [result.parts for result in results if len(result.parts) == count]
    others = [result for result in results if len(result.parts) != count]
    layout.columns.update((result.first, start) for result in others)
    column = start
    for fields in zip(*records, strict=True):
        point = max(_whole_digits(field.words) for field in fields)
        ends = []
        for field in fields:
            digits = _whole_digits(field.words)
            layout.columns[field.first] = column + (point - digits if digits else 0)
            ends.append(layout.columns[field.first] + width(field.words))
        column = max(ends) + len(", ")
    spread = (width(result.words) for result in others)
    return max([column - len(", ") - start, *spread])


def _whole_digits(words: Sequence[Word]) -> int:
    """The width of a figure up to its decimal point, sign included; 0 for anything else."""
    signed = words[0].text == "-"
    if [word.kind for word in words[signed:]] not in (["NUMBER"], ["NUMBER", "UNIT"]):
        return 0
    return signed + len(words[signed].text.partition(".")[0])
