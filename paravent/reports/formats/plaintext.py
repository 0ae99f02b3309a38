"""A report as plain text, for a terminal."""

from collections.abc import Iterable, Iterator

from paravent.engine.report import Report
from paravent.release import RELEASE
from paravent.reports import wording
from paravent.reports.columns import WIDTH, heading, tabulated, wrapped
from paravent.reports.content.chapters import ClauseTable, Exemption
from paravent.reports.content.document import Document
from paravent.reports.content.project_data import Particular
from paravent.reports.formats.request import request
from paravent.reports.formulas.notation import plain
from paravent.reports.wording import VERDICTS, colon, labelled, semicolon
from paravent.text import Language, Text

_EXPLAIN = Text(
    "« paravent explain FICHIER NOM » détaille tout nom entre crochets.",
    "'paravent explain FILE NAME' gives the working of any name in brackets.",
)


def render_text(report: Report, language: Language) -> str:
    document = Document(report, language)
    parts = (_opening, _findings, _values, _reservations, _closing)
    return _joined(each for part in parts for each in part(document))


def render_request(report: Report, language: Language) -> str:
    return _joined(request(report, language).lines())


def _joined(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n"


def _verdict(document: Document) -> str:
    language = document.language
    return labelled(wording.VERDICT, VERDICTS[document.report.verdict].say(language), language)


def _stated(particular: Particular, language: Language) -> str:
    name = f"{plain(particular.symbol)} = " if particular.symbol else ""
    return particular.label + colon(language) + name + particular.shown


def _opening(document: Document) -> Iterator[str]:
    language = document.language
    yield _verdict(document)
    yield from wrapped(wording.MEANINGS[document.report.verdict].say(language))
    counted = ((VERDICTS[verdict], count) for verdict, count in document.counts.items() if count)
    yield from wrapped(" · ".join(labelled(word, str(count), language) for word, count in counted))
    yield from wrapped(" ".join(document.provisos))
    for verdict, obstacles in document.obstacles.items():
        yield from heading(document.heading(verdict))
        for number, obstacle in enumerate(obstacles, 1):
            detail = f" ({obstacle.detail})" * bool(obstacle.detail)
            yield from wrapped(f"{obstacle.title}{detail} [{obstacle.name}]", f"{number:>2}. ")
            for remark in obstacle.remarks:
                yield from wrapped(remark.text, "    → " if remark.kind == "remedy" else "    ")
    yield from heading(labelled(wording.TITLE, document.name, language))
    for headline in document.headlines:
        yield from wrapped(_stated(headline, language), "", "  ")


def _findings(document: Document) -> Iterator[str]:
    language = document.language
    for chapter in document.chapters:
        yield from heading(chapter.title)
        for table in chapter.tables:
            yield from _table(table, language)
            yield from _exemptions(() if chapter.exemptions else table.exemptions, language)
        yield from _exemptions(chapter.exemptions, language)
    if document.inapplicable:
        yield from heading(document.heading("inapplicable"))
    for reason, _, titles in document.inapplicable:
        yield from wrapped(f"{reason} ({semicolon(language).join(titles)})", "- ")


def _table(table: ClauseTable, language: Language) -> Iterator[str]:
    yield from wrapped(f"{table.title} [{table.id}]", "", "  ")
    yield from wrapped(table.cite, "  ")
    yield from wrapped(plain(table.formula), "  ")
    indent = " " * len(_lead("", language))
    for row in table.rows:
        verdict = VERDICTS[row.verdict].say(language)
        verdict = verdict if row.verdict == "pass" else verdict.upper()
        figures = row.figures.spelt(language)
        head = ", ".join(row.subjects) + (colon(language) + figures) * bool(figures)
        yield from wrapped(head, _lead(verdict, language))
        for detail in (*map(plain, row.worked), *(remark.text for remark in row.remarks)):
            yield from wrapped(detail, indent, indent + "  ")


def _lead(verdict: str, language: Language) -> str:
    width = max(len(word.say(language)) for word in VERDICTS.values())
    return f"  {verdict:<{width}} "


def _exemptions(exemptions: Iterable[Exemption], language: Language) -> Iterator[str]:
    for reason, _, subjects in exemptions:
        lead = _lead(VERDICTS["not_applicable"].say(language), language)
        yield from wrapped(", ".join(subjects) + colon(language) + reason, lead)


def _values(document: Document) -> Iterator[str]:
    """Results alone: a terminal has `paravent explain` for their formulas."""
    language = document.language
    if document.stages:
        yield from heading(document.heading("calculation"))
        yield from wrapped(_EXPLAIN.say(language))
    for title, stage in document.stages:
        yield from wrapped(title) if stage.steps else ()
        for step in stage.steps:
            for case in step.cases:
                subjects = f" ({', '.join(case.subjects)})" * bool(case.subjects)
                name = f" [{case.nodes[0].key}]" * (not case.subjects)
                words = step.label + subjects + colon(language) + plain(case.outcome) + name
                yield from wrapped(words, "  ", "    ")
    for table in document.tables:
        yield from heading(table.title)
        yield from tabulated(list(map(plain, table.header)), table.rows, "  ")


def _reservations(document: Document) -> Iterator[str]:
    for key, reservations in document.reservations.items():
        yield from heading(document.heading(key))
        for text, cite in reservations:
            yield from wrapped(text + f" ({cite})" * bool(cite), "- ")


def _closing(document: Document) -> Iterator[str]:
    """The verdict comes again, because a terminal shows the end of what it was sent."""
    language = document.language
    yield from heading(document.heading("references"))
    packs = (f"{pack.id} {pack.version} ({pack.sha256[:12]})" for pack in document.packs)
    yield from wrapped(f"Paravent {RELEASE}{colon(language)}{', '.join(packs)}")
    yield labelled(wording.FINGERPRINT, document.report.fingerprint, language)
    yield from wrapped(wording.disclaimer(document.report.evaluation.program).say(language))
    if document.request.items:
        yield from ("", "─" * WIDTH, *document.request.lines(), "─" * WIDTH)
    yield from ("", _verdict(document))
