"""A schedule as a workbook, with columns for a supplier to answer in."""

from paravent.intake.writers.workbook_style import SheetWriter, new_workbook, to_bytes
from paravent.printing import printable
from paravent.reports import wording
from paravent.reports.formats.workbook import figure_cell, unit_of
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
    Text("Unité", "Unit"): 9,
    Text("Soit", "That is"): 36,
    Text("Produit proposé", "Product offered"): 26,
    Text("Clé", "Key"): 44,
}
_LIMITS = {True: Text("au moins", "at least"), False: Text("au plus", "at most")}


def render_workbook(schedule: Schedule) -> bytes:
    language = schedule.language
    book = new_workbook(content.TITLE.say(language))
    page = SheetWriter(book, _SHEET.say(language), list(_COLUMNS.values()), "A5")
    page.line(wording.labelled(content.TITLE, printable(schedule.name), language), "title")
    page.line(content.NO_VERDICT.say(language))
    page.line((content.PURPOSE if schedule.trades else content.NOTHING).say(language))
    page.header(title.say(language) for title in _COLUMNS)
    top = page.row
    for trade in schedule.trades:
        for item in trade.items:
            for required, label, _ in item.entries:
                before = trade.title, item.name, schedule.described(item), item.quantity, label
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
        rest = SheetWriter(book, content.OPEN.say(language), [120], "A2")
        rest.header([content.OPEN_LEAD.say(language)])
        for point in points:
            rest.add([rest.cell(point)], fitted=True)
    return to_bytes(book)
