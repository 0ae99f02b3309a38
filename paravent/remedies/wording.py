"""A remedy in a reader's words, made from the labels of the inputs that it changes."""

from collections.abc import Sequence
from functools import partial

from paravent.engine import types as ty
from paravent.engine.display import path_label, show
from paravent.engine.program import Input, Program
from paravent.remedies.candidates import Move
from paravent.remedies.evaluation import Bench
from paravent.remedies.rounding import Scale
from paravent.text import NO_TEXT, SEMICOLON, Text, joined, linked, lowered

_BOUNDS = {1: Text("au moins ", "at least "), -1: Text("au plus ", "at most "), 0: NO_TEXT}
_LINKS = Text(" d'", " of "), Text(" : ", ": ")
_ALL_DIGITS = 7


def advice(bench: Bench, moves: Sequence[Move], missing: Sequence[str]) -> Text:
    changes = {move.lever.entry.name: move.value for move in moves}
    holders = [_holder(bench.program, move.lever.entry) for move in moves]
    first, *others = (
        _change(move, NO_TEXT if holder == previous else holder)
        for move, holder, previous in zip(moves, holders, [NO_TEXT, *holders], strict=False)
    )
    steps = _listed([first, *map(lowered, others), _relief(bench, moves)])
    sentences = [Text(f"{steps.fr}.", f"{steps.en}.")]
    if missing:
        labels = _listed([_last(path_label(bench.program, path)) for path in missing])
        sentences.append(
            Text(f"Il restera à fournir : {labels.fr}.", f"Still to be supplied: {labels.en}.")
        )
    if titles := [lowered(each.origin.caption.label) for each in bench.unsettled(changes)]:
        labels = _listed(titles)
        sentences.append(
            Text(f"À justifier alors : {labels.fr}.", f"Then to be shown: {labels.en}.")
        )
    return joined(sentences)


def _change(move: Move, holder: Text) -> Text:
    entry, bound = move.lever.entry, _BOUNDS[move.sense]
    # "Résistance d'au moins 3 kN", but "Impacts sur le vitrage : au moins 2".
    link = _LINKS[not (isinstance(entry.kind, ty.Quantity) and entry.kind.unit)]
    shown = partial(show, move.value, entry.kind, digits=_ALL_DIGITS)
    value = Text(shown("fr"), shown("en"))
    return joined((joined((holder, entry.origin.caption.label), " › "), link, bound, value), "")


def _holder(program: Program, entry: Input) -> Text:
    """Inside a record of an element, a label such as "Masse" needs that record's before it."""
    if entry.owner is None or "." not in entry.key:
        return NO_TEXT
    return program.inputs[entry.name.rpartition(".")[0]].origin.caption.label


def _relief(bench: Bench, moves: Sequence[Move]) -> Text:
    """When an option lowers the demand and the capacity is left as it is: how much is enough."""
    if len(moves) > 1 or moves[0].lever.role != "indirect":
        return NO_TEXT
    entry, line = moves[0].lever.entry, bench.start.failed_line() or 0
    kind = bench.clause.requirements[line].kind
    before, after = bench.start.figures(line), bench.run({entry.name: moves[0].value}).figures(line)
    if isinstance(entry.kind, ty.Quantity) or not (kind and before and after):
        return NO_TEXT
    if after[0] >= before[0]:
        return NO_TEXT
    scale = Scale(kind)
    enough = min(scale.value(scale.rung(after[0], 1)), after[1])
    return Text(
        f"{show(enough, kind, 'fr')} suffisent alors", f"{show(enough, kind, 'en')} is then enough"
    )


def _listed(parts: Sequence[Text]) -> Text:
    return linked(parts, SEMICOLON)


def _last(label: Text) -> Text:
    """Without the element's name, which the finding already gives."""
    return lowered(Text(*(words.rpartition(" › ")[2] for words in label)))
