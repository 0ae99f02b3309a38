"""Collecting every fault of a set of packs, each reported once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from paravent.engine.types import Type, describe
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.syntax import Name
from paravent.spelling import suggestion


class Diagnostics:
    def __init__(self) -> None:
        self.found: dict[Diagnostic, None] = {}

    @contextmanager
    def collecting(self, span: Span) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            self.found.update(dict.fromkeys(error.diagnostics))
        except RecursionError:
            self.found.update(dict.fromkeys(too_deep(span).diagnostics))


def too_deep(span: Span) -> RuleError:
    return rule_error(
        span,
        "Cette règle est trop imbriquée : découpez-la en valeurs nommées.",
        "This rule is nested too deeply: split it into named values.",
    )


def unknown_name(name: Name, known: Iterable[str]) -> RuleError:
    return rule_error(
        name.span,
        f"Le nom « {name.text} » est inconnu ici.",
        f"The name '{name.text}' is not known here.",
        suggestion(name.text, known),
    )


def mismatch(span: Span, found: Type, wanted: Type | str) -> RuleError:
    have, need = describe(found).en, wanted if isinstance(wanted, str) else describe(wanted).en
    return rule_error(
        span,
        f"Ceci est du type « {have} », alors qu'il faut « {need} ».",
        f"This is of type '{have}', where '{need}' is needed.",
    )
