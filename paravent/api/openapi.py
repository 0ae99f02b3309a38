"""The OpenAPI document. Bodies are read by intake, not by FastAPI, so they are described here."""

import json
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic.json_schema import models_json_schema

from paravent.api import errors
from paravent.api.schemas import Problem, Row
from paravent.api.service import Service
from paravent.api.uploads import JSON_LINES, MULTIPART, PROJECT_TYPES, REPORT_TYPES
from paravent.checking import check_project
from paravent.engine.program import Program
from paravent.intake.project import read_project
from paravent.intake.schema import json_schema
from paravent.page.form.examples import examples
from paravent.release import RELEASE
from paravent.reports.formats import MEDIA_TYPES
from paravent.reports.schedule import FORMATS

Json = dict[str, Any]

_REFERENCE = "#/components/schemas/{model}"
_FILE = {"type": "string", "format": "binary", "contentMediaType": "application/octet-stream"}
_DESCRIPTION = """Checks building projects against these rules: {packs}. Nothing is stored.

A quantity is text with its unit (`"6.5 m"`). An absent input is unknown, and gives `missing`
findings. Errors are RFC 9457 problem documents."""
_ERRORS = {
    401: "The server requires a token.",
    404: "Not found.",
    408: "The body took too long to arrive.",
    413: "The body is too large.",
    415: "The Content-Type is not one of those listed.",
    422: "Invalid input, or a limit exceeded. `errors` gives each fault with its path.",
    501: "This server cannot make PDFs.",
    503: "The workers are busy, or this one was stopped. See `Retry-After`.",
}
_BLANK_PROJECT = {"format": 1, "name": "Exemple"}
_BODY_ERRORS = (408, 413, 415, 422, 503)


def document(app: FastAPI, service: Service) -> Json:
    program = service.program
    titles = "; ".join(pack.caption.label.en or pack.id for pack in program.packs)
    description = _DESCRIPTION.format(packs=titles)
    found = get_openapi(
        title="Paravent", version=RELEASE, description=description, routes=app.routes
    )
    found["servers"] = [{"url": "."}]
    _add_schemas(found["components"]["schemas"], program)
    operations = {
        each["operationId"]: each for path in found["paths"].values() for each in path.values()
    }
    for name, content in _request_bodies(program).items():
        operations[name]["requestBody"] = {"required": True, "content": content}
    _add_media_types(operations)
    operations["clause"]["parameters"][0]["example"] = next(iter(program.clauses), "")
    for name, operation in operations.items():
        operation["summary"], _, operation["description"] = operation["description"].partition("\n")
        if name == "health":
            continue
        own = {"check": [501], "specify": [501], "clause": [404]}.get(name, [])
        statuses = [*own, *(_BODY_ERRORS if "requestBody" in operation else [422])]
        if service.settings.tokens:
            operation["security"] = [{"token": []}]
            statuses.append(401)
        operation["responses"] |= {
            str(status): _error_response(status) for status in sorted(statuses)
        }
    if service.settings.tokens:
        found["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    return _with_published_names(found)


def _with_published_names(found: Json) -> Json:
    """Generated clients know a report's pack under the name that it was first published with."""
    schemas = found["components"]["schemas"]
    schemas["Edition"] = schemas.pop("ReportPack") | {"title": "Edition"}
    schemas["Report"]["properties"]["packs"]["items"] = {"$ref": _REFERENCE.format(model="Edition")}
    return found


def _ref(model: str) -> Json:
    return {"$ref": _REFERENCE.format(model=model)}


def _add_schemas(schemas: Json, program: Program) -> None:
    for name in ("HTTPValidationError", "ValidationError"):
        schemas.pop(name, None)
    _, more = models_json_schema(
        [(Problem, "validation"), (Row, "validation")], ref_template=_REFERENCE
    )
    schemas |= more["$defs"] | {"Project": json_schema(program, "en")}
    del schemas["Project"]["$schema"]


def _error_response(status: int) -> Json:
    content = {errors.MEDIA_TYPE: {"schema": _ref("Problem")}}
    return {"description": _ERRORS[status], "content": content}


def _add_media_types(operations: Json) -> None:
    checked = operations["check"]["responses"]["200"]
    checked["headers"] = {
        "Paravent-Verdict": {"description": "The report's verdict.", "schema": {"type": "string"}},
        "Paravent-Warnings": {
            "description": "If a file may have been misread: the first warnings, as a JSON array.",
            "schema": {"type": "string"},
        },
    }
    for media_type in MEDIA_TYPES.values():
        checked["content"].setdefault(media_type.partition(";")[0], {})
    for form in FORMATS:
        media_type = MEDIA_TYPES[form].partition(";")[0]
        operations["specify"]["responses"]["200"]["content"].setdefault(media_type, {})
    operations["batch"]["responses"]["200"] = {
        "description": "One `Row` on each line, in the order of the input.",
        "content": {JSON_LINES: {"schema": {"type": "string", "x-line": _ref("Row")}}},
    }


def _multipart(
    required: list[str], optional: tuple[str, ...] = (), texts: tuple[str, ...] = ()
) -> Json:
    properties = dict.fromkeys([*required, *optional], _FILE)
    properties |= {name: {"type": "string"} for name in texts}
    return {
        MULTIPART: {"schema": {"type": "object", "properties": properties, "required": required}}
    }


def _request_bodies(program: Program) -> dict[str, Json]:
    """Each operation's body, with examples that are valid under this server's packs."""
    projects = examples(program)
    smallest = sorted(projects.values(), key=lambda each: len(str(each)))[:2]
    old, new, *_ = *smallest, _BLANK_PROJECT, _BLANK_PROJECT
    report = check_project(program, read_project(program, old)).to_dict()
    named = {key: {"summary": each["name"], "value": each} for key, each in projects.items()}
    either = {"anyOf": [_ref("Project"), _ref("Report")]}
    pair = {"type": "object", "properties": {"old": either, "new": either}}
    lines = "".join(json.dumps(each, ensure_ascii=False) + "\n" for each in (old, new))
    as_json = "application/json"
    project = {
        **{media_type: {"schema": _FILE} for media_type in PROJECT_TYPES},
        as_json: {"schema": _ref("Project"), "examples": named},
    }
    return {
        "check": project | _multipart(["file"], ("decisions",), ("heading", "date", "reference")),
        "specify": project | _multipart(["file"]),
        "batch": {
            JSON_LINES: {"schema": {"type": "string"}, "example": lines},
            **_multipart(["file"]),
        },
        "verify": {
            **{media_type: {"schema": _FILE} for media_type in REPORT_TYPES},
            as_json: {"schema": _ref("Report"), "example": report},
            **_multipart(["file"]),
        },
        "diff": {
            as_json: {
                "schema": {**pair, "required": ["old", "new"], "additionalProperties": False},
                "example": {"old": old, "new": new},
            },
            **_multipart(["old", "new"]),
        },
    }
