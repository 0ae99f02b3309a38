"""Tables that break a direction declared by `increasing` or `decreasing`."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any, NamedTuple

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.tables import RuleTable, samples, scale, tables
from paravent.engine import types as ty
from paravent.engine.display import in_words
from paravent.engine.evaluation import Evaluation
from paravent.engine.lookup import position
from paravent.engine.program import Program, reachable
from paravent.engine.report import Figure
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown, missing
from paravent.grammar import syntax as s
from paravent.spelling import suggestion
from paravent.text import Text, joined

_BELOW, _ABOVE = 0, 2
"""What `position` gives on a scale of one figure."""


class _Sample(NamedTuple):
    """One figure of the table, read at `keys`."""

    keys: tuple[Any, ...]
    result: int
    figure: Figure
    rank: float


def broken_directions(loaded: LoadedPacks) -> Iterator[LintWarning]:
    for table in tables(loaded):
        for line in table.declaration.all("increasing") + table.declaration.all("decreasing"):
            yield from _check(loaded, table, line)


def _check(loaded: LoadedPacks, table: RuleTable, line: s.Attribute) -> Iterator[LintWarning]:
    key = line.names[0]
    names = [getattr(each.expression, "text", "") for each in table.declaration.keys]
    if key.text not in names:
        message = Text(
            f"« {key.text} » n'est pas une clé de ce tableau.",
            f"'{key.text}' is not a key of this table.",
        )
        yield LintWarning(key.span, "direction", joined((message, suggestion(key.text, names))))
        return
    steps = list(_steps(loaded.program, table, names.index(key.text)))
    if not steps:
        message = Text(
            "Ce sens ne peut pas être contrôlé : il faut une clé ordonnée, et deux résultats "
            "ordonnés qui ne dépendent pas du projet.",
            "This direction cannot be checked: it takes an ordered key, and two ordered results "
            "that do not depend on the project.",
        )
        yield LintWarning(key.span, "direction", message)
        return
    wrong_side = _BELOW if line.keyword == "increasing" else _ABOVE
    breaks = [(a, b) for a, b in steps if position((a.rank,), b.rank) == wrong_side]
    doubt = line.names[1] if len(line.names) > 1 else None
    wrong = doubt and _wrong_doubt(loaded.program, table, doubt)
    option = getattr(line.expressions[0], "text", "") if line.expressions else None
    warnings: dict[object, LintWarning] = {}
    for before, after in breaks:
        acknowledged = not wrong and (option is None or option in after.keys)
        span, known = table.lookup.spans[after.result], doubt.text if doubt and acknowledged else ""
        message = _broken(table, line, before, after)
        warnings.setdefault((span, known), LintWarning(span, "direction", message, known))
    yield from warnings.values()
    if doubt and not any(warning.doubt for warning in warnings.values()):
        needless = Text(
            "Le tableau respecte ce sens ici : retirez « despite ».",
            "The table follows this direction here: remove 'despite'.",
        )
        yield LintWarning(doubt.span, "direction", wrong or needless)


def _wrong_doubt(program: Program, table: RuleTable, doubt: s.Name) -> Text | None:
    """Why `despite` cannot name this doubt; None if a rule that uses it reads the table."""
    name = doubt.text
    if name not in program.doubts:
        unknown = Text(f"« {name} » n'est pas un doute.", f"'{name}' is not a doubt.")
        return joined((unknown, suggestion(name, program.doubts)))
    users = (user for user, names in program.mentions.items() if name in names)
    if table.name in reachable(program.mentions, users):
        return None
    return Text(
        f"Aucune règle n'applique le doute « {name} » à ce tableau.",
        f"No rule applies the doubt '{name}' to this table.",
    )


def _broken(table: RuleTable, line: s.Attribute, before: _Sample, after: _Sample) -> Text:
    old, new = in_words(before.figure), in_words(after.figure)
    here, there = table.cells(after.result), table.cells(before.result)
    rising, key = line.keyword == "increasing", line.names[0].text
    return Text(
        f"« {table.name} » doit {'croître' if rising else 'décroître'} avec « {key} », mais passe "
        f"de {old.fr} ({there}) à {new.fr} ({here}).",
        f"'{table.name}' should {'rise' if rising else 'fall'} with '{key}', but goes from "
        f"{old.en} ({there}) to {new.en} ({here}).",
    )


def _steps(program: Program, table: RuleTable, column: int) -> Iterator[tuple[_Sample, _Sample]]:
    """The pairs of consecutive figures along one key, with the other keys fixed."""
    if table.lookup.keys[column].kind == ty.TEXT:
        return
    blank = Evaluation(program, {})
    keys = [
        (scale(index, table) or [0.0]) if key.interpolated else samples(index, table)
        for index, key in enumerate(table.declaration.keys)
    ]
    for held in product(*keys[:column], *keys[column + 1 :]):
        series: dict[str, list[_Sample]] = {}
        for key in keys[column]:
            for field, figure in _read(blank, table, (*held[:column], key, *held[column:])):
                series.setdefault(field, []).append(figure)
        for figures in series.values():
            yield from ((a, b) for a, b in pairwise(figures) if a.result != b.result)


def _read(
    blank: Evaluation, table: RuleTable, keys: tuple[Any, ...]
) -> Iterator[tuple[str, _Sample]]:
    definition = table.definition
    names = {name: key for (name, _), key in zip(definition.parameters, keys, strict=False)}
    if definition.owner:
        names[definition.owner.name] = missing(definition.owner.list_name)
    value, used = table.read(keys, lambda term: Trace(blank, term, names).value)
    for field, figure, rank in _ranked("", value, definition.kind):
        yield field, _Sample(keys, used[-1], figure, rank)


def _ranked(field: str, value: Any, kind: ty.Type) -> Iterator[tuple[str, Figure, float]]:
    if isinstance(value, Unknown):
        return
    if isinstance(kind, ty.Record):
        for member, cell in zip(kind.members, value, strict=True):
            yield from _ranked(f"{field}.{member.name}", cell, member.kind)
    elif isinstance(kind, ty.Choice):
        yield field, Figure(value, kind), list(kind.options).index(value)
    elif isinstance(kind, ty.Quantity) or kind == ty.YES_NO:
        yield field, Figure(value, kind), float(value)
    elif kind == ty.DATE:
        yield field, Figure(value, kind), value.toordinal()
