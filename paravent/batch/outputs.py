"""Writing a batch's rows as they come: JSON Lines, CSV, or a workbook."""

import codecs
import csv
import json
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from paravent.batch.rows import Request, Row
from paravent.engine.evaluation import SEVERITY
from paravent.engine.program import Program
from paravent.units import si_unit

FORMATS = {".jsonl": "jsonl", ".ndjson": "jsonl", ".csv": "csv", ".xlsx": "xlsx"}
WORKBOOK_MARK = "paravent batch"

_LEADING = ("index", "source", "name", "verdict")
_MEASURES = ("verdict", "demand", "capacity", "unit", "utilisation")


def write_rows(
    rows: Iterable[Row], form: str, stream: BinaryIO, program: Program, request: Request
) -> None:
    if form == "jsonl":
        for row in rows:
            stream.write(json.dumps(row, ensure_ascii=False).encode(errors="replace") + b"\n")
    elif form == "csv":
        # Without the mark, Excel takes UTF-8 for the local code page.
        writer = csv.writer(codecs.getwriter("utf-8-sig")(stream, "replace"))
        writer.writerow(_titles(program, request))
        writer.writerows(map(_as_text, _cells(row, request)) for row in rows)
    else:
        from paravent.batch.workbook import write_summary

        write_summary(rows, stream, program, request)


def is_summary(path: Path) -> bool:
    """Whether a CSV file or a workbook is the output of a batch."""
    with suppress(OSError, KeyError, zipfile.BadZipFile):
        if not path.is_file():
            return False
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
                return WORKBOOK_MARK.encode() in properties.read(4096)
        with path.open("rb") as stream:
            return stream.read(100).startswith(",".join(_LEADING).encode("utf-8-sig"))
    return False


def faults_of(row: Row, colon: str = ": ") -> Iterator[str]:
    for fault in row["errors"]:
        where = ", ".join(filter(None, (fault["place"], fault["path"])))
        yield f"{where}{colon}{fault['message']}" if where else fault["message"]


def _titles(program: Program, request: Request) -> Iterator[str]:
    yield from (*_LEADING, *SEVERITY, "utilisation")
    yield from (f"{clause}.{each}" for clause in request.clauses for each in _MEASURES)
    for name in request.values:
        kind = (program.definitions.get(name) or program.inputs[name]).kind
        unit = si_unit(kind.dimension) if hasattr(kind, "dimension") else ""
        yield f"{name} ({unit})" if unit else name
    yield from ("failed", "to_review", "to_supply", "errors")


def _cells(row: Row, request: Request) -> Iterator[Any]:
    yield from (row[key] for key in _LEADING)
    yield from (*row["counts"].values(), row["utilisation"])
    for clause in request.clauses:
        finding = row.get("clauses", {}).get(clause) or {}
        demand, capacity = finding.get("demand") or {}, finding.get("capacity") or {}
        yield from (finding.get("verdict"), demand.get("value"), capacity.get("value"))
        yield from ((demand or capacity).get("unit"), finding.get("utilisation"))
    for name in request.values:
        yield (row.get("values", {}).get(name) or {}).get("value")
    for verdict in ("fail", "review"):
        found = (each for each in row["findings"] if each["verdict"] == verdict)
        yield "; ".join(f"{each['clause']}@{each['subject']}" for each in found)
    yield "; ".join(row["missing"])
    yield " | ".join(faults_of(row))


def _as_text(cell: Any) -> Any:
    """A spreadsheet would run text that looks like a formula.

    Set to French, it also splits at semicolons whatever the quotes, so text after one counts too.
    """
    if not isinstance(cell, str):
        return str(cell).lower() if isinstance(cell, bool) else cell
    parts = cell.split(";")
    return ";".join("'" * part.lstrip(' \t"').startswith(tuple("=+-@")) + part for part in parts)
