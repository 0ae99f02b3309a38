"""Adding to a project's facts the elements that the rules derive from them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import count, groupby
from math import isclose
from typing import Any, NamedTuple

from paravent.engine.evaluation import Evaluation
from paravent.engine.lookup import TOLERANCE
from paravent.engine.memo import (
    ASSUMED,
    DERIVED,
    DIVERGING,
    FIRST_PASS,
    PATH,
    Derived,
    Facts,
    FirstPass,
    Memo,
    Undecided,
)
from paravent.engine.program import Derivation, Input, Program, reachable
from paravent.engine.types import Element
from paravent.engine.unknown import Unknown, for_review, same
from paravent.text import Text

_READINGS_DIFFER = for_review(
    Text(
        "La source admet deux lectures, qui ne décrivent pas cet élément de la même façon.",
        "The source can be read two ways, which describe this element differently.",
    )
)


class Conflict(NamedTuple):
    """An input that a project types for a derived element, against what the rules give it."""

    entry: Input
    identifier: str
    label: Text
    derived: Any


class _Candidate(NamedTuple):
    """A derivation for one subject, which its `when` lines do not rule out."""

    rule: Derivation
    position: int
    """The subject's place in its list, or 0."""
    subject: str
    identifier: str
    label: Text
    needed: bool | Unknown


def add_derived_elements(program: Program, facts: dict[str, Any]) -> list[Conflict]:
    """Adds the derived elements to the facts, and under `FIRST_PASS` what a report needs of it."""
    given, first_pass = dict(facts), FirstPass({}, {}, {})
    conflicts: list[Conflict] = []
    for list_name in program.derivations_by_list:
        builder = _ListBuilder(program, given, program.inputs[list_name], first_pass)
        elements = builder.build(_groups(program, list_name))
        if elements or builder.slot in given:
            facts[builder.slot] = elements
        conflicts += builder.conflicts
    if any(first_pass):
        facts[FIRST_PASS] = first_pass
    return conflicts


@lru_cache(maxsize=64)
def _groups(program: Program, list_name: str) -> list[list[Derivation]]:
    """A list's derivations in order, grouped so that a section can be skipped as a whole."""
    rules = program.derivations_by_list[list_name]
    return [list(group) for _, group in groupby(rules, lambda each: (each.gate, each.key_input))]


@lru_cache(maxsize=1024)
def _doubts(program: Program, name: str) -> frozenset[str]:
    """The doubts that a derivation's conditions and `given` lines may rest on."""
    return frozenset(
        reachable(program.mentions, program.derivations[name].definitions) & program.doubts.keys()
    )


class _ListBuilder:
    """Builds one list: the project's elements in their order, then the derived ones."""

    def __init__(
        self, program: Program, facts: Facts, listed: Input, first_pass: FirstPass
    ) -> None:
        self.slot = listed.slot
        self.conflicts: list[Conflict] = []
        self._program, self._facts, self._first_pass = program, facts, first_pass
        self._functions = program.runtime.functions
        self._elements = {each["id"].casefold(): each for each in facts.get(listed.slot, ())}
        self._evaluations: dict[str, Evaluation] = {}
        self._waiting: set[str] = set()

    def build(self, groups: Sequence[Sequence[Derivation]]) -> tuple[Memo, ...]:
        candidates = [
            each
            for group in groups
            if self._may_apply(group[0])
            for rule in group
            for each in self._candidates(rule)
        ]
        reserved = {each.identifier.casefold() for each in candidates}
        for candidate in candidates:
            self._settle(candidate, self._free_id(candidate, reserved))
        for evaluation in self._evaluations.values():
            for reading in evaluation.readings():
                self._first_pass.assumed.update(reading.memo.get(ASSUMED, ()))
        named = self._elements.items()
        return tuple(each for key, each in named if key not in self._waiting or DERIVED in each)

    def _evaluation(self, rule: Derivation) -> Evaluation:
        """The project as a derivation sees it: its list holds only the project's own elements."""
        if rule.key_input not in self._evaluations:
            slot = self._program.inputs[rule.key_input].slot
            own = tuple(each for each in self._facts.get(self.slot, ()) if slot in each)
            facts = {**self._facts, self.slot: own}
            self._evaluations[rule.key_input] = Evaluation(self._program, facts)
        return self._evaluations[rule.key_input]

    def _may_apply(self, rule: Derivation) -> bool:
        """False if the derivation's section is ruled out, and no doubt has a say in that."""
        evaluation = self._evaluation(rule)
        if rule.gate is None or evaluation.value(rule.gate) is not False:
            return True
        return not _doubts(self._program, rule.name).isdisjoint(evaluation.memo.get(DIVERGING, ()))

    def _compute(self, name: str, rule: Derivation, evaluation: Evaluation, position: int) -> Any:
        if rule.subject is None:
            return evaluation.value(name)
        return self._functions[name](evaluation.memo, evaluation.value(rule.subject)[position])

    def _readings(self, rule: Derivation) -> Iterator[Evaluation]:
        """The first reading of the doubts, then each other that turns out to differ."""
        yield (evaluation := self._evaluation(rule))
        if doubts := _doubts(self._program, rule.name):
            yield from (other for _, other in evaluation.other_readings(doubts))

    def _candidates(self, rule: Derivation) -> Iterator[_Candidate]:
        subjects = self._evaluation(rule).elements(rule.subject) if rule.subject else (None,)
        for position, subject in enumerate(subjects):
            needed: bool | Unknown = False
            for reading in self._readings(rule):
                needed = needed | self._compute(rule.needed, rule, reading, position)
                if needed is True:
                    break
            if needed is False:
                continue
            path, identifier, label = rule.list_name, rule.identifier, rule.label
            if subject is not None:
                path, name = subject[PATH], subject["id"]
                identifier = identifier.replace("{}", name)
                label = Text(label.fr.replace("{}", name), label.en.replace("{}", name))
            yield _Candidate(rule, position, path, identifier, label, needed)

    def _free_id(self, candidate: _Candidate, reserved: set[str]) -> str:
        """The candidate's id or, if another element has it, the first free of `ID-2`, `ID-3`…"""
        slot, identifier = self._program.inputs[candidate.rule.key_input].slot, candidate.identifier
        for number in count(2):
            key = identifier.casefold()
            holder = self._elements.get(key, ())
            anothers = number > 2 and key in reserved
            if not (slot in holder or DERIVED in holder or anothers):
                break
            identifier = f"{candidate.identifier}-{number}"
        return identifier

    def _settle(self, candidate: _Candidate, identifier: str) -> None:
        """Derives the element, or records that it is undecided, unless another stands for it."""
        rule, key = candidate.rule, identifier.casefold()
        typed = self._elements.get(key)
        wanted = self._wanted(candidate) if typed is None else candidate.needed
        if wanted is False:
            return
        given = self._given(candidate) if wanted is True else wanted
        if isinstance(given, Unknown):
            undecided = Undecided(candidate.subject, identifier, candidate.label, given)
            self._first_pass.undecided.setdefault(rule.name, []).append(undecided)
            self._waiting.add(key)
            return
        element = dict(typed or {"id": identifier, PATH: f"{rule.list_name}.{identifier}"})
        if typed:
            self.conflicts += self._conflicts(candidate, typed, given)
        element.update(given)
        derived = Derived(rule.name, candidate.subject, candidate.label, given)
        element[DERIVED] = self._first_pass.elements[element[PATH]] = derived
        self._elements[key] = element

    def _wanted(self, candidate: _Candidate) -> bool | Unknown:
        """Whether, under some reading, the element is needed and no other stands for it."""
        rule, position = candidate.rule, candidate.position
        wanted: bool | Unknown = False
        for reading in self._readings(rule):
            if (needed := self._compute(rule.needed, rule, reading, position)) is not False:
                held = self._compute(rule.held, rule, reading, position)
                wanted = wanted | (needed & (held ^ True))
                if wanted is True:
                    break
        return wanted

    def _given(self, candidate: _Candidate) -> dict[str, Any] | Unknown:
        """The facts of the `given` lines. An element needs its first input and its references."""
        program, rule, given = self._program, candidate.rule, {}
        for name, definition in rule.settings:
            value = self._agreed(definition, candidate) if definition else True
            if (entry := program.inputs.get(name)) is None:
                given[program.definitions[name].key] = value
                continue
            if isinstance(value, Unknown):
                if name == rule.key_input or isinstance(entry.kind, Element):
                    return value
            elif isinstance(value, list):
                value = tuple(value)
            given[entry.slot], group = value, entry.key
            while group := group.rpartition(".")[0]:
                given[group] = True
        return given

    def _agreed(self, definition: str, candidate: _Candidate) -> Any:
        """The value of a `given` line, which is left to a person if its readings differ."""
        rule, position = candidate.rule, candidate.position
        readings = self._readings(rule)
        value = _as_fact(self._compute(definition, rule, next(readings), position))
        for reading in readings if self._program.mentions[definition] else ():
            if isinstance(value, Unknown):
                break
            other = _as_fact(self._compute(definition, rule, reading, position))
            if not same(value, other):
                return other if isinstance(other, Unknown) else _READINGS_DIFFER
        return value

    def _conflicts(
        self, candidate: _Candidate, typed: Memo, given: Mapping[str, Any]
    ) -> Iterator[Conflict]:
        for slot in given:
            if slot in typed and _differ(typed[slot], given[slot]):
                owner = self._program.inputs[candidate.rule.key_input].owner
                assert owner is not None
                entry = self._program.inputs[f"{owner.name}.{slot.lstrip('=')}"]
                yield Conflict(entry, typed["id"], candidate.label, given[slot])


def _as_fact(value: Any) -> Any:
    """A value as the facts hold it: an element goes by its id."""
    return value["id"] if isinstance(value, dict) else value


def _differ(typed: Any, derived: Any) -> bool:
    if isinstance(typed, Unknown) or isinstance(derived, Unknown):
        return False
    if isinstance(typed, float):
        return not isclose(typed, derived, rel_tol=TOLERANCE)
    return not same(typed, derived)
