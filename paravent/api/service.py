"""A running server's packs, and the choice of where each job runs."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeVar

import anyio
from anyio import to_thread
from starlette.requests import Request

from paravent.api.settings import Settings
from paravent.api.uploads import Uploads
from paravent.api.workers import WorkerPool
from paravent.audit.pdf.signatures import trusted_roots
from paravent.engine.loading import load_packs
from paravent.engine.packs import SHIPPED, PackFiles, find_packs
from paravent.intake.readers.files import ending_of

Result = TypeVar("Result")

SMALL_BODY = 16 * 1024
"""Up to this many bytes, a check takes less time than handing it to a thread."""
_LARGE_BODY = 1024 * 1024
_THREADS = 4
_TEXT_ENDINGS = ("", ".json", ".jsonl", ".yaml", ".yml", ".toml")


class Service:
    """Holds the program and runs jobs: functions whose first argument is that program."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._pack_files = find_packs([SHIPPED, *settings.rules])
        self.program = load_packs(self._pack_files, settings.packs)
        self.roots = trusted_roots(settings.trust)
        self.workers = WorkerPool(settings)
        self._threads = anyio.CapacityLimiter(_THREADS)

    async def in_thread(self, job: Callable[..., Result], *arguments: Any) -> Result:
        return await to_thread.run_sync(job, self.program, *arguments, limiter=self._threads)

    async def in_worker(self, job: Callable[..., Result], *arguments: Any) -> Result:
        """Run a job in a worker process.

        The packs are sent as text, so that an edit on disk cannot make a PDF differ from the JSON.
        """
        task = partial(_load_and_run, self._pack_files, self.settings.packs, job, arguments)
        return await self.workers.run(task)

    async def run(self, job: Callable[..., Result], uploads: Uploads, *arguments: Any) -> Result:
        """Run a job on uploads: in a worker, which can be stopped, unless they are small text."""
        risky = any(
            len(each.content) > _LARGE_BODY
            or ending_of(each.name) not in _TEXT_ENDINGS
            or each.content.startswith((b"PK", b"%PDF"))
            for each in uploads.values()
        )
        return await (self.in_worker if risky else self.in_thread)(job, uploads, *arguments)


def _load_and_run(
    files: list[PackFiles], ids: Iterable[str] | None, job: Callable[..., Result], arguments: Any
) -> Result:
    return job(load_packs(files, ids), *arguments)


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service
