"""The declarations that differ between two versions, whatever their layout or their files."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.pack_diff.cells import ChangeDetail, changed_cells, comparable
from paravent.authoring.pack_diff.data_files import changed_rows, csv_rows
from paravent.authoring.tables import table_of
from paravent.authoring.unparse import CANONICAL, WRITTEN, Unparser, type_name
from paravent.engine.compiler.attributes import caption
from paravent.engine.compiler.manifests import CatalogueEntry, catalogue_entries
from paravent.engine.dependencies import deriving_names
from paravent.engine.program import reachable
from paravent.grammar.syntax import Declaration
from paravent.text import Text

_WORDING = {"fr", "en", "help", "cite", "reading", "heading", "symbol", "unit", "show", "order"}
_WORDING |= {"headline", "increasing", "decreasing", "remedy", "instead", "indexed"}
_WORDING |= {"found_in", "who", "picture", "unlisted", "suggestions", "unusual", "document"}
_WORDING |= {"measure"}
_IN_SECTIONS = ("clause", "derive", "notice", "assumption", "unchecked", "exemption", "refuse")
_INTERVIEW = ("step", "offer")
_NAMED_AFTER_ANOTHER = ("override", "refuse", "trusted", "describe", "example")
_EXAMPLES = ("example", "fixture")

Lines = list[tuple[str, str]]
"""Lines of a declaration, each in canonical form and as written."""


class DeclarationChange(NamedTuple):
    change: Literal["added", "removed", "changed"]
    keyword: str
    name: str
    title: Text
    details: tuple[ChangeDetail, ...] = ()

    @property
    def binding(self) -> bool:
        """Whether it could change a verdict, rather than only a text or a test."""
        if self.keyword in (
            *_EXAMPLES,
            "pack",
            "source",
            "omitted",
            "supply",
            "trusted",
            *_INTERVIEW,
        ):
            return False
        places = [detail.place for detail in self.details]
        if self.keyword in ("choice", "record", "describe"):
            places = [place.rpartition(" ")[2] for place in places]
        return not places or not _WORDING.issuperset(places)


def changes(old: LoadedPacks, new: LoadedPacks) -> Iterator[DeclarationChange]:
    before, after = _entries(old), _entries(new)
    for key in {**after, **before}:
        one, other = before.get(key), after.get(key)
        declaration = (other or before[key]).declaration
        about = declaration.keyword, declaration.name.text, caption(declaration).label
        if one is None or other is None:
            yield DeclarationChange("added" if other else "removed", *about)
        elif details := tuple(_details(old, one, new, other)):
            yield DeclarationChange("changed", *about, details)


def affected(loaded: LoadedPacks, found: list[DeclarationChange]) -> list[str]:
    """The clauses that are not changed themselves, but depend on something that is."""
    changed = {each.name for each in found if each.binding and each.keyword != "section"}
    sections = {each.name for each in found if each.binding and each.keyword == "section"}
    program = loaded.program
    return [
        name
        for name, clause in program.clauses.items()
        if name not in changed
        and (
            clause.origin.section in sections
            or changed & reachable(program.mentions, (name, *deriving_names(program, name)))
        )
    ]


def _entries(loaded: LoadedPacks) -> dict[tuple[object, ...], CatalogueEntry]:
    """The declarations, under keys that match across versions; those of one name by condition."""
    groups: dict[tuple[object, ...], list[CatalogueEntry]] = {}
    for entry in catalogue_entries(loaded.parsed):
        keyword = entry.declaration.keyword
        pack = entry.pack.id if keyword in _NAMED_AFTER_ANOTHER else ""
        groups.setdefault((keyword, entry.name, pack), []).append(entry)
    return {
        (*key, number): entry
        for key, group in groups.items()
        for number, entry in enumerate(sorted(group, key=_conditions))
    }


def _conditions(entry: CatalogueEntry) -> list[str]:
    return sorted(CANONICAL(line.expressions[0]) for line in entry.declaration.all("when"))


def _details(
    old: LoadedPacks, one: CatalogueEntry, new: LoadedPacks, other: CatalogueEntry
) -> Iterator[ChangeDetail]:
    by_cells = False
    if one.declaration.rows:
        tables = table_of(old.program, one.declaration), table_of(new.program, other.declaration)
        by_cells = comparable(*tables)
    before, after = _lines_by_place(one, by_cells), _lines_by_place(other, by_cells)
    for place in {**before, **after}:
        yield from _unmatched(place, before.get(place, []), after.get(place, []))
    rewritten = _rows(one.declaration, CANONICAL) != _rows(other.declaration, CANONICAL)
    if by_cells and rewritten:
        yield from changed_cells(*tables)
    if one.declaration.keyword in ("data", "choice"):
        yield from changed_rows(csv_rows(old.program, one), csv_rows(new.program, other))


def _unmatched(place: str, old: Lines, new: Lines) -> Iterator[ChangeDetail]:
    """The lines that differ. As many removed as added count as changed lines."""
    removed, added = _only_in(old, new), _only_in(new, old)
    if len(removed) == len(added):
        yield from (ChangeDetail(place, *pair) for pair in zip(removed, added, strict=True))
    else:
        yield from (ChangeDetail(place, words, None) for words in removed)
        yield from (ChangeDetail(place, None, words) for words in added)


def _only_in(lines: Lines, others: Lines) -> list[str]:
    extra = Counter(meaning for meaning, _ in lines) - Counter(meaning for meaning, _ in others)
    return list({meaning: words for meaning, words in lines if extra[meaning]}.values())


def _lines_by_place(entry: CatalogueEntry, by_cells: bool) -> Mapping[str, Lines]:
    by_place: dict[str, Lines] = {}
    declaration = entry.declaration
    canonical, written = (_lines(declaration, form, by_cells) for form in (CANONICAL, WRITTEN))
    for (place, meaning), (_, words) in zip(canonical, written, strict=True):
        by_place.setdefault(place, []).append((meaning, words))
    if declaration.keyword in _IN_SECTIONS and entry.section:
        by_place["section"] = [(entry.section, entry.section)]
    return by_place


def _lines(each: Declaration, unparse: Unparser, by_cells: bool) -> Iterator[tuple[str, str]]:
    variable = f"each {each.variable.text} in " if each.variable else ""
    parts = {
        "version": each.string.text if each.string and each.keyword == "pack" else "",
        "type": f"{type_name(each.type)} {unparse.bounds(each.bounds)}".strip()
        if each.type
        else "",
        "by" if each.rows else "(…)": ", ".join(map(unparse.key, each.keys or each.parameters)),
        "on": variable + each.subject.text if each.subject else "",
        "=": unparse(each.body) if each.body else "",
        # The order of options ranks them, and that of fields places a record's figures.
        "options" if each.keyword == "choice" else "fields": ", ".join(
            member.name.text for member in each.members
        ),
    }
    yield from ((place, words) for place, words in parts.items() if words)
    for number, line in enumerate(each.attributes):
        # Order only matters to an example's lines, a doubt's readings and a first `given`.
        ranked = line.keyword == "reading" or (
            each.keyword == "derive" and line is each.one("given")
        )
        ordered = each.keyword in _EXAMPLES or ranked
        place = each.all(line.keyword).index(line) if ranked else number
        rank = f"{place} " if unparse.canonical and ordered else ""
        yield line.keyword, rank + unparse.attribute(line)
    for member in each.members:
        inner = _lines(member, unparse, by_cells)
        yield from ((f"{member.name.text} {place}", words) for place, words in inner)
    if not by_cells:
        yield from (("|", row) for row in _rows(each, unparse))


def _rows(table: Declaration, unparse: Unparser) -> list[str]:
    across = ["across " + "; ".join(map(unparse.cell, table.across))] if table.across else []
    rows = (
        f"{' | '.join(map(unparse.cell, row.cells))} -> {'; '.join(map(unparse.each, row.results))}"
        for row in table.rows
    )
    return [*across, *rows]
