"""Building a project from cells, with the cell that each value came from."""

from functools import reduce
from operator import getitem
from typing import Any

from paravent.intake.faults import Fault, InvalidValue, Location, PendingFault
from paravent.intake.model.fields import ProjectField
from paravent.intake.readers.document import ParsedFile, place_finder, repeated_key
from paravent.intake.sheets.cells import cell_value
from paravent.intake.sheets.grid import Cell, SheetRow, place_of
from paravent.intake.sheets.headings import ElementId, Heading
from paravent.text import Text

CellAddress = tuple[str | None, int | None, int | None]
"""A sheet, a row and a column."""
NO_CELL: CellAddress = None, None, None

_HIDDEN = Text(
    "Cette cellule est masquée, et elle compte, comme toute cellule masquée de cette feuille. "
    "Affichez les lignes, colonnes et feuilles masquées, et supprimez ce qui ne doit pas compter.",
    "This cell is hidden, and it counts, as does every hidden cell of this sheet. Unhide the "
    "rows, columns and sheets, and delete what must not count.",
)


class ProjectBuilder:
    def __init__(self) -> None:
        self.data: dict[str, Any] = {}
        self.faults: list[PendingFault] = []
        self.addresses: dict[Location, CellAddress] = {}
        self.warnings: list[Fault] = []
        self.unknowns: list[tuple[Heading, CellAddress, Location]] = []
        """The fields whose cell holds a mark such as `-`. They are left out of `data`."""
        self._sheets_with_hidden_cells: set[str | None] = set()

    def document(self) -> ParsedFile:
        place = place_finder(
            lambda: {at: place_of(*address) for at, address in self.addresses.items()}
        )
        warnings = tuple(((), each) for each in self.warnings)
        return ParsedFile(self.data, "", place, tuple(self.faults), warnings)

    def add_warning(self, message: Text, address: CellAddress) -> None:
        self.warnings.append(Fault("", message, place=place_of(*address)))

    def warn_if_hidden(self, row: SheetRow, address: CellAddress) -> None:
        """Warns of the first hidden cell that is read in each sheet."""
        sheet, _, column = address
        if column in row.hidden and sheet not in self._sheets_with_hidden_cells:
            self._sheets_with_hidden_cells.add(sheet)
            self.add_warning(_HIDDEN, address)

    def add_fault(self, location: Location, message: Text, address: CellAddress) -> None:
        self.faults.append((location, InvalidValue(*message, place=place_of(*address))))

    def put(
        self,
        record: ProjectField,
        heading: Heading,
        cell: Cell,
        address: CellAddress,
        at: Location = (),
    ) -> None:
        """Sets a field of the project or, with `at`, of one of its elements."""
        try:
            value = cell_value(record.at(heading.steps), cell, heading.unit)
        except InvalidValue as invalid:
            value = invalid
        if value is None:
            self.unknowns.append((heading, address, at))
        elif fault := self._store(heading, value, address, at):
            self.add_fault(fault[0], fault[1].message, address)

    def store_unknowns(self) -> None:
        """Sets the unknown fields to null, so that they replace a base project's values."""
        for heading, address, at in self.unknowns:
            self._store(heading, None, address, at)  # Under a record that is `none`, it is moot.

    def _store(
        self, heading: Heading, value: Any, address: CellAddress, at: Location
    ) -> PendingFault | None:
        """Stores a value. If it is a fault or makes one, returns that with its location."""
        holder: Any = reduce(getitem, at, self.data)
        try:
            for step, following in zip(heading.steps, (*heading.steps[1:], None), strict=True):
                key = self._key(holder, step)
                at = (*at, key)
                if following is None and isinstance(value, InvalidValue):
                    return at, value
                if following is None:
                    self._set(holder, at, value)
                elif isinstance(step, ElementId):
                    holder = holder[key]
                else:
                    holder = self.enter(holder, at, [] if isinstance(following, ElementId) else {})
                self.addresses.setdefault(at, address)
        except InvalidValue as invalid:
            return at, invalid
        return None

    def enter(self, holder: dict[str, Any], at: Location, empty: Any) -> Any:
        """The record or list at `at`, created if need be. Raises if a cell said there is none."""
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
            raise repeated_key(at[-1], place_of(*self.addresses.get(at, NO_CELL)))

    def _contradiction(self, at: Location) -> InvalidValue:
        other = place_of(*self.addresses[at])
        return InvalidValue(
            f"Ceci contredit une autre cellule ({other.fr}) : l'une dit « aucun », l'autre en "
            "décrit un.",
            f"This contradicts {other.en}: one says 'none', the other describes one.",
        )

    @staticmethod
    def _key(holder: Any, step: str | ElementId) -> str | int:
        if not isinstance(step, ElementId):
            return step
        for index, element in enumerate(holder):
            if element.get("id") == step.text:
                return index
        holder.append({"id": step.text})
        return len(holder) - 1
