"""The routes that the page calls. They change with the page, and are no part of the API."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.checklist.dropped_file import open_file
from paravent.api.checklist.editable import draft_of
from paravent.api.checklist.examples import examples
from paravent.api.checklist.form import form_fields
from paravent.api.checklist.state import draft_report, sheet
from paravent.api.errors import Problem
from paravent.api.responses import json_reply
from paravent.api.routes.check import decisions_in
from paravent.api.schemas import Lang
from paravent.api.service import service_of
from paravent.api.uploads import LARGE_SIZE, Upload, read_uploads
from paravent.engine.program import Program
from paravent.intake.readers.files import parse_document
from paravent.intake.writers.yaml_files import write_yaml
from paravent.reports import wording
from paravent.reports.explanation import BECAUSE, STATUSES, UnknownName, explain
from paravent.text import Language, Text

_REPORT_WORDS = {
    **wording.VERDICTS,
    **{f"{verdict}Means": words for verdict, words in wording.MEANINGS.items()},
    **{f"{part}Heading": words for part, words in wording.HEADINGS.items()},
    **{f"{status}Status": words for status, words in STATUSES.items()},
    "because": BECAUSE,
    "demand": wording.DEMAND,
    "capacity": wording.CAPACITY,
    "utilisation": wording.UTILISATION,
}
"""The page says these as the report does."""

router = APIRouter()


@router.get("/form")
def form(request: Request, lang: Lang = "fr") -> Response:
    program = service_of(request).program
    return json_reply(
        {
            "fields": form_fields(program, lang),
            "examples": [
                {"id": key, "name": e.get("name")} for key, e in examples(program).items()
            ],
            "packs": [f"{pack.id} {pack.version}" for pack in program.packs],
            "words": {name: words.say(lang) for name, words in _REPORT_WORDS.items()}
            | {"disclaimer": wording.disclaimer(program).say(lang)},
        }
    )


@router.get("/examples/{name}")
def example(request: Request, name: str) -> Response:
    project = examples(service_of(request).program).get(name)
    if project is None:
        raise Problem(404, Text("Cet exemple n'existe pas.", "There is no such example."))
    return json_reply({"project": project})


@router.post("/open")
async def opened(request: Request) -> Response:
    file = (await read_uploads(request, {}, LARGE_SIZE))["file"]
    return json_reply(await service_of(request).reading([file], open_file, file))


@router.post("/sheet")
async def checked(request: Request, lang: Lang = "fr") -> Response:
    uploads = await read_uploads(request, {}, optional=["decisions"])
    return json_reply(await service_of(request).reading(uploads.values(), _sheet, uploads, lang))


def _sheet(program: Program, uploads: Mapping[str, Upload], language: Language) -> dict[str, Any]:
    document = parse_document(*uploads["file"])
    return sheet(*draft_report(program, document, decisions_in(uploads)), language)


@router.post("/explain")
async def explained(request: Request, lang: Lang = "fr") -> Response:
    """The name holds an element's id, so it travels in the body: proxies log addresses."""
    uploads = await read_uploads(request, {}, required=["file", "name"], optional=["decisions"])
    return json_reply(await service_of(request).reading(uploads.values(), _explain, uploads, lang))


def _explain(program: Program, uploads: Mapping[str, Upload], language: Language) -> dict[str, Any]:
    report, _ = draft_report(program, parse_document(*uploads["file"]), decisions_in(uploads))
    try:
        return asdict(explain(report, uploads["name"].content.decode(errors="replace"), language))
    except UnknownName as error:
        raise Problem(404, Text(error.say("fr"), error.say("en"))) from None


@router.post("/project")
async def saved(request: Request, lang: Lang = "fr") -> Response:
    """Faulty values are written too: saving must lose nothing."""
    file = (await read_uploads(request, {}))["file"]
    written = await service_of(request).reading([file], _as_yaml, file, lang)
    return Response(written, media_type="application/yaml")


def _as_yaml(program: Program, file: Upload, language: Language) -> str:
    return write_yaml(program, draft_of(program, parse_document(*file)), language)
