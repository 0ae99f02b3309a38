"""A report as a workbook: the findings as a checklist, then what is missing and what is assumed."""

from collections.abc import Iterator
from typing import Any

from openpyxl import Workbook

from paravent.engine import types as ty
from paravent.engine.display import digits_apart, path_label, show, unit_symbol
from paravent.engine.evaluation import SEVERITY
from paravent.engine.report import Figure, Finding, Report
from paravent.intake.writers.workbook_style import (
    SheetWriter,
    figure_format,
    new_workbook,
    to_bytes,
)
from paravent.printing import printable, with_no_break_spaces
from paravent.reports import wording
from paravent.reports.content.finding_details import remarks_on
from paravent.text import Language, Text
from paravent.units import known_unit

_UNIT = Text("Unité", "Unit")
_SOURCE = Text("Référence", "Source")
_KEY = Text("Clé", "Key")
_CHECKLIST = {
    wording.VERDICT: 15,
    Text("Objet", "Subject"): 26,
    Text("Exigence", "Requirement"): 40,
    wording.DEMAND: 14,
    wording.CAPACITY: 12,
    _UNIT: 8,
    wording.UTILISATION: 12,
    Text("Détail", "Details"): 56,
    _SOURCE: 30,
    Text("Visa", "Checked by"): 14,
    _KEY: 36,
}


def render_workbook(report: Report, language: Language = "fr") -> bytes:
    book = new_workbook(wording.TITLE.say(language))
    _checklist(book, report, language)
    if report.questions:
        _questions(book, report, language)
    _values(book, report, language)
    _reservations(book, report, language)
    return to_bytes(book)


def _page(book: Workbook, name: Text, columns: dict[Text, int], language: Language) -> SheetWriter:
    page = SheetWriter(book, name.say(language), list(columns.values()), "A2")
    page.header(title.say(language) for title in columns)
    return page


def _checklist(book: Workbook, report: Report, language: Language) -> None:
    page = SheetWriter(
        book, wording.HEADINGS["findings"].say(language), list(_CHECKLIST.values()), "A6"
    )
    name = printable(str(report.project.get("name", "")))
    page.line(wording.labelled(wording.TITLE, name, language), "title")
    verdict = page.cell(wording.VERDICTS[report.verdict].say(language), report.verdict)
    page.add((verdict, page.cell(wording.MEANINGS[report.verdict].say(language), "lead")))
    page.line(wording.disclaimer(report.evaluation.program).say(language))
    page.line(wording.labelled(wording.FINGERPRINT, report.fingerprint, language))
    page.header(title.say(language) for title in _CHECKLIST)
    top = page.row
    for finding in sorted(report.findings, key=lambda each: SEVERITY.index(each.verdict)):
        page.add(_finding(page, report, finding, language), fitted=True)
    page.filter_from(top)
    page.print_all_but_last_column()


def _finding(
    page: SheetWriter, report: Report, finding: Finding, language: Language
) -> Iterator[Any]:
    program, demand, capacity = report.evaluation.program, finding.demand, finding.capacity
    yield page.cell(wording.VERDICTS[finding.verdict].say(language), finding.verdict)
    yield page.cell(with_no_break_spaces(path_label(program, finding.subject).say(language)))
    yield page.cell(finding.title.say(language))
    digits = digits_apart(demand.value, capacity.value) if demand and capacity else 4
    yield from (figure_cell(page, each, language, digits) for each in (demand, capacity))
    yield page.cell(unit_of(demand or capacity, language))
    yield page.utilisation(finding.utilisation)
    yield page.cell("\n".join(each.text for each in remarks_on(program, finding, language)))
    yield page.cell(finding.cite.say(language), "note")
    yield page.cell(None, "entry")
    yield page.cell(finding.key, "note")


def figure_cell(
    page: SheetWriter, figure: Figure | None, language: Language, digits: int = 4
) -> Any:
    if figure is None or not isinstance(figure.kind, ty.Quantity):
        return page.cell(figure and show(*figure, language))
    value = figure.value / known_unit(figure.kind.unit).factor
    return page.cell(value, "text", figure_format(value, digits))


def unit_of(figure: Figure | None, language: Language) -> str:
    kind = figure.kind if figure else None
    return unit_symbol(kind.unit, language) if isinstance(kind, ty.Quantity) else ""


def _questions(book: Workbook, report: Report, language: Language) -> None:
    waiting = Text("Constats en attente", "Findings that wait for it")
    columns = {
        Text("Donnée", "Input"): 70,
        waiting: 14,
        Text("Valeur qui conviendrait", "Figure that would pass"): 44,
        Text("Reçu le", "Received on"): 16,
        _KEY: 48,
    }
    page = _page(book, wording.HEADINGS["missing"], columns, language)
    advice = {each.path: each.advice.say(language) for each in report.requirements}
    for each in report.questions:
        cells = map(
            page.cell, (each.label.say(language), len(each.findings), advice.get(each.path))
        )
        page.add((*cells, page.cell(None, "entry"), page.cell(each.path, "note")), fitted=True)


def _values(book: Workbook, report: Report, language: Language) -> None:
    columns = {Text("Grandeur", "Quantity"): 76, Text("Valeur", "Value"): 24, _UNIT: 10, _KEY: 48}
    page = _page(book, wording.HEADINGS["calculation"], columns, language)
    for path, figure in report.values.items():
        cells = page.cell(_value_label(report, path, language)), figure_cell(page, figure, language)
        page.add(
            (*cells, page.cell(unit_of(figure, language)), page.cell(path, "note")), fitted=True
        )


def _value_label(report: Report, path: str, language: Language) -> str:
    """A record's fields are reported one by one, under the record's name."""
    program = report.evaluation.program
    holder, _, last = path.rpartition(".")
    record = program.definitions.get(program.locate(holder)[0])
    if record and isinstance(record.kind, ty.Record):
        for member in record.kind.members:
            if member.name == last:
                label = path_label(program, holder).say(language)
                return f"{label} › {member.caption.label.say(language)}"
    return path_label(program, path).say(language)


def _reservations(book: Workbook, report: Report, language: Language) -> None:
    columns = {Text("Rubrique", "Heading"): 28, Text("Texte", "Text"): 100, _SOURCE: 44}
    page = _page(book, wording.HEADINGS["reservations"], columns, language)

    def add(heading: str, text: str, source: str) -> None:
        title = wording.HEADINGS[heading].say(language)
        page.add((page.cell(title), page.cell(text), page.cell(source, "note")), fitted=True)

    for heading in ("assumptions", "notices", "unchecked"):
        for note in getattr(report, heading):
            add(heading, note.text.say(language), note.cite.say(language))
    for doubt in report.doubts:
        readings = wording.semicolon(language).join(each.say(language) for each in doubt.readings)
        add("doubts", wording.labelled(doubt.origin.caption.label, readings, language), "")
    for pack in report.packs:
        add(
            "references",
            f"{pack.caption.label.say(language)} ({pack.id} {pack.version})",
            pack.sha256,
        )
