"""A report as plain text, for a terminal."""

from collections.abc import Iterable, Iterator
from itertools import count

from paravent.engine.garbage_collection import collector_paused
from paravent.engine.report import Report
from paravent.release import RELEASE
from paravent.reports import wording
from paravent.reports.content.chapters import ClauseTable, Exemptions
from paravent.reports.content.report_content import ReportContent, regulation_line
from paravent.reports.content.request import RequestLetter
from paravent.reports.formulas.notation import to_text
from paravent.reports.terminal import WIDTH, heading, tabulated, wrapped
from paravent.reports.wording import VERDICTS, labelled, semicolon, with_note
from paravent.text import Language, Text

_EXPLAIN = Text(
    "« paravent explain FICHIER NOM » détaille tout nom entre crochets.",
    "'paravent explain FILE NAME' shows the calculation of any name in brackets.",
)


@collector_paused()
def render_text(report: Report, language: Language) -> str:
    content = ReportContent(report, language)
    parts = (_opening, sensitivity_lines, _findings, _values, _reservations, _closing)
    return _joined(each for part in parts for each in part(content))


def render_request(letter: RequestLetter) -> str:
    return _joined(_letter(letter))


def _letter(letter: RequestLetter) -> Iterator[str]:
    if head := [line for each in (*letter.heading, letter.date) for line in wrapped(each)]:
        yield from (*head, "")
    yield from (letter.title.upper(), "")
    for reference in letter.references:
        yield from wrapped(reference, "", "  ")
    for paragraph in letter.opening:
        yield from ("", *wrapped(paragraph))
    numbers = count(1)
    for title, items in letter.documents:
        yield from heading(title, "─")
        for item in items:
            yield from wrapped(item.label, f"{next(numbers):>2}. ")
            yield from (*wrapped(item.guidance, "    "), *wrapped(item.purpose, "    "))
    for paragraph in letter.closing:
        yield from ("", *wrapped(paragraph))


def _joined(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n"


def _verdict(content: ReportContent) -> str:
    language = content.language
    return labelled(wording.VERDICT, wording.verdict_of(content.report).say(language), language)


def verdict_lines(content: ReportContent) -> Iterator[str]:
    """The verdict, what it means, and the count of findings."""
    language = content.language
    yield _verdict(content)
    yield from wrapped(wording.meaning_of(content.report).say(language))
    counted = ((VERDICTS[verdict], n) for verdict, n in content.counts.items() if n)
    yield from wrapped(" · ".join(labelled(word, str(n), language) for word, n in counted))
    yield from wrapped(" ".join(content.caveats))


def _opening(content: ReportContent) -> Iterator[str]:
    language = content.language
    yield from verdict_lines(content)
    for regulation in content.report.regulations:
        yield from wrapped(regulation_line(regulation, language), "- ")
    for verdict, items in content.action_items.items():
        yield from heading(content.heading(verdict))
        for number, item in enumerate(items, 1):
            title = with_note(item.title, item.note)
            yield from wrapped(f"{title} [{item.name}]", f"{number:>2}. ")
            for detail in item.details:
                yield from wrapped(detail.text, "    → " if detail.kind == "remedy" else "    ")
    yield from heading(labelled(wording.TITLE, content.name, language))
    for headline in content.headlines:
        name = f"{to_text(headline.symbol)} = " if headline.symbol else ""
        yield from wrapped(labelled(headline.label, name + headline.shown, language), "", "  ")


def sensitivity_lines(content: ReportContent) -> Iterator[str]:
    if sensitivity := content.report.sensitivity:
        yield from heading(content.heading("sensitivity"))
        yield from wrapped(content.sensitivity_lead)
        for number, fact in enumerate(sensitivity.facts, 1):
            yield from wrapped(f"{fact.text.say(content.language)} [{fact.path}]", f"{number:>2}. ")


def _findings(content: ReportContent) -> Iterator[str]:
    language = content.language
    for chapter in content.chapters:
        yield from heading(chapter.title)
        for table in chapter.tables:
            yield from _table(table, language)
            yield from _exemptions({} if chapter.exemptions else table.exemptions, language)
        yield from _exemptions(chapter.exemptions, language)
    if content.inapplicable:
        yield from heading(content.heading("inapplicable"))
    for reason, titles in content.inapplicable.items():
        yield from wrapped(f"{reason} ({semicolon(language).join(titles)})", "- ")


def _table(table: ClauseTable, language: Language) -> Iterator[str]:
    yield from wrapped(f"{table.title} [{table.id}]", "", "  ")
    yield from wrapped(table.cite, "  ")
    yield from wrapped(to_text(table.formula), "  ")
    indent = " " * len(_verdict_column("", language))
    for row in table.rows:
        verdict = VERDICTS[row.verdict].say(language)
        verdict = verdict if row.verdict == "pass" else verdict.upper()
        figures = row.figures.in_words(language)
        subjects = wording.names_text(row.subjects, language)
        head = labelled(subjects, figures, language) if figures else subjects
        yield from wrapped(head, _verdict_column(verdict, language))
        for detail in (*map(to_text, row.lines), *(detail.text for detail in row.details)):
            yield from wrapped(detail, indent, indent + "  ")


def _verdict_column(verdict: str, language: Language) -> str:
    width = max(len(word.say(language)) for word in VERDICTS.values())
    return f"  {verdict:<{width}} "


def _exemptions(exemptions: Exemptions, language: Language) -> Iterator[str]:
    for reason, subjects in exemptions.items():
        lead = _verdict_column(VERDICTS["not_applicable"].say(language), language)
        yield from wrapped(labelled(", ".join(subjects), reason, language), lead)


def _values(content: ReportContent) -> Iterator[str]:
    """The values, without their formulas, which `paravent explain` gives."""
    language = content.language
    if content.sections:
        yield from heading(content.heading("calculation"))
        yield from wrapped(_EXPLAIN.say(language))
    for section in content.sections:
        yield from wrapped(section.title) if section.steps else ()
        for step in section.steps:
            for case in step.cases:
                label = with_note(step.label, ", ".join(case.subjects))
                name = "" if case.subjects else f" [{case.nodes[0].key}]"
                words = labelled(label, to_text(case.equation) + name, language)
                yield from wrapped(words, "  ", "    ")
    for table in content.tables:
        yield from heading(table.title)
        yield from tabulated(list(map(to_text, table.header)), table.rows, "  ")


def _reservations(content: ReportContent) -> Iterator[str]:
    for key, reservations in content.reservations.items():
        yield from heading(content.heading(key))
        for text, cite in reservations:
            yield from wrapped(with_note(text, cite), "- ")


def _closing(content: ReportContent) -> Iterator[str]:
    """The packs, the request, then the verdict again, since a terminal shows the last lines."""
    language = content.language
    yield from heading(content.heading("references"))
    packs = (f"{pack.id} {pack.version} ({pack.sha256[:12]})" for pack in content.report.packs)
    yield from wrapped(labelled(f"Paravent {RELEASE}", ", ".join(packs), language))
    yield labelled(wording.FINGERPRINT, content.report.fingerprint, language)
    yield from wrapped(wording.disclaimer(content.report.evaluation.program).say(language))
    if content.report.questions:
        yield from ("", "─" * WIDTH, *_letter(content.request), "─" * WIDTH)
    yield from ("", _verdict(content))
