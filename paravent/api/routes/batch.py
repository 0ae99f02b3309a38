"""`POST /v1/batch`: JSON Lines in, a row for each line streamed out."""

import io
from collections.abc import AsyncIterator, Iterator
from typing import Annotated

from fastapi import APIRouter, Query
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from paravent.api.errors import invalid
from paravent.api.responses import encoded
from paravent.api.schemas import Lang
from paravent.api.service import SMALL, Service, service_of
from paravent.api.uploads import JSON_LINES, LARGE_SIZE, read_uploads
from paravent.batch import rows
from paravent.batch.entries import Job
from paravent.batch.sources import LineEntry
from paravent.engine.program import Program
from paravent.intake.readers.decoding import decode
from paravent.intake.readers.files import refusing
from paravent.text import Text

Chunk = list[tuple[int, LineEntry]]

_TYPES = dict.fromkeys((JSON_LINES, "application/jsonl"), ".jsonl")
_MOST_IN_CHUNK = 32
_EMPTY = Text("Envoyez un projet JSON par ligne.", "Send one JSON project on each line.")

router = APIRouter(tags=["checks"])


@router.post("/batch", operation_id="batch")
async def batch(
    request: Request,
    reports: Annotated[bool, Query(description="Add each whole report to its row.")] = False,
    lang: Lang = "fr",
) -> Response:
    """Check many projects, one on each line.

    Rows are sent as they are ready. A faulty line is a row whose verdict is `error`.
    """
    # The body is taken whole first: most clients read nothing until they have sent everything.
    file = (await read_uploads(request, _TYPES, LARGE_SIZE))["file"]
    with refusing(file.name):
        text = decode(file.content)
    if not text.strip():
        raise invalid("", _EMPTY)
    wanted = rows.Request(lang, reports=reports)
    return StreamingResponse(_stream(service_of(request), text, wanted), media_type=JSON_LINES)


async def _stream(service: Service, text: str, wanted: rows.Request) -> AsyncIterator[bytes]:
    """Other requests get their turn between two chunks, and a client that leaves ends the work."""
    for chunk in _chunks(text):
        yield await service.in_thread(_checked, chunk, wanted)


def _chunks(text: str) -> Iterator[Chunk]:
    chunk: Chunk = []
    index = size = 0
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if line.strip():
            index, size = index + 1, size + len(line)
            chunk.append((index, LineEntry(line, number, "")))
        if size >= SMALL or len(chunk) == _MOST_IN_CHUNK:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def _checked(program: Program, chunk: Chunk, wanted: rows.Request) -> bytes:
    job = Job(program, wanted)
    return b"".join(encoded(job.check(index, entry)) + b"\n" for index, entry in chunk)
