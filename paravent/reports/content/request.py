"""The request for documents: a letter that a reviewer can send as it is."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import show, unit_symbol
from paravent.engine.program import Input, Program
from paravent.engine.report import Question, Report
from paravent.intake.readers.files import reporting_faults
from paravent.intake.values.scalars import read_text, reader
from paravent.reports.content.finding_details import details_of, figures_of, finding_title
from paravent.reports.content.finding_input import finding_input
from paravent.reports.content.project_data import headlines
from paravent.reports.wording import HEADINGS, REQUIRED, labelled, semicolon
from paravent.text import Language, Text, lowered, verbatim

_PROJECT = Text("Projet", "Project")
_REFERENCE, _DATE = Text("Notre référence", "Our reference"), Text("Date", "Date")
_OTHER = Text("Autres renseignements", "Other information")
_GREETING = Text("Madame, Monsieur,", "Dear Sir or Madam,")
_OPENING = Text(
    "L'examen de votre dossier ne peut être achevé en l'état. Nous vous prions de nous transmettre "
    "les pièces suivantes, complétées ou corrigées comme il est indiqué.",
    "Your file cannot be fully examined as it stands. Please send us the following documents, "
    "completed or corrected as set out.",
)
_CLOSING = (
    Text(
        "Vos réponses pourront appeler d'autres questions. Cette demande ne préjuge pas de la "
        "conformité du projet.",
        "Your answers may lead to further questions. This request does not prejudge the "
        "project's conformity.",
    ),
    Text(
        "Veuillez agréer, Madame, Monsieur, l'expression de nos salutations distinguées.",
        "Yours faithfully,",
    ),
)
_NOTHING = Text("Aucune pièce n'est à demander.", "There is no document to ask for.")
_EXPECTED = Text("Réponse attendue", "Answer expected")
_NEEDED = Text("Sert à vérifier", "Needed to check")
_ANSWERS: dict[ty.Type, Text] = {
    ty.YES_NO: Text("oui ou non", "yes or no"),
    ty.DATE: Text("une date", "a date"),
    ty.OPTIONAL_GROUP: Text("sa description, ou « aucun »", "its description, or 'none'"),
}
_ELEMENTS = Text(
    "la description de chacun de ces éléments, ou la mention qu'il n'y en a pas",
    "a description of each of these elements, or a statement that there are none",
)
_MAX_OPTIONS, _MAX_TITLES = 10, 2


class Letterhead(NamedTuple):
    """What the service that sends the letter gives of itself. Any part may be empty."""

    heading: str = ""
    date: datetime.date | None = None
    reference: str = ""


def read_letterhead(
    heading: object, date: object, reference: object, prefix: str = ""
) -> Letterhead:
    """A letterhead as typed. Raises `ProjectError`, which names the part after `prefix`."""
    parts = []
    for name, read, typed in (
        ("heading", read_text, heading),
        ("date", reader(ty.DATE), date),
        ("reference", read_text, reference),
    ):
        with reporting_faults(prefix + name):
            parts.append(read(typed))
    return Letterhead(parts[0] or "", parts[1], parts[2] or "")


class RequestItem(NamedTuple):
    label: str
    guidance: str
    purpose: str


class RequestedDocument(NamedTuple):
    title: str
    items: list[RequestItem]


class RequestLetter(NamedTuple):
    title: str
    heading: list[str]
    date: str
    references: list[str]
    opening: list[str]
    documents: list[RequestedDocument]
    closing: list[str]


def request_letter(
    report: Report, language: Language, head: Letterhead | None = None
) -> RequestLetter:
    """The letter. Headlines that are free text, such as a permit number, identify the file."""
    heading, date, reference = head or Letterhead()
    references = [labelled(_REFERENCE, reference, language)] if reference else []
    references.append(labelled(_PROJECT, str(report.project["name"]), language))
    references += (
        labelled(each.label, each.shown, language)
        for each in headlines(report, language)
        if each.kind == ty.TEXT
    )
    program = report.evaluation.program
    by_document: dict[Text, list[RequestItem]] = {}
    for path, item in (*_failures(report, language), *_questions(report, language)):
        by_document.setdefault(_document(program, path), []).append(item)
    order = [each.document for each in program.guidance.descriptions.values()] + [_OTHER]
    ranked = sorted(by_document, key=order.index)
    opening, closing = ((_GREETING, _OPENING), _CLOSING) if ranked else ((_NOTHING,), ())
    return RequestLetter(
        HEADINGS["request"].say(language),
        [line.strip() for line in heading.splitlines() if line.strip()],
        labelled(_DATE, show(date, ty.DATE, language), language) if date else "",
        references,
        [each.say(language) for each in opening],
        [RequestedDocument(each.say(language), by_document[each]) for each in ranked],
        [each.say(language) for each in closing],
    )


def _document(program: Program, path: str) -> Text:
    """The document that the packs name for the input, or for the nearest one that holds it."""
    name, _ = program.locate(path)
    names = [name.rsplit(".", cut)[0] for cut in range(name.count(".") + 1)]
    found = (program.guidance.about(each).document for each in (*names, path.partition(".")[0]))
    return next(filter(None, found), _OTHER)


def _failures(report: Report, language: Language) -> Iterator[tuple[str, RequestItem]]:
    evaluation = report.evaluation
    for finding in (each for each in report.findings if each.verdict == "fail"):
        title = labelled(HEADINGS["fail"], finding_title(evaluation, finding, language), language)
        figures = figures_of(finding.demand, finding.capacity, language).in_words(language)
        sentences = [
            f"{figures[:1].upper()}{figures[1:]}." if figures and not finding.readings else ""
        ]
        sentences += (each.text for each in details_of(evaluation, finding, language))
        item = RequestItem(title, " ".join(filter(None, sentences)), finding.cite.say(language))
        yield finding_input(report, finding) or finding.subject, item


def _questions(report: Report, language: Language) -> Iterator[tuple[str, RequestItem]]:
    """The missing inputs, in the order of the form."""
    program = report.evaluation.program
    titles = {finding.key: finding.title.say(language) for finding in report.findings}
    heads = [each.name for each in program.members()]
    for question in sorted(
        report.questions, key=lambda each: heads.index(each.path.partition(".")[0])
    ):
        yield question.path, _item(report, question, titles, language)


def _item(
    report: Report, question: Question, titles: dict[str, str], language: Language
) -> RequestItem:
    program = report.evaluation.program
    name, _ = program.locate(question.path)
    entry = program.inputs.get(name)
    details = []
    if entry:
        has_elements = bool(entry.element and report.evaluation.elements(entry.name))
        details.append(entry.origin.caption.help.say(language))
        if answer := _expected_answer(entry, has_elements, language):
            details.append(labelled(_EXPECTED, f"{answer}.", language))
    required = (each.advice for each in report.requirements if each.path == question.path)
    details += (REQUIRED.say(language) % each.say(language) for each in required)
    waiting = list(dict.fromkeys(lowered(verbatim(titles[key])).fr for key in question.findings))
    if (more := len(waiting) - _MAX_TITLES) > 1:
        rest = Text(f"et {more} autres exigences", f"and {more} other requirements")
        waiting[_MAX_TITLES:] = [rest.say(language)]
    purpose = labelled(_NEEDED, semicolon(language).join(waiting) + ".", language)
    first, *others = question.label.say(language).split(" › ")
    label = (
        labelled(first, ", ".join(lowered(verbatim(each)).fr for each in others), language)
        if others
        else first
    )
    return RequestItem(label, " ".join(filter(None, details)), purpose)


def _expected_answer(entry: Input, has_elements: bool, language: Language) -> str:
    if has_elements:
        more = Text("la description de ceux qui manquent", "a description of those left out")
        return more.say(language)
    if entry.element:
        return _ELEMENTS.say(language)
    kind = entry.kind
    if isinstance(kind, ty.Choice) and len(kind.options) <= _MAX_OPTIONS:
        return " / ".join(option.label.say(language) for option in kind.options.values())
    if isinstance(kind, ty.Quantity):
        unit = unit_symbol(kind.unit, language)
        if not unit:
            return Text("un nombre", "a number").say(language)
        return Text(f"une valeur en {unit}", f"a figure in {unit}").say(language)
    return _ANSWERS[kind].say(language) if kind in _ANSWERS else ""
