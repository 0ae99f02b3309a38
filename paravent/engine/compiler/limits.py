"""Refusing rules that load but could not be evaluated: too long a chain, or too many calls."""

from collections.abc import Mapping
from graphlib import TopologicalSorter

from paravent.engine import terms as t
from paravent.engine.program import Definition, Input
from paravent.grammar.diagnostics import rule_error

MAX_CHAIN = 120
"""Each link takes a few of Python's thousand stack frames."""
MAX_CALLS = 1_000_000
"""A value is computed once but a function at every call, so calls can double at each link."""


def check_limits(inputs: Mapping[str, Input], definitions: Mapping[str, Definition]) -> None:
    bodies = {name: each.default for name, each in inputs.items() if each.default}
    bodies |= {name: each.body for name, each in definitions.items()}
    uses = {
        name: [term for term in t.descendants(body) if isinstance(term, t.Read | t.Call)]
        for name, body in bodies.items()
    }
    chain: dict[str, int] = {}
    calls: dict[str, int] = {}
    graph = {name: [term.name for term in terms] for name, terms in uses.items()}
    for name in TopologicalSorter(graph).static_order():
        used = uses.get(name, ())
        chain[name] = 1 + max((chain[term.name] for term in used), default=0)
        calls[name] = 1 + sum(calls[term.name] for term in used if isinstance(term, t.Call))
        if chain[name] > MAX_CHAIN or calls[name] > MAX_CALLS:
            raise rule_error(
                (definitions.get(name) or inputs[name]).origin.span,
                "Ce calcul enchaîne trop de définitions ou d'appels : simplifiez-le.",
                "This calculation chains too many definitions or calls: simplify it.",
            )
