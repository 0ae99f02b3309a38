"""`POST /v1/verify` and `POST /v1/diff`: re-running a report, and comparing two revisions."""

from collections.abc import Mapping
from typing import Any

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from paravent.api.errors import invalid
from paravent.api.responses import json_reply
from paravent.api.schemas import Diff, Lang, Verification
from paravent.api.service import service_of
from paravent.api.uploads import LARGE_SIZE, REPORT_TYPES, Upload, read_uploads
from paravent.audit.diff import diff
from paravent.audit.verify import verify
from paravent.engine.program import Program
from paravent.intake.readers.files import read_document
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
    file = (await read_uploads(request, REPORT_TYPES, LARGE_SIZE))["file"]
    return json_reply(await service_of(request).reading([file], _verified, file, lang))


def _verified(program: Program, file: Upload, language: Language) -> dict[str, Any]:
    return verify(program, *file).to_dict(language)


@router.post("/diff", operation_id="diff", responses={200: {"model": Diff}})
async def compare(request: Request, lang: Lang = "fr") -> Response:
    """Compare two projects or reports: the inputs that changed, and the findings."""
    uploads = await read_uploads(request, {"application/json": ".json"}, LARGE_SIZE, _SIDES)
    return json_reply(await service_of(request).reading(uploads.values(), _compared, uploads, lang))


def _compared(
    program: Program, uploads: Mapping[str, Upload], language: Language
) -> dict[str, Any]:
    if "file" not in uploads:
        old, new = uploads["old"], uploads["new"]
        return diff(program, old.content, new.content, old.name, new.name).to_dict(language)
    both = read_document(*uploads["file"], LARGE_SIZE).data
    if not isinstance(both, dict) or both.keys() != set(_SIDES):
        raise invalid("", _TWO_SIDES)
    for side in _SIDES:
        if not isinstance(both[side], dict):
            raise invalid(side, _TWO_SIDES)
    return diff(program, both["old"], both["new"], *_SIDES).to_dict(language)
