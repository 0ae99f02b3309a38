"""Checking inputs and definitions on first use, which also finds cycles."""

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.catalogue import Catalogue, with_display_unit
from paravent.engine.compiler.datafiles import data_rows, indexed_table
from paravent.engine.compiler.diagnostics import type_mismatch, unknown_name
from paravent.engine.compiler.expressions import Scope
from paravent.engine.compiler.inputs import check_input
from paravent.engine.compiler.manifests import CatalogueEntry
from paravent.engine.compiler.overrides import with_overrides
from paravent.engine.compiler.tables import check_table
from paravent.engine.program import Definition, Input
from paravent.grammar.diagnostics import RuleError, Span, rule_error
from paravent.grammar.syntax import Name

_SHOWS = ("table", "drawing", "sketch", "picture")
_DRAWING = ("view", "label", "points", "shade")


class DefinitionChecker:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._checked: dict[str, Input | Definition | RuleError] = {}
        self._in_progress: list[str] = []
        self._overrides: dict[str, list[CatalogueEntry]] = {}
        for entry in catalogue.each("override"):
            self._overrides.setdefault(entry.name, []).append(entry)

    def scope(self, entry: CatalogueEntry) -> Scope:
        """The scope of a declaration. It holds the element, if the name starts with one."""
        owner, _ = self.catalogue.owner(entry.name)
        return Scope(self, entry, {owner.name: owner} if owner else {})

    def resolve(self, entry: CatalogueEntry, span: Span) -> Input | Definition:
        name = entry.name
        if name in self._in_progress:
            loop = " → ".join((*self._in_progress[self._in_progress.index(name) :], name))
            raise rule_error(
                span,
                f"Ces définitions sont circulaires : {loop}.",
                f"These definitions form a cycle: {loop}.",
            )
        if name not in self._checked:
            self._in_progress.append(name)
            try:
                is_input = entry.declaration.keyword == "input"
                self._checked[name] = (check_input if is_input else self._define)(self.scope(entry))
            except RuleError as error:
                self._checked[name] = error
            finally:
                self._in_progress.pop()
        found = self._checked[name]
        if isinstance(found, RuleError):
            raise found
        return found

    def _define(self, scope: Scope) -> Definition:
        entry, declaration = scope.entry, scope.declaration
        owner, key = self.catalogue.owner(entry.name)
        if owner and declaration.parameters:
            raise rule_error(
                declaration.name.span,
                f"Une fonction n'appartient pas à un élément : passez-lui « {owner.name} ».",
                f"A function belongs to no element: pass '{owner.name}' as a parameter.",
            )
        for parameter in declaration.parameters:
            assert isinstance(parameter.expression, Name) and parameter.type
            kind = self.catalogue.kind(parameter.type, entry)
            scope = scope.with_name(parameter.expression, kind)
        origin = self.catalogue.origin(entry)
        kind, body = self._body(scope, origin)
        kind = with_display_unit(kind, declaration)
        body = with_overrides(body, kind, scope, self._overrides.get(entry.name, ()))
        parameters = () if owner else tuple(scope.names.items())
        keyword, show = declaration.keyword, _show(scope, kind)
        return Definition(entry.name, owner, key, parameters, kind, body, origin, keyword, show)

    def _body(self, scope: Scope, origin: t.Origin) -> tuple[ty.Type, t.Term]:
        entry, declaration = scope.entry, scope.declaration
        kind = self.catalogue.kind(declaration.type, entry) if declaration.type else None
        if declaration.body is None:
            assert kind is not None
            if declaration.string is None:
                return kind, check_table(scope, with_display_unit(kind, declaration), origin)
            if not isinstance(kind, ty.Record):
                raise type_mismatch(declaration.name.span, kind, "record")
            read = indexed_table if declaration.one("indexed") else data_rows
            rows = read(entry.pack.files, declaration.string, kind)
            return ty.ListOf(kind), t.Constant(ty.ListOf(kind), rows)
        scope, bindings = scope.bind()
        body = scope.typed(declaration.body, kind) if kind else scope.term(declaration.body)
        kind = kind or body.kind
        if isinstance(kind, ty.TextLiteral) or kind == ty.NEVER:
            raise rule_error(
                declaration.name.span,
                f"Précisez le type : « {entry.name}: son_type = … ».",
                f"Give the type: '{entry.name}: its_type = …'.",
            )
        return kind, t.Let(kind, bindings, body) if bindings else body


def _show(scope: Scope, kind: ty.Type) -> str:
    """Check the `show` attribute: it needs a list of records, with set fields for a drawing."""
    declaration = scope.declaration
    attribute, show = declaration.one("show"), declaration.string_of("show")
    if attribute is None:
        return ""
    if show not in _SHOWS:
        raise unknown_name(Name(attribute.span, show), _SHOWS)
    if scope.names or not (isinstance(kind, ty.ListOf) and isinstance(kind.item, ty.Record)):
        raise type_mismatch(attribute.span, kind, "list of record")
    if show != "table" and not {m.name for m in kind.item.members}.issuperset(_DRAWING):
        raise rule_error(
            attribute.span,
            f"Un dessin demande les champs {', '.join(_DRAWING)}.",
            f"A drawing needs the fields {', '.join(_DRAWING)}.",
        )
    return show
