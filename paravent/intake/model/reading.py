"""Reading a project's values into facts, in one pass that also copies the project.

It takes a project whose keys and shapes are the declared ones; `normalising` converts others.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from paravent.engine.memo import PATH
from paravent.engine.program import Program
from paravent.intake import limits
from paravent.intake.faults import InvalidValue, Location, PendingFault
from paravent.intake.model.fields import NONE, ProjectField, project_fields
from paravent.intake.values.scalars import Reader

_JSON_TYPES = frozenset((str, float, int, bool, type(None)))
_ABSENT = {
    "format": InvalidValue("Ajoutez « format: 1 ».", "Add 'format: 1'."),
    "name": InvalidValue("Donnez un nom au projet.", "Give the project a name."),
    "id": InvalidValue("Donnez un repère (id) à cet élément.", "Give this element an id."),
}
_BLANK = InvalidValue("Il manque cette valeur.", "This value is missing.")


class ReadProject(NamedTuple):
    given: dict[str, Any]
    """A copy of the values as they were given, in JSON's types."""
    facts: dict[str, Any]
    faults: list[PendingFault]
    """In the order of the fields. With any, the copy and the facts are not to be used."""


class _Plan(NamedTuple):
    """A record's members, by how they are read."""

    values: dict[str, tuple[str, Reader]]
    """Key -> slot and reader."""
    others: dict[str, tuple[ProjectField, str, "_Plan"]]
    required: list[tuple[str, str]]


def read_values(program: Program, project: Any) -> ReadProject:
    facts: dict[str, Any] = {}
    faults: list[PendingFault] = []
    given, _ = _record(_project_plan(program), project, facts, faults, ())
    if faults:
        root = project_fields(program)
        faults.sort(key=lambda fault: tuple(_ranks(root, fault[0])))
    else:
        del facts["#format"]
        given["name"] = facts.pop("#name")  # With its accents composed. The name is not a fact.
    return ReadProject(given, facts, faults)


@lru_cache(maxsize=8)
def _project_plan(program: Program) -> _Plan:
    return _plan(project_fields(program))


def _plan(record: ProjectField) -> _Plan:
    plan = _Plan({}, {}, [])
    for key, member in record.members.items():
        slot = member.entry.slot if member.entry else f"#{key}"
        if member.shape == "value":
            plan.values[key] = slot, member.read
        else:
            plan.others[key] = member, slot, _plan(member)
        if member.required:
            plan.required.append((key, slot))
    return plan


def _record(
    plan: _Plan, given: Any, facts: dict[str, Any], faults: list[PendingFault], at: Location
) -> tuple[dict[str, Any], bool]:
    """Adds a record's values to the facts. Returns its copy, and whether it is not all blanks."""
    if not isinstance(given, dict):
        faults.append((at, _BLANK))
        return {}, False
    values, others, required = plan
    copy, known = dict(given), len(facts)
    for key, typed in copy.items():
        if key in values:
            slot, read = values[key]
            try:
                if (value := read(typed)) is not None:
                    facts[slot] = value
            except InvalidValue as invalid:
                faults.append(((*at, key), invalid))
                facts[slot] = None
            else:
                if typed.__class__ not in _JSON_TYPES:
                    copy[key] = _as_json(typed)
        elif key not in others:
            faults.append(((*at, key), _BLANK))
        elif typed is not None:
            copy[key] = _member(*others[key], typed, facts, faults, (*at, key))
    for key, slot in required:
        if slot not in facts:
            faults.append(((*at, key), _ABSENT[key]))
    return copy, len(facts) > known or not copy


def _member(
    field: ProjectField,
    slot: str,
    plan: _Plan,
    given: Any,
    facts: dict[str, Any],
    faults: list[PendingFault],
    at: Location,
) -> Any:
    """Adds a record or a list to the facts, and returns its copy."""
    shape = field.shape
    if shape == "optional" and given.__class__ is str and given == NONE:
        facts[slot] = False
        return given
    if shape in ("record", "optional"):
        copy, is_given = _record(plan, given, facts, faults, at)
        if is_given:
            facts[slot] = True
        return copy
    size = field.size if shape == "values" else None
    is_list = isinstance(given, list) and len(given) <= limits.ELEMENTS.maximum
    if not is_list or (size and len(given) != size):
        faults.append((at, _BLANK))
        return None
    if shape == "values":
        facts[slot] = tuple(_item(field.read, e, faults, (*at, n)) for n, e in enumerate(given))
        return None if faults else list(map(_as_json, given))
    copies, elements = [], []
    for index, each in enumerate(given):
        element: dict[str, Any] = {}
        copies.append(_record(plan, each, element, faults, (*at, index))[0])
        element[PATH] = f"{slot[1:]}.{element.get('id')}"
        elements.append(element)
    facts[slot] = tuple(elements)
    return copies


def _item(read: Reader, given: Any, faults: list[PendingFault], at: Location) -> Any:
    try:
        if (value := read(given)) is not None:
            return value
        faults.append((at, _BLANK))
    except InvalidValue as invalid:
        faults.append((at, invalid))
    return None


def _as_json(given: Any) -> Any:
    if given.__class__ in _JSON_TYPES:
        return given
    from pydantic_core import to_jsonable_python

    return to_jsonable_python(given, fallback=str)


def _ranks(field: ProjectField, location: Location) -> Iterator[int]:
    for step in location:
        if step in field.members:
            yield list(field.members).index(step)
            field = field.members[step]
        else:
            yield step if isinstance(step, int) else len(field.members)
