"""The project that `paravent init` starts from: a few given inputs, and what they imply."""

from collections.abc import Collection, Iterable, Mapping
from itertools import chain
from typing import Any

from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.program import Program
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.model.fields import ProjectField, project_fields
from paravent.intake.model.overlay import overlay
from paravent.intake.model.relevance import implied, inputs_behind
from paravent.intake.project import Project, read_project
from paravent.intake.readers.files import reporting_faults
from paravent.intake.sheets.headings import Heading, read_heading, unknown_heading
from paravent.intake.sheets.project_builder import NO_CELL, ProjectBuilder
from paravent.intake.values.scalars import FORMAT


def starting_project(
    program: Program, base: Mapping[str, Any], words: Mapping[str, str], settings: Iterable[str]
) -> Project:
    """The base with `words` (options such as `--use`) and `settings` (`FIELD=VALUE`) applied."""
    root = project_fields(program)
    given = {"format": FORMAT, **base}
    for word, typed in words.items():
        with reporting_faults(f"--{word}"):
            given = _set(root, given, _input_for(program, word, typed), typed)
    for setting in settings:
        name, equals, typed = setting.partition("=")
        with reporting_faults("--set"):
            if not equals or not typed.strip():
                raise InvalidValue(
                    f"Écrivez CHAMP=VALEUR, et non « {excerpt(setting)} ».",
                    f"Write FIELD=VALUE, not '{excerpt(setting)}'.",
                )
            if (heading := read_heading(root, name)) is None:
                raise unknown_heading(root, name, in_sheet=False)
            given = _set(root, given, heading, typed)
    related = [entry for word in words for entry in inputs_behind(program, word)]
    for name, option in implied(program, read_project(program, given).facts, related).items():
        given = _set(root, given, Heading(tuple(name.split("."))), option)
    return read_project(program, given)


def with_blank_element(
    program: Program, project: Project, inputs: Collection[str], identifier: str
) -> Project:
    """The project, with a blank element in a list if its report would otherwise ask for nothing."""
    lists = (each.key for each in project_fields(program).lists if each.name in inputs)
    others = (read_project(program, {**project.given, key: [{"id": identifier}]}) for key in lists)
    for each in chain([project], others):
        if any(found.missing for found in findings(Evaluation(program, each.facts))):
            return each
    return project


def _input_for(program: Program, word: str, typed: str) -> Heading:
    """The first input behind the word that has this option."""
    faults = []
    for entry in inputs_behind(program, word):
        heading = Heading(tuple(entry.name.split(".")))
        try:
            project_fields(program).at(heading.steps).read(typed)
        except InvalidValue as invalid:
            faults.append(invalid)
        else:
            return heading
    no_input = InvalidValue("Ces règles n'ont pas ce champ.", "These rules have no such field.")
    raise next(iter(faults), no_input)


def _set(
    root: ProjectField, given: Mapping[str, Any], heading: Heading, typed: str
) -> dict[str, Any]:
    draft = ProjectBuilder()
    draft.put(root, heading, typed.strip(), NO_CELL)
    for _, invalid in draft.faults:
        raise invalid
    return overlay(root, given, draft.data)
