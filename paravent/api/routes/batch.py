"""`POST /v1/batch`: check each line of a JSON Lines body, and stream the result rows."""

import io
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import APIRouter, Query
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from paravent.api.errors import invalid_request
from paravent.api.responses import to_json_bytes
from paravent.api.schemas import Lang
from paravent.api.service import Service, service_of
from paravent.api.uploads import BULK_SIZE, JSON_LINES, read_uploads
from paravent.batch.entries import EntryChecker
from paravent.batch.rows import RowOptions
from paravent.batch.sources import Chunk, chunked, line_entries
from paravent.engine.program import Program
from paravent.intake.readers.decoding import decode
from paravent.intake.readers.files import reporting_faults
from paravent.text import Text

_TYPES = dict.fromkeys((JSON_LINES, "application/jsonl"), ".jsonl")
_CHUNK_SIZE = 8
_EMPTY = Text("Envoyez un projet JSON par ligne.", "Send one JSON project on each line.")

router = APIRouter(tags=["checks"])


@router.post("/batch", operation_id="batch")
async def batch(
    request: Request,
    reports: Annotated[bool, Query(description="Add each whole report to its row.")] = False,
    lang: Lang = "fr",
) -> Response:
    """Check many projects, one on each line.

    Rows are sent as they are ready. An invalid line is a row whose verdict is `error`.
    """
    # The body is taken whole first: most clients read nothing until they have sent everything.
    file = (await read_uploads(request, _TYPES, BULK_SIZE))["file"]
    with reporting_faults(file.name):
        text = decode(file.content)
    if not text.strip():
        raise invalid_request("", _EMPTY)
    rows = _stream_rows(service_of(request), text, RowOptions(lang, reports=reports))
    return StreamingResponse(rows, media_type=JSON_LINES)


async def _stream_rows(service: Service, text: str, options: RowOptions) -> AsyncIterator[bytes]:
    """Check chunk by chunk, so that other requests get a turn and a disconnection ends the work."""
    for chunk in chunked(line_entries(io.StringIO(text, newline=None), ""), _CHUNK_SIZE):
        yield await service.in_thread(_check_chunk, chunk, options)


def _check_chunk(program: Program, chunk: Chunk, options: RowOptions) -> bytes:
    rows = EntryChecker(program, options).check(chunk)
    return b"".join(to_json_bytes(row) + b"\n" for row in rows)
