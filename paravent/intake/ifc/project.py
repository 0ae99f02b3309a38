"""Filling a project from a survey. The packs say which input takes which measure."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import in_words, path_label
from paravent.engine.program import Input, Program
from paravent.engine.report import Figure
from paravent.intake.ifc.survey import Measure, OpeningGroup, Ring, Survey
from paravent.intake.project import read_partial
from paravent.intake.values.scalars import FORMAT
from paravent.intake.writers.origins import Origins
from paravent.printing import printable
from paravent.text import COLON, Language, Text, lowered

_NAME = Text("Nom du projet", "Project name")
_FROM_MODEL = Text("Maquette IFC : {}.", "IFC model: {}.")
_FILE_NAME = Text("nom du fichier", "the file's name")
_NEVER_READ = Text(
    "Ne sont jamais repris : le terrain et le relief, les auvents, les matériaux et les "
    "assemblages. Contrôlez chaque valeur sur les plans.",
    "Never taken from a model: the terrain and the relief, canopies, materials and connections. "
    "Check each figure against the plans.",
)


class Imported(NamedTuple):
    """One value or element that comes from the model."""

    path: str
    label: Text
    shown: Text
    origin: Text

    def say(self, language: Language) -> str:
        label, shown, origin = (each.say(language) for each in self[1:])
        return f"{label}{COLON.say(language)}{shown} ({origin})"


class ModelImport(NamedTuple):
    project: dict[str, Any]
    """It is valid."""
    imported: list[Imported]
    remarks: list[Text]
    outline: list[Ring]

    def origins(self, language: Language) -> Origins:
        lead = _FROM_MODEL.say(language)
        by_path = {each.path: lead.format(each.origin.say(language)) for each in self.imported}
        return Origins(by_path, tuple(each.say(language) for each in self.remarks))


def project_from(
    program: Program, survey: Survey, file_name: str, language: Language
) -> ModelImport:
    stem = printable(PurePath(file_name).stem)[:200].strip() or "IFC"
    name = survey.measures.get("name", Measure(stem, _FILE_NAME))
    project: dict[str, Any] = {"format": FORMAT, "name": name.value}
    imported = [Imported("name", _NAME, Text(str(name.value), str(name.value)), name.origin)]
    for entry, measure in _measured(program):
        if entry.element and survey.openings:
            project[entry.key] = []
            for group in survey.openings:
                imported.append(_add_opening(program, entry, group, project[entry.key], language))
        found = None if entry.owner else survey.measures.get(measure)
        if found and (value := _value(program, entry, found.value)) is not None:
            _put(project, entry, value)
            label, shown = path_label(program, entry.name), in_words(Figure(value, entry.kind), 6)
            imported.append(Imported(entry.name, label, shown, found.origin))
    valid, faults = read_partial(program, project)
    refused = {fault.path for fault in faults}
    remarks = [*survey.remarks, *(_refusal(program, each.path, each.message) for each in faults)]
    kept = [each for each in imported if each.path not in refused]
    return ModelImport(dict(valid.given), kept, [*remarks, _NEVER_READ], survey.outline)


def _measured(program: Program) -> Iterator[tuple[Input, str]]:
    ranked = sorted(
        program.inputs.values(), key=lambda each: (each.element is not None, each.name.count("."))
    )
    for entry in ranked:
        if measure := program.guidance.about(entry.name).measure:
            yield entry, measure


def _value(program: Program, entry: Input, measured: Any) -> Any:
    """The input's value: a figure to the centimetre or to a tenth of a degree, or its option."""
    if isinstance(entry.kind, ty.Choice):
        options = program.guidance.about(entry.name).options
        return next((name for name, each in options.items() if each.measure == measured), None)
    if isinstance(entry.kind, ty.Quantity):
        return round(float(measured), 1 if entry.kind.measure == "angle" else 2) + 0.0
    return measured


def _put(holder: dict[str, Any], entry: Input, value: Any) -> None:
    *parents, last = entry.key.split(".")
    for key in parents:
        holder = holder.setdefault(key, {})
    if isinstance(entry.kind, ty.Quantity):
        unit = {"integer": None, "angle": "°"}.get(entry.kind.measure or "", " m")
        value = f"{value:g}{unit}" if unit else round(value)
    holder[last] = value


def _add_opening(
    program: Program, listed: Input, group: OpeningGroup, elements: list[Any], language: Language
) -> Imported:
    name = group.name.say(language)
    namesakes = sum(each["id"].partition(" (")[0] == name for each in elements)
    element = {"id": f"{name} ({namesakes + 1})" if namesakes else name}
    for entry, measure in _measured(program):
        if entry.owner == listed.element and (
            value := getattr(group, measure.removeprefix("opening_"))
        ):
            _put(element, entry, _value(program, entry, value))
    elements.append(element)
    path = f"{listed.name}.{element['id']}"
    count = f"× {group.quantity}"
    return Imported(path, path_label(program, path), Text(count, count), group.origin)


def _refusal(program: Program, path: str, message: Text) -> Text:
    label, why = path_label(program, path), lowered(message)
    return Text(f"{label.fr}, laissé vide : {why.fr}", f"{label.en}, left blank: {why.en}")
