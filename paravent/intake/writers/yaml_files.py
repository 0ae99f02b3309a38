"""A project as YAML: plain, or as a commented file to fill in."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.program import Program
from paravent.intake.model.fields import Field, project_fields
from paravent.intake.values.scalars import is_blank
from paravent.intake.writers.field_help import guidance
from paravent.printing import wrap
from paravent.text import Language, Text

_WIDTH, _COMMENT_COLUMN, _MOST_OPTIONS = 100, 34, 25
_PLAIN = re.compile(r"(?:[^\W\d_]|-?[0-9][0-9., ]*(?:°| [^\W\d_]| %))[\w .,/%°·'()-]*(?<! )")
_RESERVED = frozenset(("y", "n", "yes", "no", "on", "off", "true", "false", "null"))
_PREAMBLE = Text(
    "Projet Paravent. Remplissez ce que vous savez, puis lancez « paravent check » sur ce fichier. "
    "Un champ vide est une donnée inconnue : le rapport dira s'il la faut. Écrivez chaque valeur "
    "avec son unité : 6,5 m ; 120 daN/m².",
    "A Paravent project. Fill in what you know, then run 'paravent check' on this file. An empty "
    "field is unknown: the report will say whether it is needed. Write each value with its unit: "
    "6.5 m; 120 daN/m².",
)
_LISTS = Text(
    "Pour décrire un élément d'une liste, copiez son modèle et retirez le premier # de chaque "
    "ligne. S'il n'y en a aucun, écrivez [] après les deux-points.",
    "To describe an element of a list, copy its pattern and remove the first # of each line. If "
    "there are none, write [] after the colon.",
)


def write_yaml(program: Program, given: Mapping[str, Any], language: Language = "fr") -> str:
    """A valid project's `given`, with each field's label as a comment."""
    lines = _Writer(language, (), False).record(project_fields(program), given, "")
    return "\n".join(lines) + "\n"


def write_template(
    program: Program,
    given: Mapping[str, Any],
    language: Language = "fr",
    inputs: Collection[str] | None = None,
) -> str:
    """Also offers the absent fields in `inputs`, by default all of them, with their help."""
    writer = _Writer(language, program.inputs if inputs is None else inputs, True)
    head = (*_comment(_PREAMBLE.say(language), ""), "#", *_comment(_LISTS.say(language), ""), "")
    return "\n".join((*head, *writer.record(project_fields(program), given, ""))) + "\n"


def scalar(value: Any, quoted: bool = False) -> str:
    """Quoted wherever YAML 1.1 or 1.2 could take it for something other than text."""
    if isinstance(value, list):
        return f"[{', '.join(scalar(item, ',' in str(item)) for item in value)}]"
    if not isinstance(value, str):
        return json.dumps(value)
    if not quoted and _PLAIN.fullmatch(value) and value.lower() not in _RESERVED:
        return value
    written = json.dumps(value, ensure_ascii=False)
    return re.sub("[\x7f-\x9f\u2028\u2029]", lambda odd: f"\\u{ord(odd[0]):04x}", written)


def _comment(text: str, indent: str) -> list[str]:
    start = f"{indent}# "
    return wrap(text, _WIDTH, start, start)


class _Writer:
    def __init__(self, language: Language, offered: Collection[str], helps: bool) -> None:
        self.language, self.offered, self.helps = language, offered, helps

    def record(self, record: Field, given: Mapping[str, Any], indent: str) -> Iterator[str]:
        for key, field in record.members.items():
            value = given.get(key)
            if is_blank(value) and not (field.name in self.offered or field.required):
                if key in given:
                    yield self._line(field, "", indent)
                continue
            if field.members and not indent:
                yield ""
            if self.helps and not (indent and field.required):
                yield from _comment(self._help(field, not is_blank(value)), indent)
            yield from self._field(field, None if is_blank(value) else value, indent)

    def _field(self, field: Field, value: Any, indent: str) -> Iterator[str]:
        inner = indent + "  "
        if field.shape == "elements" and value != []:
            yield self._line(field, "", indent)
            brief = _Writer(self.language, (), False)
            for element in value or ():
                writer = self if len(element) == 1 else brief
                yield from _dashed(writer.record(field, element, inner + "  "), inner)
            if value is None:
                yield from (f"#{line}" for line in _dashed(self.record(field, {}, "    "), "  "))
        elif field.members and value not in ({}, []) and not isinstance(value, str):
            yield self._line(field, "", indent)
            yield from self.record(field, value or {}, inner)
        else:
            yield self._line(field, "" if value is None else scalar(value), indent)

    def _line(self, field: Field, value: str, indent: str) -> str:
        label = " ".join(field.caption.label.say(self.language).split())
        if self.helps and isinstance(field.kind, ty.Quantity) and field.kind.unit:
            label += f" ({unit_symbol(field.kind.unit, self.language)})"
        elif self.helps and field.kind == ty.YES_NO:
            label += Text(" (oui, non)", " (yes, no)").say(self.language)
        return f"{f'{indent}{field.key}: {value}':<{_COMMENT_COLUMN}} # {label}"

    def _help(self, field: Field, settled: bool) -> str:
        notes = guidance(field, self.language, "file")
        if not isinstance(field.kind, ty.Choice) or settled:
            return notes
        options = [(name, c.label.say(self.language)) for name, c in field.kind.options.items()]
        named = [
            label if label.split()[:1] == [name] else f"{name} ({label})" for name, label in options
        ]
        shown = named if len(named) <= _MOST_OPTIONS else [*named[:2], "…", *named[-2:]]
        lead = (
            Text("Au choix :", "Choose:") if field.shape == "value" else Text("Parmi :", "Among:")
        )
        return f"{notes} {lead.say(self.language)} {' | '.join(shown)}".strip()


def _dashed(lines: Iterator[str], indent: str) -> Iterator[str]:
    yield f"{indent}- {next(lines).lstrip()}"
    yield from lines
