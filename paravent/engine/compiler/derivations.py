"""Checking a `derive` declaration."""

import re
from collections.abc import Callable, Iterator

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.citations import cited_text
from paravent.engine.compiler.diagnostics import check_distinct, type_mismatch
from paravent.engine.compiler.expressions import Scope, conjunction
from paravent.engine.compiler.steps import element_of, for_each, given_term, owned_input
from paravent.engine.guidance import Setting
from paravent.engine.program import Clause, Condition, Definition, Derivation, Requirement
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import rule_error
from paravent.text import Text

Define = Callable[[Scope, t.Term, str], str]
"""Keeps a term as a function of the scope's names, under a name that it returns."""
_ENDING = re.compile(r"\s+[-–—:]\s+\{\}$")
"""The end of a label that names the subject, as in `Ledger – {}`."""


def check_derivation(
    scope: Scope, inherited: tuple[Condition, ...], define: Define
) -> tuple[Derivation, Clause]:
    """The derivation, and the clause that its findings go by while it cannot be decided."""
    declaration, name, (scope, subject) = scope.declaration, scope.entry.name, for_each(scope)
    added = _added(declaration, subject)
    element, origin = element_of(scope, added.names[0]), scope.catalogue.origin(scope.entry)
    conditions = inherited + scope.conditions()
    held = scope.attribute("unless", ty.YES_NO) or t.Constant(ty.YES_NO, False)
    derivation = Derivation(
        name,
        subject.list_name if subject else None,
        f"section {origin.section}" if inherited else None,
        define(scope, conjunction([each.term for each in conditions]), f"derive {name} when"),
        define(scope, held, f"derive {name} unless"),
        element.list_name,
        added.string,
        origin.caption.label,
        tuple(
            Setting(target, define(scope, term, f"derive {name} {target}") if term else None)
            for target, term in _given(scope, element)
        ),
    )
    title = Text(*(_ENDING.sub("", words).replace("{}", "…") for words in derivation.label))
    clause = Clause(
        name,
        (subject or element).list_name,
        declaration.variable.text if declaration.variable else None,
        conditions,
        (),
        (Requirement(held, None, None),),
        None,
        None,
        origin._replace(caption=origin.caption._replace(label=title)),
        cited_text(origin.citations),
        consistency=True,
        derives=True,
    )
    return derivation, clause


def _added(declaration: s.Declaration, subject: ty.Element | None) -> s.Attribute:
    """The `add` line, once it is known to give each element an id of its own."""
    line = declaration.one("add")
    if line is None or not line.string.strip() or not declaration.one("given"):
        raise rule_error(
            (line or declaration.name).span,
            'Écrivez « add LISTE "repère" », puis au moins une ligne « given ».',
            "Write 'add LIST \"id\"', then at least one 'given' line.",
        )
    if ("{}" in line.string) != (subject is not None):
        raise rule_error(
            line.span,
            "Le repère contient « {} » avec « for each », et seulement dans ce cas.",
            "The id holds '{}' with 'for each', and only then.",
        )
    return line


def _given(scope: Scope, element: ty.Element) -> Iterator[tuple[str, t.Term | None]]:
    """The input or the value that each `given` line names, with its term. The first is an input."""
    lines = scope.declaration.all("given")
    check_distinct(line.names[0] for line in lines)
    for line in lines:
        name, expression = line.names[0], line.expressions[0]
        entry = scope.catalogue.find(name, scope.entry, "input", "value", "table")
        found = scope.resolver.resolve(entry, name.span)
        if isinstance(found, Definition) and found.owner == element and line is not lines[0]:
            if ty.holds_elements(found.kind):
                raise type_mismatch(name.span, found.kind, "number | choice | yes_no | text | date")
            yield found.name, scope.typed(expression, found.kind)
        else:
            yield found.name, given_term(scope, owned_input(scope, name, element), expression)
