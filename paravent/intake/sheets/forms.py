"""The project's own sheet: a field in each row, beside its value."""

from collections.abc import Sequence
from typing import NamedTuple

from paravent.intake import limits
from paravent.intake.model.fields import Field
from paravent.intake.sheets.grid import Row, Sheet, cell_text
from paravent.intake.sheets.headings import (
    SEPARATOR,
    Heading,
    is_aside,
    read_heading,
    unknown_heading,
)
from paravent.intake.sheets.project_builder import Draft
from paravent.intake.sheets.tables import SPLIT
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
    "Cette valeur n'est en face d'aucun champ.", "This value stands beside no field's name."
)
_STRAY = Text(
    "Cette cellule est hors des colonnes lues : déplacez-la, ou intitulez sa colonne #.",
    "This cell is outside the columns that are read: move it, or head its column with #.",
)
_MISPLACED = Text(
    "Il faut ici une unité : la valeur va dans la colonne « Valeur ».",
    "A unit is due here: the value goes in the 'Value' column.",
)


class Layout(NamedTuple):
    header: Row | None
    roles: dict[str, int]


def find_layout(root: Field, rows: Sequence[Row]) -> Layout | None:
    """By the header, or else by labels down the first column with their values beside them."""
    for row in rows:
        if "value" in (roles := roles_in(row)) and ("label" in roles or "key" in roles):
            return Layout(row, roles)
    first = min((min(row.cells) for row in rows if row.cells), default=0)
    named = [
        [isinstance(cell, str) and bool(read_heading(root, cell)) for cell in pair]
        for row in rows
        if (pair := (row.cells.get(first), row.cells.get(first + 1)))[1] is not None
    ]
    if named.count([True, False]) > max(1, named.count([True, True])):
        return Layout(None, {"label": first, "value": first + 1, "unit": first + 2})
    return None


def roles_in(row: Row) -> dict[str, int]:
    words = {fold(cell_text(cell)[:50]): column for column, cell in row.cells.items()}
    return {_ROLES[word]: column for word, column in words.items() if word in _ROLES}


def read_form(root: Field, sheet: Sheet, layout: Layout, draft: Draft) -> None:
    header, roles = layout
    draft.spots[()] = sheet.name, None, None
    group = ""
    for row in sheet.rows:
        if (header and row.number <= header.number) or len(draft.flaws) > limits.FAULTS.most:
            continue
        label, key, unit = (
            cell_text(row.cells.get(roles.get(role, -1))) for role in ("label", "key", "unit")
        )
        spot, value = (sheet.name, row.number, roles["value"]), row.cells.get(roles["value"])
        heading = _heading(root, group, label, key)
        if row.broken or (header and 0 < header.width < row.width):
            draft.refuse((), row.broken or SPLIT, spot)
        elif label.startswith("#") or (heading is None and is_aside(label)):
            continue
        elif heading is None:
            if value is not None:
                unknown = unknown_heading(root, f"{label} [{key}]" if key else label).message
                draft.refuse((), unknown if label or key else _NO_LABEL, spot)
        elif stray := _strays(row, layout):
            draft.refuse((), _STRAY, (sheet.name, row.number, stray[0]))
        elif unit and unit not in "-–" and not typed_unit(unit):
            draft.refuse((), _MISPLACED, (sheet.name, row.number, roles["unit"]))
        elif value is not None:
            unit = unit.strip("-–") or heading.unit
            draft.put(root, heading._replace(unit=unit), value, spot)
        elif heading.field(root).shape == "record":
            group = ".".join(map(str, heading.steps))
        else:
            draft.spots.setdefault(heading.steps, spot)


def _strays(row: Row, layout: Layout) -> list[int]:
    """Also finds a value that a decimal comma has split."""
    headed = {*layout.roles.values(), *(layout.header.cells if layout.header else ())}
    return [column for column in row.cells if column not in headed]


def _heading(root: Field, group: str, label: str, key: str) -> Heading | None:
    """A label is looked for in the group that was last titled, then in the whole project."""
    parts = group.split(".")
    within = [f"{'.'.join(parts[:n])}{SEPARATOR}{label}" for n in range(len(parts), 0, -1) if group]
    found = [each for way in (*within, label) if label and (each := read_heading(root, way))]
    keyed = read_heading(root, key) if key else None
    if keyed and found:
        return next((each for each in found if each.steps == keyed.steps), None)
    return keyed or next(iter(found), None)
