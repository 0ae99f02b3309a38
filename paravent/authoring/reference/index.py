"""Each section of each source, with the declarations that cite it."""

from collections.abc import Iterator
from typing import NamedTuple

from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.authoring.reference.citations import in_order, is_within, sections
from paravent.grammar.syntax import Attribute, Declaration


class Section(NamedTuple):
    place: str
    heading: Attribute | None
    citing: list[Declaration]
    forgotten: bool
    """Whether nothing cites it or any part of it, not even to say that it is left out."""


class Source(NamedTuple):
    declaration: Declaration
    sections: list[Section]


def sources(book: LoadedPacks) -> Iterator[Source]:
    """The sources that the chosen packs declare, whole, and their share of those that they cite."""
    own = set(book.declared("source"))
    for source in declarations(book.parsed, "source"):
        citing = declarations(book.parsed) if source in own else book.declared()
        headings = {line.words: line for line in source.all("heading")}
        outline = list(headings)
        cited: dict[str, dict[int, Declaration]] = {}
        for each in citing:
            for line in each.all("cite"):
                if line.names[0].text == source.name.text:
                    for place in sections(line.words, outline):
                        cited.setdefault(place, {})[id(each)] = each
        found = [
            Section(
                place,
                headings.get(place),
                list(cited.get(place, {}).values()),
                not any(is_within(other, place) for other in cited),
            )
            for place in in_order([*cited, *(outline if source in own else ())], outline)
        ]
        if found:
            yield Source(source, found)
