"""Validating a project: a fast path for a clean one, and a slow one that finds every fault."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any, NamedTuple

from paravent.engine.memo import Facts
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import Fault, InvalidValue, Location, PendingFault, excerpt
from paravent.intake.model.facts import complete_facts
from paravent.intake.model.fields import project_fields
from paravent.intake.model.normalising import Normaliser, placeholder_id
from paravent.intake.model.reading import read_values
from paravent.intake.readers.document import ParsedFile, path_in
from paravent.intake.readers.report_detection import is_report, not_a_project
from paravent.intake.values.scalars import FORMAT

_PLACEHOLDERS = {"format": FORMAT, "name": "?"}
_PLACE = re.compile(r"(?P<sheet>.*?)(?:(?:line|row|cell) [A-Z]*(?P<line>[0-9]+).*)?", re.DOTALL)
_NO_PROJECT = InvalidValue(
    "Ce n'est pas un projet : il faut des champs, à commencer par « format: 1 » et « name ». "
    "« paravent init » en écrit un modèle.",
    "This is not a project: it must have fields, starting with 'format: 1' and 'name'. "
    "'paravent init' writes a blank one.",
)


class Project(NamedTuple):
    given: Mapping[str, Any]
    """The values as the user gave them, in JSON's types, under the fields' declared keys.

    Reading it again gives the same facts.
    """
    facts: Facts


def validate(program: Program, document: ParsedFile) -> tuple[Project, list[Fault]]:
    """The project without its faulty values, and the faults in the order of the file."""
    if not document.faults:
        given, facts, found = read_values(program, document.data)
        if not (found or complete_facts(program, facts)):
            return Project(given, facts), []
    if not isinstance(document.data, Mapping):
        fault = _NO_PROJECT.at("", document.file, document.place(()))
    elif is_report(document.data):
        fault = not_a_project().at("", document.file)
    else:
        return _collect_faults(program, document)
    blank, _ = validate(program, ParsedFile(_PLACEHOLDERS))
    return blank, [fault]


def _collect_faults(program: Program, document: ParsedFile) -> tuple[Project, list[Fault]]:
    """Finds every fault, by removing the faulty values until what is left is valid."""
    normalised = Normaliser(project_fields(program), document)
    project, suspect = normalised.project, normalised.suspect

    def placed(found: list[PendingFault]) -> Iterator[Fault]:
        for location, invalid in found[: limits.FAULTS.maximum + 1]:
            place = document.place(normalised.as_typed(location))
            yield invalid.at(path_in(project, location), document.file, place)

    faults = list(placed(normalised.faults))
    reported = {location for location, _ in normalised.faults}
    for attempt in count():
        given, facts, found = read_values(program, project)
        found = found or complete_facts(program, facts, suspect)
        faults += placed([(at, invalid) for at, invalid in found if at not in reported])
        reported.update(location for location, _ in found)
        suspect.update(normalised.root.at(location).name for location, _ in found)
        # A refusal may name an input that is absent: nothing can then be removed.
        if not [location for location, _ in found if _remove(project, location, attempt)]:
            break
    if faults:
        given, facts, _ = read_values(program, project)
        complete_facts(program, facts, suspect)
    return Project(given, facts), _in_order(faults)


def _remove(project: dict[str, Any], location: Location, attempt: int) -> bool:
    """Removes a value, or its whole list of values. A required one gets a placeholder."""
    *route, key = location[:-1] if isinstance(location[-1], int) else location
    holder: Any = project
    for step in route:
        if isinstance(holder, list):
            holder = holder[step] if isinstance(step, int) else None
        else:
            holder = holder.get(step)
        if not isinstance(holder, dict | list):
            return False
    if key == "id" and isinstance(route[-1], int):
        new_id = placeholder_id(route[-1])
        is_taken = excerpt(holder.get(key)).startswith(new_id)
        holder[key] = f"{new_id}-{attempt}" if is_taken else new_id
    elif not route and key in _PLACEHOLDERS:
        holder[key] = _PLACEHOLDERS[key]
    else:
        return holder.pop(key, None) is not None
    return True


def _in_order(faults: list[Fault]) -> list[Fault]:
    def position(fault: Fault) -> tuple[str, int]:
        found = _PLACE.fullmatch(fault.place.en)
        return (found["sheet"], int(found["line"] or 0)) if found else ("", 0)

    ordered = sorted(faults, key=position)
    if len(ordered) > limits.FAULTS.maximum:
        ordered[limits.FAULTS.maximum :] = [limits.FAULTS.exceeded().at(file=ordered[0].file)]
    return ordered
