"""Opening the XML parts of an .xlsx file, within limits.

Tags are matched without their namespace, which is all that sets strict OOXML apart.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, iterparse

from paravent.intake import limits
from paravent.intake.faults import InvalidValue

_CHUNK, _OVERLAP = 2**20, 200
_TAGS_PER_CELL = 6
_MERGE = re.compile(rb"mergeCell\s[^>]{0,60}?ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")


class Relation(NamedTuple):
    kind: str
    """Such as `worksheet` or `styles`."""
    part: str


class Archive:
    """A workbook's parts. `cells` limits the tags in all of them, and `scale` their size."""

    def __init__(self, stream: IO[bytes], cells: limits.SizeLimit, scale: int) -> None:
        self._zip = zipfile.ZipFile(stream)
        unpacked = limits.UNPACKED_SIZE._replace(maximum=limits.UNPACKED_SIZE.maximum * scale)
        unpacked.enforce(sum(max(part.file_size, 4096) for part in self._zip.infolist()))
        self._names = {_part_key(name): name for name in self._zip.namelist()}
        self._with_entities: set[str] = set()
        self._merges: dict[str, set[bytes]] = {}
        self._scan(cells)

    def _scan(self, cells: limits.SizeLimit) -> None:
        """Counts the tags, and finds the merged cells, which a sheet lists after its rows."""
        tags = 0
        for key, name in self._names.items():
            merges, tail = self._merges.setdefault(key, set()), b""
            with self._zip.open(name) as stream:
                while chunk := stream.read(_CHUNK):
                    tags += chunk.count(b"<")
                    cells.enforce(tags // _TAGS_PER_CELL)
                    window = tail + chunk
                    if b"<!ENTITY" in window.replace(b"\0", b""):
                        self._with_entities.add(key)
                    found = _MERGE.finditer(window)
                    merges.update(each[1] for each in found if each.end() < len(window))
                    tail = window[-_OVERLAP:]

    def merged_ranges(self, part: str) -> list[str]:
        return [each.decode() for each in self._merges[_part_key(part)]]

    def elements(self, part: str, *tags: str) -> Iterator[Element]:
        """The part's elements with these tags. Each is emptied when the next is asked for."""
        key = _part_key(part)
        if key in self._with_entities:
            raise ValueError(part)
        with self._zip.open(self._names[key]) as stream:
            for _, element in iterparse(stream):
                element.tag = element.tag.rpartition("}")[2]
                if element.tag in tags:
                    yield element
                    element.clear()

    def relations(self, part: str = "") -> dict[str, Relation]:
        """The parts that a part refers to, by id. With no part, those of the file itself."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            each.attrib["Id"]: Relation(
                each.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, each.attrib["Target"])),
            )
            for each in self.elements(listing, "Relationship")
        }


def _part_key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


@contextmanager
def reporting_damage() -> Iterator[None]:
    """Turns whatever a damaged file raises into a fault."""
    try:
        yield
    except InvalidValue:
        raise
    except Exception:
        raise InvalidValue(
            "Ce classeur est endommagé, protégé par mot de passe, ou n'est pas au format .xlsx : "
            "enregistrez-le de nouveau en « Classeur Excel (.xlsx) ».",
            "This workbook is damaged, has a password, or is not in the .xlsx format: save it "
            "again as 'Excel Workbook (.xlsx)'.",
        ) from None
