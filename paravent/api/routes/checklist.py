"""The routes that the page calls. They change with the page, and are not part of the API."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from fastapi import APIRouter
from pydantic import ValidationError
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.errors import ApiError, invalid_request
from paravent.api.responses import json_response
from paravent.api.schemas import Lang
from paravent.api.service import run_job, run_on_uploads, service_of
from paravent.api.uploads import BULK_SIZE, Uploads, read_uploads, uploaded_decisions
from paravent.engine.program import Program
from paravent.intake.ifc.step_file import is_model
from paravent.intake.readers.files import parse_document
from paravent.intake.writers.yaml_files import write_yaml
from paravent.page.form.editable import editable_project
from paravent.page.form.examples import examples
from paravent.page.form.fields import form_data
from paravent.page.form.state import check_draft, project_state
from paravent.page.form.suggestions import suggestions
from paravent.page.interview.messages import Turn
from paravent.page.interview.turns import take_turn
from paravent.page.opened_file import open_file
from paravent.page.opened_model import open_model
from paravent.reports.explanation import UnknownName, explain
from paravent.text import Language, Text

router = APIRouter()

_MALFORMED_TURN = Text(
    "L'état de l'entretien est illisible : rechargez la page.",
    "The state of the interview cannot be read: reload the page.",
)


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
        return open_model(program, *uploads["file"], language, seconds)
    return open_file(program, *uploads["file"], roots)


@router.post("/sheet")
async def get_state(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, optional=["decisions"])
    return json_response(await run_on_uploads(request, _state, uploads, lang))


def _state(program: Program, uploads: Uploads, language: Language) -> dict[str, Any]:
    document = parse_document(*uploads["file"])
    return project_state(program, document, uploaded_decisions(uploads), language)


@router.post("/interview")
async def get_next_screen(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, required=["file", "turn"])
    return json_response(await run_on_uploads(request, _next_screen, uploads, lang))


def _next_screen(program: Program, uploads: Uploads, language: Language) -> dict[str, Any]:
    try:
        turn = Turn.model_validate_json(uploads["turn"].content)
    except ValidationError:
        raise invalid_request("turn", _MALFORMED_TURN) from None
    return take_turn(program, parse_document(*uploads["file"]), turn, language)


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
    report, _ = check_draft(program, parse_document(*uploads["file"]), uploaded_decisions(uploads))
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
