"""The project that `paravent init` starts from: a few settled inputs, and what they imply."""

from collections.abc import Collection, Iterable, Mapping
from itertools import chain
from typing import Any

from paravent.engine.evaluation import Evaluation
from paravent.engine.findings import findings
from paravent.engine.program import Program
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.model.fields import Field, project_fields
from paravent.intake.model.overlay import overlay
from paravent.intake.model.relevance import implied, inputs_behind
from paravent.intake.project import Project, read_project
from paravent.intake.readers.files import refusing
from paravent.intake.sheets.headings import Heading, read_heading, unknown_heading
from paravent.intake.sheets.project_builder import Draft
from paravent.intake.values.scalars import FORMAT


def starting_project(
    program: Program, base: Mapping[str, Any], words: Mapping[str, str], settings: Iterable[str]
) -> Project:
    """`words` holds options, such as `--use`; `settings` are `FIELD=VALUE`."""
    root = project_fields(program)
    given = {"format": FORMAT, **base}
    for word, typed in words.items():
        with refusing(f"--{word}"):
            given = _with(root, given, _meant(program, word, typed), typed)
    for setting in settings:
        name, equals, typed = setting.partition("=")
        with refusing("--set"):
            if not equals or not typed.strip():
                raise InvalidValue(
                    f"Écrivez CHAMP=VALEUR, et non « {excerpt(setting)} ».",
                    f"Write FIELD=VALUE, not '{excerpt(setting)}'.",
                )
            if (heading := read_heading(root, name)) is None:
                raise unknown_heading(root, name, in_sheet=False)
            given = _with(root, given, heading, typed)
    related = [entry for word in words for entry in inputs_behind(program, word)]
    for name, option in implied(program, read_project(program, given).facts, related).items():
        given = _with(root, given, Heading(tuple(name.split("."))), option)
    return read_project(program, given)


def with_a_question(
    program: Program, project: Project, inputs: Collection[str], identifier: str
) -> Project:
    """Where no rule binds until something is described, the first list gets a blank element.

    A report on the blank project then asks for data, rather than find nothing to check.
    """
    fields = project_fields(program).members.values()
    lists = (each.key for each in fields if each.shape == "elements" and each.name in inputs)
    seeded = (read_project(program, {**project.given, key: [{"id": identifier}]}) for key in lists)
    for each in chain([project], seeded):
        if any(found.missing for found in findings(Evaluation(program, each.facts))):
            return each
    return project


def _meant(program: Program, word: str, typed: str) -> Heading:
    """The first input behind the word that has this option."""
    refusals = []
    for entry in inputs_behind(program, word):
        heading = Heading(tuple(entry.name.split(".")))
        try:
            heading.field(project_fields(program)).read(typed)
        except InvalidValue as invalid:
            refusals.append(invalid)
        else:
            return heading
    no_input = InvalidValue("Les règles n'ont pas cette notion.", "The rules have no such notion.")
    raise next(iter(refusals), no_input)


def _with(root: Field, given: Mapping[str, Any], heading: Heading, typed: str) -> dict[str, Any]:
    draft = Draft()
    draft.put(root, heading, typed.strip(), (None, None, None))
    for _, invalid in draft.flaws:
        raise invalid
    return overlay(root, given, draft.data)
