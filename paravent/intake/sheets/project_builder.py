"""The project that cells build up, with the cell that each value came from."""

from typing import Any

from paravent.intake.faults import InvalidValue, Location
from paravent.intake.model.fields import Field
from paravent.intake.readers.document import Document, Flaw, placing, repeated
from paravent.intake.sheets.cells import cell_value
from paravent.intake.sheets.grid import Cell, place_of
from paravent.intake.sheets.headings import Heading, Id
from paravent.text import Text

Spot = tuple[str | None, int | None, int | None]
"""A sheet, a row and a column."""


class Draft:
    def __init__(self) -> None:
        self.data: dict[str, Any] = {}
        self.flaws: list[Flaw] = []
        self.spots: dict[Location, Spot] = {}

    def document(self) -> Document:
        place = placing(lambda: {at: place_of(*spot) for at, spot in self.spots.items()})
        return Document(self.data, "", place, tuple(self.flaws))

    def refuse(self, location: Location, message: Text, spot: Spot) -> None:
        self.flaws.append((location, InvalidValue(*message, place=place_of(*spot))))

    def put(
        self, record: Field, heading: Heading, cell: Cell, spot: Spot, at: Location = ()
    ) -> None:
        """Set a field of the project or, with `at`, of one of its elements."""
        holder: Any = self.data
        for step in at:
            holder = holder[step]
        try:
            for step, following in zip(heading.steps, (*heading.steps[1:], None), strict=True):
                key = self._key(holder, step)
                at = (*at, key)
                if following is None:
                    self._set(holder, at, cell_value(heading.field(record), cell, heading.unit))
                elif isinstance(step, Id):
                    holder = holder[key]
                else:
                    holder = self.enter(holder, at, [] if isinstance(following, Id) else {})
                self.spots.setdefault(at, spot)
        except InvalidValue as invalid:
            self.refuse(at, invalid.message, spot)

    def enter(self, holder: dict[str, Any], at: Location, empty: Any) -> Any:
        """The record or list at `at`, unless the author said that there is none."""
        if at[-1] not in holder:
            holder[at[-1]] = empty
        elif holder[at[-1]] in ([], "none"):
            raise self._contradiction(at)
        return holder[at[-1]]

    def _set(self, holder: dict[str, Any], at: Location, value: Any) -> None:
        if at[-1] not in holder:
            holder[at[-1]] = value
        elif value in ([], "none") and isinstance(holder[at[-1]], dict | list):
            raise self._contradiction(at)
        elif value != {} or not isinstance(holder[at[-1]], dict):
            raise repeated(at[-1], place_of(*self.spots.get(at, (None, None, None))))

    def _contradiction(self, at: Location) -> InvalidValue:
        other = place_of(*self.spots[at])
        return InvalidValue(
            f"Ceci contredit une autre cellule ({other.fr}) : l'une dit « aucun », l'autre en "
            "décrit un.",
            f"This contradicts {other.en}: one says 'none', the other describes one.",
        )

    @staticmethod
    def _key(holder: Any, step: str | Id) -> str | int:
        if not isinstance(step, Id):
            return step
        for index, element in enumerate(holder):
            if element.get("id") == step.text:
                return index
        holder.append({"id": step.text})
        return len(holder) - 1
