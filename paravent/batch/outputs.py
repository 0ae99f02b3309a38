"""Writing a batch's rows as they come: JSON Lines, CSV, or a workbook."""

import codecs
import csv
import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from paravent.batch.rows import (
    WORKBOOK_CATEGORY,
    ResultRow,
    RowOptions,
    fault_lines,
    input_or_value,
)
from paravent.engine.evaluation import SEVERITY
from paravent.engine.program import Program
from paravent.engine.types import Quantity
from paravent.units import si_unit

FORMATS = {".jsonl": "jsonl", ".ndjson": "jsonl", ".csv": "csv", ".xlsx": "xlsx"}

_FIRST_COLUMNS = ("index", "source", "name", "verdict")
_CLAUSE_COLUMNS = ("verdict", "demand", "capacity", "unit", "utilisation")
_FORMULA = re.compile(r'[ \t"]*[=+@-]')


def write_rows(
    rows: Iterable[ResultRow], form: str, stream: BinaryIO, program: Program, options: RowOptions
) -> None:
    if form == "jsonl":
        for row in rows:
            stream.write(json.dumps(row, ensure_ascii=False).encode(errors="replace") + b"\n")
    elif form == "csv":
        # Without a byte-order mark, Excel takes UTF-8 for the local code page.
        writer = csv.writer(codecs.getwriter("utf-8-sig")(stream, "replace"))
        writer.writerow(_csv_header(program, options))
        writer.writerows(map(_csv_cell, _csv_row(row, options)) for row in rows)
    else:
        from paravent.batch.workbook import write_workbook

        write_workbook(rows, stream, program, options)


def is_batch_output(path: Path) -> bool:
    """Whether a CSV file or a workbook is the output of a batch."""
    with suppress(OSError, KeyError, zipfile.BadZipFile):
        if not path.is_file():
            return False
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
                return WORKBOOK_CATEGORY.encode() in properties.read(4096)
        with path.open("rb") as stream:
            return stream.read(100).startswith(",".join(_FIRST_COLUMNS).encode("utf-8-sig"))
    return False


def _csv_header(program: Program, options: RowOptions) -> Iterator[str]:
    yield from (*_FIRST_COLUMNS, *SEVERITY, "utilisation")
    yield from (f"{clause}.{each}" for clause in options.clauses for each in _CLAUSE_COLUMNS)
    for name in options.values:
        kind = input_or_value(program, name).kind
        unit = si_unit(kind.dimension) if isinstance(kind, Quantity) else ""
        yield f"{name} ({unit})" if unit else name
    yield from (
        "failed",
        "to_review",
        "to_supply",
        "errors",
        "verification",
        "edition",
        "by_decision",
        "today",
    )


def _csv_row(row: ResultRow, options: RowOptions) -> Iterator[Any]:
    yield from (row[key] for key in _FIRST_COLUMNS)
    yield from (*row["counts"].values(), row["utilisation"])
    for clause in options.clauses:
        finding = row.get("clauses", {}).get(clause) or {}
        demand, capacity = finding.get("demand") or {}, finding.get("capacity") or {}
        yield from (finding.get("verdict"), demand.get("value"), capacity.get("value"))
        yield from ((demand or capacity).get("unit"), finding.get("utilisation"))
    for name in options.values:
        yield (row.get("values", {}).get(name) or {}).get("value")
    for verdict in ("fail", "review"):
        found = (each for each in row["findings"] if each["verdict"] == verdict)
        yield "; ".join(f"{each['clause']}@{each['subject']}" for each in found)
    yield "; ".join(row["missing"])
    yield " | ".join(fault_lines(row))
    about = row.get("verification", {})
    yield from (about.get(name) for name in ("status", "edition", "by_decision", "today"))


def _csv_cell(cell: Any) -> Any:
    """Escape text that a spreadsheet would run as a formula.

    Set to French, it splits at semicolons whatever the quotes, so text after one is escaped too.
    """
    if not isinstance(cell, str):
        return str(cell).lower() if isinstance(cell, bool) else cell
    return ";".join(f"'{part}" if _FORMULA.match(part) else part for part in cell.split(";"))
