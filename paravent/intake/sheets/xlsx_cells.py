"""Reading one cell of a workbook as it is shown."""

import datetime
import math
from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.utils.datetime import from_excel, from_ISO8601

from paravent.intake.faults import excerpt
from paravent.intake.sheets.grid import STRUCK, Cell, UnreadableCell, cell_text
from paravent.intake.sheets.number_formats import is_date_format, shown_number, shown_text
from paravent.intake.sheets.xlsx_styles import Styles
from paravent.intake.sheets.xlsx_text import CellText, read_runs, unescaped
from paravent.intake.values.scalars import is_blank
from paravent.text import Text

_NO_VALUE = UnreadableCell(
    Text(
        "Cette formule n'a pas de valeur enregistrée : ouvrez le classeur dans Excel ou "
        "LibreOffice, recalculez et enregistrez-le, ou tapez la valeur.",
        "This formula has no saved value: open the workbook in Excel or LibreOffice, "
        "recalculate and save it, or type the value.",
    )
)


class CellReader(NamedTuple):
    """Reads cells, with what all the sheets of a workbook share."""

    strings: Sequence[CellText]
    styles: Styles
    epoch: datetime.datetime
    never_calculated: bool

    def read(self, element: Element) -> Cell | None:
        """The cell, or None if it is empty."""
        style = self.styles.cells[int(element.get("s") or 0)]
        kind, saved = element.get("t", "n"), element.findtext("v") or ""
        if element.find("f") is not None and self._lacks_value(kind, saved):
            return _NO_VALUE
        is_struck = style.is_struck
        if kind in ("s", "str", "inlineStr"):
            text, has_struck_run = self._text(element, kind, saved)
            is_struck = is_struck or has_struck_run
            cell: Cell | None = None if is_blank(text) else shown_text(text, style.number_format)
        else:
            cell = self._value(kind, saved.strip(), style.number_format) if saved.strip() else None
        return UnreadableCell(STRUCK, cell_text(cell)) if is_struck and cell is not None else cell

    def _lacks_value(self, kind: str, saved: str) -> bool:
        # Programs that cannot calculate save nothing, or a zero and a request to recalculate.
        if not saved:
            return kind not in ("str", "inlineStr")
        return self.never_calculated and kind in ("n", "b") and float(saved) == 0

    def _text(self, element: Element, kind: str, saved: str) -> CellText:
        if kind == "s" and saved:
            return self.strings[int(saved)]
        inline = element.find("is")
        return CellText(unescaped(saved)) if inline is None else read_runs(inline)

    def _value(self, kind: str, saved: str, number_format: str) -> Cell:
        if kind == "b":
            return saved not in ("0", "false")
        if kind == "d":
            return _as_date(from_ISO8601(saved))
        if kind == "e" or not math.isfinite(number := float(saved)):
            return _error(saved)
        if not is_date_format(number_format):
            return shown_number(number, number_format)
        try:
            return _as_date(from_excel(number, self.epoch))
        except (OverflowError, ValueError):
            return _error("#VALUE!")


def _as_date(moment: object) -> datetime.date | str:
    if isinstance(moment, datetime.datetime):
        return moment.date()
    return moment if isinstance(moment, datetime.date) else str(moment)


def _error(code: str) -> UnreadableCell:
    fr = f"Cette cellule est en erreur ({excerpt(code)}) : corrigez sa formule."
    return UnreadableCell(Text(fr, f"This cell has an error ({excerpt(code)}): fix its formula."))
