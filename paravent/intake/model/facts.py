"""Turning a valid project into the facts that rules read, and the checks that span its fields."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache, partial
from itertools import islice
from typing import Any

from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH, Facts
from paravent.engine.program import Input, Program, Refusal, reachable
from paravent.engine.types import Element
from paravent.engine.unknown import Unknown, missing
from paravent.intake import limits
from paravent.intake.faults import InvalidValue, Location, excerpt
from paravent.intake.model.fields import Field, project_fields
from paravent.intake.readers.document import Flaw
from paravent.intake.values.fractions import Fraction
from paravent.spelling import suggestion
from paravent.text import Text, verbatim

Plan = dict[str, tuple[str, str, "Plan"]]
"""Key -> slot, shape, and the plan of its members."""


def gather_facts(
    program: Program, valid: Mapping[str, Any], doubted: Collection[str] = ()
) -> tuple[Facts, list[Flaw]]:
    """What rests on a `doubted` input is not held against the project."""
    facts: dict[str, Any] = {}
    _flatten(_plan(project_fields(program)), valid, facts)
    _resolve_fractions(program, facts)
    flaws = list(_ids(program, facts))
    unsure = {*doubted, *(name for name, _ in flaws)}
    flaws += _references(program, facts, unsure)
    if flaws:
        return facts, [flaw for _, flaw in flaws]
    return facts, list(_refusals(program, facts, doubted))


@lru_cache(maxsize=512)
def _plan(record: Field) -> Plan:
    return {
        key: (each.entry.slot, each.shape, _plan(each) if each.members else {})
        for key, each in record.members.items()
        if each.entry
    }


def _flatten(plan: Plan, valid: Mapping[str, Any], facts: dict[str, Any]) -> bool:
    """Returns whether the record is given: one with nothing but blanks in it is not."""
    given = not valid
    for key, value in valid.items():
        if value is None or key not in plan:
            continue
        slot, shape, members = plan[key]
        if shape != "value" and value is not False:
            if shape == "values":
                value = tuple(value)
            elif shape == "elements":
                value = tuple([_element(slot[1:], members, each) for each in value])
            elif not (value := _flatten(members, value, facts)):
                continue
        facts[slot] = value
        given = True
    return given


def _element(list_name: str, plan: Plan, valid: Mapping[str, Any]) -> Facts:
    facts = {PATH: f"{list_name}.{valid['id']}"}
    _flatten(plan, valid, facts)
    return facts


@lru_cache(maxsize=8)
def _fractional(program: Program) -> list[Input]:
    return [entry for entry in program.inputs.values() if entry.fraction]


def _resolve_fractions(program: Program, facts: dict[str, Any]) -> None:
    """A fraction of a figure that is not given is unknown, and asks for that figure."""
    for entry in _fractional(program):
        whole = program.inputs[entry.fraction or ""]
        owners = facts.get(program.inputs[entry.owner.list_name].slot, ()) if entry.owner else None
        for holder in [facts] if owners is None else owners:
            if isinstance(typed := holder.get(entry.slot), Fraction):
                path = whole.key if owners is None else f"{holder[PATH]}.{whole.key}"
                size = holder.get(whole.slot)
                holder[entry.slot] = (
                    size / typed.divisor if isinstance(size, float) else missing(path)
                )


@lru_cache(maxsize=8)
def _links(program: Program) -> tuple[list[Input], list[tuple[Input, Input]]]:
    """The lists of elements; and each input that names an element, with that element's list."""
    inputs = program.inputs.values()
    return [entry for entry in inputs if entry.element], [
        (entry, program.inputs[entry.kind.list_name])
        for entry in inputs
        if isinstance(entry.kind, Element)
    ]


def _location(entry: Input, index: int = 0) -> Location:
    holder = (*entry.owner.list_name.split("."), index) if entry.owner else ()
    return *holder, *entry.key.split(".")


def _ids(program: Program, facts: Facts) -> Iterator[tuple[str, Flaw]]:
    count = 0
    for entry in _links(program)[0]:
        elements = facts.get(entry.slot, ())
        count += len(elements)
        if count > limits.ELEMENTS.most:
            count -= len(elements)
            yield entry.name, (_location(entry), limits.ELEMENTS.passed())
        seen: dict[str, int] = {}
        for index, element in enumerate(elements):
            first = seen.setdefault(element["id"].casefold(), index)
            if first != index:
                shown = excerpt(elements[first]["id"])
                twice = InvalidValue(
                    f"Le repère « {shown} » sert déjà à l'élément n° {first + 1} de cette "
                    "liste : donnez à chacun le sien.",
                    f"The id '{shown}' is used twice: element {first + 1} of this list has it. "
                    "Give each its own.",
                )
                yield entry.name, ((*_location(entry), index, "id"), twice)


def _references(
    program: Program, facts: dict[str, Any], unsure: Collection[str]
) -> Iterator[tuple[str, Flaw]]:
    """Each reference is also given its element's own spelling."""
    for entry, listed in _links(program)[1]:
        owners = facts.get(program.inputs[entry.owner.list_name].slot, ()) if entry.owner else None
        ids: dict[str, str] = {}
        for index, holder in enumerate([facts] if owners is None else owners):
            if (wanted := holder.get(entry.slot)) is None:
                continue
            ids = ids or {each["id"].casefold(): each["id"] for each in facts.get(listed.slot, ())}
            if found := ids.get(wanted.casefold()):
                holder[entry.slot] = found
            elif listed.name in unsure:
                del holder[entry.slot]
            else:
                label, shown = listed.origin.caption.label, excerpt(wanted)
                absent = InvalidValue(
                    f"La liste « {label.fr} » ({listed.name}) n'a pas d'élément « {shown} ».",
                    f"The list '{label.en}' ({listed.name}) has no element '{shown}'.",
                    partial(_nearest_id, wanted, ids),
                )
                yield entry.name, (_location(entry, index), absent)


def _nearest_id(wanted: str, ids: Mapping[str, str]) -> Text:
    return suggestion(wanted, islice(ids.values(), 200))


def _rests_on(program: Program, refusal: Refusal, doubted: Collection[str]) -> bool:
    used = reachable(program.mentions, [refusal.applies])
    return any(
        f"{name}.".startswith(f"{other}.") or other.startswith(f"{name}.")
        for name in used & program.inputs.keys()
        for other in doubted
    )


@lru_cache(maxsize=8)
def _list_slots(program: Program) -> frozenset[str]:
    return frozenset(entry.slot for entry in program.inputs.values() if entry.element)


@lru_cache(maxsize=256)
def _pertinent(program: Program, given_lists: frozenset[str]) -> list[Refusal]:
    owners = ((each, program.inputs[each.input].owner) for each in program.refusals)
    return [
        refusal
        for refusal, owner in owners
        if owner is None or program.inputs[owner.list_name].slot in given_lists
    ]


def _refusals(program: Program, facts: Facts, doubted: Collection[str]) -> Iterator[Flaw]:
    evaluation = Evaluation(program, facts)
    for refusal in _pertinent(program, frozenset(facts.keys() & _list_slots(program))):
        entry = program.inputs[refusal.input]
        elements = evaluation.elements(entry.owner.list_name) if entry.owner else [None]
        for index, element in enumerate(elements):
            if evaluation.value(refusal.applies, element) is not True:
                continue
            if doubted and _rests_on(program, refusal, doubted):
                break
            names = evaluation.value(refusal.listing, element) if refusal.listing else ()
            listing = verbatim("" if isinstance(names, Unknown) else ", ".join(names))
            yield _location(entry, index), InvalidValue(*refusal.origin.caption.label, listing)
