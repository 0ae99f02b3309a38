"""Expanding the templates and named conditions that a pack uses.

The rest of the compiler, and every tool but the formatter and the lint, sees only the result.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from paravent.engine.compiler.diagnostics import (
    Diagnostics,
    check_distinct,
    misused,
    pack_not_used,
    unknown_name,
)
from paravent.engine.compiler.signatures import match_arguments
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.substitution import Substitution

REUSABLE = ("template", "condition")
Declarations = tuple[s.Declaration, ...]

_WORD = re.compile(r"[A-Za-z_]\w*", re.ASCII)
_DOTTED_NAME = re.compile(r"[A-Za-z_]\w*(\.\w+)*", re.ASCII)


@dataclass(frozen=True)
class Expander:
    """Expands the declarations of a pack, given the templates and conditions of every pack."""

    reusable: Mapping[str, tuple[str, s.Declaration]]
    """Name -> the id of its pack, and its declaration."""
    visible_packs: frozenset[str]

    def expand(self, file: Declarations, diagnostics: Diagnostics) -> Declarations:
        declarations: list[s.Declaration] = []
        for each in file:
            with diagnostics.collecting(each.name.span):
                declarations += self._expand(each)
        return tuple(declarations)

    def _expand(self, declaration: s.Declaration) -> Declarations:
        """The declarations that a written one stands for."""
        if declaration.keyword in REUSABLE:
            _check_names([declaration.name])
            _check_names(declaration.parameter_names, _WORD)
            check_distinct(declaration.parameter_names)
            return ()
        expanded: Declarations = (declaration,)
        if declaration.keyword == "apply":
            expanded = self._use(declaration.name, "template", declaration.arguments).members
            _check_names(each.name for each in expanded if each.keyword != "example")
        return tuple(
            replace(each, attributes=tuple(map(self._with_condition, each.attributes)))
            for listed in expanded
            for each in _one_by_one(listed)
        )

    def _with_condition(self, line: s.Attribute) -> s.Attribute:
        """A `when` line that names a condition, with that condition's test and reason.

        The line keeps its own reason if it has one, and the condition's name in `names`.
        """
        match line.keyword, line.expressions:
            case "when", (s.Name() as name,) if name.text in self.reusable:
                arguments = []
            case "when", (s.Call(name=name) as call,) if name.text in self.reusable:
                arguments = [s.Argument(None, each) for each in call.arguments]
                arguments += [s.Argument(each.name, each.expression) for each in call.named]
            case _:
                return line
        (named,) = self._use(name, "condition", arguments).attributes
        reason = line.text or named.text
        return replace(line, names=(name,), expressions=named.expressions, text=reason)

    def _use(self, name: s.Name, keyword: str, arguments: Sequence[s.Argument]) -> s.Declaration:
        """The template or the condition of that name, with the arguments in place."""
        if name.text not in self.reusable:
            known = (key for key, (_, each) in self.reusable.items() if each.keyword == keyword)
            raise unknown_name(name, known)
        pack, declaration = self.reusable[name.text]
        if declaration.keyword != keyword:
            raise misused(name, declaration.keyword)
        if pack not in self.visible_packs:
            raise pack_not_used(name, pack)
        parameters = [each.text for each in declaration.parameter_names]
        given = [(each.name, each.value) for each in arguments]
        substitution = Substitution(match_arguments(name, name.span, parameters, given), name.span)
        members, attributes = substitution.copy((declaration.members, declaration.attributes))
        return replace(declaration, members=members, attributes=attributes)


def _check_names(names: Iterable[s.Name], pattern: re.Pattern[str] = _DOTTED_NAME) -> None:
    for name in names:
        if not pattern.fullmatch(name.text):
            raise rule_error(
                name.span,
                f"« {name.text} » n'est pas un nom valide : utilisez lettres, chiffres et « _ ».",
                f"'{name.text}' is not a valid name here: use letters, digits and '_'.",
            )


def _one_by_one(declaration: s.Declaration) -> Declarations:
    """`trusted a, b` stands for one declaration of each."""
    if declaration.keyword != "trusted":
        return (declaration,)
    return replace(declaration, members=()), *declaration.members
