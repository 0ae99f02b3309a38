"""Checking a table's cells and results."""

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import type_mismatch, unknown_name
from paravent.engine.compiler.expressions import Scope, build
from paravent.engine.compiler.literals import number_value
from paravent.engine.compiler.partition import KeyColumn, KeyFilter, TableCase, decision_tree
from paravent.engine.program import Limit
from paravent.engine.unknown import for_review
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import rule_error
from paravent.text import Text


def check_table(scope: Scope, kind: ty.Type, origin: t.Origin) -> t.Lookup:
    table = scope.declaration
    keys = tuple(scope.term(key.expression) for key in table.keys)
    columns = [_column(key, term.kind, kind) for key, term in zip(table.keys, keys, strict=True)]
    across: list[tuple[s.Cell, ...]] = [(cell,) for cell in table.across] or [()]
    cases, results = [], []
    for row in table.rows:
        span = row.cells[0].span.through(row.results[-1][-1].span)
        wanted = len(keys) - len(across[0])
        only_stars = not any(cell.points or cell.bounds for cell in row.cells)
        takes_the_rest = row is table.rows[-1] and only_stars and len(row.cells) == wanted
        if takes_the_rest and len(row.results) == 1:
            # One result for every column: those that `across` names, and the others.
            cases.append(TableCase((KeyFilter((), ()),) * len(keys), span))
            results.append(_result(scope, row.results[0], kind))
            break
        if len(row.cells) != wanted or len(row.results) != len(across):
            raise rule_error(
                span,
                f"Il faut ici {wanted} case(s) séparées par « | », puis {len(across)} "
                "résultat(s) séparés par « ; ».",
                f"This row needs {wanted} cell(s) separated by '|', then {len(across)} "
                "result(s) separated by ';'.",
            )
        for extra, result in zip(across, row.results, strict=True):
            cases.append(TableCase(tuple(map(_key_filter, row.cells + extra, columns)), span))
            results.append(_result(scope, result, kind))
    fr, en = origin.caption.label
    reason = Text(f"Ce cas sort du tableau « {fr} ».", f"This case is outside the table '{en}'.")
    outside = for_review(reason)
    tree = decision_tree(columns, cases, origin.span)
    return t.Lookup(kind, keys, tree, tuple(results), tuple(case.span for case in cases), outside)


def limits(bounds: tuple[s.Bound, ...], kind: ty.Type) -> tuple[Limit, ...]:
    for bound in bounds:
        if bound.comparator in ("==", "!="):
            raise rule_error(
                bound.span,
                "Une borne s'écrit avec <, <=, > ou >=.",
                "A bound is written with <, <=, > or >=.",
            )
    return tuple(Limit(bound.comparator, _figure(bound.limit, kind)) for bound in bounds)


def _figure(number: s.Number, kind: ty.Type) -> float:
    value, found = number_value(number)
    if found != kind:
        raise type_mismatch(number.span, found, kind)
    return value


def _column(key: s.Key, kind: ty.Type, result: ty.Type) -> KeyColumn:
    span = key.expression.span
    if not isinstance(kind, ty.Quantity | ty.Choice) and kind not in (ty.YES_NO, ty.TEXT):
        raise type_mismatch(span, kind, "choice | number | yes_no | text")
    if key.interpolated:
        parts = [m.kind for m in result.members] if isinstance(result, ty.Record) else [result]
        for part in (kind, *parts):
            if not isinstance(part, ty.Quantity):
                raise type_mismatch(span, part, "number")
    name = key.expression.text if isinstance(key.expression, s.Name) else "…"
    return KeyColumn(name, kind, key.interpolated)


def _key_filter(cell: s.Cell, column: KeyColumn) -> KeyFilter:
    kind = column.kind
    is_strict = any(bound.comparator in ("<", ">") for bound in cell.bounds)
    if column.interpolated and (len(cell.bounds) > 1 or is_strict):
        raise rule_error(
            cell.span,
            "Une colonne interpolée prend des points ; « <= » marque le premier et « >= » le "
            "dernier quand la valeur reste constante au-delà.",
            "An interpolated column takes points; '<=' marks the first and '>=' the last when "
            "the result stays constant beyond them.",
        )
    return KeyFilter(tuple(_point(point, kind) for point in cell.points), limits(cell.bounds, kind))


def _point(point: s.Name | s.String | s.Number, kind: ty.Type) -> float | str | bool:
    if isinstance(point, s.Number):
        return _figure(point, kind)
    if isinstance(kind, ty.Quantity):
        raise type_mismatch(point.span, ty.TEXT, kind)
    if kind == ty.TEXT:
        return point.text
    options = kind.options if isinstance(kind, ty.Choice) else ("true", "false")
    if point.text not in options:
        raise unknown_name(s.Name(point.span, point.text), options)
    return point.text == "true" if kind == ty.YES_NO else point.text


def _result(scope: Scope, parts: tuple[s.Expression, ...], kind: ty.Type) -> t.Term:
    if len(parts) == 1:
        return scope.typed(parts[0], kind)
    members = kind.members if isinstance(kind, ty.Record) else ()
    if len(parts) != len(members):
        raise rule_error(
            parts[0].span.through(parts[-1].span),
            f"Ce résultat doit compter {len(members) or 1} valeur(s).",
            f"This result must hold {len(members) or 1} value(s).",
        )
    return build(kind, [scope.typed(p, m.kind) for p, m in zip(parts, members, strict=True)])
