"""`POST /v1/check`: check a project, and return its report."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.middleware import REPORT_POLICY
from paravent.api.responses import attachment, to_json_bytes, warnings_header
from paravent.api.schemas import Lang
from paravent.api.service import run_on_uploads
from paravent.api.uploads import PROJECT_TYPES, Uploads, read_uploads, uploaded_decisions
from paravent.checking import check_project
from paravent.engine.program import Program
from paravent.engine.report_model import Report
from paravent.intake.project import read_upload
from paravent.intake.warnings import collecting_warnings
from paravent.reports.content.request import read_letterhead
from paravent.reports.formats import MEDIA_TYPES, render, render_letter
from paravent.text import Language

Format = Literal["json", "html", "pdf", "xlsx", "text", "request", "request_pdf"]

_DOCUMENTS = ("pdf", "xlsx", "request_pdf")
_LETTERHEAD = ("heading", "date", "reference")

router = APIRouter(tags=["checks"])


@router.post("/check", operation_id="check", responses={200: {"model": Report}})
async def check(
    request: Request,
    form: Annotated[Format, Query(alias="format", description="The report's format.")] = "json",
    lang: Lang = "fr",
    sensitivity: Annotated[
        bool, Query(description="Also list the declared facts to confirm.")
    ] = False,
) -> Response:
    """Check a project.

    The body is the project itself, or a form with the project as `file` and, beside it, a
    reviewer's `decisions`. A project that fails or is incomplete is still a 200: read `verdict`,
    or the `Paravent-Verdict` header. For the letter (`request`, `request_pdf`), the form may also
    give its `heading`, `date` and `reference`.
    """
    uploads = await read_uploads(request, PROJECT_TYPES, optional=["decisions", *_LETTERHEAD])
    document = sensitivity or form not in ("json", "request")
    content, headers = await run_on_uploads(
        request, write_report, uploads, form, lang, sensitivity, document=document
    )
    return Response(content, headers=headers, media_type=MEDIA_TYPES[form.removeprefix("request_")])


def write_report(
    program: Program, uploads: Uploads, form: str, language: Language, sensitivity: bool = False
) -> tuple[bytes, dict[str, str]]:
    with collecting_warnings() as warnings:
        project, decisions = read_upload(program, *uploads["file"]), uploaded_decisions(uploads)
    report = check_project(program, project, decisions=decisions or None, sensitivity=sensitivity)
    headers: dict[str, str] = {"Paravent-Verdict": report.verdict, "Content-Language": language}
    headers |= warnings_header(warnings, language)
    if form == "json":
        return to_json_bytes(report.to_dict(language)), headers
    if form == "html":
        headers["Content-Security-Policy"] = REPORT_POLICY
    elif form in _DOCUMENTS:
        headers |= attachment(str(report.project["name"]), form.removeprefix("request_"))
    if form.startswith("request"):
        parts = (
            uploads[name].content.decode(errors="replace") if name in uploads else ""
            for name in _LETTERHEAD
        )
        head = read_letterhead(*parts)
        return render_letter(
            report, "text" if form == "request" else "pdf", language, head
        ), headers
    return render(report, form, language), headers
