"""What the page takes from the packs: its welcome, its fields, its examples and some words."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from paravent.audit.verify_result import STATUS_WORDS
from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.guidance import Description, OptionNotes
from paravent.engine.program import Program
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.page.form.examples import examples
from paravent.page.form.suggestions import filled_keys
from paravent.reports import wording
from paravent.reports.explanation import REASON, STATUSES
from paravent.text import Language, Text

Json = dict[str, Any]

_CONTAINER_TYPES = {"record": "group", "optional": "optional_group", "elements": "elements"}
_OTHER_UNITS = {
    "length": ("m", "cm", "mm"),
    "area": ("m2", "cm2", "mm2"),
    "volume": ("m3", "cm3", "mm3"),
    "inertia": ("cm4", "mm4"),
    "angle": ("deg", "%"),
    "speed": ("m/s", "km/h"),
    "mass": ("kg", "t"),
    "force": ("kN", "daN", "N"),
    "line_load": ("kN/m", "daN/m"),
    "pressure": ("Pa", "kPa", "daN/m2", "kN/m2"),
    "moment": ("kN.m", "daN.m"),
    "power": ("MW", "kW"),
    "ratio": ("%",),
}
"""The units that data sheets use, offered after the input's own. Any other may be typed."""
_REPORT_WORDS = {
    **wording.VERDICTS,
    **{f"{verdict}Means": words for verdict, words in wording.MEANINGS.items()},
    **{f"{part}Heading": words for part, words in wording.HEADINGS.items()},
    **{f"{status}Status": words for status, words in STATUSES.items()},
    **{f"{status}Report": words for status, words in STATUS_WORDS.items()},
    "byDecision": wording.PASS_BY_DECISION,
    "byDecisionMeans": wording.BY_DECISION_MEANS,
    "because": REASON,
    "demand": wording.DEMAND,
    "capacity": wording.CAPACITY,
    "utilisation": wording.UTILISATION,
}
"""The words that the page shares with the report."""
_WELCOME = (
    Text("Votre projet est-il conforme ?", "Does your project comply?"),
    Text(
        "Décrivez le projet. Paravent pose les questions utiles, le vérifie et rédige le rapport.",
        "Describe the project. Paravent asks what matters, checks it and writes the report.",
    ),
)


def form_data(program: Program, language: Language) -> Json:
    fields = (each for each in project_fields(program).members.values() if each.key != "format")
    # A pack is loaded after those that it uses, so its welcome takes the place of theirs.
    welcome = next((pack.welcome for pack in reversed(program.packs) if pack.welcome), _WELCOME)
    words = {**_REPORT_WORDS, "disclaimer": wording.disclaimer(program)}
    return {
        "welcome": [text.say(language) for text in welcome],
        "fields": [field_data(program, each, language) for each in fields],
        "examples": [{"id": key, "name": each["name"]} for key, each in examples(program).items()],
        "takes_models": any(each.measure for each in program.guidance.descriptions.values()),
        "schedules": bool(program.supplies),
        "packs": [f"{pack.id} {pack.version}" for pack in program.packs],
        "words": {name: text.say(language) for name, text in words.items()},
    }


def field_data(program: Program, field: ProjectField, language: Language) -> Json:
    described: Json = {
        "key": field.key,
        "label": field.caption.label.say(language),
        "help": field.caption.help.say(language),
    }
    if field.shape in _CONTAINER_TYPES:
        members = [field_data(program, each, language) for each in field.members.values()]
        return described | {"type": _CONTAINER_TYPES[field.shape], "members": members}
    about = program.guidance.about(field.name)
    described |= _value(field, about, language)
    if about.suggestions:
        described |= {"suggests": field.name, "fills": filled_keys(program, field.name)}
    if field.shape == "values":
        size = field.entry.size if field.entry else None
        described |= {"type": "choices" if "options" in described else "series", "size": size}
    return described


def _value(field: ProjectField, about: Description, language: Language) -> Json:
    match kind := field.kind:
        case ty.Quantity():
            units = dict.fromkeys((kind.unit, *_OTHER_UNITS.get(kind.measure, ())))
            limits = field.entry.limits if field.entry else ()
            return {
                "type": "quantity",
                "units": [{"id": u, "label": unit_symbol(u, language)} for u in units if kind.unit],
                # A phone's numeric keypad may have no minus sign, and has no `L/`.
                "fraction": bool(field.entry and field.entry.fraction),
                "signed": not any(sign in (">", ">=") and bound >= 0 for sign, bound in limits),
            }
        case ty.Choice():
            options = [
                option_data(name, each.label, _notes(about, name, each), language)
                for name, each in kind.options.items()
            ]
            return {"type": "choice", "options": options}
        case ty.Element():
            return {"type": "reference", "list": kind.list_name}
        case ty.Plain("yes_no" | "date"):
            return {"type": kind.name}
    return {"type": "text"}


def _notes(about: Description, option: str, caption: ty.Caption) -> OptionNotes:
    notes = about.options.get(option, OptionNotes())
    return notes._replace(help=caption.help) if any(caption.help) else notes


def option_data(option: str, label: Text, notes: OptionNotes, language: Language) -> Json:
    data = {"id": option, "label": label.say(language), "help": notes.help.say(language)}
    return data | {"picture": picture_data(notes.picture)}


@lru_cache(maxsize=256)
def picture_data(path: str) -> str | None:
    """The text of a pack's picture. The page shows it as an image, which can run no script."""
    try:
        return Path(path).read_text(encoding="utf-8") if path else None
    except (OSError, UnicodeDecodeError):
        return None
