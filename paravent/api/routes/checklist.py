"""The routes that the page calls. They change with the page, and are not part of the API."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.checklist.editable import editable_project
from paravent.api.checklist.examples import examples
from paravent.api.checklist.form import form_data
from paravent.api.checklist.state import check_draft, project_state
from paravent.api.checklist.suggestions import suggestions
from paravent.api.checklist.uploaded_file import open_file
from paravent.api.checklist.uploaded_model import open_model
from paravent.api.errors import ApiError
from paravent.api.interview.turns import take_turn
from paravent.api.responses import json_response
from paravent.api.schemas import Lang
from paravent.api.service import run_job, run_on_uploads, service_of
from paravent.api.uploads import BULK_SIZE, Uploads, read_uploads
from paravent.engine.program import Program
from paravent.intake.ifc.step_file import is_model
from paravent.intake.readers.files import parse_document
from paravent.intake.writers.yaml_files import write_yaml
from paravent.reports.explanation import UnknownName, explain
from paravent.text import Language, Text

router = APIRouter()


@router.get("/form")
def get_form(request: Request, lang: Lang = "fr") -> Response:
    return json_response(form_data(service_of(request).program, lang))


@router.get("/examples/{name}")
def get_example(request: Request, name: str) -> Response:
    project = examples(service_of(request).program).get(name)
    if project is None:
        raise ApiError(404, Text("Cet exemple n'existe pas.", "There is no such example."))
    return json_response({"project": project})


@router.post("/open")
async def open_upload(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, BULK_SIZE)
    service = service_of(request)
    # A model's own limit comes first, for its clearer message.
    arguments = service.roots, lang, 0.9 * service.settings.pdf_seconds
    return json_response(await run_on_uploads(request, _open, uploads, *arguments))


def _open(
    program: Program, uploads: Uploads, roots: Sequence[bytes], language: Language, seconds: float
) -> dict[str, Any]:
    if is_model(*uploads["file"]):
        return open_model(program, uploads, language, seconds)
    return open_file(program, uploads, roots)


@router.post("/sheet")
async def get_state(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, optional=["decisions"])
    return json_response(await run_on_uploads(request, project_state, uploads, lang))


@router.post("/interview")
async def get_next_screen(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, required=["file", "turn"])
    return json_response(await run_on_uploads(request, take_turn, uploads, lang))


@router.post("/suggestions")
async def get_suggestions(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, required=["name", "typed"])
    name, typed = (
        uploads[part].content[:400].decode(errors="replace") for part in ("name", "typed")
    )
    found = await run_job(request, suggestions, name, typed, lang, small=True)
    return json_response({"suggestions": found})


@router.post("/explain")
async def get_explanation(request: Request, lang: Lang = "fr") -> Response:
    # The name may hold an element's id, so it is sent in the body: proxies log addresses.
    uploads = await read_uploads(request, {}, required=["file", "name"], optional=["decisions"])
    return json_response(await run_on_uploads(request, _explain, uploads, lang))


def _explain(program: Program, uploads: Uploads, language: Language) -> dict[str, Any]:
    report, _ = check_draft(program, uploads)
    try:
        return asdict(explain(report, uploads["name"].content.decode(errors="replace"), language))
    except UnknownName as error:
        raise ApiError(404, Text(error.say("fr"), error.say("en"))) from None


@router.post("/project")
async def save_project(request: Request, lang: Lang = "fr") -> Response:
    """Write the project as YAML, invalid values included: saving must lose nothing."""
    text = await run_on_uploads(request, _as_yaml, await read_uploads(request, {}), lang)
    return Response(text, media_type="application/yaml")


def _as_yaml(program: Program, uploads: Uploads, language: Language) -> str:
    project = editable_project(program, parse_document(*uploads["file"]))
    return write_yaml(program, project, language)
