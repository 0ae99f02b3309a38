"""Converting a cell to the value that a project file would hold."""

import datetime
import re
from contextlib import suppress
from typing import Any

from paravent.engine import types as ty
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.model.fields import NONE, ProjectField
from paravent.intake.model.normalising import split_values
from paravent.intake.sheets.grid import Cell, NumberCell, UnreadableCell, cell_text
from paravent.intake.sheets.number_formats import FORMAT_FIX
from paravent.intake.values.choices import NONE_WORDS, YES_WORDS, word_of
from paravent.intake.values.quantities import split_figure, unambiguous

_UNKNOWN_MARK = re.compile(
    r"[-–—−/?_.…\s]+|(?:s[./ ]*o|n[./ ]*[acd])\.?|sans objet|not applicable|non applicable",
    re.IGNORECASE,
)


def is_unknown_mark(cell: Cell) -> bool:
    """Whether the cell holds `-`, `/`, `s.o.`, `N/A` or the like, in place of a value."""
    return isinstance(cell, str) and bool(_UNKNOWN_MARK.fullmatch(cell.strip()))


def cell_value(field: ProjectField, cell: Cell, unit: str) -> Any:
    """The cell's value, in the heading's `unit` if it has none; None if it says it is unknown.

    A faulty value stays as typed.
    """
    if isinstance(cell, UnreadableCell):
        raise InvalidValue(*cell.reason)
    if is_unknown_mark(cell) and _takes_unknown_mark(field, cell):
        return None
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


def _takes_unknown_mark(field: ProjectField, cell: Cell) -> bool:
    """Whether the mark means unknown: it is not a text, nor an option such as the country `SO`."""
    if field.shape not in ("value", "values") or field.required:
        return False
    try:
        return field.read(cell) is None
    except InvalidValue:
        return True


def _value(field: ProjectField, cell: Cell, unit: str) -> Any:
    if isinstance(cell, datetime.date) and isinstance(field.kind, ty.Quantity | ty.Choice):
        raise InvalidValue(
            f"Le tableur a changé cette saisie en date ({cell:%d/%m/%Y}) : mettez la cellule au "
            "format Standard, puis retapez la valeur.",
            f"The spreadsheet has turned this into a date ({cell:%d/%m/%Y}): set the cell's format "
            "to General, then type the value again.",
        )
    if isinstance(field.kind, ty.Quantity):
        if isinstance(cell, NumberCell) and cell.shown:
            return _figure_with_words(field, cell)
        return _figure(cell, unit)
    typed = cell if isinstance(cell, bool) else cell_text(cell)
    if isinstance(field.kind, ty.Choice) or field.kind in (ty.YES_NO, ty.DATE):
        # Labels may be reworded. A report that holds the option's id can always be run again.
        with suppress(InvalidValue):
            found = field.read(typed)
            return found.isoformat() if isinstance(found, datetime.date) else found
    return typed


def _figure_with_words(field: ProjectField, cell: NumberCell) -> str:
    """What the cell shows, if the field can read it as it stands, as it does `L/200`."""
    try:
        field.read(cell.shown)
    except InvalidValue:
        shown, number = excerpt(cell.shown), f"{cell.number:.15g}"
        raise InvalidValue(
            f"Le format de cette cellule affiche « {shown} » pour {number}, ce qui ne se lit pas "
            "ici.",
            f"This cell's format shows '{shown}' for {number}, which cannot be read here.",
            FORMAT_FIX,
        ) from None
    return cell.shown


def _figure(cell: Cell, unit: str) -> Any:
    if isinstance(cell, NumberCell):
        number = cell.number
        if cell.unit or unit:
            return f"{unambiguous(number)} {cell.unit or unit}"
        return int(number) if number.is_integer() else number
    typed = split_figure(cell[:100]) if isinstance(cell, str) else None
    return f"{cell} {unit}" if typed and unit and not typed.unit else cell
