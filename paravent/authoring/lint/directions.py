"""Tables that break a direction declared by `increasing` or `decreasing`."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any, NamedTuple

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.table_keys import samples, scale
from paravent.authoring.tables import Table, tables
from paravent.engine import types as ty
from paravent.engine.display import in_words
from paravent.engine.evaluation import Evaluation
from paravent.engine.lookup import look_up, position
from paravent.engine.program import Program, reachable
from paravent.engine.report import Figure
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown, missing
from paravent.grammar import syntax as s
from paravent.spelling import suggestion
from paravent.text import Text, joined


class _Reading(NamedTuple):
    """One figure of the table, read at `keys`."""

    keys: tuple[Any, ...]
    result: int
    figure: Figure
    rank: float


def broken_directions(book: LoadedPacks) -> Iterator[LintWarning]:
    for table in tables(book):
        for line in table.declaration.all("increasing") + table.declaration.all("decreasing"):
            yield from _check(book, table, line)


def _check(book: LoadedPacks, table: Table, line: s.Attribute) -> Iterator[LintWarning]:
    key = line.names[0]
    names = [getattr(each.expression, "text", "") for each in table.declaration.keys]
    if key.text not in names:
        message = Text(
            f"« {key.text} » n'est pas une clé de ce tableau.",
            f"'{key.text}' is not a key of this table.",
        )
        yield LintWarning(key.span, "direction", joined((message, suggestion(key.text, names))))
        return
    steps = list(_steps(book.program, table, names.index(key.text)))
    if not steps:
        message = Text(
            "Ce sens ne peut pas être contrôlé : il faut une clé ordonnée, et deux résultats "
            "ordonnés qui ne dépendent pas du projet.",
            "This direction cannot be checked: it takes an ordered key, and two ordered results "
            "that do not depend on the project.",
        )
        yield LintWarning(key.span, "direction", message)
        return
    wrong_side = 0 if line.keyword == "increasing" else 2
    breaks = [(a, b) for a, b in steps if position((a.rank,), b.rank) == wrong_side]
    doubt = line.names[1] if len(line.names) > 1 else None
    fault = doubt and _excuse_fault(book.program, table, doubt)
    option = getattr(line.expressions[0], "text", "") if line.expressions else None
    flaws: dict[object, LintWarning] = {}
    for before, after in breaks:
        excused = doubt and not fault and (option is None or option in after.keys)
        span = table.lookup.spans[after.result]
        message = _broken(book, table, line, before, after)
        flaw = LintWarning(span, "direction", message, doubt.text if doubt and excused else "")
        flaws.setdefault((span, flaw.excuse), flaw)
    yield from flaws.values()
    if doubt and not any(flaw.excuse for flaw in flaws.values()):
        idle = Text(
            "Le tableau respecte ce sens ici : retirez « despite ».",
            "The table keeps to this direction here: remove 'despite'.",
        )
        yield LintWarning(doubt.span, "direction", fault or idle)


def _excuse_fault(program: Program, table: Table, doubt: s.Name) -> Text | None:
    """A doubt handles a table if a rule that weighs the doubt also reads the table."""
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


def _broken(
    book: LoadedPacks, table: Table, line: s.Attribute, before: _Reading, after: _Reading
) -> Text:
    old, new = in_words(before.figure), in_words(after.figure)
    here, there = _case(book, table, after.result), _case(book, table, before.result)
    rising, key = line.keyword == "increasing", line.names[0].text
    return Text(
        f"« {table.name} » doit {'croître' if rising else 'décroître'} avec « {key} », mais passe "
        f"de {old.fr} ({there}) à {new.fr} ({here}).",
        f"'{table.name}' should {'rise' if rising else 'fall'} with '{key}', but goes from "
        f"{old.en} ({there}) to {new.en} ({here}).",
    )


def _case(book: LoadedPacks, table: Table, result: int) -> str:
    """The cells that lead to a result, as they are written."""
    across = table.declaration.across
    for row, results in zip(table.declaration.rows, table.rows().values(), strict=True):
        if result in results:
            column = across[results.index(result) :][:1] if len(results) == len(across) else ()
            return " | ".join(book.written(cell.span) for cell in (*row.cells, *column))
    raise LookupError(result)


def _steps(program: Program, table: Table, column: int) -> Iterator[tuple[_Reading, _Reading]]:
    """Each two figures that follow one another along a key, the other keys held still."""
    if table.lookup.keys[column].kind == ty.TEXT:
        return
    blank = Evaluation(program, {})
    keys = [
        (scale(index, table) or [0.0]) if key.interpolated else samples(index, table)
        for index, key in enumerate(table.declaration.keys)
    ]
    for held in product(*keys[:column], *keys[column + 1 :]):
        series: dict[str, list[_Reading]] = {}
        for key in keys[column]:
            for field, reading in _read(blank, table, (*held[:column], key, *held[column:])):
                series.setdefault(field, []).append(reading)
        for readings in series.values():
            yield from (pair for pair in pairwise(readings) if pair[0].result != pair[1].result)


def _read(blank: Evaluation, table: Table, keys: tuple[Any, ...]) -> Iterator[tuple[str, _Reading]]:
    lookup, definition = table.lookup, table.definition
    names = {name: key for (name, _), key in zip(definition.parameters, keys, strict=False)}
    if definition.owner:
        names[definition.owner.name] = missing(definition.owner.list_name)
    used = []

    def result(index: int) -> Any:
        used.append(index)
        return Trace(blank, lookup.results[index], names).value

    value = look_up(lookup.tree, keys, result, lookup.outside)
    for field, figure, rank in _ranked("", value, definition.kind):
        yield field, _Reading(keys, used[-1], figure, rank)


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
