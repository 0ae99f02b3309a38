"""The edits that can be made to a project, and making them."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from paravent.engine import types as ty
from paravent.engine.memo import derived_elements, is_derived
from paravent.engine.program import Input, Program
from paravent.intake.model.overlay import id_key, with_input
from paravent.intake.project import Project
from paravent.units import known_unit

Action = Literal["remove", "remove_element", "empty", "add", "change"]


class Place(NamedTuple):
    """An input of the project, or of one of its elements."""

    entry: Input
    element: str = ""
    """The id of the element that holds it."""

    @property
    def keys(self) -> tuple[str, ...]:
        """The way to it in a project file, where an element is found by its id."""
        owner = self.entry.owner
        return (*((owner.list_name, self.element) if owner else ()), *self.entry.key.split("."))

    @property
    def path(self) -> str:
        return ".".join(self.keys)

    def is_within(self, other: "Place") -> bool:
        """Whether it is that place, or inside it."""
        return self.keys[: len(other.keys)] == other.keys


class Edit(NamedTuple):
    action: Action
    place: Place
    value: Any = None
    """The value as a project file writes it or, for `remove_element`, the element's id."""

    @property
    def kind(self) -> tuple[Action, str]:
        """What it has in common with the same edit on another element, or with another value."""
        return self.action, self.place.entry.name


def places(program: Program, project: Project) -> Iterator[tuple[Place, Any]]:
    """Each place that the project may fill, with its SI value: None if the project gives none."""
    for entry in program.inputs.values():
        if entry.owner is None:
            yield Place(entry), project.facts.get(entry.slot)
        elif entry.key != "id":
            for element in project.facts.get(program.inputs[entry.owner.list_name].slot, ()):
                if not is_derived(element, entry.slot):
                    yield Place(entry, element["id"]), element.get(entry.slot)


def other_options(entry: Input, value: Any) -> list[Any]:
    """The other values of a choice or a yes/no, as a project file writes them."""
    if entry.kind == ty.OPTIONAL_GROUP:
        return [] if value is False else ["none"]
    if isinstance(entry.kind, ty.Choice):
        return [option for option in entry.kind.options if option != value]
    return [each for each in (True, False) if each is not value] if entry.kind == ty.YES_NO else []


def written(kind: ty.Quantity, value: float) -> str | int | float:
    """An SI figure as a project file writes it, to three significant digits."""
    if kind.measure == "integer":
        return round(value)
    digits = Decimal(f"{value / known_unit(kind.unit).factor:.3g}")
    return f"{digits:f} {kind.unit}" if kind.unit else float(digits)


def edited(program: Program, given: Mapping[str, Any], edit: Edit) -> Mapping[str, Any]:
    """A copy of the project's values, with the edit made."""
    entry = edit.place.entry
    if entry.element is None:
        return with_input(given, entry, edit.place.element, edit.value)
    gone = {each["id"] for each in given.get(entry.name) or ()}
    if edit.action == "remove_element":
        gone = {edit.value}
    without = _without_elements(program, given, entry.name, gone)
    return {**without, entry.name: None} if edit.action == "remove" else without


def without_leftovers(before: Project, after: Project) -> Mapping[str, Any] | None:
    """The edited project without the figures of the elements that are no longer derived, if any."""
    given, gone = after.given, derived_elements(before.facts).keys() - derived_elements(after.facts)
    for list_name, _, identifier in (path.partition(".") for path in gone):
        listed = given.get(list_name) or ()
        kept = [each for each in listed if id_key(each) != identifier.casefold()]
        if len(kept) < len(listed):
            given = {**given, list_name: kept}
    return None if given is after.given else given


def _without_elements(
    program: Program, given: Mapping[str, Any], list_name: str, ids: set[str]
) -> Mapping[str, Any]:
    """The project without these elements, nor those that name them."""
    kept = [each for each in given.get(list_name) or () if each["id"] not in ids]
    given = {**given, list_name: kept}
    for entry in program.inputs.values():
        if entry.owner and isinstance(entry.kind, ty.Element) and entry.kind.list_name == list_name:
            others = given.get(entry.owner.list_name) or ()
            if naming := {each["id"] for each in others if each.get(entry.key) in ids}:
                given = _without_elements(program, given, entry.owner.list_name, naming)
    return given
