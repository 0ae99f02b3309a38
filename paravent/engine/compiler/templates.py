"""Writing out the templates and named conditions that a pack uses.

The rest of the compiler, and every tool but the formatter, sees only the result.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from paravent.engine.compiler.diagnostics import Diagnostics, other_pack, twice, unknown_name
from paravent.engine.compiler.signatures import match_arguments
from paravent.grammar import syntax as s
from paravent.grammar.substitution import Substitution

REUSABLE = ("template", "condition")

Files = tuple[tuple[s.Declaration, ...], ...]


class Expander:
    """Expands the declarations of a pack, given the templates and conditions of every pack."""

    def __init__(
        self, reusable: Mapping[str, tuple[str, s.Declaration]], sees: frozenset[str]
    ) -> None:
        self._reusable = reusable
        """Name -> the id of its pack, and its declaration."""
        self._sees = sees

    def expand(self, files: Files, diagnostics: Diagnostics) -> Files:
        expanded = []
        for file in files:
            declarations: list[s.Declaration] = []
            for each in file:
                with diagnostics.collecting(each.name.span):
                    declarations += self._expand(each)
            expanded.append(tuple(declarations))
        return tuple(expanded)

    def _expand(self, declaration: s.Declaration) -> tuple[s.Declaration, ...]:
        """The declarations that a written one stands for."""
        if declaration.keyword in REUSABLE:
            _parameters(declaration)
            return ()
        written: Sequence[s.Declaration] = (declaration,)
        if declaration.keyword == "apply":
            template = self._find(declaration.name, "template")
            substitution = _substitution(template, declaration.name, declaration.arguments)
            written = substitution.copy(template.members)
        return tuple(
            replace(each, attributes=tuple(map(self._with_condition, each.attributes)))
            for each in written
        )

    def _with_condition(self, line: s.Attribute) -> s.Attribute:
        """A `when` line that names a condition takes its test, and its reason unless it has one."""
        match line.keyword, line.expressions:
            case "when", (s.Name() as name,) if name.text in self._reusable:
                arguments = []
            case "when", (s.Call(name=name) as call,) if name.text in self._reusable:
                arguments = [s.Argument(None, each) for each in call.arguments]
                arguments += [s.Argument(each.name, each.expression) for each in call.named]
            case _:
                return line
        condition = self._find(name, "condition")
        named = _substitution(condition, name, arguments).copy(condition.attributes[0])
        return replace(line, expressions=named.expressions, text=line.text or named.text)

    def _find(self, name: s.Name, keyword: str) -> s.Declaration:
        known = [key for key, (_, each) in self._reusable.items() if each.keyword == keyword]
        if name.text not in known:
            raise unknown_name(name, known)
        pack, declaration = self._reusable[name.text]
        if pack not in self._sees:
            raise other_pack(name, pack)
        return declaration


def _parameters(declaration: s.Declaration) -> list[str]:
    names: dict[str, s.Name] = {}
    for parameter in declaration.parameters:
        name = parameter.expression
        assert isinstance(name, s.Name)
        if name.text in names:
            raise twice(name, names[name.text])
        names[name.text] = name
    return list(names)


def _substitution(
    declaration: s.Declaration, use: s.Name, arguments: Sequence[s.Argument]
) -> Substitution:
    given = [(each.name, each.value) for each in arguments]
    return Substitution(match_arguments(use, use.span, _parameters(declaration), given), use.span)
