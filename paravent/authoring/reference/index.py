"""Each section of each source, with the declarations that cite it."""

from collections.abc import Iterator
from typing import NamedTuple

from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.authoring.reference.citations import in_order, is_within, sections
from paravent.grammar.syntax import Attribute, Declaration


class SourceSection(NamedTuple):
    place: str
    heading: Attribute | None
    citing: list[Declaration]
    uncited: bool
    """Whether nothing cites it or any part of it, not even to say that it is left out."""


class CitedSource(NamedTuple):
    declaration: Declaration
    sections: list[SourceSection]


def sources(loaded: LoadedPacks) -> Iterator[CitedSource]:
    """The sources that the chosen packs declare, and the sections that they cite of others."""
    own = set(loaded.chosen_declarations("source"))
    for source in declarations(loaded.parsed, "source"):
        citing = declarations(loaded.parsed) if source in own else loaded.chosen_declarations()
        headings = {line.string: line for line in source.all("heading")}
        outline = list(headings)
        cited: dict[str, dict[int, Declaration]] = {}
        for each in citing:
            for line in each.all("cite"):
                if line.names[0].text == source.name.text:
                    for place in sections(line.string, outline):
                        cited.setdefault(place, {})[id(each)] = each
        found = [
            SourceSection(
                place,
                headings.get(place),
                list(cited.get(place, {}).values()),
                not any(is_within(other, place) for other in cited),
            )
            for place in in_order([*cited, *(outline if source in own else ())], outline)
        ]
        if found:
            yield CitedSource(source, found)
