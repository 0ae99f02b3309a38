"""A schedule as a workbook, with columns for a supplier to answer in."""

from openpyxl import Workbook

from paravent.intake.writers.streamed_sheets import to_bytes
from paravent.intake.writers.workbook_style import new_workbook
from paravent.printing import printable
from paravent.reports import wording
from paravent.reports.formats.sheets import KEY, UNIT, add_page, figure_cell, unit_of
from paravent.reports.schedule import content
from paravent.reports.schedule.content import Schedule, ScheduleItem
from paravent.text import Text

_SHEET = Text("Prescriptions", "Schedule")
_OFFERED = Text("Produit proposé", "Product offered")
_GIVEN = Text("Dans le projet", "In the project")
_COLUMNS = {
    Text("Lot", "Trade"): 20,
    content.ITEM: 34,
    Text("Précisions", "Details"): 32,
    content.QUANTITY: 10,
    content.PROPERTY: 30,
    Text("Limite", "Limit"): 10,
    Text("Valeur", "Value"): 10,
    UNIT: 9,
    Text("Soit", "That is"): 36,
    _OFFERED: 30,
    KEY: 44,
}
_LIMITS = {True: Text("au moins", "at least"), False: Text("au plus", "at most")}


def render_workbook(schedule: Schedule) -> bytes:
    language = schedule.language
    book = new_workbook(content.TITLE.say(language))
    add_schedule(book, schedule)
    if points := schedule.open_points():
        rest = add_page(book, content.OPEN, {content.OPEN_LEAD: 120}, language)
        for point in points:
            rest.add([rest.cell(point)], fitted=True)
    return to_bytes(book)


def _details(schedule: Schedule, item: ScheduleItem) -> str:
    language, numbers = schedule.language, ", ".join(map(str, item.marks))
    marks = [wording.labelled(content.MARK, numbers, language)] if numbers else []
    return wording.semicolon(language).join([*marks, *item.details])


def add_schedule(book: Workbook, schedule: Schedule, checked: bool = False) -> None:
    """Add the schedule's sheet. If `checked`, each figure has the project's own beside it."""
    language = schedule.language
    columns = {
        _GIVEN if checked and title == _OFFERED else title: w for title, w in _COLUMNS.items()
    }
    intro = (
        [(wording.labelled(content.TITLE, printable(schedule.name), language), "title")],
        [(content.NO_VERDICT.say(language), "lead")],
        [((content.PURPOSE if schedule.trades else content.NOTHING).say(language), "lead")],
    )
    page = add_page(book, _SHEET, columns, language, *intro)
    top = page.row
    for trade in schedule.trades:
        for item in trade.items:
            for required, label in item.entries:
                before = trade.title, item.name, _details(schedule, item), item.quantity, label
                cells = (
                    *(page.cell(each) for each in before),
                    page.cell(_LIMITS[required.at_least].say(language)),
                    figure_cell(page, required.figure, language, 7),
                    page.cell(unit_of(required.figure, language)),
                    page.cell(required.equivalent.say(language)),
                    page.cell(schedule.given(required)) if checked else page.cell(None, "entry"),
                    page.cell(required.path, "note"),
                )
                page.add(cells, fitted=True)
    page.filter_from(top)
    page.print_all_but_last_column()
