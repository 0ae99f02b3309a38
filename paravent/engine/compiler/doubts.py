"""Which doubts a clause rests on."""

from collections.abc import Mapping, Set

from paravent.engine import types as ty
from paravent.engine.program import Clause, Definition, Input, reachable


def with_doubts(
    clause: Clause,
    doubts: Set[str],
    entries: Mapping[str, Input | Definition],
    mentions: Mapping[str, frozenset[str]],
) -> Clause:
    used = reachable(mentions, (clause.id,))
    found = frozenset(used & doubts)
    reads_others = any(
        ty.holds_elements(entries[name].kind, clause.subject) for name in used & entries.keys()
    )
    if clause.variable is None or reads_others:
        return clause._replace(doubts=found)

    def is_elements_value(name: str) -> bool:
        entry = entries.get(name)
        owner = entry.owner if isinstance(entry, Definition) else None
        return owner is not None and owner.list_name == clause.subject

    elsewhere = (mentions.get(name, ()) for name in used if not is_elements_value(name))
    return clause._replace(doubts=found, own_doubts=found.difference(*elsewhere))
