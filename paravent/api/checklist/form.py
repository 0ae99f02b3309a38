"""The packs' inputs, described for the page to build its form from."""

from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.program import Program
from paravent.intake.model.fields import Field, project_fields
from paravent.text import Language

Json = dict[str, Any]

_HOLDERS = {"record": "group", "optional": "optional_group", "elements": "elements"}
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
"""Those that data sheets use, offered after the input's own. Any other may be typed."""


def form_fields(program: Program, language: Language) -> list[Json]:
    members = project_fields(program).members.values()
    return [_field(each, language) for each in members if each.key != "format"]


def _field(field: Field, language: Language) -> Json:
    described: Json = {
        "key": field.key,
        "label": field.caption.label.say(language),
        "help": field.caption.help.say(language),
    }
    if field.shape in _HOLDERS:
        members = [_field(each, language) for each in field.members.values()]
        return described | {"type": _HOLDERS[field.shape], "members": members}
    described |= _value(field, language)
    if field.shape == "values":
        size = field.entry.size if field.entry else None
        described |= {"type": "choices" if "options" in described else "series", "size": size}
    return described


def _value(field: Field, language: Language) -> Json:
    match kind := field.kind:
        case ty.Quantity():
            units = dict.fromkeys((kind.unit, *_OTHER_UNITS.get(kind.measure, ())))
            limits = field.entry.limits if field.entry else ()
            return {
                "type": "quantity",
                "units": [{"id": u, "label": unit_symbol(u, language)} for u in units if kind.unit],
                # A phone's numeric keypad may have no minus sign.
                "signed": not any(sign[0] == ">" and bound >= 0 for sign, bound in limits),
            }
        case ty.Choice():
            options = [
                {"id": name, "label": each.label.say(language), "help": each.help.say(language)}
                for name, each in kind.options.items()
            ]
            return {"type": "choice", "options": options}
        case ty.Element():
            return {"type": "reference", "list": kind.list_name}
        case ty.Plain("yes_no" | "date"):
            return {"type": kind.name}
    return {"type": "text"}
