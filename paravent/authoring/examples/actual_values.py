"""What an `expect` line looks at: a value by its path, or a function on given arguments."""

from collections.abc import Iterable
from typing import Any

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import type_mismatch, unknown_name
from paravent.engine.compiler.literals import date_constant, number_value
from paravent.engine.compiler.signatures import match_arguments
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import PATH
from paravent.engine.trace import Trace, trace_value
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import Span, rule_error
from paravent.units import combine


def value_at(evaluation: Evaluation, path: str) -> Trace | None:
    """The trace of the reported value, or of the field of one, that the path names."""
    program, parts = evaluation.program, path.split(".")
    for cut in range(len(parts), 0, -1):
        name, identifier = program.locate(".".join(parts[:cut]))
        definition = program.definitions.get(name)
        if not definition or definition.parameters or isinstance(definition.kind, ty.ListOf):
            continue
        element = evaluation.element(f"{parts[0]}.{identifier}") if identifier else None
        if bool(definition.owner) == bool(element):
            trace = trace_value(evaluation, name, element)
            term = _fields(trace.term, parts[cut:])
            return trace.at(term) if term else None
    return None


def trace_call(expectation: s.Attribute, evaluation: Evaluation) -> Trace:
    """The trace of an `expect` line's call. Raises `RuleError` if its arguments are wrong."""
    name, *fields = expectation.names
    functions = {n: each for n, each in evaluation.program.definitions.items() if each.parameters}
    if name.text not in functions:
        raise unknown_name(name, functions)
    function = functions[name.text]
    kinds = dict(function.parameters)
    unnamed = [(None, each) for each in expectation.arguments]
    given = match_arguments(name, name.span, list(kinds), unnamed)
    arguments = tuple(
        t.Constant(kind, _argument(given[key], kind, evaluation)) for key, kind in kinds.items()
    )
    term: t.Term = t.Call(function.kind, name.text, arguments)
    for field in fields:
        inner = _fields(term, [field.text])
        if inner is None:
            raise unknown_name(field, (each.name for each in getattr(term.kind, "members", ())))
        term = inner
    return Trace(evaluation, term, {})


def _argument(written: s.Expression, kind: ty.Type, evaluation: Evaluation) -> Any:
    """A literal, or an element by its path, such as `openings.door`."""
    if not (isinstance(kind, ty.Element) and isinstance(written, s.Name | s.String)):
        return constant(written, kind)
    elements = {each[PATH]: each for each in evaluation.elements(kind.list_name)}
    if written.text not in elements:
        raise unknown_name(s.Name(written.span, written.text), elements)
    return elements[written.text]


def _fields(term: t.Term, names: Iterable[str]) -> t.Term | None:
    for name in names:
        members = term.kind.members if isinstance(term.kind, ty.Record) else ()
        index = next((i for i, member in enumerate(members) if member.name == name), None)
        if index is None:
            return None
        term = t.Field(members[index].kind, term, index)
    return term


def constant(written: s.Expression, kind: ty.Type) -> Any:
    """The value of a literal of that type. `4 / 1 m2` counts as one, since no unit spells it."""
    match written, kind:
        case s.Number(), _:
            return _of_kind(written.span, *number_value(written), kind)
        case s.Operation(operator="/", operands=(s.Number() as top, s.Number() as bottom)), _:
            (above, upper), (below, lower) = number_value(top), number_value(bottom)
            if below:
                quotient = ty.of_dimension(combine(upper.dimension, lower.dimension, -1))
                return _of_kind(written.span, above / below, quotient, kind)
        case s.Date(), _:
            return _of_kind(written.span, date_constant(written).value, ty.DATE, kind)
        case s.Name(text="true" | "false"), ty.Plain("yes_no"):
            return written.text == "true"
        case s.Name() | s.String(), ty.Choice():
            if written.text not in kind.options:
                raise unknown_name(s.Name(written.span, written.text), kind.options)
            return written.text
        case s.Name() | s.String(), _:
            return _of_kind(written.span, written.text, ty.TEXT, kind)
        case s.ListLiteral(), ty.ListOf():
            return tuple(constant(item, kind.item) for item in written.items)
        case s.ListLiteral(), ty.Record() if len(written.items) == len(kind.members):
            return tuple(map(constant, written.items, (member.kind for member in kind.members)))
    wanted = ty.describe(kind)
    raise rule_error(
        written.span,
        f"Écrivez ici une valeur du type « {wanted} », sans calcul.",
        f"Write a value of type '{wanted}' here, with no calculation.",
    )


def _of_kind(span: Span, value: Any, found: ty.Type, wanted: ty.Type) -> Any:
    if found != wanted:
        raise type_mismatch(span, found, wanted)
    return value
