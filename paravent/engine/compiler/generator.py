"""One Python function for each input, definition and clause, compiled to bytecode."""

import marshal
import warnings
from collections.abc import Mapping, Sequence

from paravent.engine.compiler.emitter import Emitter
from paravent.engine.compiler.outcomes import emit_clause
from paravent.engine.memo import PATH
from paravent.engine.program import Clause, Definition, Input, Program
from paravent.engine.runtime import Code
from paravent.engine.terms import Term
from paravent.engine.types import Element


def generate(
    inputs: Mapping[str, Input],
    definitions: Mapping[str, Definition],
    clauses: Mapping[str, Clause],
) -> Code:
    names = (*inputs, *definitions, *clauses)
    identifiers = {name: f"f{number}" for number, name in enumerate(names)}
    out = Emitter({**inputs, **definitions}, identifiers)
    for entry in inputs.values():
        _input(out, entry)
    for definition in definitions.values():
        _definition(out, definition)
    for clause in clauses.values():
        emit_clause(out, clause)
    return _compiled(out, identifiers)


def generate_fragment(program: Program, term: Term, local_names: Sequence[str]) -> Code:
    """Code for one term: `fragment(memo, *locals)`."""
    out = Emitter({**program.inputs, **program.definitions}, program.code.identifiers, "F")
    scope = {name: out.variable() for name in local_names}
    with out.block(f"def fragment(c, {', '.join(scope.values())})"):
        out.line(f"return {out.emit(term, scope)}")
    return _compiled(out, {"fragment": "fragment"})


def _compiled(out: Emitter, identifiers: Mapping[str, str]) -> Code:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", SyntaxWarning)
        code = compile("\n".join(out.lines), "<rules>", "exec")
    return Code(marshal.dumps(code), out.constants, identifiers)


def _input(out: Emitter, entry: Input) -> None:
    """Write the function that is called when the memo does not hold the input."""
    element = "e" if entry.owner else None
    memo = element or "c"
    with out.block(f"def {out.identifiers[entry.name]}(c{', e' if element else ''})"):
        if entry.element:
            out.line(f"if {entry.slot!r} in c: return open_list(c, {entry.key!r}, {entry.slot!r})")
        elif isinstance(entry.kind, Element):
            with out.block(f"if {entry.slot!r} in {memo}"):
                name = entry.kind.list_name
                elements = out.read(name, None)
                out.line(
                    f"return referenced_element(c, {name!r}, {elements}, {memo}[{entry.slot!r}])"
                )
        if entry.default is None:
            out.line(f"return {out.absent(entry, element)}")
            return
        value = out.emit(entry.default, {entry.owner.name: "e"} if entry.owner else {})
        path = f"e[{PATH!r}] + {'.' + entry.key!r}" if element else repr(entry.key)
        out.line(f"return assume(c, {entry.name!r}, {path}, {value})")


def _definition(out: Emitter, definition: Definition) -> None:
    scope = {name: out.variable() for name, _ in definition.parameters}
    if definition.owner:
        scope[definition.owner.name] = out.owner = "e"
    with out.block(f"def {out.identifiers[definition.name]}(c, {', '.join(scope.values())})"):
        result = out.emit(definition.body, scope)
        if not definition.parameters:
            result = result if result.isidentifier() else out.store(result)
            out.line(f"{'e' if definition.owner else 'c'}[{definition.key!r}] = {result}")
        out.line(f"return {result}")
    out.owner = None
