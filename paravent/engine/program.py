"""A set of packs once checked: what evaluation, forms, schemas and reports are all built from."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple

from paravent.engine.guidance import Guidance, Setting
from paravent.engine.lazy_terms import LazyTerms
from paravent.engine.runtime import Code, Runtime
from paravent.engine.terms import Binding, Origin, Term
from paravent.engine.types import Caption, Element, ListOf, Quantity, Type
from paravent.text import Text


class Pack(NamedTuple):
    id: str
    version: str
    sha256: str
    caption: Caption
    uses: tuple[str, ...]
    methods: tuple[str, ...]
    """The packs that it both uses and governs. Their findings count in its verdict."""
    disclaimer: Text
    """The warning printed in every report that applies the pack; may be empty."""
    welcome: tuple[Text, ...]
    """What the checklist opens with: a heading, then paragraphs."""
    edition: str
    """The earlier release that it is taken from, to suit a pack of the user's; else empty."""
    folder: str


class Limit(NamedTuple):
    """A bound on a figure, such as `> 0 m`."""

    comparator: str
    value: float


class Input(NamedTuple):
    """A field that a project may give."""

    name: str
    """As declared: `building.height`, or `opening.protection.gap` for an element's."""
    owner: Element | None
    key: str
    """The name within its memo: the whole name, or `protection.gap`."""
    slot: str
    """Its key in the facts. It differs from `key` where the facts hold ids or raw elements."""
    kind: Type
    origin: Origin
    limits: tuple[Limit, ...] = ()
    size: int | None = None
    order: float = 100
    default: Term | None = None
    required: str | None = None
    """For a list: the definition that says whether leaving it out is a `missing` finding."""
    instead: str | None = None
    """The input for which this one is another way to give the figure."""
    fraction: str | None = None
    """The input of which this one may be typed as a fraction, as in `L/200`."""
    implied: str | None = None
    """The definition of the value that it takes, when known, if the project leaves it out."""

    @property
    def element(self) -> Element | None:
        """For a list of elements: their type."""
        kind = self.kind
        return kind.item if isinstance(kind, ListOf) and isinstance(kind.item, Element) else None


class Definition(NamedTuple):
    """A value, function, table or data file, with its overrides folded into `body`.

    The conditions of sections, remarks, refusals and required lists, and the expressions of a
    `derive`, a `supply`, a `describe`, a `step` or an `offer`, are `hidden` definitions.
    """

    name: str
    owner: Element | None
    key: str
    parameters: tuple[tuple[str, Type], ...]
    kind: Type
    stored: Term | LazyTerms
    origin: Origin
    keyword: str
    show: str = ""
    hidden: bool = False
    """Whether the compiler added it. Its name then holds a space, so no rule can refer to it."""

    @property
    def body(self) -> Term:
        return self.stored.terms[self.name] if isinstance(self.stored, LazyTerms) else self.stored


class Section(NamedTuple):
    name: str
    origin: Origin
    applies: str
    """The definition that says whether the section concerns a project."""
    tabulated: bool
    """Whether a report gives its clauses as the rows of one table."""


class Condition(NamedTuple):
    term: Term
    text: Text | None


class Requirement(NamedTuple):
    term: Term
    guard: Term | None
    text: Text | None
    demand: Term | None = None
    capacity: Term | None = None
    kind: Quantity | None = None
    """The type of the demand and the capacity, with the unit that they are shown in."""


class Clause(NamedTuple):
    id: str
    subject: str
    """A record such as `building`, or the name of a list."""
    variable: str | None
    """What the clause calls the element, when its subject is a list."""
    conditions: tuple[Condition, ...]
    bindings: tuple[Binding, ...]
    requirements: tuple[Requirement, ...]
    referral: Condition | None
    evidence: Term | None
    origin: Origin
    cite: Text
    gate: str | None = None
    """A definition that, when false, means no finding at all, not even `not_applicable`."""
    doubts: frozenset[str] = frozenset()
    remedy_inputs: tuple[tuple[str | None, int], ...] = ()
    """The inputs that a remedy may change, None for `remedy none`; 1 only up, -1 only down."""
    own_doubts: frozenset[str] = frozenset()
    """The doubts that it depends on only through the values of the current element."""
    consistency: bool = False
    """Whether it only checks the project's data: it can block a verdict, but never earn one."""
    derives: bool = False
    """Whether it stands for a derivation, which gives a finding only while it is undecided."""

    def terms(self) -> list[Term]:
        optional = (
            *(requirement.guard for requirement in self.requirements),
            self.referral.term if self.referral else None,
            self.evidence,
        )
        return [
            *(part.term for part in self.conditions + self.requirements),
            *(term for _, term in self.bindings),
            *(term for term in optional if term),
        ]


class Derivation(NamedTuple):
    """An element that a list has when a condition holds, unless another stands for it.

    Its conditions and values name hidden definitions, which take the subject as their argument.
    """

    name: str
    subject: str | None
    """The list for each element of which it is made."""
    gate: str | None
    """The condition of its section, which `needed` includes."""
    needed: str
    held: str
    list_name: str
    identifier: str
    """Here and in the label, `{}` takes the subject's id."""
    label: Text
    settings: tuple[Setting, ...]
    """The inputs that it gives to the element, and the values that it replaces there."""

    @property
    def key_input(self) -> str:
        """The input that a project's own elements give, and that others leave to the rules."""
        return self.settings[0].input

    def may_name(self, identifier: str) -> bool:
        """Whether it could give that id to an element."""
        pattern = ".+".join(map(re.escape, self.identifier.split("{}"))) + "(-[0-9]+)?"
        return re.fullmatch(pattern, identifier, re.IGNORECASE) is not None

    @property
    def definitions(self) -> list[str]:
        return [self.needed, self.held, *(each.value for each in self.settings if each.value)]


class DeclaredDoubt(NamedTuple):
    id: str
    origin: Origin
    readings: tuple[Text, Text]


RemarkKind = Literal["notice", "assumption", "unchecked", "exemption"]
"""An exemption is a notice that says why its pack is set aside."""


class Remark(NamedTuple):
    id: str
    kind: RemarkKind
    origin: Origin
    shown: str
    """The definition that says whether a report carries it."""
    outweighs: frozenset[str] = frozenset()
    """The packs whose passes earn the project no verdict while this exemption is shown."""


class TrustedInput(NamedTuple):
    """An input that the packs accept without checking it; its label says why."""

    input: str
    origin: Origin
    stated: bool
    """Whether the value that a project gives is believed."""
    left_out: bool
    """Whether leaving it out is believed."""


class TextWithValue(NamedTuple):
    """A text of the schedule or of a refusal, whose `{}` takes a value."""

    text: Text
    value: str
    """The definition of that value."""
    shown: str
    """The definition that says whether the text is shown."""


class Refusal(NamedTuple):
    """A fault in a project that only rules can see, such as two inputs that exclude each other."""

    input: str
    origin: Origin
    applies: str
    listing: str | None
    """The definition of the names that the message ends with."""
    details: tuple[TextWithValue, ...]


class Supply(NamedTuple):
    """How the schedule presents an input. Its strings name definitions."""

    input: str
    kind: Quantity
    """The input's type, in the unit that suppliers use."""
    trade: str
    quantity: str | None
    direction: int
    """1 for a least value, -1 for a greatest, 0 when the clauses say which."""
    equivalents: tuple[TextWithValue, ...]
    details: tuple[TextWithValue, ...]


@dataclass(frozen=True)
class Program:
    packs: tuple[Pack, ...]
    sources: Mapping[str, Origin]
    sections: Mapping[str, Section]
    inputs: Mapping[str, Input]
    definitions: Mapping[str, Definition]
    clauses: Mapping[str, Clause]
    derivations: Mapping[str, Derivation]
    """Each has a clause of the same name."""
    doubts: Mapping[str, DeclaredDoubt]
    remarks: Mapping[str, Remark]
    trusted: tuple[TrustedInput, ...]
    refusals: tuple[Refusal, ...]
    supplies: Mapping[str, Supply]
    guidance: Guidance
    headlines: tuple[str, ...]
    """The inputs and values that a report opens with, in order."""
    mentions: Mapping[str, frozenset[str]]
    """Input, definition or clause -> the names that it uses directly."""
    code: Code

    __hash__ = object.__hash__
    __eq__ = object.__eq__

    @cached_property
    def runtime(self) -> Runtime:
        return Runtime(self.code)

    @cached_property
    def clause_groups(self) -> list[list[Clause]]:
        """The clauses in order, grouped by subject and gate so that a group can be skipped."""
        groups = groupby(
            self.clauses.values(), key=lambda each: (each.subject, each.gate, each.derives)
        )
        return [list(group) for _, group in groups]

    @cached_property
    def derivations_by_list(self) -> dict[str, list[Derivation]]:
        """A list -> the derivations that add to it."""
        grouped: dict[str, list[Derivation]] = {}
        for rule in self.derivations.values():
            grouped.setdefault(rule.list_name, []).append(rule)
        return grouped

    @cached_property
    def checked_lists(self) -> frozenset[str]:
        """The lists that have a clause of their own, which asks for one that is left out."""
        return frozenset(e.subject for e in self.clauses.values() if e.variable and not e.derives)

    @cached_property
    def replaced_values(self) -> frozenset[str]:
        """The values that some derivation replaces for its elements."""
        named = (each.input for rule in self.derivations.values() for each in rule.settings)
        return frozenset(name for name in named if name in self.definitions)

    @cached_property
    def _members(self) -> dict[str, list[Input]]:
        members: dict[str, list[Input]] = {}
        for entry in sorted(self.inputs.values(), key=lambda entry: entry.order):
            members.setdefault(entry.name.rpartition(".")[0], []).append(entry)
        return members

    @cached_property
    def alternatives(self) -> dict[str, list[Input]]:
        """Input -> the others that may be given instead of it."""
        found: dict[str, list[Input]] = {}
        for entry in self.inputs.values():
            if entry.instead:
                found.setdefault(entry.instead, []).append(entry)
        return found

    @cached_property
    def _users(self) -> dict[str, frozenset[str]]:
        users: dict[str, set[str]] = {}
        for user, names in self.mentions.items():
            for name in names:
                users.setdefault(name, set()).add(user)
        return {name: frozenset(found) for name, found in users.items()}

    def dependants(self, names: Iterable[str]) -> set[str]:
        """The names, and all that depend on them, directly or not."""
        return reachable(self._users, names)

    def members(self, parent: Input | None = None) -> list[Input]:
        """The inputs directly inside a record or a list's elements; by default, the top ones."""
        name = "" if parent is None else parent.element.name if parent.element else parent.name
        return self._members.get(name, [])

    def locate(self, path: str) -> tuple[str, str | None]:
        """`openings.door.span` -> (`opening.span`, `door`). Other paths are their own name."""
        head, _, rest = path.partition(".")
        entry = self.inputs.get(head)
        if not (entry and entry.element and rest):
            return path, None
        # An id may hold dots, so the longest ending that names something wins.
        parts = rest.split(".")
        for cut in range(1, len(parts)):
            name = ".".join((entry.element.name, *parts[cut:]))
            if name in self.inputs or name in self.definitions:
                return name, ".".join(parts[:cut])
        return entry.element.name, rest


def reachable(mentions: Mapping[str, frozenset[str]], names: Iterable[str]) -> set[str]:
    """The names, and all that they depend on, directly or not."""
    found: set[str] = set()
    pending = list(names)
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            pending.extend(mentions.get(name, ()))
    return found
