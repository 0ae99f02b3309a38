"""The styles of a workbook that change what a cell means: number formats and strike-through."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS

from paravent.intake.sheets.number_formats import is_plain_format
from paravent.intake.sheets.xlsx_archive import Archive, is_on

GENERAL = "General"


class CellStyle(NamedTuple):
    number_format: str = GENERAL
    is_struck: bool = False


class Styles(NamedTuple):
    cells: tuple[CellStyle, ...] = (CellStyle(),)
    doubtful_conditions: frozenset[int] = frozenset()
    """The conditional formats that strike a cell through, or show a unit or a scale."""


def read_styles(archive: Archive, part: str) -> Styles:
    for sheet in archive.elements(part, "styleSheet"):
        codes = BUILTIN_FORMATS | {
            int(each.attrib["numFmtId"]): each.get("formatCode", "")
            for each in sheet.iterfind("numFmts/numFmt")
        }
        fonts = enumerate(sheet.iterfind("fonts/*"))
        struck = {index for index, font in fonts if is_struck(font)}
        borders = enumerate(sheet.iterfind("borders/*"))
        crossed = {index for index, border in borders if _is_crossed(border)}
        cells = tuple(
            CellStyle(
                codes.get(number := int(each.get("numFmtId", 0)), f"[{number}]"),
                int(each.get("fontId", 0)) in struck or int(each.get("borderId", 0)) in crossed,
            )
            for each in sheet.iterfind("cellXfs/*")
        )
        conditional = enumerate(sheet.iterfind("dxfs/*"))
        doubtful = frozenset(index for index, each in conditional if _changes_meaning(each))
        return Styles(cells or (CellStyle(),), doubtful)
    return Styles()


def is_struck(font: Element | None) -> bool:
    strike = None if font is None else font.find(".//strike")
    return strike is not None and is_on(strike.get("val", "1"))


def _is_crossed(border: Element) -> bool:
    line = border.find("diagonal")
    is_drawn = line is not None and line.get("style", "none") != "none"
    return is_drawn and (is_on(border.get("diagonalUp")) or is_on(border.get("diagonalDown")))


def _changes_meaning(style: Element) -> bool:
    codes = (each.get("formatCode", "") for each in style.iter("numFmt"))
    return is_struck(style) or not all(map(is_plain_format, codes))
