"""A large data file, which stays compressed until a rule searches it."""

import hashlib
import zlib
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, islice
from typing import Any

from paravent.spelling import misspelt, place_keys

ITEM_SEPARATOR = "|"
"""Between the items of a cell that holds a list."""
MOST_ALIKE = 200

Row = tuple[object, ...]
_BETWEEN_COLUMNS = "\0"


class IndexedTable(Sequence[Row]):
    """Rows found by the place name or the code in one of their text columns.

    `columns` holds each column's cells as written. `values` gives the value of each distinct cell
    of the columns that are not texts, and `listed` names those that are lists of texts.
    """

    def __init__(
        self,
        columns: Mapping[str, Sequence[str]],
        values: Mapping[str, Mapping[str, object]],
        listed: frozenset[str],
    ) -> None:
        text = _BETWEEN_COLUMNS.join("\n".join(cells) for cells in columns.values())
        self._packed = zlib.compress(text.encode(), 1)
        self.digest = hashlib.sha256(text.encode()).hexdigest()
        self._names, self._values, self._listed = tuple(columns), values, listed
        self._length = len(next(iter(columns.values())))
        self._indexes: dict[str, _Index] = {}

    def __getstate__(self) -> dict[str, Any]:
        unpacked = {key: value for key, value in vars(self).items() if key != "_columns"}
        return unpacked | {"_indexes": {}}

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, number: Any) -> Any:
        return tuple(self._value(name, cells[number]) for name, cells in self._columns.items())

    @cached_property
    def _columns(self) -> dict[str, list[str]]:
        columns = zlib.decompress(self._packed).decode().split(_BETWEEN_COLUMNS)
        return {name: each.split("\n") for name, each in zip(self._names, columns, strict=True)}

    def _value(self, name: str, cell: str) -> object:
        if name in self._listed:
            return tuple(cell.split(ITEM_SEPARATOR)) if cell else ()
        return self._values[name][cell] if name in self._values else cell

    def _index(self, column: str) -> "_Index":
        if column not in self._indexes:
            self._indexes[column] = _Index(self._columns[column], column in self._listed)
        return self._indexes[column]

    def rows_with(self, column: str, typed: str) -> list[Row]:
        """The rows whose cell is that name or code, or lists it."""
        key = _key(typed)
        numbers = self._index(column).find(f"\n{key}\n") if key else ()
        return [self[number] for number in dict.fromkeys(numbers)]

    def rows_like(self, column: str, typed: str) -> list[Row]:
        """The rows whose cell is the text, starts with it or holds it; else those misspelt."""
        key, index = _key(typed), self._index(column)
        parts = (f"\n{key}\n", f"\n{key}", key) if key else ()
        found = (number for part in parts for number in islice(index.find(part), MOST_ALIKE))
        numbers = list(dict.fromkeys(found))[:MOST_ALIKE]
        if key and not numbers:
            numbers = [n for near in index.misspelt(key) for n in index.find(f"\n{near}\n")]
        return [self[number] for number in dict.fromkeys(numbers)]


def _key(typed: str) -> str:
    return place_keys(" ".join(typed[:200].split()))


class _Index:
    """The keys of a column as one text, a key on each line, with the row of each line."""

    def __init__(self, cells: Sequence[str], listed: bool) -> None:
        text = "\n".join(cells)
        keys = place_keys(text.replace(ITEM_SEPARATOR, "\n") if listed else text)
        self._text, self._keys = f"\n{keys}\n", keys.split("\n")
        self._line_ends = list(accumulate(len(key) + 1 for key in self._keys))
        counts = (cell.count(ITEM_SEPARATOR) + 1 if listed else 1 for cell in cells)
        self._row_ends = list(accumulate(counts))

    def find(self, part: str) -> Iterator[int]:
        """The number of each row that has this part of a line."""
        at = -1
        while (at := self._text.find(part, at + 1)) >= 0:
            yield bisect_right(self._row_ends, bisect_right(self._line_ends, at))

    def misspelt(self, key: str) -> tuple[str, ...]:
        # Two slips leave one of three thirds whole, which spares comparing most keys.
        third = max(len(key) // 3, 1)
        start, middle, end = key[:third], key[third : 2 * third], key[2 * third :]
        sized = (each for each in self._keys if abs(len(each) - len(key)) <= 2)
        return misspelt(key, (k for k in sized if start in k or middle in k or end in k))
