"""`POST /v1/specify`: return a project's schedule of what to order."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.responses import attachment, warnings_header
from paravent.api.schemas import Lang
from paravent.api.service import run_on_uploads
from paravent.api.uploads import PROJECT_TYPES, Uploads, read_uploads
from paravent.checking import check_project
from paravent.engine.program import Program
from paravent.intake.project import read_upload
from paravent.intake.warnings import collecting_warnings
from paravent.reports.formats import MEDIA_TYPES
from paravent.reports.schedule import render_schedule
from paravent.reports.schedule.model import Schedule
from paravent.text import Language, Text

Format = Literal["json", "pdf", "xlsx", "text"]

router = APIRouter(tags=["checks"])


@router.post("/specify", operation_id="specify", responses={200: {"model": Schedule}})
async def specify(
    request: Request,
    form: Annotated[Format, Query(alias="format", description="The schedule's format.")] = "json",
    lang: Lang = "fr",
) -> Response:
    """Say what to order.

    The body is the project itself, or a form with the project as `file`. The schedule states the
    least or the most that would pass for each figure. It is not a verdict.
    """
    uploads = await read_uploads(request, PROJECT_TYPES)
    content, headers = await run_on_uploads(
        request, write_schedule, uploads, form, lang, document=form in ("pdf", "xlsx")
    )
    return Response(content, headers=headers, media_type=MEDIA_TYPES[form])


def write_schedule(
    program: Program, uploads: Uploads, form: str, language: Language
) -> tuple[bytes, dict[str, str]]:
    with collecting_warnings() as warnings:
        report = check_project(program, read_upload(program, *uploads["file"]))
    headers = {"Content-Language": language, **warnings_header(warnings, language)}
    if form in ("pdf", "xlsx"):
        word = Text("prescriptions", "schedule").say(language)
        headers |= attachment(f"{word} {report.project['name']}", form)
    return render_schedule(report, form, language), headers
