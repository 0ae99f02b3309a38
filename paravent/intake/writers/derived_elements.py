"""The derived elements that a project file lists, ready to be filled in."""

from collections.abc import Iterable, Mapping
from typing import Any

from paravent.engine.memo import Derived, derived_elements
from paravent.engine.program import Program
from paravent.intake.model.overlay import id_key
from paravent.intake.project import read_partial


def derived_by_list(program: Program, given: Mapping[str, Any]) -> dict[str, dict[str, Derived]]:
    """A list's name -> its derived elements, by id."""
    found: dict[str, dict[str, Derived]] = {}
    facts = read_partial(program, given)[0].facts if program.derivations else {}
    for path, derived in derived_elements(facts).items():
        list_name, _, identifier = path.partition(".")
        found.setdefault(list_name, {})[identifier] = derived
    return found


def not_typed(ids: Iterable[str], elements: Iterable[Mapping[str, Any]] | None) -> list[str]:
    """The ids that none of the project's elements has."""
    typed = set(map(id_key, elements or ()))
    return [each for each in ids if each.casefold() not in typed]
