"""Several figures growing together, when none is enough on its own: a larger section, say."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from paravent.remedies.candidates import STRIDES, Move, Mover
from paravent.remedies.evaluation import Bench

_HALVINGS = 7


def shared_moves(
    bench: Bench, changes: Mapping[str, Any], line: int, movers: Sequence[Mover]
) -> list[Move]:
    """The least common factor that meets the line. Levers named last are the first left out."""
    senses = {each: _sense(each) for each in movers if isinstance(each.now, float) and each.now > 0}

    def moves(factor: float, without: Mover | None = None) -> list[Move]:
        tried = (m.stretched(factor, sense) for m, sense in senses.items() if m is not without)
        return [move for move in tried if move]

    def meets(together: list[Move]) -> bool:
        tried = {**changes, **{move.lever.entry.name: move.value for move in together}}
        return bench.run(tried).meets(line) and not bench.is_refused(tried)

    enough = next((each for each in STRIDES if len(senses) > 1 and meets(moves(each))), None)
    if enough is None:
        return []
    for mover in list(senses)[::-1]:
        if meets(moves(enough, without=mover)):
            del senses[mover]
    short = 1.0
    for _ in range(_HALVINGS):
        middle = math.sqrt(short * enough)
        short, enough = (short, middle) if meets(moves(middle)) else (middle, enough)
    return moves(enough)


def _sense(mover: Mover) -> int:
    return mover.lever.sense or (-1 if mover.gain(mover.now * STRIDES[0]) < 0 else 1)
