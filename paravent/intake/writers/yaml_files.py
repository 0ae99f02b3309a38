"""Writing a project as YAML: plain, or as a commented file to fill in."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import unit_symbol
from paravent.engine.memo import Derived
from paravent.engine.program import Program
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.intake.values.scalars import is_blank
from paravent.intake.writers.derived_elements import derived_by_list, not_typed
from paravent.intake.writers.field_help import guidance
from paravent.intake.writers.origins import NO_ORIGINS, Origins
from paravent.printing import wrap
from paravent.text import Language, Text

_WIDTH, _COMMENT_COLUMN, _MOST_OPTIONS = 100, 34, 25
_PLAIN = re.compile(r"(?:[^\W\d_]|-?[0-9][0-9., ]*(?:°| [^\W\d_]| %))[\w .,/%°·'()-]*(?<! )")
_RESERVED = frozenset(("y", "n", "yes", "no", "on", "off", "true", "false", "null"))
_ONE_OF, _ANY_OF = Text("Au choix :", "Choose:"), Text("Parmi :", "Among:")
_PREAMBLE = Text(
    "Projet Paravent. Remplissez ce que vous savez, puis lancez « paravent check » sur ce fichier. "
    "Un champ vide est une donnée inconnue : le rapport dira si elle est nécessaire. Écrivez "
    "chaque valeur avec son unité : 6,5 m ; 20 %.",
    "A Paravent project. Fill in what you know, then run 'paravent check' on this file. An empty "
    "field is unknown: the report will say whether it is needed. Write each value with its unit: "
    "6.5 m; 20 %.",
)
_LISTS = Text(
    "Pour décrire un élément d'une liste, copiez son modèle et retirez le premier # de chaque "
    "ligne. S'il n'y en a aucun, écrivez [] après les deux-points.",
    "To describe an element of a list, copy its template and remove the first # of each line. If "
    "there are none, write [] after the colon.",
)
_DERIVED = Text(
    "Ces éléments se déduisent du projet. Pour donner ses valeurs à l'un d'eux, retirez le premier "
    "# de sa ligne et écrivez-les dessous.",
    "These elements follow from the project. To give one its figures, remove the first # of its "
    "line and write them under it.",
)


def write_yaml(program: Program, given: Mapping[str, Any], language: Language = "fr") -> str:
    """The YAML of a valid project's `given`, with each field's label as a comment."""
    writer = _YamlWriter(language, (), with_help=False, derived=derived_by_list(program, given))
    lines = writer.record(project_fields(program), given, "")
    return "\n".join(lines) + "\n"


def write_template(
    program: Program,
    given: Mapping[str, Any],
    language: Language = "fr",
    inputs: Collection[str] | None = None,
    origins: Origins = NO_ORIGINS,
) -> str:
    """The YAML to fill in: also the absent fields in `inputs`, or else all, with their help."""
    root, head = project_fields(program), comment_lines(_PREAMBLE.say(language))
    if root.lists:
        head += ["#", *comment_lines(_LISTS.say(language))]
    for remark in origins.remarks:
        head += ["#", *comment_lines(remark)]
    offered = program.inputs if inputs is None else inputs
    writer = _YamlWriter(
        language, offered, with_help=True, origins=origins, derived=derived_by_list(program, given)
    )
    return "\n".join((*head, "", *writer.record(root, given, ""))) + "\n"


def _scalar(value: Any, quoted: bool = False) -> str:
    """The value in YAML, quoted if YAML 1.1 or 1.2 could take a text for something else."""
    if isinstance(value, list):
        return f"[{', '.join(_scalar(item, ',' in str(item)) for item in value)}]"
    if not isinstance(value, str):
        return json.dumps(value)
    if not quoted and _PLAIN.fullmatch(value) and value.lower() not in _RESERVED:
        return value
    written = json.dumps(value, ensure_ascii=False)
    return re.sub("[\x7f-\x9f\u2028\u2029]", lambda odd: f"\\u{ord(odd[0]):04x}", written)


def comment_lines(text: str, indent: str = "") -> list[str]:
    return wrap(text, _WIDTH, f"{indent}# ", f"{indent}# ")


class _YamlWriter:
    def __init__(
        self,
        language: Language,
        offered: Collection[str],
        with_help: bool,
        origins: Origins = NO_ORIGINS,
        derived: Mapping[str, Mapping[str, Derived]] | None = None,
    ) -> None:
        self.origins, self.derived = origins.by_path, derived or {}
        self.language, self.offered, self.with_help = language, offered, with_help

    def record(self, record: ProjectField, given: Mapping[str, Any], indent: str) -> Iterator[str]:
        for key, field in record.members.items():
            value = given.get(key)
            if is_blank(value) and not (field.name in self.offered or field.required):
                if key in given:
                    yield self._line(field, "", indent)
                elif field.name in self.derived:
                    yield "#" + self._line(field, "", indent)
                yield from self._derived(field, value, indent + "  ")
                continue
            if field.members and not indent:
                yield ""
            if self.with_help and not (indent and field.required):
                yield from comment_lines(self._help(field, not is_blank(value)), indent)
            yield from comment_lines(self.origins.get(field.name, ""), indent)
            yield from self._field(field, None if is_blank(value) else value, indent)

    def _field(self, field: ProjectField, value: Any, indent: str) -> Iterator[str]:
        inner = indent + "  "
        if field.shape == "elements" and value != []:
            yield self._line(field, "", indent)
            brief = _YamlWriter(self.language, (), with_help=False)
            for element in value or ():
                origin = self.origins.get(f"{field.name}.{element.get('id')}", "")
                yield from comment_lines(origin, inner)
                writer = self if len(element) == 1 or origin else brief
                yield from _as_list_item(writer.record(field, element, inner + "  "), inner)
            yield from self._derived(field, value, inner)
            if value is None and field.name in self.offered:
                yield from (
                    f"#{line}" for line in _as_list_item(self.record(field, {}, "    "), "  ")
                )
        elif field.members and value not in ({}, []) and not isinstance(value, str):
            yield self._line(field, "", indent)
            yield from self.record(field, value or {}, inner)
        else:
            yield self._line(field, "" if value is None else _scalar(value), indent)

    def _derived(self, listed: ProjectField, typed: Any, indent: str) -> Iterator[str]:
        """The derived elements that have no figure yet, as comments to fill in."""
        derived = self.derived.get(listed.name, {})
        if identifiers := not_typed(derived, typed):
            yield from comment_lines(_DERIVED.say(self.language), indent)
        for identifier in identifiers:
            label = " ".join(derived[identifier].label.say(self.language).split())
            yield f"{f'#{indent}- id: {_scalar(identifier)}':<{_COMMENT_COLUMN}} # {label}"

    def _line(self, field: ProjectField, value: str, indent: str) -> str:
        label = " ".join(field.caption.label.say(self.language).split())
        if self.with_help and isinstance(field.kind, ty.Quantity) and field.kind.unit:
            label += f" ({unit_symbol(field.kind.unit, self.language)})"
        elif self.with_help and field.kind == ty.YES_NO:
            label += Text(" (oui, non)", " (yes, no)").say(self.language)
        return f"{f'{indent}{field.key}: {value}':<{_COMMENT_COLUMN}} # {label}"

    def _help(self, field: ProjectField, is_given: bool) -> str:
        notes = guidance(field, self.language, "file")
        if not isinstance(field.kind, ty.Choice) or is_given:
            return notes
        options = [(name, c.label.say(self.language)) for name, c in field.kind.options.items()]
        named = [
            label if label.split()[:1] == [name] else f"{name} ({label})" for name, label in options
        ]
        shown = named if len(named) <= _MOST_OPTIONS else [*named[:2], "…", *named[-2:]]
        lead = _ONE_OF if field.shape == "value" else _ANY_OF
        return f"{notes} {lead.say(self.language)} {' | '.join(shown)}".strip()


def _as_list_item(lines: Iterator[str], indent: str) -> Iterator[str]:
    yield f"{indent}- {next(lines).lstrip()}"
    yield from lines
