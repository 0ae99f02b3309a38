"""The inputs, lists and packs that a clause or a value may depend on, without evaluating it."""

from functools import lru_cache
from typing import NamedTuple

from paravent.engine import terms as t
from paravent.engine.program import Input, Program, reachable


class Dependencies(NamedTuple):
    inputs: tuple[Input, ...]
    """The inputs that it may read or probe, in the order of their declaration."""
    names: frozenset[str]
    """Every input and definition that it may use."""
    whole_lists: frozenset[str]
    """The lists of which it may read every element."""
    packs: frozenset[str]


@lru_cache(maxsize=1024)
def dependencies(program: Program, name: str) -> Dependencies:
    names = reachable(program.mentions, (name,))
    parts = [_scan(program, each) for each in names]
    return Dependencies(
        tuple(entry for entry in program.inputs.values() if entry.name in names),
        frozenset(names),
        frozenset[str]().union(*(lists for lists, _ in parts)),
        frozenset[str]().union(*(packs for _, packs in parts)),
    )


@lru_cache(maxsize=1024)
def deriving_names(program: Program, clause_id: str) -> frozenset[str]:
    """The derivations of the lists that a clause reads, and all that they depend on."""
    lists = {program.clauses[clause_id].subject, *dependencies(program, clause_id).names}
    rules = [rule for rule in program.derivations.values() if rule.list_name in lists]
    named = (name for rule in rules for name in (rule.name, rule.subject, *rule.definitions))
    return frozenset(reachable(program.mentions, filter(None, named)))


@lru_cache(maxsize=4096)
def _scan(program: Program, name: str) -> tuple[set[str], set[str]]:
    """The lists that a declaration reads, and the packs that wrote it or override it."""
    if clause := program.clauses.get(name):
        origin, terms = clause.origin, clause.terms()
    elif definition := program.definitions.get(name):
        origin, terms = definition.origin, [definition.body]
    elif entry := program.inputs.get(name):
        origin, terms = entry.origin, [entry.default] if entry.default else []
    else:
        return set(), set()
    lists, packs = set(), {origin.pack}
    for term in t.descendants(*terms):
        if isinstance(term, t.If) and term.override:
            packs.add(term.override.pack)
        elif isinstance(term, t.Read) and (read := program.inputs.get(term.name)) and read.element:
            lists.add(term.name)
    return lists, packs
