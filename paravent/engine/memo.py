"""The store that compiled rules read from and write to during one evaluation.

A memo starts as a copy of the project's facts and gains each value when it is first needed. Each
element of a list has a memo of its own. An absent input is never stored, which is how `given`
tells it from one that has a default.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from paravent.engine.unknown import Unknown, for_review, missing, same
from paravent.text import Text

Facts = Mapping[str, Any]
"""A validated project: `Input.slot` -> SI value. A list's slot holds the facts of each element."""
Memo = dict[str, Any]

PATH = "#path"
"""In an element's facts: its subject, such as `openings.door`."""
ASSUMED = "#assumed"
"""Path -> (input name, value), for each default that was used."""
DIVERGING = "#diverging"
"""The doubts whose two readings have differed. In an element's memo: in its own values."""
SECOND_READINGS = "#second"
"""The doubts for which this evaluation takes the second reading."""
DERIVED = "#derived"
"""In the facts of an element that the rules derive: a `Derived`."""
FIRST_PASS = "#first pass"
"""In the project's facts: a `FirstPass`, if there is anything to put in one."""

_NOT_YET_DERIVED = for_review(
    Text(
        "Une donnée désigne un élément que les règles n'ont pas encore déduit.",
        "An input names an element that the rules have not derived yet.",
    )
)


class Derived(NamedTuple):
    derivation: str
    subject: str
    """The path of the element that it is derived for, or else the name of its own list."""
    label: Text
    given: Mapping[str, Any]
    """The facts that come from the rules, by an input's slot or a value's key."""


class Undecided(NamedTuple):
    """An element that the rules may or may not derive."""

    subject: str
    identifier: str
    label: Text
    cause: Unknown


class FirstPass(NamedTuple):
    """What deriving the elements leaves for the report."""

    assumed: dict[str, tuple[str, Any]]
    """As `ASSUMED`."""
    undecided: dict[str, list[Undecided]]
    """By derivation."""
    elements: dict[str, Derived]
    """By path, in the order of the rules."""


NO_FIRST_PASS = FirstPass({}, {}, {})


def derived_elements(facts: Facts) -> Mapping[str, Derived]:
    """The path of each element that the rules have derived -> what they gave it."""
    first_pass: FirstPass = facts.get(FIRST_PASS, NO_FIRST_PASS)
    return first_pass.elements


def is_derived(holder: Facts, slot: str) -> bool:
    """Whether a fact of an element comes from the rules, so that a project cannot change it."""
    return DERIVED in holder and slot in holder[DERIVED].given


def open_list(memo: Memo, name: str, slot: str) -> list[Memo]:
    elements = memo[name] = [dict(facts) for facts in memo[slot]]
    return elements


def referenced_element(
    memo: Memo, list_name: str, elements: list[Memo] | Unknown, identifier: str
) -> Memo | Unknown:
    """The element that another one refers to. Intake has checked it against any given list."""
    if isinstance(elements, Unknown):
        return elements
    return by_id(memo, list_name, elements).get(identifier, _NOT_YET_DERIVED)


def by_id(memo: Memo, list_name: str, elements: Sequence[Memo]) -> dict[str, Memo]:
    key = "#index " + list_name
    if key not in memo:
        memo[key] = {element["id"]: element for element in elements}
    index: dict[str, Memo] = memo[key]
    return index


def referrers(memo: Memo, list_name: str, elements: Any, slot: str, target: Any) -> Any:
    """The elements whose `slot` names the target. With an unknown, the elements as they are."""
    if target.__class__ is not dict or not isinstance(elements, Sequence):
        return elements
    key = f"#referrers {list_name} {slot}"
    if key not in memo:
        index: dict[Any, list[Memo]] = {}
        for element in elements:
            index.setdefault(element.get(slot), []).append(element)
        memo[key] = index
    return memo[key].get(target["id"], ())


def among_texts(memo: Memo, name: str, item: Any, items: Any) -> bool | None:
    """Whether a text is in the project's list `name`; None unless all of them are known texts."""
    if item.__class__ is not str or items.__class__ is Unknown:
        return None
    key = "#set " + name
    if key not in memo:
        memo[key] = set(items) if all(each.__class__ is str for each in items) else None
    return None if memo[key] is None else item in memo[key]


def absent(element: Memo | Unknown, key: str) -> Unknown:
    return element if isinstance(element, Unknown) else missing(f"{element[PATH]}.{key}")


def assume(memo: Memo, name: str, path: str, value: Any) -> Any:
    if value.__class__ is not Unknown:
        memo.setdefault(ASSUMED, {})[path] = name, value
    return value


def choose_reading(
    memo: Memo, element: Memo | Unknown | None, doubt: str, first: Any, second: Any
) -> Any:
    """The value under the doubt's current reading. Records the doubt if its readings differ."""
    if first is second or same(first, second):
        return first
    memo.setdefault(DIVERGING, set()).add(doubt)
    if isinstance(element, dict):
        element[DIVERGING] = {doubt, *element.get(DIVERGING, ())}
    return second if doubt in memo.get(SECOND_READINGS, ()) else first
