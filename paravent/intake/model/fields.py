"""The tree of a project's fields, as the packs declare them, and the spellings of each."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from typing import Literal

from paravent.engine import types as ty
from paravent.engine.program import Input, Limit, Program, reachable
from paravent.engine.terms import mentions
from paravent.intake.faults import InvalidValue, Location, excerpt
from paravent.intake.values.fractions import fraction_reader
from paravent.intake.values.scalars import (
    Reader,
    read_evidence,
    read_format,
    read_id,
    read_text,
    reader,
)
from paravent.spelling import did_you_mean, fold, misspelt
from paravent.text import NO_TEXT, Text

Shape = Literal["value", "values", "record", "optional", "elements"]
"""One value; a list of values; a record; a `record or none`; a list of elements."""
NONE = "none"
"""How a project says that a `record or none` is absent."""


@dataclass(frozen=True, eq=False)
class ProjectField:
    key: str
    shape: Shape
    caption: ty.Caption
    kind: ty.Type = ty.GROUP
    """For a list, the type of its items."""
    entry: Input | None = None
    """None for the project itself, its `format` and its `name`."""
    read: Reader = read_text
    members: dict[str, ProjectField] = field(default_factory=dict)
    required: bool = False
    aliases: tuple[str, ...] = ()
    synonyms: tuple[str, ...] = ()
    """The packs' everyday words for it. They yield to any key, label or alias."""

    @property
    def name(self) -> str:
        return self.entry.name if self.entry else self.key

    @property
    def size(self) -> int | None:
        return self.entry.size if self.entry else None

    @property
    def holds_text(self) -> bool:
        """Whether its value is free text, as are a name, an id and a reference to an element."""
        return not self.members and (self.kind == ty.TEXT or isinstance(self.kind, ty.Element))

    @property
    def lists(self) -> list[ProjectField]:
        return [each for each in self.members.values() if each.shape == "elements"]

    @property
    def spellings(self) -> tuple[str, ...]:
        return self.key, *self.caption.label, *self.aliases

    @cached_property
    def _by_spelling(self) -> dict[str, list[ProjectField]]:
        found: dict[str, list[ProjectField]] = {}
        everyday: dict[str, list[ProjectField]] = {}
        for member in self.members.values():
            for index, names in ((found, member.spellings), (everyday, member.synonyms)):
                for spelling in set(map(compact, names)):
                    index.setdefault(spelling, []).append(member)
        return everyday | found | {compact(key): [member] for key, member in self.members.items()}

    def member(self, typed: object) -> ProjectField | None:
        """The member with this key or label, whatever its case, accents and spaces."""
        if not isinstance(typed, str):
            return None
        if typed in self.members:
            return self.members[typed]
        found = self.readings(typed)
        return found[0] if len(found) == 1 else None

    def readings(self, typed: str) -> list[ProjectField]:
        """Each member that this name may stand for."""
        return self._by_spelling.get(compact(typed), [])

    def nearest(self, typed: str) -> tuple[ProjectField, str] | None:
        """The one member that a misspelt or shortened name can be, and its own spelling."""
        members = self.members.values()
        names = {name: each for each in members for name in (*each.spellings, *each.synonyms)}
        prefixed = [name for name in names if fold(name).startswith(fold(typed) + " ")]
        close = prefixed or misspelt(typed, names)
        return (names[close[0]], close[0]) if len({names[each] for each in close}) == 1 else None

    def at(self, location: Location) -> ProjectField:
        """The deepest field that the keys lead to. An element's index or id is skipped."""
        found = self
        for step in location:
            found = found.members.get(step, found)
        return found

    def walk(self, route: Route = ()) -> Iterator[Route]:
        """The route to each field below this one, parents first."""
        for member in self.members.values():
            yield (*route, member)
            yield from member.walk((*route, member))


Route = tuple[ProjectField, ...]
"""A field, preceded by the records that hold it."""


def key_of(route: Route) -> str:
    return ".".join(field.key for field in route)


def compact(name: str) -> str:
    return fold(name[:300]).replace(" ", "")


_FORMAT = ty.Caption(
    Text("Format", "Format"),
    Text("Version du format de ce fichier : laissez 1.", "This file's format version: leave 1."),
)
_NAME = ty.Caption(Text("Nom du projet", "Project name"))
_LONGEST = Limit("<", 1e7)


@lru_cache(maxsize=8)
def project_fields(program: Program) -> ProjectField:
    own = (
        ProjectField(
            "format", "value", _FORMAT, ty.measured("integer"), None, read_format, required=True
        ),
        ProjectField(
            "name", "value", _NAME, ty.TEXT, required=True, aliases=("nom", "projet", "project")
        ),
    )
    members = {each.key: each for each in own} | _members(program, None)
    return ProjectField("", "record", ty.Caption(Text("Projet", "Project")), members=members)


def _members(program: Program, parent: Input | None) -> dict[str, ProjectField]:
    fields = (_field(program, entry) for entry in program.members(parent))
    return {each.key: each for each in fields}


def _field(program: Program, entry: Input) -> ProjectField:
    key, caption = entry.name.rpartition(".")[2], entry.origin.caption
    kind = entry.kind.item if isinstance(entry.kind, ty.ListOf) else entry.kind
    about = program.guidance.about(entry.name)
    if entry.element or kind in (ty.GROUP, ty.OPTIONAL_GROUP):
        shape: Shape = "elements" if entry.element else "record" if kind == ty.GROUP else "optional"
        members = _members(program, entry)
        return ProjectField(
            key, shape, caption, kind, entry, members=members, synonyms=about.synonyms
        )
    if entry.owner and entry.key == "id":
        aliases: tuple[str, ...] = ("identifiant", "identifier")
        return ProjectField(
            key, "value", caption, kind, entry, read_id, required=True, aliases=aliases
        )
    read = reader(kind, _bounds(entry, kind), (key, *caption.label, *about.synonyms), about)
    if kind == ty.TEXT and entry.name in evidence_inputs(program):
        read = read_evidence
    if isinstance(kind, ty.Quantity) and caption.help.fr:
        read = partial(_read_with_help, read, caption.help)
    if entry.fraction:
        read = fraction_reader(program.inputs[entry.fraction], read)
    shape = "value" if kind is entry.kind else "values"
    parent = program.inputs.get(entry.name.rpartition(".")[0])
    aliases = _shortened(caption.label, parent.origin.caption.label) if parent else ()
    return ProjectField(
        key, shape, caption, kind, entry, read, aliases=aliases, synonyms=about.synonyms
    )


@lru_cache(maxsize=8)
def evidence_inputs(program: Program) -> set[str]:
    """The names that any clause's `evidence` line draws on."""
    terms = (clause.evidence for clause in program.clauses.values() if clause.evidence)
    return reachable(program.mentions, mentions(*terms))


def _read_with_help(read: Reader, guidance: Text, given: object) -> object:
    """Reads a figure. If words stand in its place, the field's help is added to the fault."""
    try:
        return read(given)
    except InvalidValue as error:
        if isinstance(given, str) and given.strip()[:1].isalpha():
            raise InvalidValue(*error.message, guidance) from None
        raise


def _bounds(entry: Input, kind: ty.Type) -> tuple[Limit, ...]:
    """The input's limits, with a wide upper one for a length that is not an element's."""
    is_open = all(limit.comparator not in ("<", "<=") for limit in entry.limits)
    is_length = isinstance(kind, ty.Quantity) and kind.measure == "length"
    return (*entry.limits, _LONGEST) if is_length and is_open and not entry.owner else entry.limits


def _shortened(label: Text, parent: Text) -> tuple[str, ...]:
    """The label without its parent's: under `Bâtiment`, `Hauteur du bâtiment` gives `Hauteur`."""
    patterns = (rf"^{name} | (?:du |de la |de l'){name}$" for name in map(re.escape, parent))
    short = (re.sub(p, "", each, flags=re.I) for p, each in zip(patterns, label, strict=True))
    return tuple(each for each in short if each not in label)


def unknown_field(root: ProjectField, record: ProjectField, typed: object) -> InvalidValue:
    """The fault of an unknown key, with the place where it belongs or else the nearest name."""
    shown = excerpt(typed)
    return InvalidValue(
        f"Champ « {shown} » inconnu.", f"Unknown field '{shown}'.", _hint(root, record, shown)
    )


def _hint(root: ProjectField, record: ProjectField, typed: str) -> Text:
    if record is root and compact(typed) == "decisions":
        return Text(
            "Un projet ne peut pas porter les décisions de son instructeur : elles ont leur "
            "propre fichier.",
            "A project cannot carry its reviewer's decisions: they go in a separate file.",
        )
    if readings := record.readings(typed):
        return did_you_mean(*(each.key for each in readings))
    paths = [
        key_of(route)
        for route in root.walk()
        if compact(typed)
        in (compact(route[-1].name), *map(compact, route[-1].spellings + route[-1].synonyms))
    ]
    if record is root:
        paths = [path for path in paths if path.count(".") == 1]
    if len(paths) == 1:
        return Text(
            f"Sa place est « {paths[0]} » : vérifiez sous quel champ il est placé.",
            f"It belongs at '{paths[0]}': check what it is placed under.",
        )
    if near := record.nearest(typed):
        member, spelling = near
        return did_you_mean(spelling if spelling == member.key else f"{spelling} ({member.key})")
    keys = ", ".join(record.members)
    return Text(f"Champs admis ici : {keys}.", f"The fields here are: {keys}.") if keys else NO_TEXT
