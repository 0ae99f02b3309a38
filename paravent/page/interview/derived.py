"""Keeping the figures that a project gives to derived elements in step with its answers."""

from collections.abc import Iterable, Mapping

from paravent.engine.memo import FIRST_PASS, NO_FIRST_PASS
from paravent.intake.model.overlay import id_key
from paravent.page.interview.draft import Draft, Holder, Json
from paravent.page.interview.messages import Progress


def write_figures(draft: Draft, holders: Iterable[Holder]) -> None:
    """Put in the project the derived elements that have a figure, and take out the others."""
    for holder in (each for each in holders if each.derived):
        list_name = holder.path.partition(".")[0]
        is_typed = _typed(draft, holder.path) is not None
        if len(holder.given) > 1 and not is_typed:
            draft.project.setdefault(list_name, []).append(holder.given)
        elif len(holder.given) == 1 and is_typed:
            _remove(draft, list_name, holder.given)


def sort_figures(draft: Draft, progress: Progress) -> bool:
    """Set aside the figures of elements that are no longer derived, and bring back the others.

    Returns whether the project has changed.
    """
    expected, changed = _expected_paths(draft), False
    for path in (each for each in progress.derived if each not in expected):
        if (typed := _typed(draft, path)) and not _is_own(draft, path, typed):
            progress.set_aside[path], changed = typed, True
            _remove(draft, path.partition(".")[0], typed)
    for path in [each for each in progress.set_aside if each in expected]:
        figures, (list_name, _, identifier) = progress.set_aside.pop(path), path.partition(".")
        if _typed(draft, path) is None:
            draft.project.setdefault(list_name, []).append(figures | {"id": identifier})
            changed = True
    progress.derived = [path for path in expected if _typed(draft, path)]
    return changed


def follow_subjects(
    draft: Draft, progress: Progress, list_name: str, renamed: Mapping[str, str]
) -> None:
    """Move the figures of the elements that are derived for renamed ones to their new ids."""
    program = draft.program
    for holder in (each for name in program.derivations_by_list for each in draft.holders(name)):
        if holder.derived is None or holder.path not in progress.derived:
            continue
        owner, _, identifier = holder.derived.subject.partition(".")
        if owner == list_name and renamed.get(identifier, identifier) != identifier:
            rule = program.derivations[holder.derived.derivation]
            holder.given["id"] = rule.identifier.replace("{}", renamed[identifier])
            progress.derived.append(f"{rule.list_name}.{holder.given['id']}")


def _expected_paths(draft: Draft) -> dict[str, None]:
    """The paths of the elements that are derived, or that may yet be."""
    first_pass = draft.evaluation.facts.get(FIRST_PASS, NO_FIRST_PASS)
    undecided = (
        f"{draft.program.derivations[name].list_name}.{each.identifier}"
        for name, elements in first_pass.undecided.items()
        for each in elements
    )
    return dict.fromkeys((*first_pass.elements, *undecided))


def _typed(draft: Draft, path: str) -> Json | None:
    list_name, _, identifier = path.partition(".")
    if list_name not in draft.program.derivations_by_list:
        return None
    elements: list[Json] = draft.project.get(list_name, [])
    return next((each for each in elements if id_key(each) == identifier.casefold()), None)


def _is_own(draft: Draft, path: str, typed: Json) -> bool:
    """Whether the element says what it is, as it may since it was last derived."""
    rules = draft.program.derivations_by_list[path.partition(".")[0]]
    holder = Holder(path, typed, None)
    return any(holder.get(draft.program.inputs[each.key_input]) is not None for each in rules)


def _remove(draft: Draft, list_name: str, element: Json) -> None:
    draft.project[list_name] = [each for each in draft.project[list_name] if each is not element]
    if not draft.project[list_name]:
        del draft.project[list_name]
