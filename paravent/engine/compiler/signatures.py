"""The type that each operator and built-in function gives, from those of its operands."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from typing import NamedTuple, TypeVar

from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import type_mismatch, unknown_name
from paravent.engine.terms import Constant, Term
from paravent.grammar.diagnostics import RuleError, Span, rule_error
from paravent.grammar.syntax import Name
from paravent.units import NO_DIMENSION, combine

_ANGLE, _INTEGER, _TEXTS = ty.measured("angle"), ty.measured("integer"), ty.ListOf(ty.TEXT)
_FIXED: dict[str, tuple[tuple[ty.Type, ...], ty.Type]] = {
    "not": ((ty.YES_NO,), ty.YES_NO),
    **dict.fromkeys(("and", "or"), ((ty.YES_NO, ty.YES_NO), ty.YES_NO)),
    **dict.fromkeys(("ln", "log10", "exp"), ((ty.NUMBER,), ty.NUMBER)),
    **dict.fromkeys(("ceil", "floor"), ((ty.NUMBER,), _INTEGER)),
    **dict.fromkeys(("sin", "cos", "tan"), ((_ANGLE,), ty.NUMBER)),
    **dict.fromkeys(("any", "all"), ((ty.ListOf(ty.YES_NO),), ty.YES_NO)),
    **dict.fromkeys(("matching", "nearest"), ((ty.TEXT, _TEXTS), _TEXTS)),
    "captures": ((ty.TEXT, ty.TEXT), _TEXTS),
    "to_number": ((ty.TEXT,), ty.NUMBER),
    "atan": ((ty.NUMBER,), _ANGLE),
    "sequence": ((ty.NUMBER,), ty.ListOf(_INTEGER)),
}
_ARITY = {
    **{name: len(wanted) for name, (wanted, _) in _FIXED.items()},
    **dict.fromkeys(("abs", "sqrt", "sum", "count", "first", "distinct"), 1),
    **dict.fromkeys(("round_up", "item"), 2),
    "clamp": 3,
}
SEARCHES = ("rows_with", "rows_like")
BUILT_IN = tuple(name for name in _ARITY if name not in ("and", "or", "not"))
BUILT_IN += ("min", "max", "concat", *SEARCHES)
REDEFINABLE = ("captures", "to_number", *SEARCHES)
"""Packs of format 1 may have functions of these names, which then come first."""

T = TypeVar("T")


class Operand(NamedTuple):
    term: Term
    span: Span


def check_type(operand: Operand, wanted: ty.Type) -> Term:
    """The operand's term, once it is known to suit `wanted`."""
    found = operand.term.kind
    option_as_text = wanted == ty.TEXT and isinstance(found, ty.Choice)
    if ty.common(wanted, found) != wanted and not option_as_text:
        raise _type_error(operand, wanted)
    return operand.term


def unify(kind: ty.Type, operand: Operand) -> ty.Type:
    shared = ty.common(kind, operand.term.kind)
    if shared is None:
        raise _type_error(operand, kind)
    return shared


def _type_error(operand: Operand, wanted: ty.Type) -> RuleError:
    found, other = operand.term.kind, wanted
    while isinstance(found, ty.ListOf) and isinstance(other, ty.ListOf):
        found, other = found.item, other.item
    for words, choice in ((found, other), (other, found)):
        if isinstance(words, ty.TextLiteral) and isinstance(choice, ty.Choice):
            for unknown in sorted(words.options - choice.options.keys()):
                return unknown_name(Name(operand.span, unknown), choice.options)
    return type_mismatch(operand.span, operand.term.kind, wanted)


def wrong_count(span: Span, name: str, count: int) -> RuleError:
    return rule_error(
        span, f"« {name} » attend {count} valeur(s).", f"'{name}' takes {count} value(s)."
    )


def item_kind(operand: Operand) -> ty.Type:
    if not isinstance(operand.term.kind, ty.ListOf):
        raise type_mismatch(operand.span, operand.term.kind, "list")
    return operand.term.kind.item


def result_kind(operator: str, operands: Sequence[Operand], span: Span) -> ty.Type:
    if len(operands) != _ARITY.get(operator, len(operands) or 1):
        raise wrong_count(span, operator, _ARITY.get(operator, 1))
    if operator in _FIXED:
        wanted, result = _FIXED[operator]
        for operand, kind in zip(operands, wanted, strict=True):
            check_type(operand, kind)
        if operator == "captures":
            _check_pattern(operands[1])
        return result
    first, last = operands[0], operands[-1]
    match operator:
        case "<" | "<=" | ">" | ">=" | "==" | "!=":
            _check_comparable(operator, unify(first.term.kind, last), span)
            return ty.YES_NO
        case "in":
            kind = unify(item_kind(last), first)
            if not isinstance(kind, ty.Choice) and kind != ty.TEXT:
                raise type_mismatch(first.span, kind, "choice | text")
            return ty.YES_NO
        case "*" | "/":
            left, right = (_quantity(each.term.kind, each.span) for each in operands)
            return _product(left, right, 1 if operator == "*" else -1)
        case "^":
            check_type(last, ty.NUMBER)
            exponent = last.term.value if isinstance(last.term, Constant) else None
            return _power(first, exponent if isinstance(exponent, float) else None)
        case "sqrt":
            return _power(first, 0.5)
        case "sum" | "min" | "max" if len(operands) == 1:
            return _quantity(item_kind(first), first.span)
        case "count":
            item_kind(first)
            return _INTEGER
        case "first" | "item":
            if operator == "item":
                check_type(last, ty.NUMBER)
            return item_kind(first)
        case "distinct":
            _check_comparable("==", item_kind(first), span, ty.Element)
            return first.term.kind
        case "concat":
            item_kind(first)
            return reduce(unify, operands, first.term.kind)
    return _quantity(reduce(unify, operands, first.term.kind), span)


def _check_pattern(operand: Operand) -> None:
    """Require a valid pattern written in the rule, so that a project cannot supply one."""
    term = operand.term
    with suppress(re.error, RecursionError, OverflowError):
        if isinstance(term, Constant) and re.compile(str(term.value)).groups:
            return
    raise rule_error(
        operand.span,
        "Écrivez ici, entre guillemets, une expression régulière qui a au moins un groupe (…).",
        "Write here, in quotes, a regular expression that has at least one group (…).",
    )


def _quantity(kind: ty.Type, span: Span) -> ty.Quantity:
    if not isinstance(kind, ty.Quantity):
        raise type_mismatch(span, kind, "number")
    return kind


def _check_comparable(operator: str, kind: ty.Type, span: Span, *excluded: type) -> None:
    ordered = isinstance(kind, ty.Quantity | ty.Choice) or kind == ty.DATE
    unsuitable = (
        isinstance(kind, (ty.ListOf, ty.Record, ty.TextLiteral, *excluded)) or kind == ty.NEVER
    )
    if unsuitable or not (ordered or operator in ("==", "!=")):
        name = ty.describe(kind)
        raise rule_error(
            span,
            f"Le type « {name} » ne se compare pas avec « {operator} ».",
            f"The type '{name}' cannot be compared with '{operator}'.",
        )


def _product(left: ty.Quantity, right: ty.Quantity, power: int) -> ty.Quantity:
    """The type of a product or quotient. A quantity that is only scaled keeps its display unit."""
    dimension = combine(left.dimension, right.dimension, power)
    if dimension != NO_DIMENSION and dimension in (left.dimension, right.dimension):
        return left if dimension == left.dimension else right
    return ty.of_dimension(dimension)


def _power(base: Operand, exponent: float | None) -> ty.Quantity:
    dimension = _quantity(base.term.kind, base.span).dimension
    if dimension == NO_DIMENSION:
        return ty.NUMBER
    if exponent is None or abs(exponent) > 12 or any(x * exponent % 1 for x in dimension):
        raise rule_error(
            base.span,
            "Cette puissance ne donne pas une unité entière : divisez d'abord par l'unité, "
            "comme dans (h / 1 m) ^ 1.2.",
            "This power gives no whole unit: divide by the unit first, as in (h / 1 m) ^ 1.2.",
        )
    return ty.of_dimension(tuple(int(x * exponent) for x in dimension))


def match_arguments(
    callee: Name, span: Span, parameters: Sequence[str], arguments: Sequence[tuple[Name | None, T]]
) -> dict[str, T]:
    """Parameter -> argument. Arguments without a name go to the first parameters, in order."""
    if len(arguments) != len(parameters):
        raise wrong_count(span, f"{callee.text}({', '.join(parameters)})", len(parameters))
    unnamed = [value for name, value in arguments if name is None]
    given = dict(zip(parameters, unnamed, strict=False))
    for name, value in arguments:
        if name is None:
            continue
        if name.text not in parameters:
            raise unknown_name(name, parameters)
        if name.text in given:
            raise rule_error(
                name.span, f"« {name.text} » reçoit deux valeurs.", f"'{name.text}' is given twice."
            )
        given[name.text] = value
    return given
