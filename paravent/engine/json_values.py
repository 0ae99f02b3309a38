"""Values as JSON data."""

import datetime
from collections.abc import Iterable
from math import isfinite
from typing import Any

from paravent.engine import types as ty
from paravent.engine.unknown import Unknown

Json = dict[str, Any]


def value_data(value: Any, kind: ty.Type) -> Any:
    """A value as JSON data; null where it is unknown."""
    if value.__class__ is float:
        return value + 0.0 if isfinite(value) else None  # The sum turns -0.0 into 0.0.
    if value.__class__ is bool or value.__class__ is str:
        return value
    if isinstance(value, Unknown):
        return None
    match kind:
        case ty.ListOf(item=ty.Record() as record):
            return records_data(value, record)
        case ty.ListOf():
            return [value_data(item, kind.item) for item in value]
        case ty.Record():
            return records_data([value], kind)[0]
        case ty.Element():
            return value["id"]
    return value.isoformat() if isinstance(value, datetime.date) else value


def records_data(rows: Iterable[Any], record: ty.Record) -> list[Json | None]:
    """Records as JSON objects. Plain cells are converted inline, as drawings hold hundreds."""
    records: list[Json | None] = []
    members = [(index, member.name, member.kind) for index, member in enumerate(record.members)]
    for row in rows:
        if row.__class__ is Unknown:
            records.append(None)
            continue
        cells: Json = {}
        for index, name, kind in members:
            cell = row[index]
            if cell.__class__ is float and isfinite(cell):
                cells[name] = cell + 0.0
            else:
                cells[name] = cell if cell.__class__ is str else value_data(cell, kind)
        records.append(cells)
    return records
