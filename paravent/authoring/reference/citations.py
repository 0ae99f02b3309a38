"""The sections that a citation names, and their order in a source."""

import re
from collections.abc import Iterable, Iterator, Sequence

_DETAIL = re.compile(r"tableaux?\b|tables?\b|figures?\b", re.IGNORECASE)
_NUMBERED = re.compile(
    r"(§|art\.|article|annexe|annex|tableaux?|tables?)\s*(\S*\d.*)", re.IGNORECASE
)
_RANKS = ("§", "art", "", "tab", "ann")


def sections(place: str, outline: Sequence[str] = ()) -> list[str]:
    """The sections that a citation names: two for `§ 4.1, § 5.1, tableau 5`, all of a range."""
    if place in outline:
        return [place]
    found: list[str] = []
    for part in filter(None, (part.strip() for part in re.split(r"[,;]", place))):
        if not found or _stands_alone(part, found[-1]):
            found += _expand_range(part, outline)
    return list(dict.fromkeys(found)) or [place]


def _stands_alone(part: str, previous: str) -> bool:
    """Whether a part is a section, rather than a table or a note of the one before it."""
    if _DETAIL.match(part):
        return bool(_DETAIL.match(previous))
    return part[0].isupper() or bool(_NUMBERED.fullmatch(part))


def _expand_range(part: str, outline: Sequence[str]) -> Iterator[str]:
    pair = re.fullmatch(r"(§|art\.)\s*([\d.]+) (et|and|à|to) (?:§|art\.)?\s*([\d.]+)", part)
    if pair is None:
        yield re.sub(r"^§\s*", "§ ", part)
        return
    first, last = f"{pair[1]} {pair[2]}", f"{pair[1]} {pair[4]}"
    yield first
    if pair[3] in ("à", "to"):
        yield from (each for each in outline if _order(first) < _order(each) < _order(last))
    yield last


def in_order(places: Iterable[str], outline: Sequence[str]) -> list[str]:
    """Sort places: numbered ones by number, titled ones as the outline lists them."""

    def key(place: str) -> tuple[object, ...]:
        rank, numbers = _order(place)
        titled = not _NUMBERED.fullmatch(place) and place in outline
        return rank, outline.index(place) if titled else len(outline), numbers, place

    return sorted(set(places), key=key)


def _order(place: str) -> tuple[int, list[tuple[int, str]]]:
    numbered = _NUMBERED.fullmatch(place)
    pieces = re.findall(r"\d{1,9}|[^\W\d]+", numbered[2] if numbered else place)
    numbers = [(int(piece), "") if piece.isdecimal() else (10**9, piece) for piece in pieces]
    return _RANKS.index(numbered[1][:3].lower() if numbered else ""), numbers


def is_within(place: str, section: str) -> bool:
    return place == section or place.startswith((f"{section}.", f"{section} "))
