"""Checking the declaration of an input."""

from paravent.engine import terms as t
from paravent.engine import types as ty
from paravent.engine.compiler.attributes import whole_number
from paravent.engine.compiler.catalogue import with_display_unit
from paravent.engine.compiler.diagnostics import type_mismatch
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
    entry, declaration = scope.entry, scope.declaration
    owner, key = scope.catalogue.owner(entry.name)
    _check_parent(scope, key)
    kind = with_display_unit(_kind(scope), declaration)
    item = kind.item if isinstance(kind, ty.ListOf) else kind
    listed = item != kind and isinstance(item, ty.Element)
    of_other_list = listed and isinstance(item, ty.Element) and item.list_name != entry.name
    if isinstance(item, ty.Record | ty.ListOf) or of_other_list:
        raise type_mismatch(declaration.name.span, kind, "number | choice | yes_no | text | date")
    required = declaration.one("required")
    if required and not listed:
        raise type_mismatch(required.span, kind, "list")
    readable = ty.YES_NO if kind == ty.OPTIONAL_GROUP else kind
    return Input(
        entry.name,
        owner,
        key,
        f"={key}" if isinstance(item, ty.Element) else key,
        kind,
        scope.catalogue.origin(entry),
        limits(declaration.bounds, item),
        whole_number(declaration, "size"),
        whole_number(declaration, "order") or 100,
        scope.attribute("default", readable),
        f"required {entry.name}" if required else None,
        _sibling(scope, "instead"),
        _fraction(scope, kind),
        f"implied {entry.name}" if declaration.one("implied") else None,
    )


def implied_value(scope: Scope, entry: Input) -> t.Term:
    """The term of an `implied` line: its value, or an unknown when its condition fails."""
    line = scope.declaration.all("implied")[0]
    if entry.owner or entry.element or entry.kind in (ty.GROUP, ty.OPTIONAL_GROUP):
        raise rule_error(
            line.span,
            "« implied » ne vaut que pour une valeur unique du projet.",
            "'implied' only suits a single value of the project.",
        )
    value, condition = line.expressions
    absent = t.Probe(ty.NEVER, "missing", entry.name, None)
    test = scope.typed(condition, ty.YES_NO)
    return t.If(entry.kind, test, scope.typed(value, entry.kind), absent)


def _sibling(scope: Scope, keyword: str) -> str | None:
    """The input that an attribute names, which must be in the same record or element."""
    attribute = scope.declaration.one(keyword)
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
    name, attribute = _sibling(scope, "fraction"), scope.declaration.one("fraction")
    if name and attribute:
        span, whole = attribute.names[0].span, scope.input(attribute.names[0])
        if not isinstance(kind, ty.Quantity):
            raise type_mismatch(span, kind, "number")
        if whole.kind != kind:
            raise type_mismatch(span, whole.kind, kind)
    return name


def id_input(listed: Input, element: ty.Element) -> Input:
    """The `id` that every element has."""
    origin = listed.origin._replace(caption=_ID, citations=())
    return Input(f"{element.name}.id", element, "id", "id", ty.TEXT, origin, order=0)


def _kind(scope: Scope) -> ty.Type:
    written = scope.declaration.type
    assert written is not None
    match written:
        case s.TypeName(s.Name(text="record"), None, None):
            return ty.GROUP
        case s.TypeName(s.Name(text="record"), None, s.Name(text="none")):
            return ty.OPTIONAL_GROUP
    return scope.catalogue.kind(written, scope.entry)


def _check_parent(scope: Scope, key: str) -> None:
    parent, name = scope.entry.name.rpartition(".")[0], scope.declaration.name
    if "." not in key:
        return
    parent_input = scope.catalogue.find(s.Name(name.span, parent), scope.entry, "input").declaration
    if not parent_input.type or parent_input.type.name.text != "record":
        raise rule_error(
            name.span,
            f"« {parent} » ne contient pas d'autres données : déclarez-le « record ».",
            f"'{parent}' holds no other inputs: declare it as 'record'.",
        )
