"""Finding the loops that need only the elements that refer to another, to keep them linear."""

from collections.abc import Callable
from typing import NamedTuple

from paravent.engine import terms as t
from paravent.engine.program import Input
from paravent.engine.types import Element


class Reference(NamedTuple):
    """In `if given(x.INPUT) and x.INPUT == target`: the input's slot, and the target."""

    slot: str
    target: t.Term


def reference_tested(term: t.Collect, entry_of: Callable[[str], object]) -> Reference | None:
    """The reference that a loop over a whole list tests before anything else, if it does."""
    (variable, source), *inner = term.loops
    if inner or not isinstance(source, t.Read) or source.owner or term.condition is None:
        return None
    match _conjuncts(term.condition):
        case [
            t.Probe(operator="given", name=name, owner=t.Local(name=probed)),
            t.Apply(operator="==", operands=(t.Read(owner=t.Local(name=read)) as left, target)),
            *_,
        ] if probed == read == variable and left.name == name and isinstance(left.kind, Element):
            entry, parts = entry_of(name), list(t.descendants(target))
            # The target is computed before the loop, so it must use no default and no doubt.
            plain = all(_is_plain(each, variable, entry_of) for each in parts)
            return Reference(entry.slot, target) if plain and isinstance(entry, Input) else None
    return None


def _is_plain(term: t.Term, variable: str, entry_of: Callable[[str], object]) -> bool:
    if isinstance(term, t.Read):
        entry = entry_of(term.name)
        return isinstance(entry, Input) and entry.default is None
    return isinstance(term, t.Local) and term.name != variable


def _conjuncts(term: t.Term) -> list[t.Term]:
    if isinstance(term, t.Apply) and term.operator == "and":
        return [each for operand in term.operands for each in _conjuncts(operand)]
    return [term]
