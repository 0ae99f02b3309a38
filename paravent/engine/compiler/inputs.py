"""Checking the declaration of an input."""

from paravent.engine import kinds as k
from paravent.engine.compiler.attributes import whole_number
from paravent.engine.compiler.catalogue import shown
from paravent.engine.compiler.expressions import Scope
from paravent.engine.compiler.faults import mismatch
from paravent.engine.compiler.tables import limits
from paravent.engine.program import Input
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import refusal
from paravent.text import Text

_ID = k.Caption(
    Text("Repère", "Id"),
    Text("Nom court, unique dans la liste.", "A short name, unique within the list."),
)


def check_input(scope: Scope) -> Input:
    entry, declaration = scope.entry, scope.entry.declaration
    owner, key = scope.catalogue.owner(entry.name)
    _check_place(scope, key)
    kind = shown(_kind(scope), declaration)
    item = kind.item if isinstance(kind, k.ListOf) else kind
    listed = item != kind and isinstance(item, k.Element)
    foreign = listed and isinstance(item, k.Element) and item.list_name != entry.name
    if isinstance(item, k.Record | k.ListOf) or foreign:
        raise mismatch(declaration.name.span, kind, "number | choice | yes_no | text | date")
    default, required = declaration.one("default"), declaration.one("required")
    if required and not listed:
        raise mismatch(required.span, kind, "list")
    size = whole_number(declaration, "size")
    readable = k.YES_NO if kind == k.OPTIONAL_GROUP else kind
    return Input(
        entry.name,
        owner,
        key,
        f"={key}" if isinstance(item, k.Element) else key,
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
        raise refusal(
            name.span,
            f"« {keyword} » nomme une autre donnée du même élément ou du même groupe.",
            f"'{keyword}' names another input of the same element or record.",
        )
    return other


def _fraction(scope: Scope, kind: k.Kind) -> str | None:
    name, attribute = _sibling(scope, "fraction"), scope.entry.declaration.one("fraction")
    if name and attribute:
        span = attribute.names[0].span
        whole = scope.resolver.resolve(scope.catalogue.names[name], span)
        if not (isinstance(kind, k.Quantity) and isinstance(whole.kind, k.Quantity)):
            raise mismatch(span, whole.kind if isinstance(kind, k.Quantity) else kind, "number")
        if kind.dimension != whole.kind.dimension:
            raise mismatch(span, whole.kind, kind)
    return name


def id_input(listed: Input, element: k.Element) -> Input:
    """The `id` that every element has."""
    origin = listed.origin._replace(caption=_ID, citations=())
    return Input(f"{element.name}.id", element, "id", "id", k.TEXT, origin, order=0)


def _kind(scope: Scope) -> k.Kind:
    written = scope.entry.declaration.type
    assert written is not None
    match written:
        case s.TypeName(s.Name(text="record"), None, None):
            return k.GROUP
        case s.TypeName(s.Name(text="record"), None, s.Name(text="none")):
            return k.OPTIONAL_GROUP
    return scope.catalogue.kind(written, scope.entry)


def _check_place(scope: Scope, key: str) -> None:
    parent, name = scope.entry.name.rpartition(".")[0], scope.entry.declaration.name
    if "." not in key:
        return
    holder = scope.catalogue.find(s.Name(name.span, parent), scope.entry, "input").declaration
    if not holder.type or holder.type.name.text != "record":
        raise refusal(
            name.span,
            f"« {parent} » ne contient pas d'autres données : déclarez-le « record ».",
            f"'{parent}' holds no other inputs: declare it as 'record'.",
        )
