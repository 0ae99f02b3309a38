"""Changing a project's values in a copy: one value, or another project's fields."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from paravent.engine.program import Input
from paravent.intake.faults import InvalidValue, Location
from paravent.intake.model.fields import ProjectField
from paravent.intake.model.normalising import Normaliser
from paravent.intake.readers.document import ParsedFile
from paravent.text import Text


def with_input(
    given: Mapping[str, Any], entry: Input, identifier: str, value: Any
) -> Mapping[str, Any]:
    """A copy of a project with that value, which shares all the rest.

    `identifier` names the element that has the input. A derived one may have to be added.
    """
    keys = entry.key.split(".")
    if entry.owner is None:
        return _replaced(given, keys, value) or {}
    list_name, named = entry.owner.list_name, {"id": identifier}
    elements = list(given.get(list_name) or ())
    wanted = id_key(named)
    index = next((n for n, each in enumerate(elements) if id_key(each) == wanted), len(elements))
    elements[index : index + 1] = [_replaced((*elements, named)[index], keys, value)]
    return {**given, list_name: elements}


def _replaced(holder: Any, keys: Sequence[str], value: Any) -> Any:
    if not keys:
        return value
    key, rest = keys[0], keys[1:]
    members = dict(holder) if isinstance(holder, Mapping) else {}
    members[key] = _replaced(members.get(key), rest, value)
    # An empty record would say that it is given, so it goes with its last member.
    return {name: each for name, each in members.items() if each is not None} or None


def overlaid(root: ProjectField, base: Mapping[str, Any], changes: ParsedFile) -> ParsedFile:
    """A valid project with the changes made. Faults keep their place in `changes`."""
    if not isinstance(changes.data, Mapping):
        return changes
    normalised = Normaliser(root, changes)
    merged = overlay(root, base, normalised.project)

    def place(location: Location) -> Text:
        return changes.place(normalised.as_typed(_relocated(location, merged, normalised.project)))

    def placed(location: Location, invalid: InvalidValue) -> InvalidValue:
        at = invalid.place if invalid.place.fr else changes.place(normalised.as_typed(location))
        return InvalidValue(*invalid.message, limit=invalid.limit, place=at)

    faults = [
        (_relocated(at, normalised.project, merged), placed(at, invalid))
        for at, invalid in normalised.faults
    ]
    return ParsedFile(merged, changes.file, place, tuple(faults), changes.warnings)


def _relocated(location: Location, old: Mapping[str, Any], new: Mapping[str, Any]) -> Location:
    """The location in `new` of a value of `old`, where its element may have another index."""
    if len(location) < 2 or not isinstance(location[1], int):
        return location
    key, index, *rest = location
    elements = old.get(key) or ()
    if index >= len(elements) or not isinstance(elements[index], Mapping):
        return location
    wanted = id_key(elements[index])
    same = (n for n, each in enumerate(new.get(key) or ()) if id_key(each) == wanted)
    return next(((key, n, *rest) for n in same), (key,))


def overlay(
    record: ProjectField, base: Mapping[str, Any], changes: Mapping[str, Any]
) -> dict[str, Any]:
    """The base with the changes made. Both must have the declared keys and shapes.

    Records merge by field and lists of elements by id; `[]`, `none` and null replace.
    """
    merged = dict(base)
    for key, change in changes.items():
        field, old = record.members[key], base.get(key)
        if field.members and isinstance(change, Mapping) and isinstance(old, Mapping):
            change = overlay(field, old, change)
        elif field.shape == "elements" and change and old:
            change = _elements(field, old, change)
        merged[key] = change
    return merged


def _elements(listed: ProjectField, base: Sequence[Any], changes: Sequence[Any]) -> list[Any]:
    merged = list(base)
    # Each is taken once, so an id that the changes repeat is still found repeated.
    unmatched = {id_key(element): index for index, element in enumerate(base)}
    for change in changes:
        if (index := unmatched.pop(id_key(change), None)) is None:
            merged.append(change)
        else:
            merged[index] = overlay(listed, base[index], change)
    return merged


def id_key(element: Mapping[str, Any]) -> str:
    """What two spellings of an element's id have in common."""
    return unicodedata.normalize("NFC", " ".join(str(element.get("id")).split())).casefold()
