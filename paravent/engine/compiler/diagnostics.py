"""Collecting every fault of a set of packs, each reported once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from paravent.engine.types import Type, describe
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.syntax import Name
from paravent.spelling import suggestion
from paravent.text import NO_TEXT, Text


class Diagnostics:
    def __init__(self) -> None:
        self._found: dict[tuple[Span, Text], Diagnostic] = {}

    @property
    def found(self) -> list[Diagnostic]:
        return list(self._found.values())

    @contextmanager
    def collecting(self, span: Span) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            self._add(error)
        except RecursionError:
            self._add(too_deep(span))

    def _add(self, error: RuleError) -> None:
        """What is wrong in a template is reported for its first use only."""
        for each in error.diagnostics:
            self._found.setdefault((each.span._replace(used_at=""), each.message), each)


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


def other_pack(name: Name, pack: str) -> RuleError:
    return rule_error(
        name.span,
        f'« {name.text} » vient d\'un autre jeu : ajoutez uses "{pack}" à pack.rules.',
        f"'{name.text}' is in another pack: add uses \"{pack}\" to pack.rules.",
    )


def twice(name: Name, first: Name, hint: Text = NO_TEXT) -> RuleError:
    place = first.span.used_at or f"{first.span.file}:{first.span.line}"
    return rule_error(
        name.span,
        f"« {name.text} » est déjà déclaré ({place}) : choisissez un autre nom.",
        f"'{name.text}' is already declared ({place}): choose another name.",
        hint,
    )


def mismatch(span: Span, found: Type, wanted: Type | str) -> RuleError:
    have, need = describe(found).en, wanted if isinstance(wanted, str) else describe(wanted).en
    return rule_error(
        span,
        f"Ceci est du type « {have} », alors qu'il faut « {need} ».",
        f"This is of type '{have}', where '{need}' is needed.",
    )
