"""Completing the facts that rules read, and the checks that span a project's fields."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import islice
from typing import Any, NamedTuple

from paravent.engine.derivation import Conflict, add_derived_elements
from paravent.engine.display import fill_template, in_words
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import FIRST_PASS, NO_FIRST_PASS, PATH, Facts
from paravent.engine.program import Input, Program, Refusal, reachable
from paravent.engine.report import Figure
from paravent.engine.types import GROUP, OPTIONAL_GROUP, TEXT, YES_NO, Element
from paravent.engine.unknown import Unknown, missing
from paravent.intake import limits
from paravent.intake.faults import InvalidValue, Location, PendingFault, excerpt
from paravent.intake.values.fractions import Fraction
from paravent.spelling import did_you_mean, misspelt
from paravent.text import Text, joined, verbatim


class _SpecialInputs(NamedTuple):
    lists: list[Input]
    references: list[tuple[Input, Input]]
    """Each input that names an element, with that element's list."""
    to_derived: list[tuple[Input, Input]]
    """Those of them that may name a derived element."""
    fractions: list[Input]
    implied: list[Input]


def complete_facts(
    program: Program, facts: dict[str, Any], suspect: Collection[str] = ()
) -> list[PendingFault]:
    """Resolves the facts that rest on others, and returns the faults that span fields.

    None is reported from a `suspect` input.
    """
    lists, references, to_derived, fractions, implied = _special_inputs(program)
    given_lists = [entry for entry in lists if entry.slot in facts]
    faults = list(_check_ids(given_lists, facts)) if given_lists else []
    for entry in fractions:
        _resolve_fraction(program, entry, facts)
    if references:
        faulty_lists = {list_name for (list_name, *_), _ in faults}
        later = {listed.name for _, listed in to_derived}
        faults += _resolve_references(program, facts, references, {*suspect, *faulty_lists}, later)
    for entry in implied:
        _add_implied(program, entry, facts)
    if faults or not program.derivations:
        return faults or list(_refusals(program, facts, suspect))
    typed = dict(facts)
    faults = [_conflict(each, typed) for each in add_derived_elements(program, facts)]
    if faults:
        return faults
    undecided = facts.get(FIRST_PASS, NO_FIRST_PASS).undecided
    unsettled = {*suspect, *(program.derivations[name].list_name for name in undecided)}
    faults = list(_resolve_references(program, facts, to_derived, unsettled))
    faults = faults or list(_refusals(program, facts, suspect))
    return [(_as_typed(location, facts, typed), invalid) for location, invalid in faults]


@lru_cache(maxsize=8)
def _special_inputs(program: Program) -> _SpecialInputs:
    inputs = program.inputs.values()
    references = [
        (e, program.inputs[e.kind.list_name]) for e in inputs if isinstance(e.kind, Element)
    ]
    return _SpecialInputs(
        [entry for entry in inputs if entry.element],
        references,
        [
            (entry, listed)
            for entry, listed in references
            if listed.name in program.derivations_by_list
        ],
        [entry for entry in inputs if entry.fraction],
        [entry for entry in inputs if entry.implied],
    )


def _holders(program: Program, entry: Input, facts: dict[str, Any]) -> Sequence[dict[str, Any]]:
    """The facts that may hold the input: the project's, or those of each element of its list."""
    return facts.get(program.inputs[entry.owner.list_name].slot, ()) if entry.owner else [facts]


def _resolve_fraction(program: Program, entry: Input, facts: dict[str, Any]) -> None:
    """Replaces a fraction by its value, or by an unknown that asks for the whole."""
    whole = program.inputs[entry.fraction or ""]
    for holder in _holders(program, entry, facts):
        if isinstance(typed := holder.get(entry.slot), Fraction):
            path = f"{holder[PATH]}.{whole.key}" if entry.owner else whole.key
            size = holder.get(whole.slot)
            holder[entry.slot] = size / typed.divisor if isinstance(size, float) else missing(path)


def _add_implied(program: Program, entry: Input, facts: dict[str, Any]) -> None:
    """Gives an absent input the value that others imply, so that every rule takes it as given."""
    if entry.slot not in facts:
        value = Evaluation(program, facts).value(entry.implied or "")
        if not isinstance(value, Unknown):
            facts[entry.slot] = value


def _location(entry: Input, index: int = 0) -> Location:
    holder = (*entry.owner.list_name.split("."), index) if entry.owner else ()
    return *holder, *entry.key.split(".")


def _as_typed(location: Location, facts: Facts, typed: Facts) -> Location:
    """The location in the project as it was typed. An element that it lacks goes by its id."""
    match location:
        case str(list_name), int(index), *rest:
            identifier = facts[f"={list_name}"][index]["id"]
            ids = [each["id"] for each in typed.get(f"={list_name}", ())]
            return list_name, ids.index(identifier) if identifier in ids else identifier, *rest
    return location


def _conflict(conflict: Conflict, typed: Facts) -> PendingFault:
    entry, identifier, label, derived = conflict
    assert entry.owner is not None
    kind = YES_NO if entry.kind in (GROUP, OPTIONAL_GROUP) else entry.kind
    shown = in_words(Figure(derived, TEXT if isinstance(kind, Element) else kind))
    index = [each["id"] for each in typed[f"={entry.owner.list_name}"]].index(identifier)
    return _location(entry, index), InvalidValue(
        f"Pour « {label.fr} », cette donnée se déduit du projet : {shown.fr}. Retirez-la, ou "
        "décrivez un autre élément sous un autre repère.",
        f"For '{label.en}', this input follows from the project: {shown.en}. Remove it, or "
        "describe another element under another id.",
    )


def _check_ids(lists: Sequence[Input], facts: Facts) -> Iterator[PendingFault]:
    count = 0
    for entry in lists:
        elements = facts[entry.slot]
        count += len(elements)
        if count > limits.ELEMENTS.maximum:
            count -= len(elements)
            yield _location(entry), limits.ELEMENTS.exceeded()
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
                yield (*_location(entry), index, "id"), twice


def _resolve_references(
    program: Program,
    facts: dict[str, Any],
    references: Sequence[tuple[Input, Input]],
    suspect: Collection[str],
    later: Collection[str] = (),
) -> Iterator[PendingFault]:
    """Gives each reference its element's own spelling, and yields those that name no element.

    The lists in `later` may still gain that element.
    """
    for entry, listed in references:
        ids: dict[str, str] = {}
        for index, holder in enumerate(_holders(program, entry, facts)):
            if (wanted := holder.get(entry.slot)) is None:
                continue
            ids = ids or {each["id"].casefold(): each["id"] for each in facts.get(listed.slot, ())}
            if found := ids.get(wanted.casefold()):
                holder[entry.slot] = found
            elif listed.name in later:
                continue
            elif listed.name in suspect:
                del holder[entry.slot]
            else:
                label, shown = listed.origin.caption.label, excerpt(wanted)
                absent = InvalidValue(
                    f"La liste « {label.fr} » ({listed.name}) n'a pas d'élément « {shown} ».",
                    f"The list '{label.en}' ({listed.name}) has no element '{shown}'.",
                    partial(_nearest_id, wanted, ids),
                )
                yield _location(entry, index), absent


def _nearest_id(wanted: str, ids: Mapping[str, str]) -> Text:
    return did_you_mean(*misspelt(wanted, islice(ids.values(), 200)))


def _uses_suspect_input(program: Program, refusal: Refusal, suspect: Collection[str]) -> bool:
    used = reachable(program.mentions, [refusal.applies])
    return any(
        f"{name}.".startswith(f"{other}.") or other.startswith(f"{name}.")
        for name in used & program.inputs.keys()
        for other in suspect
    )


@lru_cache(maxsize=256)
def _refusals_to_test(program: Program, given_lists: frozenset[str]) -> list[Refusal]:
    owners = ((each, program.inputs[each.input].owner) for each in program.refusals)
    return [
        refusal
        for refusal, owner in owners
        if owner is None or program.inputs[owner.list_name].slot in given_lists
    ]


def _refusals(program: Program, facts: Facts, suspect: Collection[str]) -> Iterator[PendingFault]:
    if not program.refusals:
        return
    given_lists = frozenset(e.slot for e in _special_inputs(program).lists if e.slot in facts)
    evaluation = Evaluation(program, facts)
    for refusal, index in evaluation.refused(_refusals_to_test(program, given_lists)):
        if suspect and _uses_suspect_input(program, refusal, suspect):
            continue
        entry = program.inputs[refusal.input]
        element = evaluation.elements(entry.owner.list_name)[index] if entry.owner else None
        names = evaluation.value(refusal.listing, element) if refusal.listing else ()
        listing = verbatim("" if isinstance(names, Unknown) else ", ".join(names))
        details = (fill_template(each, evaluation, element) for each in refusal.details)
        ending = joined((listing, *details))
        yield _location(entry, index), InvalidValue(*refusal.origin.caption.label, ending)
