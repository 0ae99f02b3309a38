"""What a report shows without calculation: headlines, the project's data, the packs' tables."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.citations import cited
from paravent.engine.display import label_with_id, path_label, show, unit_symbol
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import DERIVED, Memo, is_derived
from paravent.engine.program import Input
from paravent.engine.report import Exhibit, Report
from paravent.engine.unknown import Unknown
from paravent.reports.formulas.notation import Line, legend, line, name_of, symbol, to_text
from paravent.text import Language, Text
from paravent.units import known_unit

_NONE_DECLARED = Text("néant, selon le projet", "none, as declared")
_INPUT_DIGITS = 7
_RECORDS = (ty.GROUP, ty.OPTIONAL_GROUP)

Declared = tuple[tuple[str, str], ...]
"""The label and the value of each input that is given."""


class ElementList(NamedTuple):
    title: str
    size: str
    rows: list[tuple[list[str], Declared]]


class Headline(NamedTuple):
    label: str
    symbol: Line
    shown: str
    kind: ty.Type


class ExhibitTable(NamedTuple):
    title: str
    cite: str
    header: list[Line]
    numeric: list[bool]
    rows: list[list[str]]
    legend: Line

    @property
    def widths(self) -> list[int]:
        """Each column's width, in per cent. Measuring the cells would slow a PDF down."""
        heads = (max(map(len, to_text(head).split()), default=0) for head in self.header)
        cells = (max(map(len, column)) for column in zip(*self.rows, strict=True))
        needs = [3 + max(pair) for pair in zip(heads, cells, strict=True)]
        return [100 * need // sum(needs) for need in needs]


def headlines(report: Report, language: Language) -> Iterator[Headline]:
    """The headlines that the project gives or determines."""
    evaluation = report.evaluation
    for name in evaluation.program.headlines:
        entry = evaluation.program.inputs.get(name) or evaluation.program.definitions[name]
        if entry.slot in evaluation.facts if isinstance(entry, Input) else name in report.values:
            shown, caption = (
                show(evaluation.value(name), entry.kind, language),
                entry.origin.caption,
            )
            yield Headline(caption.label.say(language), symbol(caption.symbol), shown, entry.kind)


def declared(report: Report, language: Language) -> dict[str, Declared]:
    """The project's own inputs, by record."""
    evaluation = report.evaluation
    groups = {
        entry.origin.caption.label.say(language): _given(evaluation, [entry], None, language)
        for entry in evaluation.program.members()
    }
    return {title: group for title, group in groups.items() if group}


def elements(report: Report, language: Language) -> Iterator[ElementList]:
    """Each list that the project gives. Elements with the same data share a row."""
    evaluation = report.evaluation
    for entry in evaluation.program.inputs.values():
        if not entry.element or entry.slot not in evaluation.facts:
            continue
        members, listed = evaluation.program.members(entry), evaluation.elements(entry.name)
        # The findings give the figures of an element's parts, such as a test or a shutter.
        own = [each for each in members if each.kind not in _RECORDS and each.key != "id"]
        rows: dict[Declared, list[str]] = {}
        for element in listed:
            name = element["id"]
            if DERIVED in element:
                name = label_with_id(element[DERIVED].label, name).say(language)
            rows.setdefault(_given(evaluation, own, element, language), []).append(name)
        yield ElementList(
            path_label(evaluation.program, entry.name).say(language),
            str(len(listed) or _NONE_DECLARED.say(language)),
            [(names, given) for given, names in rows.items()],
        )


def _given(
    evaluation: Evaluation, entries: Iterable[Input], element: Memo | None, language: Language
) -> Declared:
    program, facts = evaluation.program, evaluation.facts if element is None else element
    found: list[tuple[str, str]] = []
    for entry in entries:
        if entry.kind in _RECORDS and facts.get(entry.slot, True):
            found += _given(evaluation, program.members(entry), element, language)
        elif entry.slot in facts and not (entry.element or is_derived(facts, entry.slot)):
            # The label omits the top of the path, which is the title above it.
            label = path_label(program, entry.name).say(language).split(" › ", 1)[-1]
            value = evaluation.value(entry.name, element)
            found.append((label, show(value, entry.kind, language, _INPUT_DIGITS)))
    return tuple(found)


def exhibit_table(exhibit: Exhibit, language: Language) -> ExhibitTable:
    members, kinds = exhibit.record.members, [member.kind for member in exhibit.record.members]
    return ExhibitTable(
        exhibit.origin.caption.label.say(language),
        cited(exhibit.origin.citations, language),
        [_column_heading(member, language) for member in members],
        [isinstance(kind, ty.Quantity) for kind in kinds],
        [[_cell(*pair, language) for pair in zip(row, kinds, strict=True)] for row in exhibit.rows],
        legend((member.caption for member in members), set(), language),
    )


def _column_heading(member: ty.Member, language: Language) -> Line:
    unit = unit_symbol(member.kind.unit, language) if isinstance(member.kind, ty.Quantity) else ""
    return line(name_of(member.caption, language), f" ({unit})" if unit else "")


def _cell(value: Any, kind: ty.Type, language: Language) -> str:
    """A cell's text, without the unit, which is in the column's heading."""
    if isinstance(kind, ty.Quantity) and not isinstance(value, Unknown):
        return show(value / known_unit(kind.unit).factor, replace(kind, unit=""), language)
    return show(value, kind, language)
