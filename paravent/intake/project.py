"""Validating a project and turning it into the facts that rules read."""

import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pydantic_core import ValidationError

from paravent.engine import kinds as k
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH, Facts
from paravent.engine.program import Input, Program
from paravent.engine.unknown import Unknown
from paravent.intake.faults import Fault, Invalid, ProjectError
from paravent.intake.model import validator
from paravent.text import Text, joined, verbatim


class Project(NamedTuple):
    given: Mapping[str, Any]
    """As the user gave it, in JSON's types. Reading it again gives the same facts."""
    facts: Facts


def read_project(program: Program, source: Mapping[str, Any] | str | os.PathLike[str]) -> Project:
    """A project from a mapping or a file. Raises `ProjectError`."""
    if isinstance(source, Mapping):
        return _validated(program, source)
    return read_upload(program, Path(source).read_bytes(), Path(source).name)


def read_upload(program: Program, content: bytes, file_name: str) -> Project:
    """A project from a file's bytes; its name gives the format and is never opened."""
    import yaml

    return _validated(program, yaml.safe_load(content))


def _validated(program: Program, given: Mapping[str, Any]) -> Project:
    try:
        valid = validator(program).validate_python(given)
    except ValidationError as error:
        raise ProjectError(_fault(given, each) for each in error.errors()) from None
    facts: dict[str, Any] = {}
    faults = list(_flatten(program, None, valid, facts))
    if faults := faults or list(_refusals(Evaluation(program, facts))):
        raise ProjectError(faults)
    return Project(json.loads(json.dumps(given, default=str)), facts)


def _fault(given: Any, error: Any) -> Fault:
    parts = []
    for step in error["loc"]:
        given = given.get(step) if isinstance(given, Mapping) else given[step]
        listed = isinstance(step, int) and isinstance(given, Mapping)
        parts.append(str(given.get("id", step) if listed else step))
    cause = error.get("ctx", {}).get("error")
    return Fault(
        ".".join(parts), cause.message if isinstance(cause, Invalid) else verbatim(error["msg"])
    )


def _flatten(
    program: Program, parent: Input | None, valid: Mapping[str, Any], facts: dict[str, Any]
) -> Iterator[Fault]:
    for entry in program.members(parent):
        value: Any = valid.get(entry.name.rpartition(".")[2])
        if value is None:
            continue
        if entry.element:
            elements: dict[str, Facts] = {}
            for each in value:
                path = f"{entry.name}.{each['id']}"
                if path in elements:
                    yield Fault(path, Text("Ce repère sert deux fois.", "This id is used twice."))
                elements[path] = element = {PATH: path}
                yield from _flatten(program, entry, each, element)
            value = tuple(elements.values())
        elif isinstance(value, dict):
            yield from _flatten(program, entry, value, facts)
            value = True
        facts[entry.slot] = tuple(value) if isinstance(entry.kind, k.ListOf) else value


def _refusals(evaluation: Evaluation) -> Iterator[Fault]:
    for refusal in evaluation.program.refusals:
        entry = evaluation.program.inputs[refusal.input]
        for element in evaluation.elements(entry.owner.list_name) if entry.owner else [None]:
            if evaluation.value(refusal.applies, element) is True:
                names = evaluation.value(refusal.listing, element) if refusal.listing else ()
                listing = verbatim("" if isinstance(names, Unknown) else ", ".join(names))
                path = entry.key if element is None else f"{element[PATH]}.{entry.key}"
                yield Fault(path, joined((refusal.origin.caption.label, listing)))
