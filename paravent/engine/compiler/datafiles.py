"""Reading the CSV tables of a pack."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import repeat

from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import type_mismatch, unknown_name
from paravent.engine.compiler.literals import number_value
from paravent.engine.indexed_table import ITEM_SEPARATOR, IndexedTable
from paravent.engine.operations import EMPTY_CELL
from paravent.engine.packs import PackFiles
from paravent.grammar.diagnostics import Span, rule_error
from paravent.grammar.syntax import Name, Number, String
from paravent.text import Text

TEXT_COLUMNS = (ty.TEXT, ty.ListOf(ty.TEXT))
_QUANTITY = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?) ?(.*)")


def choice_options(files: PackFiles, file: String) -> dict[str, ty.Caption]:
    rows = _rows(files, file, ("id", "fr", "en"))
    return {name: ty.Caption(Text(fr, en)) for _, (name, fr, en) in rows}


def data_rows(files: PackFiles, file: String, record: ty.Record) -> tuple[tuple[object, ...], ...]:
    rows = _rows(files, file, [member.name for member in record.members])
    kinds = [member.kind for member in record.members]
    spanned = ((_span(files, file, line), row) for line, row in rows)
    return tuple(tuple(map(_cell, row, kinds, repeat(span))) for span, row in spanned)


def indexed_table(files: PackFiles, file: String, record: ty.Record) -> IndexedTable:
    """The rows, checked now and read when searched. Each distinct cell is converted once."""
    rows = list(_rows(files, file, [member.name for member in record.members]))
    lines = [line for line, _ in rows]
    written = list(zip(*(row for _, row in rows), strict=True)) or [()] * len(record.members)
    columns, values = {}, {}
    for (name, kind, _), cells in zip(record.members, written, strict=True):
        whole = "".join(cells)
        is_tidy = whole.isprintable() and "  " not in whole
        columns[name] = cells if is_tidy else [" ".join(c.replace("\0", "").split()) for c in cells]
        if kind not in TEXT_COLUMNS:
            last = dict(zip(columns[name], lines, strict=True))
            values[name] = {c: _cell(c, kind, _span(files, file, line)) for c, line in last.items()}
    listed = frozenset(m.name for m in record.members if m.kind == ty.ListOf(ty.TEXT))
    return IndexedTable(columns, values, listed)


def _span(files: PackFiles, file: String, line: int) -> Span:
    return Span(
        files.path(file.text), line, 1, line, len(_lines(files.texts[file.text])[line - 1]) + 1
    )


@lru_cache(maxsize=1)
def _lines(text: str) -> list[str]:
    return text.split("\n")


def _rows(
    files: PackFiles, file: String, columns: Sequence[str]
) -> Iterator[tuple[int, list[str]]]:
    """Each row's line, and its cells in the order of `columns`. Semicolons are accepted."""
    if file.text not in files.texts:
        raise unknown_name(Name(file.span, file.text), files.texts)
    text, path = files.texts[file.text], files.path(file.text)
    delimiter = ";" if ";" in _lines(text)[0] else ","
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
    order: list[int] = []
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            if not any(cells):
                continue
            if len(cells) != len(columns) or not (order or sorted(cells) == sorted(columns)):
                raise rule_error(
                    _span(files, file, reader.line_num),
                    f"Il faut exactement ces colonnes : {', '.join(columns)}.",
                    f"Exactly these columns are needed: {', '.join(columns)}.",
                )
            if order:
                yield reader.line_num, [cells[at] for at in order]
            order = order or [cells.index(column) for column in columns]
    except csv.Error:
        raise rule_error(
            Span(path, reader.line_num),
            "Ligne CSV illisible : vérifiez ses guillemets.",
            "This CSV line cannot be read: check its quotes.",
        ) from None


def _cell(cell: str, kind: ty.Type, span: Span) -> object:
    if kind == ty.TEXT:
        return cell
    if isinstance(kind, ty.ListOf):
        items = cell.split(ITEM_SEPARATOR) if cell else ()
        return tuple(_cell(item.strip(), kind.item, span) for item in items)
    if not cell:
        return EMPTY_CELL
    match kind:
        case ty.Choice():
            if cell not in kind.options:
                raise unknown_name(Name(span, cell), kind.options)
            return cell
        case ty.Quantity() if written := _QUANTITY.fullmatch(cell):
            value, found = number_value(Number(span, written[1], written[2]))
            if found != kind:
                raise type_mismatch(span, found, kind)
            return value
        case ty.Plain("yes_no") if cell in ("true", "false"):
            return cell == "true"
    raise type_mismatch(span, ty.TextLiteral(frozenset((cell,))), kind)
