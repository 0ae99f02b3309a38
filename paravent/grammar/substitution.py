"""Putting arguments in the place of the `{parameters}` of a template or a named condition."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import Span, rule_error
from paravent.spelling import suggestion
from paravent.text import Text

PLACEHOLDER = re.compile(r"\{([A-Za-z_]\w*)\}", re.ASCII)

_NAME_FIELDS = ("name", "names", "field", "subject", "variable", "alternative")
"""The fields of syntax nodes that hold a name, where any other expression would be wrong."""


def placeholders(declaration: s.Declaration) -> set[str]:
    """The parameters that the names and texts of a declaration hold."""
    words: list[str] = []
    for node in s.nodes(declaration):
        match node:
            case s.Name() | s.String():
                words.append(node.text)
            case s.Review():
                words += node.reason
            case s.Attribute():
                words += (node.string, *(node.text or ()))
    return set(PLACEHOLDER.findall(" ".join(words)))


@dataclass(frozen=True)
class Substitution:
    arguments: Mapping[str, s.Expression | Text]
    used_at: Span

    def copy(self, node: Any, field: str = "") -> Any:
        """A syntax node, with the arguments in place. `field` is its parent's field."""
        match node:
            case Span():
                use = self.used_at
                return node._replace(used_at=f"{use.file}:{use.line}:{use.column}")
            case s.Name():
                return self._name(node, field)
            case s.Key() if node.type or field == "parameters":
                name = self.copy(node.expression, "name")
                return replace(node, expression=name, type=self.copy(node.type))
            case tuple() if not isinstance(node, Text):
                return tuple(self.copy(item, field) for item in node)
        if not is_dataclass(node) or isinstance(node, type):
            return node
        parts = {each.name: self.copy(getattr(node, each.name), each.name) for each in fields(node)}
        return self._fill_texts(replace(node, **parts))

    def _name(self, name: s.Name, field: str) -> s.Expression:
        span = self.copy(name.span)
        whole = PLACEHOLDER.fullmatch(name.text)
        match self._argument(whole[1], span) if whole else None:
            case None | Text():
                pass
            case s.Name() as argument:
                return argument
            case s.String() | s.Number() as argument if field not in _NAME_FIELDS:
                return argument
            case argument if field not in (*_NAME_FIELDS, "points"):
                return argument
        return s.Name(span, self._fill(name.text, span))

    def _fill_texts(self, node: Any) -> Any:
        match node:
            case s.String():
                return replace(node, text=self._fill(node.text, node.span))
            case s.Review():
                return replace(node, reason=self._fill_text(node.reason, node.span))
            case s.Attribute():
                text = node.text and self._fill_text(node.text, node.span)
                string = self._fill(node.string, node.span, node.keyword)
                return replace(node, string=string, text=text)
        return node

    def _fill_text(self, text: Text, span: Span) -> Text:
        return Text(self._fill(text.fr, span, "fr"), self._fill(text.en, span, "en"))

    def _fill(self, words: str, span: Span, language: str = "") -> str:
        """A name or a text, filled in. Only a French or English text takes a bilingual argument."""

        def replacement(placeholder: re.Match[str]) -> str:
            match self._argument(placeholder[1], span):
                case s.Name(text=text) | s.String(text=text):
                    return text
                case Text(fr=fr, en=en) if language in ("fr", "en"):
                    return fr if language == "fr" else en
            raise rule_error(
                span,
                f"Ici, l'argument « {placeholder[1]} » doit être un nom ou un texte entre "
                "guillemets.",
                f"Here, the argument '{placeholder[1]}' must be a name or one quoted text.",
            )

        return PLACEHOLDER.sub(replacement, words)

    def _argument(self, parameter: str, span: Span) -> s.Expression | Text:
        if parameter not in self.arguments:
            raise rule_error(
                span,
                f"Le paramètre « {parameter} » est inconnu ici.",
                f"The parameter '{parameter}' is not known here.",
                suggestion(parameter, self.arguments),
            )
        return self.arguments[parameter]
