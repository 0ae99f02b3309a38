"""Finding the field and the unit that a column's heading or a row's label names."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from paravent.engine.display import unit_symbol
from paravent.engine.types import Quantity
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.model.fields import ProjectField, Route, compact, key_of
from paravent.intake.values.quantities import typed_unit
from paravent.spelling import did_you_mean, fold, misspelt
from paravent.text import Language, Text, joined

SEPARATOR = " › "
_NOTES = re.compile(r"(remarque|note|commentaire|observation|comment|remark)s?")
_KEY = re.compile(r"(.*?)\s*\[([\w.]+)\]", re.DOTALL)
_UNIT = re.compile(r"(.*?)\s*[(\[]\s*(?:en |in )?([^()\[\]]*)[)\]]", re.DOTALL)
_TRAILING_UNIT = re.compile(r"(.+?)(?:,? en |,? in |, |[ _])(\S+)")
_LONGEST = 300
_HOW_TO_IGNORE = Text(
    "Pour qu'il soit ignoré, commencez-le par #.", "To have it ignored, start it with #."
)


class ElementId(NamedTuple):
    """The step of a path that picks an element."""

    text: str


class Heading(NamedTuple):
    steps: tuple[str | ElementId, ...]
    unit: str = ""


def label_of(route: Route, language: Language) -> str:
    return SEPARATOR.join(field.caption.label.say(language) for field in route)


def unit_of(field: ProjectField, language: Language) -> str:
    return unit_symbol(field.kind.unit, language) if isinstance(field.kind, Quantity) else ""


def is_notes(text: str) -> bool:
    """Whether a heading or a sheet's name marks the author's own notes."""
    return text.startswith("#") or bool(_NOTES.fullmatch(fold(text[:_LONGEST])))


@lru_cache(maxsize=4096)
def read_heading(record: ProjectField, text: str) -> Heading | None:
    """The field and unit of `Portée (m)`, `span`, `beam.span [m]`, or a label with its `[key]`."""
    text = " ".join(text.split()).rstrip("*: ")
    if len(text) > _LONGEST:
        return None
    keyed = _KEY.fullmatch(text)
    steps = _steps(record, keyed[2]) if keyed and not typed_unit(keyed[2]) else None
    if not keyed or not steps:
        return _labelled(record, text)
    # The key keeps a workbook readable when a pack rewords its label.
    labelled, unit = _labelled(record, keyed[1]), _UNIT.fullmatch(keyed[1])
    if labelled:
        return labelled if labelled.steps == steps else None
    measured = isinstance(record.at(steps).kind, Quantity)
    return Heading(steps, unit[2].strip() if unit and measured and typed_unit(unit[2]) else "")


def has_key(record: ProjectField, text: str) -> bool:
    """Whether the heading ends with a field's key in brackets."""
    keyed = _KEY.fullmatch(" ".join(text.split()).rstrip("*: ")[-_LONGEST:])
    return bool(keyed and not typed_unit(keyed[2]) and _steps(record, keyed[2]))


def _labelled(record: ProjectField, text: str) -> Heading | None:
    if steps := _steps(record, text):
        return Heading(steps)
    for pattern in (_UNIT, _TRAILING_UNIT):
        if (found := pattern.fullmatch(text)) and (steps := _steps(record, found[1])):
            unit = found[2].strip()
            if fold(unit) in ("oui non", "yes no", "o n", "jj mm aaaa") or unit in ("-", "–", ""):
                return Heading(steps)
            if typed_unit(unit) and isinstance(record.at(steps).kind, Quantity):
                return Heading(steps, unit)
    return None


def _steps(record: ProjectField, text: str) -> tuple[str | ElementId, ...] | None:
    if re.search("[%°]", text) and not any("%" in each for each in _spellings(record)):
        return None
    if route := _index(record).get(compact(text)):
        return tuple(field.key for field in route)
    parts = re.split(r"(\s*[.›>]\s*)", text)
    listed = record.member(parts[0])
    if listed and listed.shape == "elements":
        for cut in range(4, len(parts), 2):
            if route := _index(listed).get(compact("".join(parts[cut:]))):
                identifier = ElementId("".join(parts[2 : cut - 1]))
                return listed.key, identifier, *(field.key for field in route)
    return None


def routes_in(record: ProjectField) -> Iterator[Route]:
    """The routes to the fields below a record, but not inside its lists."""
    return (r for r in record.walk() if all(each.shape != "elements" for each in r[:-1]))


def _names(route: Sequence[ProjectField], everyday: bool = False) -> set[str]:
    *parents, last = route
    ways = zip(*((each.key, *each.caption.label) for each in parents), strict=True)
    heads = ["".join(way) for way in ways] or [""]
    spellings = last.synonyms if everyday else last.spellings
    return {compact(head + spelling) for head in heads for spelling in spellings}


@lru_cache(maxsize=256)
def _index(record: ProjectField) -> dict[str, Route]:
    """Each unambiguous name -> its field. A name may leave out the field's parents."""
    by_key: dict[str, set[Route]] = {}
    by_name: dict[str, set[Route]] = {}
    by_short_name: dict[str, set[Route]] = {}
    by_synonym: dict[str, set[Route]] = {}
    for route in routes_in(record):
        everyday = _names(route, everyday=True)
        # A one-word label, such as 'Width', would be taken for the element's own.
        short = {compact(each) for each in route[-1].caption.label if len(each.split()) > 1}
        if len(route) > 1 and record.entry is None:
            short |= _names(route[1:])
            everyday |= _names(route[1:], everyday=True) | _names(route[-1:], everyday=True)
        by_key.setdefault(compact(key_of(route)), set()).add(route)
        for index, names in (
            (by_name, _names(route)),
            (by_short_name, short),
            (by_synonym, everyday),
        ):
            for name in names:
                index.setdefault(name, set()).add(route)
    merged = by_synonym | by_short_name | by_name | by_key
    return {name: next(iter(routes)) for name, routes in merged.items() if len(routes) == 1}


@lru_cache(maxsize=256)
def _spellings(record: ProjectField) -> dict[str, Route]:
    return {
        name: route
        for route in routes_in(record)
        for name in (key_of(route), label_of(route, "fr"), label_of(route, "en"))
    }


def unknown_heading(record: ProjectField, text: str, in_sheet: bool = True) -> InvalidValue:
    shown = excerpt(" ".join(text.split()))
    bare = re.sub(r"\s*[(\[].*", "", shown)
    spellings = _spellings(record)
    same = [name for name in spellings if fold(re.split("[.›]", name)[-1]) == fold(bare)]
    leaves = {name.rpartition(SEPARATOR)[2]: name for name in spellings}
    near = same[:3] or [leaves[name] for name in misspelt(bare, leaves)[:3]]
    hint = did_you_mean(*near)
    if bare != shown and _steps(record, bare):
        hint = Text("Vérifiez son unité ou sa clé.", "Check its unit or its key.")
    if not in_sheet:
        return InvalidValue(f"Champ « {shown} » inconnu.", f"Unknown field '{shown}'.", hint)
    hint = joined((hint, _HOW_TO_IGNORE))
    return InvalidValue(f"Intitulé « {shown} » inconnu.", f"Unknown heading '{shown}'.", hint)
