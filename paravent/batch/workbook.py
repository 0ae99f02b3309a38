"""A batch's rows as a workbook, for a person to sort and filter."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, BinaryIO

from paravent.batch.outputs import WORKBOOK_MARK, faults_of
from paravent.batch.rows import ERROR, Request, Row
from paravent.engine import types as ty
from paravent.engine.display import path_label, show, unit_symbol
from paravent.engine.program import Program
from paravent.intake.faults import InvalidValue
from paravent.intake.writers.workbook_style import Page, figure_format, new_workbook
from paravent.reports import wording
from paravent.text import Language, Text
from paravent.units import known_unit

_MOST_ROWS = 2**20 - 1
_MOST_LISTED = 12
_TITLE = Text("Résultats", "Results")
_ERROR = Text("Erreur de saisie", "Invalid input")
_LEADING = {
    Text("N°", "No."): 8,
    Text("Origine", "Source"): 30,
    Text("Projet", "Project"): 34,
    wording.VERDICT: 17,
    Text("Taux maximal", "Highest utilisation"): 12,
}
_TRAILING = (*(wording.HEADINGS[each] for each in ("fail", "review", "missing")), _ERROR)


def write_summary(
    rows: Iterable[Row], stream: BinaryIO, program: Program, request: Request
) -> None:
    language = request.language
    columns = list(_columns(program, request))
    book = new_workbook(_TITLE.say(language))
    book.properties.category = WORKBOOK_MARK
    page = Page(book, _TITLE.say(language), [width for _, width in columns], "D2")
    page.header(title for title, _ in columns)
    try:
        for row in rows:
            if page.row > _MOST_ROWS:
                raise InvalidValue(
                    "Trop de projets pour un classeur : écrivez un .csv ou un .jsonl.",
                    "Too many projects for a workbook: write a .csv or a .jsonl.",
                )
            page.add(_cells(page, program, request, row), fitted=True)
    except BaseException:
        page.sheet.close()
        raise
    page.filter_from(1)
    book.save(stream)


def _kind_of(program: Program, clause: str) -> ty.Quantity | None:
    """The type of the clause's figures, if they all have the same."""
    kinds = [each.kind for each in program.clauses[clause].requirements if each.kind]
    return kinds[0] if len(set(kinds)) == 1 else None


def _with_unit(title: str, kind: ty.Type | None, language: Language) -> str:
    unit = unit_symbol(kind.unit, language) if isinstance(kind, ty.Quantity) else ""
    return f"{title} ({unit})" if unit else title


def _columns(program: Program, request: Request) -> Iterator[tuple[str, int]]:
    language = request.language
    yield from ((title.say(language), width) for title, width in _LEADING.items())
    for clause in request.clauses:
        yield program.clauses[clause].origin.caption.label.say(language), 24
        if kind := _kind_of(program, clause):
            for title in (wording.DEMAND, wording.CAPACITY):
                yield _with_unit(title.say(language), kind, language), 14
        yield wording.UTILISATION.say(language), 12
    for name in request.values:
        entry = program.definitions.get(name) or program.inputs[name]
        yield _with_unit(entry.origin.caption.label.say(language), entry.kind, language), 20
    yield from ((title.say(language), 60) for title in _TRAILING)


def _cells(page: Page, program: Program, request: Request, row: Row) -> Iterator[Any]:
    language = request.language

    def verdict(name: Any) -> Any:
        words = _ERROR if name == ERROR else wording.VERDICTS.get(name)
        return page.cell(words.say(language), name) if words else page.cell(None)

    def figure(found: Row | None, kind: ty.Type) -> Any:
        value = found["value"] if found else None
        if value is not None and isinstance(kind, ty.Quantity):
            value /= known_unit(kind.unit).factor
            return page.cell(value, "text", figure_format(value))
        is_named = value is not None and (isinstance(kind, ty.Choice) or kind == ty.YES_NO)
        return page.cell(show(value, kind, language) if is_named else value)

    yield from (page.cell(row[key]) for key in ("index", "source", "name"))
    yield from (verdict(row["verdict"]), page.utilisation(row["utilisation"]))
    for clause in request.clauses:
        finding = row.get("clauses", {}).get(clause) or {}
        yield verdict(finding.get("verdict"))
        if kind := _kind_of(program, clause):
            yield from (figure(finding.get(side), kind) for side in ("demand", "capacity"))
        yield page.utilisation(finding.get("utilisation"))
    for name in request.values:
        entry = program.definitions.get(name) or program.inputs[name]
        yield figure(row.get("values", {}).get(name), entry.kind)
    for wanted in ("fail", "review"):
        found = (each for each in row["findings"] if each["verdict"] == wanted)
        yield page.cell(_listed([_titled(program, each, language) for each in found]))
    yield page.cell(_listed([_label(program, path, language) for path in row["missing"]]))
    yield page.cell(_listed(list(faults_of(row, wording.colon(language)))))


@lru_cache(maxsize=1024)
def _label(program: Program, path: str, language: Language) -> str:
    return path_label(program, path).say(language)


def _titled(program: Program, finding: Row, language: Language) -> str:
    clause = program.clauses[finding["clause"]]
    title = clause.origin.caption.label.say(language)
    return f"{title} ({finding['subject'].partition('.')[2]})" if clause.variable else title


def _listed(lines: list[str]) -> str:
    left = len(lines) - _MOST_LISTED
    return " ; ".join(lines[:_MOST_LISTED]) + (f" ; … (+{left})" if left > 0 else "")
