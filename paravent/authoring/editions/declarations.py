"""The declarations that differ between two editions, whatever their layout or their files."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from paravent.authoring.editions.cells import changed_cells, comparable
from paravent.authoring.editions.data_files import changed_rows
from paravent.authoring.editions.unparse import CANONICAL, WRITTEN, Detail, Speller, type_name
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.tables import table_of
from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.manifests import ParsedPack
from paravent.engine.program import reachable
from paravent.grammar.syntax import Declaration
from paravent.text import Text

_WORDING = {"fr", "en", "help", "cite", "reading", "heading", "symbol", "unit", "show", "order"}
_WORDING |= {"headline", "increasing", "decreasing", "remedy", "instead"}
_IN_SECTIONS = ("clause", "notice", "assumption", "unchecked", "exemption", "refuse")
_EXAMPLES = ("example", "fixture")


class Change(NamedTuple):
    change: Literal["added", "removed", "changed"]
    keyword: str
    name: str
    title: Text
    details: tuple[Detail, ...] = ()

    @property
    def binding(self) -> bool:
        """Whether it could change a verdict, rather than only a text or a test."""
        if self.keyword in (*_EXAMPLES, "pack", "source", "omitted", "supply", "trusted"):
            return False
        places = [detail.place for detail in self.details]
        if self.keyword in ("choice", "record"):
            places = [place.rpartition(" ")[2] for place in places]
        return not places or not _WORDING.issuperset(places)


class _Entry(NamedTuple):
    declaration: Declaration
    pack: ParsedPack
    section: str


def changes(old: LoadedPacks, new: LoadedPacks) -> Iterator[Change]:
    before, after = _entries(old), _entries(new)
    for key in {**after, **before}:
        one, other = before.get(key), after.get(key)
        declaration = (other or before[key]).declaration
        about = declaration.keyword, declaration.name.text, caption(declaration).label
        if one is None or other is None:
            yield Change("added" if other else "removed", *about)
        elif details := tuple(_details(old, one, new, other)):
            yield Change("changed", *about, details)


def affected(book: LoadedPacks, found: list[Change]) -> list[str]:
    """The clauses that are not changed themselves, but rest on something that is."""
    changed = {each.name for each in found if each.binding and each.keyword != "section"}
    sections = {each.name for each in found if each.binding and each.keyword == "section"}
    program = book.program
    return [
        name
        for name, clause in program.clauses.items()
        if name not in changed
        and (clause.origin.section in sections or changed & reachable(program.mentions, (name,)))
    ]


def _entries(book: LoadedPacks) -> dict[tuple[object, ...], _Entry]:
    """Overrides and refusals share their target's name: their conditions tell them apart."""
    groups: dict[tuple[object, ...], list[_Entry]] = {}
    for pack in book.parsed:
        for file in pack.declarations:
            section = ""
            for each in file:
                section = each.name.text if each.keyword == "section" else section
                own = (
                    pack.id if each.keyword in ("override", "refuse", "trusted", "example") else ""
                )
                key = each.keyword, each.name.text, own
                groups.setdefault(key, []).append(_Entry(each, pack, section))
    return {
        (*key, number): entry
        for key, group in groups.items()
        for number, entry in enumerate(sorted(group, key=_conditions))
    }


def _conditions(entry: _Entry) -> list[str]:
    return sorted(CANONICAL(line.expressions[0]) for line in entry.declaration.all("when"))


def _details(old: LoadedPacks, one: _Entry, new: LoadedPacks, other: _Entry) -> Iterator[Detail]:
    by_cells = False
    if one.declaration.rows:
        tables = table_of(old.program, one.declaration), table_of(new.program, other.declaration)
        by_cells = comparable(*tables)
    before, after = _facets(one, by_cells), _facets(other, by_cells)
    for place in {**before, **after}:
        yield from _unmatched(place, before.get(place, []), after.get(place, []))
    rewritten = _rows(one.declaration, CANONICAL) != _rows(other.declaration, CANONICAL)
    if by_cells and rewritten:
        yield from changed_cells(*tables)
    if one.declaration.keyword in ("data", "choice"):
        yield from changed_rows(
            (old, one.pack, one.declaration), (new, other.pack, other.declaration)
        )


def _unmatched(
    place: str, old: list[tuple[str, str]], new: list[tuple[str, str]]
) -> Iterator[Detail]:
    """Each side lists (meaning, words). One line gone and one come is a line that changed."""
    gone, come = _surplus(old, new), _surplus(new, old)
    if len(gone) == len(come):
        yield from (Detail(place, *pair) for pair in zip(gone, come, strict=True))
    else:
        yield from (Detail(place, words, None) for words in gone)
        yield from (Detail(place, None, words) for words in come)


def _surplus(lines: list[tuple[str, str]], others: list[tuple[str, str]]) -> list[str]:
    extra = Counter(meaning for meaning, _ in lines) - Counter(meaning for meaning, _ in others)
    return list({meaning: words for meaning, words in lines if extra[meaning]}.values())


def _facets(entry: _Entry, by_cells: bool) -> Mapping[str, list[tuple[str, str]]]:
    facets: dict[str, list[tuple[str, str]]] = {}
    declaration = entry.declaration
    lines = zip(
        *(_lines(declaration, spell, by_cells) for spell in (CANONICAL, WRITTEN)), strict=True
    )
    for (place, meaning), (_, words) in lines:
        facets.setdefault(place, []).append((meaning, words))
    if declaration.keyword in _IN_SECTIONS and entry.section:
        facets["section"] = [(entry.section, entry.section)]
    return facets


def _lines(each: Declaration, spell: Speller, by_cells: bool) -> Iterator[tuple[str, str]]:
    variable = f"each {each.variable.text} in " if each.variable else ""
    parts = {
        "version": each.words.text if each.words and each.keyword == "pack" else "",
        "type": f"{type_name(each.type)} {spell.bounds(each.bounds)}".strip() if each.type else "",
        "by" if each.rows else "(…)": ", ".join(map(spell.key, each.keys or each.parameters)),
        "on": variable + each.subject.text if each.subject else "",
        "=": spell(each.body) if each.body else "",
        # The order of options ranks them, and that of fields places a record's figures.
        "options" if each.keyword == "choice" else "fields": ", ".join(
            member.name.text for member in each.members
        ),
    }
    yield from ((place, words) for place, words in parts.items() if words)
    for number, line in enumerate(each.attributes):
        # Order only matters to the lines of an example and the readings of a doubt.
        ordered = each.keyword in _EXAMPLES or line.keyword == "reading"
        place = each.all("reading").index(line) if line.keyword == "reading" else number
        rank = f"{place} " if spell.canonical and ordered else ""
        yield line.keyword, rank + spell.attribute(line)
    for member in each.members:
        inner = _lines(member, spell, by_cells)
        yield from ((f"{member.name.text} {place}", words) for place, words in inner)
    if not by_cells:
        yield from (("|", row) for row in _rows(each, spell))


def _rows(table: Declaration, spell: Speller) -> list[str]:
    across = ["across " + "; ".join(map(spell.cell, table.across))] if table.across else []
    rows = (
        f"{' | '.join(map(spell.cell, row.cells))} -> {'; '.join(map(spell.each, row.results))}"
        for row in table.rows
    )
    return [*across, *rows]
