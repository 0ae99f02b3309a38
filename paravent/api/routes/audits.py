"""`POST /v1/verify` and `POST /v1/diff`: re-running a report, and comparing two revisions."""

from collections.abc import Sequence
from typing import Any

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.errors import invalid_request
from paravent.api.responses import json_response, warnings_header
from paravent.api.schemas import Lang
from paravent.api.service import run_on_uploads, service_of
from paravent.api.uploads import BULK_SIZE, REPORT_TYPES, Uploads, read_uploads
from paravent.audit.diff import diff
from paravent.audit.diff_model import Diff
from paravent.audit.verify import verify
from paravent.audit.verify_model import Verification
from paravent.engine.program import Program
from paravent.intake.readers.files import read_document
from paravent.intake.warnings import collecting_warnings
from paravent.text import Language, Text

_SIDES = ("old", "new")
_TWO_SIDES = Text(
    "Envoyez un objet à deux champs, « old » et « new », chacun un projet ou un rapport.",
    "Send an object with two fields, 'old' and 'new', each a project or a report.",
)

router = APIRouter(tags=["audits"])


@router.post("/verify", operation_id="verify", responses={200: {"model": Verification}})
async def verify_report(request: Request, lang: Lang = "fr") -> Response:
    """Re-run a JSON or PDF report.

    An altered report is still a 200: it is confirmed only when `status` is `agrees`.
    """
    uploads = await read_uploads(request, REPORT_TYPES, BULK_SIZE)
    roots = service_of(request).roots
    return json_response(
        await run_on_uploads(request, _verify, uploads, lang, roots, document=True)
    )


def _verify(
    program: Program, uploads: Uploads, language: Language, roots: Sequence[bytes]
) -> dict[str, Any]:
    return verify(program, *uploads["file"], roots).to_dict(language)


@router.post("/diff", operation_id="diff", responses={200: {"model": Diff}})
async def compare(request: Request, lang: Lang = "fr") -> Response:
    """Compare two projects or reports: the inputs that changed, and the findings."""
    uploads = await read_uploads(request, {"application/json": ".json"}, BULK_SIZE, _SIDES)
    found, headers = await run_on_uploads(request, _diff_with_warnings, uploads, lang)
    return json_response(found, headers=headers)


def _diff_with_warnings(
    program: Program, uploads: Uploads, language: Language
) -> tuple[dict[str, Any], dict[str, str]]:
    with collecting_warnings() as warnings:
        return _diff(program, uploads, language), warnings_header(warnings, language)


def _diff(program: Program, uploads: Uploads, language: Language) -> dict[str, Any]:
    if "file" not in uploads:
        old, new = uploads["old"], uploads["new"]
        return diff(program, old.content, new.content, old.name, new.name).to_dict(language)
    both = read_document(*uploads["file"], BULK_SIZE).data
    if not isinstance(both, dict) or both.keys() != set(_SIDES):
        raise invalid_request("", _TWO_SIDES)
    for side in _SIDES:
        if not isinstance(both[side], dict):
            raise invalid_request(side, _TWO_SIDES)
    return diff(program, both["old"], both["new"], *_SIDES).to_dict(language)
