"""A report as a workbook: the findings, the schedule, then what is missing and what is assumed."""

from collections.abc import Iterator
from typing import Any

from openpyxl import Workbook

from paravent.engine import types as ty
from paravent.engine.display import DIGITS, digits_apart, label_at, path_label
from paravent.engine.evaluation import SEVERITY
from paravent.engine.report import Finding, Report
from paravent.intake.writers.streamed_sheets import to_bytes
from paravent.intake.writers.workbook_style import (
    SheetWriter,
    new_workbook,
)
from paravent.printing import printable, with_no_break_spaces
from paravent.reports import wording
from paravent.reports.content.finding_details import details_of
from paravent.reports.content.report_content import regulation_line, reservations, sensitive_rows
from paravent.reports.formats.sheets import KEY, UNIT, add_page, figure_cell, unit_of
from paravent.reports.schedule.content import Schedule
from paravent.reports.schedule.workbook import add_schedule
from paravent.text import Language, Text

_SOURCE = Text("Référence", "Source")
_CHECKLIST = {
    wording.VERDICT: 15,
    Text("Objet", "Subject"): 26,
    Text("Exigence", "Requirement"): 40,
    wording.DEMAND: 14,
    wording.CAPACITY: 12,
    UNIT: 8,
    wording.UTILISATION: 12,
    Text("Détail", "Details"): 56,
    _SOURCE: 30,
    Text("Visa", "Checked by"): 14,
    KEY: 36,
}


def render_workbook(report: Report, language: Language = "fr") -> bytes:
    book = new_workbook(wording.TITLE.say(language))
    _checklist(book, report, language)
    if (schedule := Schedule(report, language)).trades:
        add_schedule(book, schedule, checked=True)
    if report.questions:
        _questions(book, report, language)
    if report.sensitivity:
        _sensitivity(book, report, language)
    _values(book, report, language)
    _reservations(book, report, language)
    return to_bytes(book)


def _checklist(book: Workbook, report: Report, language: Language) -> None:
    name, verdict = printable(str(report.project["name"])), report.verdict
    word, meaning = wording.verdict_of(report), wording.meaning_of(report)
    intro = (
        [(wording.labelled(wording.TITLE, name, language), "title")],
        [(word.say(language), verdict), (meaning.say(language), "lead")],
        [(wording.disclaimer(report.evaluation.program).say(language), "lead")],
        [(wording.labelled(wording.FINGERPRINT, report.fingerprint, language), "lead")],
    )
    page = add_page(book, wording.HEADINGS["findings"], _CHECKLIST, language, *intro)
    top = page.row
    for finding in sorted(report.findings, key=lambda each: SEVERITY.index(each.verdict)):
        page.add(_finding(page, report, finding, language), fitted=True)
    page.filter_from(top)
    page.print_all_but_last_column()


def _finding(
    page: SheetWriter, report: Report, finding: Finding, language: Language
) -> Iterator[Any]:
    evaluation, demand, capacity = report.evaluation, finding.demand, finding.capacity
    yield page.cell(wording.VERDICTS[finding.verdict].say(language), finding.verdict)
    yield page.cell(with_no_break_spaces(label_at(evaluation, finding.subject).say(language)))
    yield page.cell(finding.title.say(language))
    digits = digits_apart(demand.value, capacity.value) if demand and capacity else DIGITS
    yield from (figure_cell(page, each, language, digits) for each in (demand, capacity))
    yield page.cell(unit_of(demand or capacity, language))
    yield page.utilisation(finding.utilisation)
    yield page.cell("\n".join(each.text for each in details_of(evaluation, finding, language)))
    yield page.cell(finding.cite.say(language), "note")
    yield page.cell(None, "entry")
    yield page.cell(finding.key, "note")


def _questions(book: Workbook, report: Report, language: Language) -> None:
    waiting = Text("Constats en attente", "Findings that wait for it")
    columns = {
        Text("Donnée", "Input"): 70,
        waiting: 14,
        Text("Valeur qui conviendrait", "Figure that would pass"): 44,
        Text("Reçu le", "Received on"): 16,
        KEY: 48,
    }
    page = add_page(book, wording.HEADINGS["missing"], columns, language)
    advice = {each.path: each.advice.say(language) for each in report.requirements}
    for each in report.questions:
        values = each.label.say(language), len(each.findings), advice.get(each.path)
        cells = map(page.cell, values)
        page.add((*cells, page.cell(None, "entry"), page.cell(each.path, "note")), fitted=True)


def _sensitivity(book: Workbook, report: Report, language: Language) -> None:
    columns = dict(zip(wording.SENSITIVITY_COLUMNS, (60, 24, 28, 60), strict=True))
    page = add_page(book, wording.HEADINGS["sensitivity"], columns, language)
    for row in sensitive_rows(report, language):
        page.add(map(page.cell, row), fitted=True)


def _values(book: Workbook, report: Report, language: Language) -> None:
    columns = {Text("Grandeur", "Quantity"): 76, Text("Valeur", "Value"): 24, UNIT: 10, KEY: 48}
    page = add_page(book, wording.HEADINGS["calculation"], columns, language)
    for path, figure in report.values.items():
        label, unit = _value_label(report, path, language), unit_of(figure, language)
        cells = page.cell(label), figure_cell(page, figure, language), page.cell(unit)
        page.add((*cells, page.cell(path, "note")), fitted=True)


def _value_label(report: Report, path: str, language: Language) -> str:
    """The label of a value. A record's field is labelled under the record's own label."""
    program = report.evaluation.program
    holder, _, last = path.rpartition(".")
    if isinstance(report.values[path].value, Text):
        return path_label(program, holder).say(language)
    name, _ = program.locate(holder)
    record = program.definitions.get(name)
    if record and isinstance(record.kind, ty.Record):
        for member in record.kind.members:
            if member.name == last:
                label = label_at(report.evaluation, holder).say(language)
                return f"{label} › {member.caption.label.say(language)}"
    return label_at(report.evaluation, path).say(language)


def _reservations(book: Workbook, report: Report, language: Language) -> None:
    columns = {Text("Rubrique", "Heading"): 28, Text("Texte", "Text"): 100, _SOURCE: 44}
    page = add_page(book, wording.HEADINGS["reservations"], columns, language)
    rows = [
        ("regulations", regulation_line(each, language), each.id) for each in report.regulations
    ]
    rows += [
        (key, *each) for key, group in reservations(report, language).items() for each in group
    ]
    for pack in report.packs:
        label = f"{pack.caption.label.say(language)} ({pack.id} {pack.version})"
        rows.append(("references", label, pack.sha256))
    for key, text, source in rows:
        title = wording.HEADINGS[key].say(language)
        page.add((page.cell(title), page.cell(text), page.cell(source, "note")), fitted=True)
