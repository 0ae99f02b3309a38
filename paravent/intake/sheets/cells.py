"""Converting a cell to the value that a project file would hold."""

import datetime
from contextlib import suppress
from typing import Any

from paravent.engine import types as ty
from paravent.intake.faults import InvalidValue
from paravent.intake.model.core_schema import NONE
from paravent.intake.model.fields import ProjectField
from paravent.intake.model.normalising import split_values
from paravent.intake.sheets.grid import Cell, NumberCell, UnreadableCell, cell_text
from paravent.intake.values.choices import NONE_WORDS, YES_WORDS, word_of
from paravent.intake.values.quantities import split_figure, unambiguous


def cell_value(field: ProjectField, cell: Cell, unit: str) -> Any:
    """The cell's value, in the heading's `unit` if it has none. A faulty one stays as typed."""
    if isinstance(cell, UnreadableCell):
        raise InvalidValue(*cell.reason)
    if field.shape == "value":
        return _value(field, cell, unit)
    word = word_of(cell_text(cell))
    if word in NONE_WORDS and field.shape != "record":
        return NONE if field.shape == "optional" else []
    if field.shape == "values":
        items = split_values(cell)
        return [_value(field, item, unit) if item != "" else None for item in items]
    if field.shape == "optional" and word in YES_WORDS:
        return {}
    if field.shape == "optional":
        raise InvalidValue("Répondez par « oui » ou « aucun ».", "Answer 'yes' or 'none'.")
    if field.shape == "elements":
        raise InvalidValue(
            "Écrivez ici « aucun », ou laissez vide et décrivez chaque élément à part.",
            "Write 'none' here, or leave it empty and describe each element separately.",
        )
    raise InvalidValue(
        "Ceci est le titre d'un groupe de champs : il ne prend pas de valeur.",
        "This is the title of a group of fields: it takes no value.",
    )


def _value(field: ProjectField, cell: Cell, unit: str) -> Any:
    if isinstance(cell, datetime.date) and isinstance(field.kind, ty.Quantity | ty.Choice):
        raise InvalidValue(
            f"Le tableur a changé cette saisie en date ({cell:%d/%m/%Y}) : mettez la cellule au "
            "format Standard, puis retapez la valeur.",
            f"The spreadsheet has turned this into a date ({cell:%d/%m/%Y}): set the cell's format "
            "to General, then type the value again.",
        )
    if isinstance(field.kind, ty.Quantity):
        return _figure(cell, unit)
    typed = cell if isinstance(cell, bool) else cell_text(cell)
    if isinstance(field.kind, ty.Choice) or field.kind in (ty.YES_NO, ty.DATE):
        # Labels may be reworded. A report that holds the option's id can always be run again.
        with suppress(InvalidValue):
            found = field.read(typed)
            return found.isoformat() if isinstance(found, datetime.date) else found
    return typed


def _figure(cell: Cell, unit: str) -> Any:
    if isinstance(cell, NumberCell):
        number = cell.number
        if cell.unit or unit:
            return f"{unambiguous(number)} {cell.unit or unit}"
        return int(number) if number.is_integer() else number
    typed = split_figure(cell[:100]) if isinstance(cell, str) else None
    return f"{cell} {unit}" if typed and unit and not typed.unit else cell
