"""Checking the declaration of an input."""

from paravent.engine import types as ty
from paravent.engine.compiler.attributes import whole_number
from paravent.engine.compiler.catalogue import shown
from paravent.engine.compiler.diagnostics import mismatch
from paravent.engine.compiler.expressions import Scope
from paravent.engine.compiler.tables import limits
from paravent.engine.program import Input
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import rule_error
from paravent.text import Text

_ID = ty.Caption(
    Text("Repère", "Id"),
    Text("Nom court, unique dans la liste.", "A short name, unique within the list."),
)


def check_input(scope: Scope) -> Input:
    entry, declaration = scope.entry, scope.entry.declaration
    owner, key = scope.catalogue.owner(entry.name)
    _check_place(scope, key)
    kind = shown(_kind(scope), declaration)
    item = kind.item if isinstance(kind, ty.ListOf) else kind
    listed = item != kind and isinstance(item, ty.Element)
    foreign = listed and isinstance(item, ty.Element) and item.list_name != entry.name
    if isinstance(item, ty.Record | ty.ListOf) or foreign:
        raise mismatch(declaration.name.span, kind, "number | choice | yes_no | text | date")
    default, required = declaration.one("default"), declaration.one("required")
    if required and not listed:
        raise mismatch(required.span, kind, "list")
    size = whole_number(declaration, "size")
    readable = ty.YES_NO if kind == ty.OPTIONAL_GROUP else kind
    return Input(
        entry.name,
        owner,
        key,
        f"={key}" if isinstance(item, ty.Element) else key,
        kind,
        scope.catalogue.origin(entry),
        limits(declaration.bounds, item),
        size,
        whole_number(declaration, "order") or 100,
        scope.typed(default.expressions[0], readable) if default else None,
        f"required {entry.name}" if required else None,
        _sibling(scope, "instead"),
        _fraction(scope, kind),
    )


def _sibling(scope: Scope, keyword: str) -> str | None:
    """The input that an attribute names, which must be in the same record or element."""
    attribute = scope.entry.declaration.one(keyword)
    if attribute is None:
        return None
    name, own = attribute.names[0], scope.entry.name
    other = scope.catalogue.find(name, scope.entry, "input").name
    if other == own or other.rpartition(".")[0] != own.rpartition(".")[0]:
        raise rule_error(
            name.span,
            f"« {keyword} » nomme une autre donnée du même élément ou du même groupe.",
            f"'{keyword}' names another input of the same element or record.",
        )
    return other


def _fraction(scope: Scope, kind: ty.Type) -> str | None:
    name, attribute = _sibling(scope, "fraction"), scope.entry.declaration.one("fraction")
    if name and attribute:
        span = attribute.names[0].span
        whole = scope.resolver.resolve(scope.catalogue.names[name], span)
        if not (isinstance(kind, ty.Quantity) and isinstance(whole.kind, ty.Quantity)):
            raise mismatch(span, whole.kind if isinstance(kind, ty.Quantity) else kind, "number")
        if kind.dimension != whole.kind.dimension:
            raise mismatch(span, whole.kind, kind)
    return name


def id_input(listed: Input, element: ty.Element) -> Input:
    """The `id` that every element has."""
    origin = listed.origin._replace(caption=_ID, citations=())
    return Input(f"{element.name}.id", element, "id", "id", ty.TEXT, origin, order=0)


def _kind(scope: Scope) -> ty.Type:
    written = scope.entry.declaration.type
    assert written is not None
    match written:
        case s.TypeName(s.Name(text="record"), None, None):
            return ty.GROUP
        case s.TypeName(s.Name(text="record"), None, s.Name(text="none")):
            return ty.OPTIONAL_GROUP
    return scope.catalogue.kind(written, scope.entry)


def _check_place(scope: Scope, key: str) -> None:
    parent, name = scope.entry.name.rpartition(".")[0], scope.entry.declaration.name
    if "." not in key:
        return
    holder = scope.catalogue.find(s.Name(name.span, parent), scope.entry, "input").declaration
    if not holder.type or holder.type.name.text != "record":
        raise rule_error(
            name.span,
            f"« {parent} » ne contient pas d'autres données : déclarez-le « record ».",
            f"'{parent}' holds no other inputs: declare it as 'record'.",
        )
