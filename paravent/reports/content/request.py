"""The request for missing information: a letter that a reviewer can send as it is."""

from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.program import Input
from paravent.engine.report import Question, Report
from paravent.reports.content.project_data import headlines
from paravent.reports.wording import HEADINGS, labelled, semicolon
from paravent.text import Language, Text

_PROJECT = Text("Projet", "Project")
_GREETING = Text("Madame, Monsieur,", "Dear Sir or Madam,")
_OPENING = Text(
    "L'examen de votre dossier ne peut être achevé en l'état. Nous vous prions de nous transmettre "
    "les renseignements suivants, classés selon le nombre de vérifications qui en dépendent.",
    "Your file cannot be fully examined as it stands. Please send us the following information, "
    "listed by the number of checks that depend on it.",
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
_NOTHING = Text("Aucune donnée n'est à demander.", "There is no information to ask for.")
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
_MAX_OPTIONS, _MAX_TITLES = 10, 3


class RequestItem(NamedTuple):
    path: str
    label: str
    guidance: str
    purpose: str


class RequestLetter(NamedTuple):
    title: str
    references: list[str]
    opening: list[str]
    items: list[RequestItem]
    closing: list[str]


def request_letter(report: Report, language: Language) -> RequestLetter:
    """The letter. Headlines that are free text, such as a permit number, identify the file."""
    references = [labelled(_PROJECT, str(report.project["name"]), language)]
    references += (
        labelled(each.label, each.shown, language)
        for each in headlines(report, language)
        if each.kind == ty.TEXT
    )
    titles = {finding.key: finding.title.say(language) for finding in report.findings}
    items = [_item(report, question, titles, language) for question in report.questions]
    opening, closing = ((_GREETING, _OPENING), _CLOSING) if items else ((_NOTHING,), ())
    return RequestLetter(
        HEADINGS["request"].say(language),
        references,
        [each.say(language) for each in opening],
        items,
        [each.say(language) for each in closing],
    )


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
    waiting = list(dict.fromkeys(titles[key] for key in question.findings))
    if (more := len(waiting) - _MAX_TITLES) > 1:
        rest = Text(f"et {more} autres exigences", f"and {more} other requirements")
        waiting[_MAX_TITLES:] = [rest.say(language)]
    purpose = labelled(_NEEDED, semicolon(language).join(waiting) + ".", language)
    guidance = " ".join(details).strip()
    return RequestItem(question.path, question.label.say(language), guidance, purpose)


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
