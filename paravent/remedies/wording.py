"""The text of a remedy, made from the labels of the inputs that it changes."""

from collections.abc import Sequence
from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import path_label, show
from paravent.engine.program import Input, Program
from paravent.remedies.candidates import Adjustment, changes_of
from paravent.remedies.evaluation import TrialRunner
from paravent.remedies.rounding import RoundingGrid
from paravent.text import COLON, NO_TEXT, SEMICOLON, Text, joined, linked, lowered, verbatim

_BOUNDS = {1: Text("au moins ", "at least "), -1: Text("au plus ", "at most "), 0: NO_TEXT}
_OF = Text(" d'", " of ")
_TO_SUPPLY = Text("Il restera à fournir : ", "Still to be supplied: ")
_TO_SHOW = Text("À justifier alors : ", "Then to be shown: ")
_ALL_DIGITS = 7


def bounded_value(value: Any, kind: ty.Type, direction: int) -> Text:
    """Such as "at least 3 kN"."""
    shown = Text(show(value, kind, "fr", _ALL_DIGITS), show(value, kind, "en", _ALL_DIGITS))
    return joined((_BOUNDS[direction], shown), "")


def advice(runner: TrialRunner, adjustments: Sequence[Adjustment], missing: Sequence[str]) -> Text:
    records = [_record_label(runner.program, each.variable.entry) for each in adjustments]
    first, *others = (
        _change(each, NO_TEXT if record == previous else record)
        for each, record, previous in zip(adjustments, records, [NO_TEXT, *records], strict=False)
    )
    steps = [first, *map(lowered, others), _reduced_demand(runner, adjustments)]
    labels = [_last_label(path_label(runner.program, path)) for path in missing]
    clauses = runner.newly_blocking(changes_of(adjustments))
    titles = [lowered(each.origin.caption.label) for each in clauses]
    sentences = (NO_TEXT, steps), (_TO_SUPPLY, labels), (_TO_SHOW, titles)
    return joined(_sentence(start, parts) for start, parts in sentences if parts)


def _sentence(start: Text, parts: Sequence[Text]) -> Text:
    return joined((start, linked(parts, SEMICOLON), verbatim(".")), "")


def _change(adjustment: Adjustment, record: Text) -> Text:
    entry = adjustment.variable.entry
    # "Résistance d'au moins 3 kN", but "Impacts sur le vitrage : au moins 2".
    link = _OF if isinstance(entry.kind, ty.Quantity) and entry.kind.unit else COLON
    value = bounded_value(adjustment.value, entry.kind, adjustment.direction)
    return joined((joined((record, entry.origin.caption.label), " › "), link, value), "")


def _record_label(program: Program, entry: Input) -> Text:
    """The label of the element's record that holds the input: "Masse" alone says too little."""
    if entry.owner is None or "." not in entry.key:
        return NO_TEXT
    return program.inputs[entry.name.rpartition(".")[0]].origin.caption.label


def _reduced_demand(runner: TrialRunner, adjustments: Sequence[Adjustment]) -> Text:
    """The capacity that is enough once an option has lowered the demand."""
    if len(adjustments) > 1 or adjustments[0].variable.role != "indirect":
        return NO_TEXT
    line = runner.start.failed_line() or 0
    kind = runner.clause.requirements[line].kind
    before, after = runner.start.figures(line), runner.run(changes_of(adjustments)).figures(line)
    is_figure = isinstance(adjustments[0].variable.entry.kind, ty.Quantity)
    if is_figure or not (kind and before and after) or after.demand >= before.demand:
        return NO_TEXT
    grid = RoundingGrid(kind)
    enough = min(grid.value(grid.index(after.demand, 1)), after.capacity)
    fr, en = show(enough, kind, "fr"), show(enough, kind, "en")
    return Text(f"{fr} suffisent alors", f"{en} is then enough")


def _last_label(label: Text) -> Text:
    """The label without the element's name, which the finding already gives."""
    return lowered(Text(*(words.rpartition(" › ")[2] for words in label)))
