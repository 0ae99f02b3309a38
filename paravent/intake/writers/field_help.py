"""The help that a blank project gives for each field."""

from typing import Literal

from paravent.engine import types as ty
from paravent.engine.display import show
from paravent.engine.terms import Constant
from paravent.intake.model.fields import ProjectField
from paravent.text import Language, Text

NONE_WORD = Text("aucun", "none")
YES_NO_WORDS = {True: Text("oui", "yes"), False: Text("non", "no")}

_SIGNS = {"<=": "≤", ">=": "≥"}
_DATE = Text("Jour/mois/année.", "Day/month/year.")
_SEVERAL = Text("Séparez les valeurs par « ; ».", "Separate the values with ';'.")
_OR_NONE = Text("« aucun » s'il n'y en a pas.", "'none' if there is none.")


def bounds_of(field: ProjectField, language: Language) -> str:
    """The field's limits, such as `> 0 m, ≤ 1 000 m`."""
    bounds = field.entry.limits if field.entry else ()
    return ", ".join(
        f"{_SIGNS.get(sign, sign)} {show(value, field.kind, language)}" for sign, value in bounds
    )


def guidance(field: ProjectField, language: Language, medium: Literal["sheet", "file"]) -> str:
    """The field's help from its pack, then the notes that its type needs."""
    entry, notes = field.entry, [field.caption.help]
    if field.kind == ty.DATE:
        notes.append(_DATE)
    if field.shape == "optional":
        notes.append(_OR_NONE)
    if field.size:
        notes.append(Text(f"{field.size} valeurs.", f"{field.size} values."))
    if field.shape == "values" and medium == "sheet":
        notes.append(_SEVERAL)
    if isinstance(field.kind, ty.Element) and not field.members and not field.caption.help.fr:
        notes.append(Text("Son repère.", "Its id."))
    if entry and isinstance(entry.default, Constant):
        fr, en = (show(entry.default.value, entry.kind, each) for each in ("fr", "en"))
        notes.append(Text(f"Par défaut : {fr}.", f"Default: {en}."))
    return " ".join(filter(None, (note.say(language) for note in notes)))
