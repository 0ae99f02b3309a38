"""Converting a project's keys and shapes to the declared ones, and recording what cannot be."""

from collections.abc import Mapping
from typing import Any

from paravent.intake import limits
from paravent.intake.faults import InvalidValue, Location, PendingFault, excerpt
from paravent.intake.model.fields import NONE, ProjectField, unknown_field
from paravent.intake.readers.document import ParsedFile, repeated_key
from paravent.intake.values.choices import NONE_WORDS, YES_WORDS, word_of
from paravent.intake.values.scalars import is_blank

SCHEMA_KEY = "$schema"
"""Where a JSON file tells an editor of its schema. It says nothing of the project."""


class Normaliser:
    """A copy of a document, `project`, with the declared keys and without its faulty parts."""

    def __init__(self, root: ProjectField, document: ParsedFile) -> None:
        self.root = root
        self.document = document
        self.faults: list[PendingFault] = []
        self.suspect: set[str] = set()
        """The inputs that the author may have meant to give, and that `project` lacks."""
        self._typed: dict[Location, Location] = {}
        self._declared: dict[Location, Location] = {}
        self._elements = 0
        self.project = self._record(root, document.data, (), ())
        for location, invalid in document.faults:
            declared = _translate(location, self._declared)
            self.faults.append((declared, invalid))
            self.suspect.add(root.at(declared).name)

    def as_typed(self, location: Location) -> Location:
        return _translate(location, self._typed)

    def _record(
        self, record: ProjectField, given: Mapping[Any, Any], at: Location, typed_at: Location
    ) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for typed, value in given.items():
            member = record.member(typed)
            if member is None:
                self._unknown_key(record, typed, at)
                continue
            here, typed_here = (*at, member.key), (*typed_at, typed)
            try:
                if member.key in fields:
                    places = map(self.document.place, (self.as_typed(here), typed_here))
                    raise repeated_key(member.key, *places)
                if typed != member.key:
                    self._typed[here], self._declared[typed_here] = typed_here, here
                fields[member.key] = self._member(member, value, here, typed_here)
            except InvalidValue as invalid:
                self.faults.append((here, invalid))
                self.suspect.add(member.name)
        return fields

    def _unknown_key(self, record: ProjectField, typed: object, at: Location) -> None:
        if (typed == SCHEMA_KEY and not at) or len(self.faults) > limits.FAULTS.maximum:
            return
        self.faults.append(((*at, typed), unknown_field(self.root, record, typed)))
        if near := record.nearest(excerpt(typed)):
            self.suspect.add(near[0].name)

    def _member(self, field: ProjectField, given: Any, at: Location, typed_at: Location) -> Any:
        if field.shape == "value":
            return given
        if is_blank(given):
            return None
        if field.shape in ("values", "elements"):
            return self._list(field, given, at, typed_at)
        if isinstance(given, Mapping):
            return self._record(field, given, at, typed_at)
        if field.shape == "optional" and word_of(given) in NONE_WORDS | YES_WORDS:
            return NONE if word_of(given) in NONE_WORDS else {}
        raise _not_a_record(field, given)

    def _list(self, field: ProjectField, given: Any, at: Location, typed_at: Location) -> list[Any]:
        if not isinstance(given, list | tuple):
            if word_of(given) in NONE_WORDS:
                return []
            if field.shape == "elements" or isinstance(given, Mapping):
                raise InvalidValue(
                    "Il faut ici une liste : un tiret devant chaque élément, ou [] s'il n'y en "
                    "a aucun.",
                    "A list is expected here: a dash before each item, or [] if there are none.",
                )
            given = split_values(given)
        limits.ELEMENTS.enforce(len(given))
        if field.shape == "values":
            if (size := field.size) and len(given) != size:
                raise InvalidValue(
                    f"Il faut {size} valeurs, et non {len(given)}.",
                    f"{size} values are expected, not {len(given)}.",
                )
            return list(given)
        self._elements += len(given)
        limits.ELEMENTS.enforce(self._elements)
        return [self._element(field, e, (*at, i), (*typed_at, i)) for i, e in enumerate(given)]

    def _element(self, field: ProjectField, given: Any, at: Location, typed_at: Location) -> Any:
        if isinstance(given, Mapping):
            return self._record(field, given, at, typed_at)
        self.faults.append((at, _not_a_record(field, given)))
        self.suspect.add(field.name)
        return {"id": placeholder_id(at[-1])}


def placeholder_id(index: int) -> str:
    """The id of an element that has no usable one."""
    return f"#{index + 1}"


def split_values(given: object) -> list[Any]:
    """The items of a list written on one line, as in a cell: `120 m ; 135 m`."""
    if not isinstance(given, str):
        return [given]
    return [item.strip() for item in given.strip("; \n").replace("\n", ";").split(";")]


def _translate(location: Location, known: Mapping[Location, Location]) -> Location:
    for end in range(len(location), 0, -1):
        if location[:end] in known:
            return known[location[:end]] + location[end:]
    return location


def _not_a_record(field: ProjectField, given: object) -> InvalidValue:
    keys, shown = ", ".join(list(field.members)[:4]), "" if given is None else excerpt(given)
    fr, en = (", ou « aucun »", ", or 'none'") if field.shape == "optional" else ("", "")
    return InvalidValue(
        f"Il faut ici des champs ({keys}…){fr}, et non « {shown} ».",
        f"Fields are expected here ({keys}…){en}, not '{shown}'.",
    )
