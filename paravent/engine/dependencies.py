"""What a clause or a value can come to rest on, read from the rules without evaluating them."""

from functools import lru_cache
from typing import NamedTuple

from paravent.engine import terms as t
from paravent.engine.program import Input, Program, reachable


class Dependencies(NamedTuple):
    inputs: tuple[Input, ...]
    """Those that it may read or probe, in the order of their declaration."""
    whole_lists: frozenset[str]
    """The lists of which it may read every element."""
    packs: frozenset[str]


@lru_cache(maxsize=1024)
def dependencies(program: Program, name: str) -> Dependencies:
    names = reachable(program.mentions, (name,))
    parts = [_scan_named(program, each) for each in names]
    return Dependencies(
        tuple(entry for entry in program.inputs.values() if entry.name in names),
        frozenset[str]().union(*(lists for lists, _ in parts)),
        frozenset[str]().union(*(packs for _, packs in parts)),
    )


@lru_cache(maxsize=4096)
def _scan_named(program: Program, name: str) -> tuple[set[str], set[str]]:
    if clause := program.clauses.get(name):
        lists, packs = _scan(program, *clause.terms())
        return lists, {clause.origin.pack, *packs}
    if definition := program.definitions.get(name):
        lists, packs = _scan(program, definition.body)
        return lists, {definition.origin.pack, *packs}
    if entry := program.inputs.get(name):
        lists, packs = _scan(program, *([entry.default] if entry.default else []))
        return lists, {entry.origin.pack, *packs}
    return set(), set()


def _scan(program: Program, *terms: t.Term) -> tuple[set[str], set[str]]:
    """The lists that the terms read, and the packs whose overrides they hold."""
    lists, packs = set(), set()
    for term in t.descendants(*terms):
        if isinstance(term, t.If) and term.override:
            packs.add(term.override.pack)
        elif isinstance(term, t.Read) and term.name in program.inputs:
            lists |= {term.name} if program.inputs[term.name].element else set()
    return lists, packs
