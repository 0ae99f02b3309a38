"""`POST /v1/batch`: check each line of a JSON Lines body, and stream the result rows."""

import io
from collections.abc import AsyncIterator, Iterable
from typing import Annotated

from fastapi import APIRouter, Query
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from paravent.api.errors import ApiError, invalid_request
from paravent.api.responses import to_json_bytes
from paravent.api.schemas import Lang
from paravent.api.service import SMALL_BODY, run_job
from paravent.api.uploads import BULK_SIZE, JSON_LINES, read_uploads
from paravent.batch.entries import EntryChecker
from paravent.batch.rows import ResultRow, RowOptions, error_row
from paravent.batch.sources import Chunk, LineEntry, chunked, line_entries
from paravent.engine.program import Program
from paravent.intake.faults import Fault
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
    options = RowOptions(lang, reports=reports)
    chunks = chunked(line_entries(io.StringIO(text, newline=None), ""), _CHUNK_SIZE)
    # The first rows come before the answer starts, so that a busy server can still say 503.
    first = await _rows(request, next(chunks), options, admitted=False)

    async def stream() -> AsyncIterator[bytes]:
        yield first
        for chunk in chunks:
            yield await _rows(request, chunk, options, admitted=True)

    return StreamingResponse(stream(), media_type=JSON_LINES)


async def _rows(request: Request, chunk: Chunk, options: RowOptions, admitted: bool) -> bytes:
    """A chunk's rows. Once the answer has started, a job that is stopped gives error rows."""
    small = sum(len(each.text) for _, each in chunk if isinstance(each, LineEntry)) <= SMALL_BODY
    try:
        return await run_job(request, _check_chunk, chunk, options, small=small, admitted=admitted)
    except ApiError as error:
        if not admitted:
            raise
        return _lines(error_row([Fault("", error.detail)], index, options) for index, _ in chunk)


def _lines(rows: Iterable[ResultRow]) -> bytes:
    return b"".join(to_json_bytes(row) + b"\n" for row in rows)


def _check_chunk(program: Program, chunk: Chunk, options: RowOptions) -> bytes:
    return _lines(EntryChecker(program, options).check(chunk))
