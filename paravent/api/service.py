"""A running server's packs, and the choice of where each job runs."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import anyio
from starlette.requests import ClientDisconnect, Request

from paravent.api.errors import ApiError
from paravent.api.middleware import log
from paravent.api.settings import Settings
from paravent.api.uploads import Uploads
from paravent.api.workers import RETRY, PoolLimits, WorkerPool
from paravent.audit.pdf.signatures import trusted_roots
from paravent.engine.loading import load, pickled
from paravent.intake.readers.files import ending_of
from paravent.text import Text
from paravent.worker_process import Job

Result = TypeVar("Result")

SMALL_BODY = 64 * 1024
_QUICK = PoolLimits(workers=2, queue=64, seconds=2, quick=True)
_TEXT_ENDINGS = ("", ".json", ".jsonl", ".yaml", ".yml", ".toml")
_TOO_LONG = Text(
    "Le traitement de ce document a dépassé le temps permis. Réessayez, ou utilisez la commande "
    "« paravent », qui n'a pas cette limite.",
    "Processing of this document exceeded the time limit. Try again, or use the 'paravent' "
    "command, which has no such limit.",
)


class Service:
    """Holds the program, and the workers that run every job on a user's data.

    Small jobs have workers of their own, so that documents never hold them up.
    """

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.program = load(settings.rules, settings.packs)
        self.roots = trusted_roots(settings.trust)
        # The workers get this very program, so that an edit on disk cannot make them differ.
        program = pickled(self.program)
        self.quick = WorkerPool(program, _QUICK)
        limits = PoolLimits(settings.pdf_workers, settings.pdf_queue, settings.pdf_seconds)
        self.documents = WorkerPool(program, limits)

    def close(self) -> None:
        self.quick.close()
        self.documents.close()


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


async def run_job(
    request: Request,
    function: Callable[..., Result],
    *arguments: Any,
    small: bool,
    admitted: bool = False,
) -> Result:
    """`function(program, *arguments)`, in a worker, for as long as the client waits.

    The request's body must have been read. A `small` job that proves long starts again among the
    documents.
    """
    service, job = service_of(request), Job(function, arguments)
    with anyio.CancelScope() as scope:
        watcher = asyncio.create_task(_cancel_on_leaving(request, scope))
        try:
            if small:
                with suppress(TimeoutError):
                    return cast(Result, await service.quick.run(job, admitted))
            return cast(Result, await service.documents.run(job, admitted))
        except TimeoutError:
            log.warning("A worker ran over its time limit and was stopped")
            raise ApiError(503, _TOO_LONG, headers=RETRY) from None
        finally:
            watcher.cancel()
    raise ClientDisconnect


async def run_on_uploads(
    request: Request,
    function: Callable[..., Result],
    uploads: Uploads,
    *arguments: Any,
    document: bool = False,
) -> Result:
    """A job on uploads. It is small if they are short texts, and it makes no `document`."""
    small = not document and all(
        len(each.content) <= SMALL_BODY
        and ending_of(each.name) in _TEXT_ENDINGS
        and not each.content.startswith((b"PK", b"%PDF"))
        for each in uploads.values()
    )
    return await run_job(request, function, uploads, *arguments, small=small)


async def _cancel_on_leaving(request: Request, scope: anyio.CancelScope) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
    scope.cancel()
