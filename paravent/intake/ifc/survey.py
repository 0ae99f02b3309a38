"""What was measured on a model. Lengths are in metres, and angles in degrees."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from paravent.engine.display import in_words
from paravent.engine.report import Figure
from paravent.engine.types import measured
from paravent.text import Text

Ring = list[tuple[float, float]]
Progress = Callable[[int, int], None]
"""Takes how many shapes are read, and how many there are."""


class Measure(NamedTuple):
    value: float | str | bool
    origin: Text
    """Where in the model it comes from."""


class OpeningGroup(NamedTuple):
    """The outside windows or doors of one type and size."""

    name: Text
    width: float
    height: float
    quantity: int
    in_roof: bool
    origin: Text


@dataclass
class Survey:
    measures: dict[str, Measure] = field(default_factory=dict)
    """By their names in `MEASURES`, and `name`. One that the model does not settle is absent."""
    openings: list[OpeningGroup] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    """What was left out, and why."""
    outline: list[Ring] = field(default_factory=list)
    """The outside walls in plan, with the length along x."""

    def add(self, name: str, value: float | str | bool, fr: str, en: str) -> None:
        self.measures[name] = Measure(value, Text(fr, en))

    def remark(self, fr: str, en: str) -> None:
        self.remarks.append(Text(fr, en))


def metres(value: float) -> Text:
    return in_words(Figure(round(float(value), 2) + 0.0, measured("length")), 9)
