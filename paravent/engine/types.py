"""The types of the language."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from paravent.text import NO_TEXT, Text
from paravent.units import MEASURES, Dimension, known_unit, measure_of, si_unit


class Caption(NamedTuple):
    """The label, help and symbol that a reader sees."""

    label: Text
    help: Text = NO_TEXT
    symbol: str = ""


@dataclass(frozen=True, slots=True)
class Quantity:
    dimension: Dimension
    measure: str = field(default="", compare=False)
    unit: str = field(default="", compare=False)
    """The unit that it is shown in. Values themselves are always SI."""


@dataclass(frozen=True, slots=True)
class Choice:
    """Named options, in rising order."""

    name: str
    options: Mapping[str, Caption] = field(compare=False)


@dataclass(frozen=True, slots=True)
class TextLiteral:
    """The type of quoted texts and option names, until their use makes them a choice or a text."""

    options: frozenset[str]


@dataclass(frozen=True, slots=True)
class Plain:
    name: str


@dataclass(frozen=True, slots=True)
class ListOf:
    item: Type


class Member(NamedTuple):
    name: str
    kind: Type
    caption: Caption


@dataclass(frozen=True, slots=True)
class Record:
    """A computed record. Its value is a tuple, in the order of `members`."""

    name: str
    members: tuple[Member, ...] = field(compare=False)


@dataclass(frozen=True, slots=True)
class Element:
    """One element of a project's list."""

    name: str
    list_name: str


Type = Quantity | Choice | TextLiteral | Plain | ListOf | Record | Element

YES_NO = Plain("yes_no")
TEXT = Plain("text")
DATE = Plain("date")
GROUP = Plain("record")
"""An input that only holds other inputs."""
OPTIONAL_GROUP = Plain("record or none")
"""A group that a project may declare absent. Rules read it as yes or no."""
NEVER = Plain("never")
"""The type of `review`, of `missing` and of the items of `[]`: it fits anywhere."""


def measured(measure: str) -> Quantity:
    si, usual = MEASURES[measure]
    return Quantity(known_unit(si).dimension, measure, usual)


def of_dimension(dimension: Dimension) -> Quantity:
    measure = measure_of(dimension)
    return measured(measure) if measure else Quantity(dimension, "", si_unit(dimension))


NUMBER = measured("number")


def common(left: Type, right: Type) -> Type | None:
    """The type that holds both, if there is one."""
    if right == NEVER or left == right:
        mixed = isinstance(right, Quantity) and right.measure != "integer"
        return right if mixed and getattr(left, "measure", "") == "integer" else left
    if left == NEVER:
        return right
    match left, right:
        case TextLiteral(), TextLiteral():
            return TextLiteral(left.options | right.options)
        case TextLiteral(), _:
            return common(right, left)
        case Choice(), TextLiteral() if right.options <= left.options.keys():
            return left
        case Plain("text"), TextLiteral():
            return left
        case ListOf(), ListOf() if item := common(left.item, right.item):
            return ListOf(item)
    return None


def describe(kind: Type) -> str:
    """The type as a rule author writes it."""
    match kind:
        case Quantity():
            return kind.measure or si_unit(kind.dimension)
        case TextLiteral():
            return " | ".join(sorted(kind.options))
        case ListOf():
            return f"list of {describe(kind.item)}"
    return kind.name


def holds_elements(kind: Type, list_name: str | None = None) -> bool:
    """Whether a value of this type holds elements: of any list, or of the one named."""
    if isinstance(kind, Record):
        return any(holds_elements(member.kind, list_name) for member in kind.members)
    if isinstance(kind, ListOf):
        return holds_elements(kind.item, list_name)
    return isinstance(kind, Element) and list_name in (None, kind.list_name)
