"""What a report restates as it stands: headlines, the project's data, and the packs' tables."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import path_label, show, unit_symbol
from paravent.engine.program import Input
from paravent.engine.report import Exhibit, Report
from paravent.engine.unknown import Unknown
from paravent.reports.content.finding_details import cited
from paravent.reports.formulas.notation import Line, line, name_of, plain, symbol
from paravent.text import Language, Text
from paravent.units import known_unit

_NONE_DECLARED = Text("aucun, selon le projet", "none, as declared")
_LISTS = Text("Éléments décrits", "Elements described")


class Particular(NamedTuple):
    name: str
    label: str
    symbol: Line
    shown: str
    kind: ty.Type = ty.TEXT


class Table(NamedTuple):
    title: str
    cite: str
    header: list[Line]
    numeric: list[bool]
    rows: list[list[str]]
    legend: list[Particular]

    @property
    def widths(self) -> list[int]:
        """Each column's share, in per cent. Measuring the cells would slow a PDF down."""
        heads = (max(map(len, plain(head).split()), default=0) for head in self.header)
        cells = (max(map(len, column)) for column in zip(*self.rows, strict=True))
        needs = [3 + max(pair) for pair in zip(heads, cells, strict=True)]
        return [100 * need // sum(needs) for need in needs]


def headlines(report: Report, language: Language) -> Iterator[Particular]:
    """Those that the project gives or determines."""
    evaluation = report.evaluation
    for name in evaluation.program.headlines:
        entry = evaluation.program.inputs.get(name) or evaluation.program.definitions[name]
        if entry.slot in evaluation.facts if isinstance(entry, Input) else name in report.values:
            shown = show(evaluation.value(name), entry.kind, language)
            yield _particular(name, entry.origin.caption, shown, entry.kind, language)


def declared(report: Report, language: Language) -> dict[str, list[Particular]]:
    """The project's inputs by record. An element's own appear in its findings."""
    evaluation = report.evaluation
    program = evaluation.program
    groups: dict[str, list[Particular]] = {}
    lists: list[Particular] = []

    def gather(entry: Input, group: list[Particular]) -> None:
        if entry.kind in (ty.GROUP, ty.OPTIONAL_GROUP) and evaluation.facts.get(entry.slot, True):
            for member in program.members(entry):
                gather(member, group)
        elif entry.slot in evaluation.facts:
            value, caption = evaluation.value(entry.name), entry.origin.caption
            if entry.element:
                shown = str(len(value) or _NONE_DECLARED.say(language))
                lists.append(_particular(entry.name, caption, shown, entry.kind, language))
                return
            # A declared figure is restated in full.
            shown = show(value, entry.kind, language, 9)
            particular = _particular(entry.name, caption, shown, entry.kind, language)
            label = path_label(program, entry.name).say(language).split(" › ", 1)[-1]
            group.append(particular._replace(label=label))

    for entry in program.members():
        gather(entry, groups.setdefault(entry.origin.caption.label.say(language), []))
    groups[_LISTS.say(language)] = lists
    return {title: group for title, group in groups.items() if group}


def tables(report: Report, language: Language) -> list[Table]:
    return [_table(each, language) for each in report.exhibits if each.show == "table"]


def _particular(
    name: str, caption: ty.Caption, shown: str, kind: ty.Type, language: Language
) -> Particular:
    written = symbol(caption.symbol) if caption.symbol else ()
    return Particular(name, caption.label.say(language), written, shown, kind)


def _table(exhibit: Exhibit, language: Language) -> Table:
    members = exhibit.record.members
    units = [
        unit_symbol(m.kind.unit, language) if isinstance(m.kind, ty.Quantity) else ""
        for m in members
    ]
    return Table(
        exhibit.origin.caption.label.say(language),
        cited(exhibit.origin.citations, language),
        [
            line(name_of(member.caption, language), f" ({unit})" * bool(unit))
            for member, unit in zip(members, units, strict=True)
        ],
        [isinstance(member.kind, ty.Quantity) for member in members],
        [
            [
                _cell(value, member.kind, language)
                for value, member in zip(row, members, strict=True)
            ]
            for row in exhibit.rows
        ],
        [_particular(m.name, m.caption, "", m.kind, language) for m in members if m.caption.symbol],
    )


def _cell(value: Any, kind: ty.Type, language: Language) -> str:
    """A column's unit stands in its head."""
    if isinstance(kind, ty.Quantity) and not isinstance(value, Unknown):
        return show(value / known_unit(kind.unit).factor, replace(kind, unit=""), language)
    return show(value, kind, language)
