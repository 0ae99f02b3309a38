"""The text of a remedy, made from the labels of the inputs that it changes."""

from collections.abc import Sequence
from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import in_words, path_label, show
from paravent.engine.program import Input, Program
from paravent.engine.report import Figure
from paravent.remedies.candidates import Adjustment
from paravent.remedies.evaluation import Trial, TrialRunner
from paravent.remedies.rounding import RoundingGrid
from paravent.remedies.search import Solution
from paravent.text import COLON, NO_TEXT, SEMICOLON, Text, joined, linked, lowered

_BOUNDS = {1: Text("au moins ", "at least "), -1: Text("au plus ", "at most "), 0: NO_TEXT}
_OF = Text(" d'", " of ")
_TO_SUPPLY = Text("Il restera à fournir : ", "Still to be supplied: ")
_TO_SHOW = Text("À justifier alors : ", "Then to be shown: ")
_ALL_DIGITS = 7


def bounded_value(value: Any, kind: ty.Type, direction: int) -> Text:
    """Such as "at least 3 kN"."""
    bound, shown = _BOUNDS[direction], in_words(Figure(value, kind), _ALL_DIGITS)
    return Text(bound.fr + shown.fr, bound.en + shown.en)


def advice(runner: TrialRunner, solution: Solution) -> Text:
    """What to change; then what would still be missing, and what would then have to be shown."""
    steps: list[Text] = []
    previous = NO_TEXT
    for each in solution.adjustments.values():
        record = _record_label(runner.program, each.variable.entry)
        step = _change(each, NO_TEXT if record == previous else record)
        steps.append(lowered(step) if steps else step)
        previous = record
    if len(steps) == 1 and each.variable.role == "indirect":
        steps.append(_reduced_demand(runner, solution.trial, each))
    text = _sentence(NO_TEXT, steps)
    if solution.missing:
        labels = [_last_label(path_label(runner.program, path)) for path in solution.missing]
        text = joined((text, _sentence(_TO_SUPPLY, labels)))
    if clauses := runner.newly_blocking(solution.trial):
        titles = [lowered(clause.origin.caption.label) for clause in clauses]
        text = joined((text, _sentence(_TO_SHOW, titles)))
    return text


def _sentence(start: Text, parts: Sequence[Text]) -> Text:
    fr, en = parts[0] if len(parts) == 1 else linked(parts, SEMICOLON)
    return Text(f"{start.fr}{fr}.", f"{start.en}{en}.")


def _change(adjustment: Adjustment, record: Text) -> Text:
    entry = adjustment.variable.entry
    label = entry.origin.caption.label
    if record != NO_TEXT:
        label = joined((record, label), " › ")
    # "Résistance d'au moins 3 kN", but "Impacts sur le vitrage : au moins 2".
    link = _OF if isinstance(entry.kind, ty.Quantity) and entry.kind.unit else COLON
    value = bounded_value(adjustment.value, entry.kind, adjustment.direction)
    return Text(f"{label.fr}{link.fr}{value.fr}", f"{label.en}{link.en}{value.en}")


def _record_label(program: Program, entry: Input) -> Text:
    """The label of the element's record that holds the input: "Masse" alone says too little."""
    if entry.owner is None or "." not in entry.key:
        return NO_TEXT
    return program.inputs[entry.name.rpartition(".")[0]].origin.caption.label


def _reduced_demand(runner: TrialRunner, trial: Trial, adjustment: Adjustment) -> Text:
    """The capacity that is enough once an option has lowered the demand."""
    line = runner.start.failed_line() or 0
    kind = runner.clause.requirements[line].kind
    before, after = runner.start.figures(line), trial.figures(line)
    is_figure = isinstance(adjustment.variable.entry.kind, ty.Quantity)
    if is_figure or not (kind and before and after) or after.demand >= before.demand:
        return NO_TEXT
    grid = RoundingGrid(kind)
    enough = min(grid.value(grid.index(after.demand, 1)), after.capacity)
    fr, en = show(enough, kind, "fr"), show(enough, kind, "en")
    return Text(f"{fr} suffisent alors", f"{en} is then enough")


def _last_label(label: Text) -> Text:
    """The label without the element's name, which the finding already gives."""
    return lowered(Text(*(words.rpartition(" › ")[2] for words in label)))
