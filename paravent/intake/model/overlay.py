"""One project's fields laid over another's."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from paravent.intake.faults import InvalidValue, Location
from paravent.intake.model.fields import Field
from paravent.intake.model.normalising import Respelling
from paravent.intake.readers.document import Document
from paravent.text import Text


def overlaid(root: Field, base: Mapping[str, Any], changes: Document) -> Document:
    """A valid project with the changes made. Faults keep their place in `changes`."""
    if not isinstance(changes.data, Mapping):
        return changes
    respelt = Respelling(root, changes)
    merged = overlay(root, base, respelt.project)

    def place(location: Location) -> Text:
        return changes.place(respelt.as_typed(_moved(location, merged, respelt.project)))

    def placed(location: Location, invalid: InvalidValue) -> InvalidValue:
        at = invalid.place if invalid.place.fr else changes.place(respelt.as_typed(location))
        return InvalidValue(*invalid.message, limit=invalid.limit, place=at)

    flaws = ((_moved(at, respelt.project, merged), placed(at, each)) for at, each in respelt.flaws)
    return Document(merged, changes.file, place, tuple(flaws))


def _moved(location: Location, old: Mapping[str, Any], new: Mapping[str, Any]) -> Location:
    """An element's index differs between the changes and the merged project."""
    if len(location) < 2 or not isinstance(location[1], int):
        return location
    key, index, *rest = location
    elements = old.get(key) or ()
    if index >= len(elements) or not isinstance(elements[index], Mapping):
        return location
    identity = _identity(elements[index])
    same = (n for n, each in enumerate(new.get(key) or ()) if _identity(each) == identity)
    return next(((key, n, *rest) for n in same), (key,))


def overlay(record: Field, base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Records merge by field and lists of elements by id; `[]`, `none` and null replace.

    Both must have the declared keys and shapes.
    """
    merged = dict(base)
    for key, change in changes.items():
        field, below = record.members[key], base.get(key)
        if field.members and isinstance(change, Mapping) and isinstance(below, Mapping):
            change = overlay(field, below, change)
        elif field.shape == "elements" and change and below:
            change = _elements(field, below, change)
        merged[key] = change
    return merged


def _elements(listed: Field, base: Sequence[Any], changes: Sequence[Any]) -> list[Any]:
    merged = list(base)
    # Each is taken once, so an id that the changes repeat is still found repeated.
    untouched = {_identity(element): index for index, element in enumerate(base)}
    for change in changes:
        if (index := untouched.pop(_identity(change), None)) is None:
            merged.append(change)
        else:
            merged[index] = overlay(listed, base[index], change)
    return merged


def _identity(element: Mapping[str, Any]) -> str:
    return unicodedata.normalize("NFC", " ".join(str(element.get("id")).split())).casefold()
