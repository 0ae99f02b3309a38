"""Table rows that no project can reach."""

import math
from collections.abc import Iterator, Sequence

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.tables import around, tables
from paravent.engine import terms as t
from paravent.engine.lookup import Bands, Choose, Node, position
from paravent.engine.program import Limit, Program
from paravent.text import Text

_NEVER = Text(
    "Aucun cas ne mène à cette ligne : ses bornes s'excluent, sortent de celles de la donnée, ou "
    "les autres lignes prennent déjà tout. Corrigez-la ou retirez-la.",
    "No case leads to this row: its bounds exclude each other or lie beyond the input's, or the "
    "other rows already take everything. Fix it or remove it.",
)


def unreachable_rows(loaded: LoadedPacks) -> Iterator[LintWarning]:
    for table in tables(loaded):
        reached = _results(loaded.program, table.lookup)
        across = table.declaration.across
        rows = table.rows()
        live = {span: results for span, results in rows.items() if reached.intersection(results)}
        yield from (LintWarning(span, "unreachable", _NEVER) for span in rows if span not in live)
        full = [results for results in live.values() if len(results) == len(across)]
        for cell, column in zip(across, zip(*full, strict=True), strict=False):
            if reached.isdisjoint(column):
                never = Text("Aucun cas ne mène à cette colonne.", "No case leads to this column.")
                yield LintWarning(cell.span, "unreachable", never)


def _results(program: Program, lookup: t.Lookup) -> set[int]:
    reached: set[int] = set()
    visited: set[int] = set()
    pending: list[Node] = [lookup.tree]
    while pending:
        node = pending.pop()
        if isinstance(node, int):
            reached.add(node)
        elif node is not None and id(node) not in visited:
            visited.add(id(node))
            if isinstance(node, Choose):
                pending += [*node.branches.values(), node.other if node.open_ended else None]
                continue
            places = _places(program, lookup.keys[node.column], node.limits)
            if isinstance(node, Bands):
                pending += [node.children[place] for place in places]
                continue
            # A point counts for the keys on either side of it, which are interpolated from it.
            last = 2 * len(node.limits)
            pending += [end for end, at in ((node.below, 0), (node.above, last)) if at in places]
            for index, child in enumerate(node.children):
                if (places - {0, last}) & {2 * index, 2 * index + 1, 2 * index + 2}:
                    pending.append(child)
    return reached


def _places(program: Program, key: t.Term, scale: Sequence[float]) -> set[int]:
    """The positions on the scale that the key can take."""
    entry = program.inputs.get(key.name) if isinstance(key, t.Read) else None
    limits = entry.limits if entry and not entry.default else ()
    probes = around([*scale, *(limit.value for limit in limits)])
    if entry and getattr(entry.kind, "measure", "") == "integer":
        probes = [whole(probe) for probe in probes for whole in (math.floor, math.ceil)]
    allowed = (probe for probe in probes if all(_within(probe, limit) for limit in limits))
    return {position(scale, probe) for probe in allowed}


def _within(figure: float, limit: Limit) -> bool:
    side = position((limit.value,), figure)
    return side in {"<": (0,), "<=": (0, 1), ">=": (1, 2), ">": (2,)}[limit.comparator]
