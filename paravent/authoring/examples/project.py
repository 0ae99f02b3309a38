"""The project that an example builds up, line by line."""

from typing import Any

from paravent.engine.program import Program
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import rule_error

Draft = dict[str, Any]


def literal(expression: s.Expression) -> Any:
    """The value as a project file would write it."""
    match expression:
        case s.Number(unit=""):
            whole = expression.digits.lstrip("-").isdigit() and len(expression.digits) < 16
            return int(expression.digits) if whole else float(expression.digits)
        case s.Number():
            return f"{float(expression.digits):.12g} {expression.unit}"
        case s.Name(text="true" | "false"):
            return expression.text == "true"
        case s.Name() | s.String() | s.Date():
            return expression.text
        case s.ListLiteral():
            return [literal(item) for item in expression.items]
        case s.RecordLiteral():
            return {field.name.text: literal(field.expression) for field in expression.fields}
    raise rule_error(
        expression.span,
        "Un exemple donne des valeurs, pas des calculs.",
        "An example gives values, not calculations.",
    )


def set_input(program: Program, draft: Draft, path: s.Name, value: Any) -> None:
    """Set an input. Fields in braces are added to those already given."""
    parent, key = _parent(draft, path)
    if isinstance(value, dict):
        if not isinstance(parent.get(key), dict):
            parent[key] = {}
        for name, part in value.items():
            set_input(program, draft, s.Name(path.span, f"{path.text}.{name}"), part)
    elif key in program.inputs and program.inputs[key].element and isinstance(value, list):
        parent[key] = {each.get("id"): each for each in value if isinstance(each, dict)}
    else:
        parent[key] = value


def remove_input(draft: Draft, path: s.Name) -> None:
    parent, key = _parent(draft, path)
    if key not in parent:
        raise rule_error(
            path.span,
            f"L'exemple ne donne pas « {path.text} » à cet endroit.",
            f"The example has not given '{path.text}' at this point.",
        )
    del parent[key]


def as_project(program: Program, draft: Draft) -> dict[str, Any]:
    """The draft as a project: each list, which a draft keeps by id, becomes a list."""
    project: dict[str, Any] = {"format": 1, "name": "example"}
    for name, value in draft.items():
        listed = name in program.inputs and program.inputs[name].element and isinstance(value, dict)
        project[name] = [_element(key, each) for key, each in value.items()] if listed else value
    return project


def _element(identifier: str, fields: Any) -> Any:
    return {"id": identifier, **fields} if isinstance(fields, dict) else fields


def _parent(draft: Draft, path: s.Name) -> tuple[Draft, str]:
    *parents, key = path.text.split(".")
    for parent in parents:
        if not isinstance(draft.get(parent), dict):
            draft[parent] = {}
        draft = draft[parent]
    return draft, key
