"""Validating a project: a short way for a clean one, and a way that finds every fault."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from typing import Any, NamedTuple

from pydantic_core import ValidationError, to_jsonable_python

from paravent.engine.memo import Facts
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import Fault, InvalidValue, Location, excerpt
from paravent.intake.model.core_schema import validator
from paravent.intake.model.facts import gather_facts
from paravent.intake.model.fields import project_fields
from paravent.intake.model.normalising import Respelling, stand_in
from paravent.intake.readers.document import Document, Flaw, path_in
from paravent.intake.readers.report_detection import is_report, not_a_project
from paravent.intake.values.scalars import FORMAT, read_text

_STAND_INS = {"format": FORMAT, "name": "?"}
_ABSENT = {
    "format": InvalidValue("Ajoutez « format: 1 ».", "Add 'format: 1'."),
    "name": InvalidValue("Donnez un nom au projet.", "Give the project a name."),
    "id": InvalidValue("Donnez un repère (id) à cet élément.", "Give this element an id."),
}
_BLANK = InvalidValue("Il manque cette valeur.", "This value is missing.")
_NO_PROJECT = InvalidValue(
    "Ce n'est pas un projet : il faut des champs, à commencer par « format: 1 » et « name ». "
    "« paravent init » en écrit un modèle.",
    "This is not a project: it takes fields, starting with 'format: 1' and 'name'. "
    "'paravent init' writes a blank one.",
)


class Project(NamedTuple):
    given: Mapping[str, Any]
    """The values as the user gave them, in JSON's types, under the fields' declared keys.

    Reading it again gives the same facts.
    """
    facts: Facts


def validate(program: Program, document: Document) -> tuple[Project, list[Fault]]:
    """The project without its faulty values, and the faults in the order of the file."""
    if not document.flaws:
        with suppress(ValidationError):
            facts, flaws = gather_facts(program, validator(program).validate_python(document.data))
            if not flaws:
                return _project(document.data, facts), []
    if not isinstance(document.data, Mapping):
        fault = _NO_PROJECT.at("", document.file, document.place(()))
    elif is_report(document.data):
        fault = not_a_project().at("", document.file)
    else:
        return _sift(program, document)
    return validate(program, Document(_STAND_INS))[0], [fault]


def _project(valid: Mapping[str, Any], facts: Facts) -> Project:
    """The name is no fact, so it is here that its accents are composed."""
    given = to_jsonable_python(valid, fallback=str)
    given["name"] = read_text(valid["name"])
    return Project(given, facts)


def _sift(program: Program, document: Document) -> tuple[Project, list[Fault]]:
    """Each round takes out the values found faulty, until what is left is valid."""
    respelt = Respelling(project_fields(program), document)
    project, doubted = respelt.project, respelt.doubted

    def placed(flaws: list[Flaw]) -> Iterator[Fault]:
        for location, invalid in flaws[: limits.FAULTS.most + 1]:
            place = document.place(respelt.as_typed(location))
            yield invalid.at(path_in(project, location), document.file, place)

    faults = list(placed(respelt.flaws))
    told = {location for location, _ in respelt.flaws}
    for round_ in count():
        try:
            facts, flaws = gather_facts(
                program, validator(program).validate_python(project), doubted
            )
        except ValidationError as error:
            flaws = list(_flaws(error))
        faults += placed([flaw for flaw in flaws if flaw[0] not in told])
        told.update(location for location, _ in flaws)
        doubted.update(respelt.field_at(location).name for location, _ in flaws)
        # A refusal may name an input that is absent: nothing can then be taken out.
        if not [location for location, _ in flaws if _take_out(project, location, round_)]:
            break
    if faults:
        facts = gather_facts(program, validator(program).validate_python(project), doubted)[0]
    return _project(project, facts), _in_order(faults)


def _flaws(error: ValidationError) -> Iterator[Flaw]:
    """Keys and shapes are right by now, so what no reader explains is an absent value."""
    for each in error.errors(include_url=False, include_input=False):
        location, cause = each["loc"], each.get("ctx", {}).get("error")
        if not isinstance(cause, InvalidValue):
            cause = _ABSENT.get(str(location[-1]), _BLANK)
        yield location, cause


def _take_out(project: dict[str, Any], location: Location, round_: int) -> bool:
    """A list of values goes whole. What cannot be absent gets a stand-in, so the rest is kept."""
    *route, key = location[:-1] if isinstance(location[-1], int) else location
    holder: Any = project
    for step in route:
        holder = holder[step] if isinstance(holder, list) else holder.get(step)
        if not isinstance(holder, dict | list):
            return False
    if key == "id" and isinstance(route[-1], int):
        plain = stand_in(route[-1])
        holder[key] = f"{plain}-{round_}" if excerpt(holder.get(key)).startswith(plain) else plain
    elif not route and key in _STAND_INS:
        holder[key] = _STAND_INS[key]
    else:
        return holder.pop(key, None) is not None
    return True


def _in_order(faults: list[Fault]) -> list[Fault]:
    def position(fault: Fault) -> tuple[str, int]:
        found = re.fullmatch(
            r"(.*?)(?:(?:line|row|cell) [A-Z]*([0-9]+).*)?", fault.place.en, re.DOTALL
        )
        return (found[1], int(found[2] or 0)) if found else ("", 0)

    ordered = sorted(faults, key=position)
    if len(ordered) > limits.FAULTS.most:
        ordered[limits.FAULTS.most :] = [limits.FAULTS.passed().at(file=ordered[0].file)]
    return ordered
