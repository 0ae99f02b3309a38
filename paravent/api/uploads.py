"""Reading a request's body as named files, in memory and within limits."""

import asyncio
from collections.abc import AsyncGenerator, Collection, Mapping, Sequence
from typing import NamedTuple

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from paravent.api.errors import INVALID, ApiError, invalid_request
from paravent.decisions.file import read_decisions_upload
from paravent.engine.report import Decision
from paravent.intake import limits
from paravent.intake.faults import Fault, excerpt
from paravent.reports.formats import MEDIA_TYPES
from paravent.text import Text

MULTIPART = "multipart/form-data"
JSON_LINES = "application/x-ndjson"
PROJECT_TYPES = {
    "application/json": ".json",
    "application/yaml": ".yaml",
    "application/toml": ".toml",
    "text/csv": ".csv",
    MEDIA_TYPES["xlsx"]: ".xlsx",
}
REPORT_TYPES = {"application/json": ".json", "application/pdf": ".pdf"}

PROJECT_SIZE = limits.FILE_SIZE
BULK_SIZE = PROJECT_SIZE._replace(maximum=32 * PROJECT_SIZE.scale)
"""For reports and batches."""

_PIECE = 64 * 1024
_TOO_LARGE = Text("L'envoi est trop volumineux.", "The request's body is too large.")
_TOO_SLOW = Text("L'envoi a pris trop de temps.", "The request's body took too long to arrive.")
_MALFORMED = Text(f"Cet envoi {MULTIPART} est mal formé.", f"This {MULTIPART} body is malformed.")


class Upload(NamedTuple):
    content: bytes
    name: str
    """Gives the format, and labels the faults. It is never opened."""


Uploads = Mapping[str, Upload]


class _InMemoryParser(MultiPartParser):
    spool_max_size = BULK_SIZE.maximum


def _media_type(request: Request, accepted: Collection[str]) -> str:
    found = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if found not in accepted:
        names = ", ".join(accepted)
        raise ApiError(
            415,
            Text(
                f"Indiquez dans l'en-tête Content-Type l'un de ces types : {names}.",
                f"Set the Content-Type header to one of: {names}.",
            ),
        )
    return found


async def _read_body(request: Request, size: limits.SizeLimit) -> bytes:
    """Read the body. One that is too large is refused as soon as that is known."""
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and (len(declared) > 15 or int(declared) > size.maximum):
        raise ApiError(413, _TOO_LARGE, [size.exceeded().at()])
    body = bytearray()
    try:
        async with asyncio.timeout(request.app.state.service.settings.body_seconds):
            async for chunk in request.stream():
                body += chunk
                if len(body) > size.maximum:
                    raise ApiError(413, _TOO_LARGE, [size.exceeded().at()])
    except TimeoutError:
        raise ApiError(408, _TOO_SLOW, headers={"Connection": "close"}) from None
    return bytes(body)


async def read_uploads(
    request: Request,
    types: Mapping[str, str],
    size: limits.SizeLimit = PROJECT_SIZE,
    required: Sequence[str] = ("file",),
    optional: Sequence[str] = (),
) -> Uploads:
    """The parts of a form. A bare body of one of the `types` counts as the part `file`."""
    found = _media_type(request, [*types, MULTIPART])
    body = await _read_body(request, size)
    if found != MULTIPART:
        return {"file": Upload(body, f"body{types[found]}")}
    uploads: dict[str, Upload] = {}
    for name, upload in await _parts(request, body):
        if name in uploads or name not in (*required, *optional):
            names = ", ".join((*required, *optional))
            message = Text(
                f"Les parties admises, une fois chacune, sont : {names}.",
                f"The parts accepted here, once each, are: {names}.",
            )
            raise invalid_request(excerpt(name), message)
        uploads[name] = upload
    absent = Text("Il manque cette partie de l'envoi.", "This part of the body is missing.")
    if faults := [Fault(name, absent) for name in required if name not in uploads]:
        raise ApiError(422, INVALID, faults)
    # A form sends an empty part for a file that was not chosen.
    return {name: each for name, each in uploads.items() if each.content or name in required}


def uploaded_decisions(uploads: Uploads) -> tuple[Decision, ...]:
    return read_decisions_upload(*uploads["decisions"]) if "decisions" in uploads else ()


async def _parts(request: Request, body: bytes) -> list[tuple[str, Upload]]:
    async def whole() -> AsyncGenerator[bytes, None]:
        """The body in pieces, between which other requests get a turn."""
        for start in range(0, len(body), _PIECE):
            yield body[start : start + _PIECE]
            await asyncio.sleep(0)

    parser = _InMemoryParser(
        request.headers, whole(), max_files=4, max_fields=4, max_part_size=len(body)
    )
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError):
        raise invalid_request("", _MALFORMED) from None
    try:
        return [(name, await _upload(name, part)) for name, part in form.multi_items()]
    finally:
        await form.close()


async def _upload(name: str, part: UploadFile | str) -> Upload:
    if isinstance(part, str):
        return Upload(part.encode(errors="replace"), name)
    return Upload(await part.read(), (part.filename or name)[-200:])
