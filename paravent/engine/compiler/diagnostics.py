"""Collecting the diagnostics of a set of packs, and building the common ones."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from paravent.engine.types import Type, describe
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span, rule_error
from paravent.grammar.syntax import Name
from paravent.spelling import suggestion
from paravent.text import NO_TEXT, Text


class Diagnostics:
    """Collects diagnostics, each once: an error in a template is kept for its first use only."""

    def __init__(self) -> None:
        self._found: dict[tuple[Span, Text], Diagnostic] = {}

    @property
    def found(self) -> list[Diagnostic]:
        return list(self._found.values())

    @contextmanager
    def collecting(self, span: Span) -> Iterator[None]:
        try:
            yield
        except (RuleError, RecursionError) as error:
            for each in (error if isinstance(error, RuleError) else too_deep(span)).diagnostics:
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


def pack_not_used(name: Name, pack: str) -> RuleError:
    return rule_error(
        name.span,
        f'« {name.text} » vient d\'un autre jeu : ajoutez uses "{pack}" à pack.rules.',
        f"'{name.text}' is in another pack: add uses \"{pack}\" to pack.rules.",
    )


def already_declared(name: Name, first: Name, hint: Text = NO_TEXT) -> RuleError:
    place = first.span.used_at or f"{first.span.file}:{first.span.line}"
    return rule_error(
        name.span,
        f"« {name.text} » est déjà déclaré ({place}) : choisissez un autre nom.",
        f"'{name.text}' is already declared ({place}): choose another name.",
        hint,
    )


def check_distinct(names: Iterable[Name]) -> None:
    seen: dict[str, Name] = {}
    for name in names:
        if name.text in seen:
            raise already_declared(name, seen[name.text])
        seen[name.text] = name


def misused(name: Name, keyword: str) -> RuleError:
    """A template or a named condition, used where it is not allowed."""
    usage = Text(
        f"« {name.text} » est une condition : écrivez-la seule sur une ligne « when ».",
        f"'{name.text}' is a condition: write it alone on a 'when' line.",
    )
    if keyword == "template":
        usage = Text(
            f"« {name.text} » est un « template » : utilisez-le avec « apply ».",
            f"'{name.text}' is a template: use it with 'apply'.",
        )
    return rule_error(name.span, *usage)


def type_mismatch(span: Span, found: Type, wanted: Type | str) -> RuleError:
    have, need = describe(found), wanted if isinstance(wanted, str) else describe(wanted)
    return rule_error(
        span,
        f"Ceci est du type « {have} », alors qu'il faut « {need} ».",
        f"This is of type '{have}', where '{need}' is needed.",
    )
