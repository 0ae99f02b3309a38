"""Writing a batch's rows as a workbook, for a person to sort and filter."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, BinaryIO

from paravent.audit.verify_result import STATUS_WORDS
from paravent.batch.rows import (
    ERROR,
    WORKBOOK_CATEGORY,
    ResultRow,
    RowOptions,
    fault_lines,
    input_or_value,
)
from paravent.engine import types as ty
from paravent.engine.display import path_label, show, unit_symbol
from paravent.engine.program import Program
from paravent.intake.faults import InvalidValue
from paravent.intake.writers.streamed_sheets import save
from paravent.intake.writers.workbook_style import SheetWriter, figure_format, new_workbook
from paravent.reports import wording
from paravent.text import Language, Text, joined
from paravent.units import known_unit

_MAX_ROWS = 2**20 - 1
_MAX_LISTED = 12
_TITLE = Text("Résultats", "Results")
_ERROR = Text("Erreur de saisie", "Invalid input")
_REPORT = Text("Rapport déposé", "Saved report")
_FIRST_COLUMNS = {
    Text("N°", "No."): 8,
    Text("Origine", "Source"): 30,
    Text("Projet", "Project"): 34,
    wording.VERDICT: 17,
    Text("Taux maximal", "Highest utilisation"): 12,
}
_LAST_COLUMNS = (
    *(wording.HEADINGS[each] for each in ("fail", "review", "missing")),
    _ERROR,
    _REPORT,
)


def write_workbook(
    rows: Iterable[ResultRow], stream: BinaryIO, program: Program, options: RowOptions
) -> None:
    language = options.language
    columns = list(_columns(program, options))
    book = new_workbook(_TITLE.say(language))
    book.properties.category = WORKBOOK_CATEGORY
    page = SheetWriter(book, _TITLE.say(language), [width for _, width in columns], "D2")
    page.header(title for title, _ in columns)
    try:
        for row in rows:
            if page.row > _MAX_ROWS:
                raise InvalidValue(
                    "Trop de projets pour un classeur : écrivez un .csv ou un .jsonl.",
                    "Too many projects for a workbook: write a .csv or a .jsonl.",
                )
            page.add(_cells(page, program, options, row), fitted=True)
    except BaseException:
        page.sheet.close()
        raise
    page.filter_from(1)
    save(book, stream)


def _figure_type(program: Program, clause: str) -> ty.Quantity | None:
    """The type of the clause's figures, if they all have the same."""
    kinds = [each.kind for each in program.clauses[clause].requirements if each.kind]
    return kinds[0] if len(set(kinds)) == 1 else None


def _with_unit(title: str, kind: ty.Type | None, language: Language) -> str:
    unit = unit_symbol(kind.unit, language) if isinstance(kind, ty.Quantity) else ""
    return f"{title} ({unit})" if unit else title


def _columns(program: Program, options: RowOptions) -> Iterator[tuple[str, int]]:
    language = options.language
    yield from ((title.say(language), width) for title, width in _FIRST_COLUMNS.items())
    for clause in options.clauses:
        yield program.clauses[clause].origin.caption.label.say(language), 24
        if kind := _figure_type(program, clause):
            for title in (wording.DEMAND, wording.CAPACITY):
                yield _with_unit(title.say(language), kind, language), 14
        yield wording.UTILISATION.say(language), 12
    for name in options.values:
        entry = input_or_value(program, name)
        yield _with_unit(entry.origin.caption.label.say(language), entry.kind, language), 20
    yield from ((title.say(language), 60) for title in _LAST_COLUMNS)


def _cells(
    page: SheetWriter, program: Program, options: RowOptions, row: ResultRow
) -> Iterator[Any]:
    language = options.language

    about = row.get("verification")

    def verdict(name: Any, overall: bool = False) -> Any:
        words = _ERROR if name == ERROR else wording.VERDICTS.get(name)
        if about and overall:
            words = (
                STATUS_WORDS[about["status"]]
                if name == ERROR
                else wording.verdict_words(name, about["by_decision"])
            )
        return page.cell(words.say(language), name) if words else page.cell(None)

    def figure(found: dict[str, Any] | None, kind: ty.Type) -> Any:
        value = found["value"] if found else None
        if value is not None and isinstance(kind, ty.Quantity):
            value /= known_unit(kind.unit).factor
            return page.cell(value, "text", figure_format(value))
        is_named = value is not None and (isinstance(kind, ty.Choice) or kind == ty.YES_NO)
        return page.cell(show(value, kind, language) if is_named else value)

    yield from (page.cell(row[key]) for key in ("index", "source", "name"))
    yield from (verdict(row["verdict"], overall=True), page.utilisation(row["utilisation"]))
    for clause in options.clauses:
        finding = row.get("clauses", {}).get(clause) or {}
        yield verdict(finding.get("verdict"))
        if kind := _figure_type(program, clause):
            yield from (figure(finding.get(side), kind) for side in ("demand", "capacity"))
        yield page.utilisation(finding.get("utilisation"))
    for name in options.values:
        yield figure(row.get("values", {}).get(name), input_or_value(program, name).kind)
    for wanted in ("fail", "review"):
        found = (each for each in row["findings"] if each["verdict"] == wanted)
        yield page.cell(_short_list([_finding_title(program, each, language) for each in found]))
    yield page.cell(_short_list([_label(program, path, language) for path in row["missing"]]))
    yield page.cell(_short_list(list(fault_lines(row, wording.colon(language)))))
    yield page.cell(about and _report_words(row, about).say(language))


def _report_words(row: ResultRow, about: dict[str, Any]) -> Text:
    status, edition = STATUS_WORDS[about["status"]], about["edition"]
    if row["verdict"] == ERROR:
        return status
    words = Text(f"{status.fr}, édition {edition}.", f"{status.en}, edition {edition}.")
    if about["today"] == row["verdict"]:
        return words
    now = wording.VERDICTS.get(about["today"], _ERROR)
    return joined(
        (words, Text(f"Règles actuelles : {now.fr.upper()}.", f"Today's rules: {now.en.upper()}."))
    )


@lru_cache(maxsize=1024)
def _label(program: Program, path: str, language: Language) -> str:
    return path_label(program, path).say(language)


def _finding_title(program: Program, finding: dict[str, Any], language: Language) -> str:
    clause, identifier = (
        program.clauses.get(finding["clause"]),
        finding["subject"].partition(".")[2],
    )
    title: str = clause.origin.caption.label.say(language) if clause else finding["message"]
    return wording.with_note(title, identifier)


def _short_list(lines: list[str]) -> str:
    hidden = len(lines) - _MAX_LISTED
    return " ; ".join(lines[:_MAX_LISTED]) + (f" ; … (+{hidden})" if hidden > 0 else "")
