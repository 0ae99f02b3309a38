"""A report on one screen of a terminal: the verdict, what blocks it, and the next step."""

from collections.abc import Iterator

from paravent.engine.report import Report
from paravent.reports import wording
from paravent.reports.content.report_content import ActionItem, ReportContent, regulation_line
from paravent.reports.formats.plaintext import sensitivity_lines, verdict_lines
from paravent.reports.terminal import wrapped
from paravent.text import Language, Text

SCREEN_LINES = 24
_MOST_PER_ITEM = 5
_SET_ASIDE = Text("Règles sans objet ici", "Rules that do not apply here")
_NEXT = Text("Ensuite", "Next")
_NEXT_STEPS = {
    "fail": Text(
        "corrigez ces points, puis vérifiez de nouveau.", "fix these points, then check again."
    ),
    "missing": Text(
        "complétez le projet ; --format request écrit la demande de pièces.",
        "complete the project; --format request writes the letter that asks for it.",
    ),
    "review": Text(
        "faites trancher ces points par l'instructeur (--draft-decisions decisions.yaml).",
        "have the reviewer decide these points (--draft-decisions decisions.yaml).",
    ),
    "pass": Text(
        "ajoutez -o rapport.pdf pour écrire le rapport à joindre au dossier.",
        "add -o report.pdf to write the report that goes with the application.",
    ),
    "not_applicable": Text(
        "pour faire vérifier un élément, décrivez-le dans le projet.",
        "to have an element checked, describe it in the project.",
    ),
}


def render_brief(report: Report, language: Language) -> str:
    content = ReportContent(report, language)
    opening = [*wrapped(content.name)[:1], *verdict_lines(content), *_set_aside(content)]
    closing = ["", *_closing(content)]
    room = SCREEN_LINES - len(opening) - len(closing)
    lines = (*opening, *_blocking(content, room), *sensitivity_lines(content), *closing)
    return "\n".join(lines) + "\n"


def _set_aside(content: ReportContent) -> Iterator[str]:
    """The regulations that do not apply; with their reasons, unless there is work to do."""
    language = content.language
    found = [each for each in content.report.regulations if each.verdict == "not_applicable"]
    if not content.action_items:
        for each in found:
            yield from wrapped(regulation_line(each, language), "- ")
    elif found:
        titles = wording.semicolon(language).join(each.title.say(language) for each in found)
        yield from wrapped(wording.labelled(_SET_ASIDE, titles, language), "", "  ")


def _blocking(content: ReportContent, room: int) -> Iterator[str]:
    """One item of each verdict in turn while there is room, so that none crowds out another."""
    groups = content.action_items
    shown: dict[str, list[list[str]]] = {verdict: [] for verdict in groups}
    room -= 2 * len(groups)
    for rank in range(SCREEN_LINES):
        for verdict, items in groups.items():
            if len(shown[verdict]) == rank < len(items):
                lines = _item(items[rank], verdict)
                if len(lines) <= room or not rank:
                    shown[verdict].append(lines)
                    room -= len(lines)
    for verdict, items in groups.items():
        count, whole = len(shown[verdict]), len(items)
        part = Text(f" ({count} sur {whole})", f" ({count} of {whole})").say(content.language)
        yield from ("", content.heading(verdict) + (part if count < whole else ""))
        yield from (line for lines in shown[verdict] for line in lines)


def _item(item: ActionItem, verdict: str) -> list[str]:
    """The item with its first remedy or else its reason. A question also gives its field."""
    title = f"{item.title} [{item.name}]" if verdict == "missing" else item.title
    remedies = [each for each in item.details if each.kind == "remedy"]
    detail = next(iter(remedies or item.details), None)
    lines = wrapped(title, "- ") + (
        wrapped(detail.text, "  → " if remedies else "  ") if detail else []
    )
    if len(lines) > _MOST_PER_ITEM:
        lines[_MOST_PER_ITEM - 1 :] = ["  …"]
    return lines


def _closing(content: ReportContent) -> Iterator[str]:
    language = content.language
    step = _NEXT_STEPS[content.report.verdict].say(language)
    yield from wrapped(wording.labelled(_NEXT, step, language))
    count = sum(map(len, content.reservations.values()))
    whole = Text(
        f"Le rapport entier, avec ses hypothèses et ses réserves ({count}) : ajoutez --full.",
        f"The whole report, with its assumptions and reservations ({count}): add --full.",
    )
    yield from wrapped(whole.say(language))
