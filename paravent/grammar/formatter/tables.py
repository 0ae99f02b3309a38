"""Lining up a table's cells, its results and the heads of its columns."""

from collections.abc import Sequence
from itertools import takewhile

from paravent.grammar.formatter.lines import WIDTH, TokenLayout
from paravent.grammar.formatter.tokens import ParseNode, RuleToken, is_one_line, width

MAX_TABLE_WIDTH = 132
"""Beyond this, the heads of `across` no longer widen their columns."""


def lay_out_table(table: ParseNode, layout: TokenLayout) -> None:
    across, rows = table.children_of("across"), table.children_of("row")
    layout.starts.update((each.first, 2) for each in across + rows)
    keyed = [row for row in rows if is_one_line(_through_arrow(row))]
    if not keyed:
        return
    start = _align_keys(keyed, layout, bool(across))
    heads = across[0].parts if across and is_one_line(across[0].tokens) else []
    count = len(across[0].parts) if across else 1
    whole = [row.children_of("result") for row in keyed if is_one_line(row.tokens)]
    columns = list(zip(*(results for results in whole if len(results) == count), strict=True))
    if count == 1 and all(len(result.parts) == 1 for column in columns for result in column):
        columns = [column for column in columns if all(_whole_digits(r.tokens) for r in column)]
    widths = [_align_results(column, 0, TokenLayout()) for column in columns]
    headed = [max(own, width(head.tokens)) for own, head in zip(widths, heads, strict=False)]
    if not headed or start + sum(headed) + 2 * (count - 1) > MAX_TABLE_WIDTH:
        heads, headed = [], widths
    for index, (column, cell_width) in enumerate(zip(columns, headed, strict=True)):
        _align_results(column, start, layout)
        layout.columns.update((head.first, start) for head in heads[index : index + 1])
        start += cell_width + len("; ")


def _through_arrow(row: ParseNode) -> list[RuleToken]:
    return row.source[row.start : row.parts[0].end + 1]


def _align_keys(rows: Sequence[ParseNode], layout: TokenLayout, always: bool) -> int:
    """Line up the key cells. Returns the column where results start."""
    cells = {row: row.parts[0].parts for row in rows}
    count = max(map(len, cells.values()))
    inline = [row for row in rows if not row.parts[1].first.new_line] or rows
    widths = [
        max((width(cells[row][i].tokens) for row in inline if len(cells[row]) > i), default=0)
        for i in range(count)
    ]
    start = 4 + sum(widths) + len(" | ") * (count - 1) + len(" -> ")
    for row in rows:
        first, *rest = row.source[row.parts[1].start : row.end]
        result = width([first, *takewhile(lambda token: not token.new_line, rest)])
        unpadded = 2 + width(_through_arrow(row)) + 1 + result
        if not always and not first.new_line and unpadded <= WIDTH < start + result:
            continue
        column = 4
        for cell, cell_width in zip(cells[row], widths, strict=False):
            layout.columns[row.source[cell.end]] = column + cell_width + 1
            column += cell_width + len(" | ")
    return start


def _align_results(results: Sequence[ParseNode], start: int, layout: TokenLayout) -> int:
    """Line up figures on their decimal point. Returns the width that the results take."""
    count = max(len(result.parts) for result in results)
    records = [result.parts for result in results if len(result.parts) == count]
    others = [result for result in results if len(result.parts) != count]
    layout.columns.update((result.first, start) for result in others)
    column = start
    for fields in zip(*records, strict=True):
        point = max(_whole_digits(field.tokens) for field in fields)
        ends = []
        for field in fields:
            digits = _whole_digits(field.tokens)
            layout.columns[field.first] = column + (point - digits if digits else 0)
            ends.append(layout.columns[field.first] + width(field.tokens))
        column = max(ends) + len(", ")
    spread = (width(result.tokens) for result in others)
    return max([column - len(", ") - start, *spread])


def _whole_digits(tokens: Sequence[RuleToken]) -> int:
    """The width of a figure up to its decimal point, sign included; 0 for anything else."""
    sign = 1 if tokens[0].text == "-" else 0
    if [token.kind for token in tokens[sign:]] not in (["NUMBER"], ["NUMBER", "UNIT"]):
        return 0
    return sign + len(tokens[sign].text.partition(".")[0])
