"""What packs say to help a user answer. None of it changes a verdict.

A string that is said to be a condition or a value names a hidden definition. In a step or an offer
for each element of a list, that definition takes the element as its argument.
"""

from collections.abc import Mapping
from typing import NamedTuple

from paravent.engine.terms import Origin
from paravent.text import NO_TEXT, Text

GUIDANCE_KEYWORDS = ("describe", "step", "offer")
PICTURES = "pictures"
"""The folder of a pack's SVG pictures."""
MEASURES = {
    **dict.fromkeys(("length", "width", "height", "parapet"), "length"),
    **dict.fromkeys(("overhang", "gable_overhang", "opening_width", "opening_height"), "length"),
    **dict.fromkeys(("pitch", "hip_pitch"), "angle"),
    **dict.fromkeys(("irregular_plan", "opening_in_roof"), "yes_no"),
    "opening_quantity": "integer",
    "roof_form": "choice",
    "address": "text",
    "openings": "list",
}
"""What is measured on a model of a building -> the type of an input that takes it."""
ROOF_FORMS = ("flat", "monopitch", "duopitch", "hipped")


class OptionNotes(NamedTuple):
    synonyms: tuple[str, ...] = ()
    picture: str = ""
    """The path of its file."""
    help: Text = NO_TEXT
    measure: str = ""
    """The form of `ROOF_FORMS` that it stands for."""


class Description(NamedTuple):
    """All that the `describe` declarations say of one input."""

    synonyms: tuple[str, ...] = ()
    options: Mapping[str, OptionNotes] = {}
    unlisted: tuple[tuple[tuple[str, ...], Text], ...] = ()
    """Words that are none of its options, with the answer to give to them."""
    suggestions: str | None = None
    """The function that completes what is being typed."""
    unusual: tuple[str, ...] = ()
    """The conditions under which a blank project leaves it out."""
    document: Text | None = None
    """The document that an applicant sends to establish it, or any input inside it."""
    measure: str = ""
    """The one of `MEASURES` that fills it when a project starts from a model."""


NO_DESCRIPTION = Description()


class Setting(NamedTuple):
    """A value that an option, an offer or a derivation gives to an input."""

    input: str
    value: str | None
    """None for a record, which is given with no field yet."""


class NewElement(NamedTuple):
    list_name: str
    identifier: Text
    """In an offer for each element of a list, `{}` takes that element's id."""


class StepField(NamedTuple):
    inputs: tuple[str, ...]
    """The inputs that take the one answer."""
    condition: str | None
    """When to ask. Without it, the field is asked when a finding waits for it."""
    label: Text


class StepOption(NamedTuple):
    id: str
    label: Text
    notes: OptionNotes
    settings: tuple[Setting, ...]
    elements: tuple[NewElement, ...]


class Step(NamedTuple):
    """One question of the interview, or one small group."""

    name: str
    origin: Origin
    list_name: str | None
    applies: str
    why: Text
    found_in: Text
    who: Text
    picture: str
    fields: tuple[StepField, ...]
    instead: tuple[str, ...]
    """The inputs that answer it in another way."""
    options: tuple[StepOption, ...]
    shared: bool
    """Whether one answer may stand for all the elements."""
    optional: bool
    proof: bool
    """Whether it asks for a product's own figures, which a schedule does not need."""
    shows_schedule: bool
    without: tuple[str, ...] = ()
    """The inputs to ask again when its option is changed, since they described the old one."""


class Offer(NamedTuple):
    """An element that the interview adds, to be filled in."""

    name: str
    list_name: str | None
    """The list for each element of which it is made."""
    needed: str
    held: str
    """The condition that says that the project already has such an element."""
    element: NewElement
    settings: tuple[Setting, ...]


class Guidance(NamedTuple):
    descriptions: Mapping[str, Description]
    steps: tuple[Step, ...]
    offers: tuple[Offer, ...]

    def about(self, name: str) -> Description:
        return self.descriptions.get(name, NO_DESCRIPTION)
