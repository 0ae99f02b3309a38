"""Reading the project's own sheet: a field in each row, beside its value."""

from collections.abc import Sequence
from typing import NamedTuple

from paravent.intake import limits
from paravent.intake.model.fields import ProjectField
from paravent.intake.sheets.above_header import ABOVE_HEADER, is_entry_above_form
from paravent.intake.sheets.grid import Cell, Sheet, SheetRow, UnreadableCell, cell_text
from paravent.intake.sheets.headings import (
    SEPARATOR,
    Heading,
    is_notes,
    read_heading,
    unknown_heading,
)
from paravent.intake.sheets.project_builder import ProjectBuilder
from paravent.intake.sheets.tables import TOO_MANY_CELLS
from paravent.intake.values.quantities import typed_unit
from paravent.spelling import fold
from paravent.text import Text

TITLES = {
    "label": Text("Champ", "Field"),
    "value": Text("Valeur", "Value"),
    "unit": Text("Unité", "Unit"),
    "help": Text("Aide", "Help"),
    "key": Text("Clé", "Key"),
}
_ROLES = {fold(word): role for role, title in TITLES.items() for word in title}
_NO_LABEL = Text(
    "Cette valeur n'est en face d'aucun champ.", "This value has no field name beside it."
)
_OUTSIDE_COLUMNS = Text(
    "Cette cellule est hors des colonnes lues : déplacez-la, ou intitulez sa colonne #.",
    "This cell is outside the columns that are read: move it, or head its column with #.",
)
_NOT_A_UNIT = Text(
    "Il faut ici une unité : la valeur va dans la colonne « Valeur ».",
    "A unit is expected here: the value goes in the 'Value' column.",
)


class FormLayout(NamedTuple):
    header: SheetRow | None
    roles: dict[str, int]


def find_layout(root: ProjectField, rows: Sequence[SheetRow]) -> FormLayout | None:
    """The sheet's columns, from its header or else from labels with values beside them."""
    for row in rows:
        if "value" in (roles := roles_in(row)) and ("label" in roles or "key" in roles):
            return FormLayout(row, roles)
    first = min((min(row.cells) for row in rows if row.cells), default=0)
    pairs = [(row.cells.get(first), row.cells[first + 1]) for row in rows if first + 1 in row.cells]
    beside_labels = [right for left, right in pairs if _names_a_field(root, left)]
    headings = sum(_names_a_field(root, cell) for cell in beside_labels)
    if len(beside_labels) - headings > max(1, headings):
        return FormLayout(None, {"label": first, "value": first + 1, "unit": first + 2})
    return None


def _names_a_field(root: ProjectField, cell: Cell | None) -> bool:
    is_text = isinstance(cell, str | UnreadableCell)
    return is_text and read_heading(root, cell_text(cell)) is not None


def roles_in(row: SheetRow) -> dict[str, int]:
    words = {fold(cell_text(cell)[:50]): column for column, cell in row.cells.items()}
    return {_ROLES[word]: column for word, column in words.items() if word in _ROLES}


def read_form(root: ProjectField, sheet: Sheet, layout: FormLayout, draft: ProjectBuilder) -> None:
    header, roles = layout
    draft.addresses[()] = sheet.name, None, None
    group = ""
    for row in sheet.rows:
        if (header and row.number == header.number) or len(draft.faults) > limits.FAULTS.maximum:
            continue
        label, key, unit = (
            cell_text(row.cells.get(roles.get(role, -1))) for role in ("label", "key", "unit")
        )
        address, value = (sheet.name, row.number, roles["value"]), row.cells.get(roles["value"])
        heading = _heading(root, group, label, key)
        if header and row.number < header.number:
            field = root.at(heading.steps) if heading else None
            if row.broken or is_entry_above_form(field, label, key, value):
                draft.add_fault((), row.broken or ABOVE_HEADER, address)
        elif row.broken or (header and 0 < header.width < row.width):
            draft.add_fault((), row.broken or TOO_MANY_CELLS, address)
        elif label.startswith("#") or (heading is None and is_notes(label)):
            continue
        elif value is not None and (unreadable := _unreadable_cell(row, layout)):
            column, cell = unreadable
            draft.add_fault((), cell.reason, (sheet.name, row.number, column))
        elif heading is None:
            if value is not None:
                unknown = unknown_heading(root, f"{label} [{key}]" if key else label).message
                draft.add_fault((), unknown if label or key else _NO_LABEL, address)
        elif unheaded := _unheaded_columns(row, layout):
            draft.add_fault((), _OUTSIDE_COLUMNS, (sheet.name, row.number, unheaded[0]))
        elif unit and unit not in "-–" and not typed_unit(unit):
            draft.add_fault((), _NOT_A_UNIT, (sheet.name, row.number, roles["unit"]))
        elif value is not None:
            unit = unit.strip("-–") or heading.unit
            draft.put(root, heading._replace(unit=unit), value, address)
            draft.warn_if_hidden(row, address)
        elif root.at(heading.steps).shape == "record":
            group = ".".join(map(str, heading.steps))
        else:
            draft.addresses.setdefault(heading.steps, address)


def _unreadable_cell(row: SheetRow, layout: FormLayout) -> tuple[int, UnreadableCell] | None:
    """The row's label, key or unit, with its column, if it is struck through or in error."""
    columns = (layout.roles.get(role, -1) for role in ("label", "key", "unit"))
    cells = ((column, row.cells.get(column)) for column in columns)
    return next(((n, cell) for n, cell in cells if isinstance(cell, UnreadableCell)), None)


def _unheaded_columns(row: SheetRow, layout: FormLayout) -> list[int]:
    """The row's filled columns that have no heading, as when a decimal comma splits a value."""
    headed = {*layout.roles.values(), *(layout.header.cells if layout.header else ())}
    return [column for column in row.cells if column not in headed]


def _heading(root: ProjectField, group: str, label: str, key: str) -> Heading | None:
    """The field that a row names: looked for in the current group, then in the whole project."""
    parts = group.split(".")
    within = [f"{'.'.join(parts[:n])}{SEPARATOR}{label}" for n in range(len(parts), 0, -1) if group]
    found = [each for way in (*within, label) if label and (each := read_heading(root, way))]
    keyed = read_heading(root, key) if key else None
    if keyed and found:
        return next((each for each in found if each.steps == keyed.steps), None)
    return keyed or next(iter(found), None)
