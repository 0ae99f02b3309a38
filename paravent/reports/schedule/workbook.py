"""A schedule as a workbook, with columns for a supplier to answer in."""

from paravent.intake.writers.workbook_style import new_workbook, to_bytes
from paravent.printing import printable
from paravent.reports import wording
from paravent.reports.formats.workbook import KEY, UNIT, add_page, figure_cell, unit_of
from paravent.reports.schedule import content
from paravent.reports.schedule.content import Schedule
from paravent.text import Text

_SHEET = Text("Prescriptions", "Schedule")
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
    Text("Produit proposé", "Product offered"): 26,
    KEY: 44,
}
_LIMITS = {True: Text("au moins", "at least"), False: Text("au plus", "at most")}


def render_workbook(schedule: Schedule) -> bytes:
    language = schedule.language
    book = new_workbook(content.TITLE.say(language))
    intro = (
        [(wording.labelled(content.TITLE, printable(schedule.name), language), "title")],
        [(content.NO_VERDICT.say(language), "lead")],
        [((content.PURPOSE if schedule.trades else content.NOTHING).say(language), "lead")],
    )
    page = add_page(book, _SHEET, _COLUMNS, language, *intro)
    top = page.row
    for trade in schedule.trades:
        for item in trade.items:
            for required, label in item.entries:
                before = trade.title, item.name, schedule.details_text(item), item.quantity, label
                cells = (
                    *(page.cell(each) for each in before),
                    page.cell(_LIMITS[required.at_least].say(language)),
                    figure_cell(page, required.figure, language, 7),
                    page.cell(unit_of(required.figure, language)),
                    page.cell(required.equivalent.say(language)),
                    page.cell(None, "entry"),
                    page.cell(required.path, "note"),
                )
                page.add(cells, fitted=True)
    page.filter_from(top)
    page.print_all_but_last_column()
    if points := schedule.open_points():
        rest = add_page(book, content.OPEN, {content.OPEN_LEAD: 120}, language)
        for point in points:
            rest.add([rest.cell(point)], fitted=True)
    return to_bytes(book)
