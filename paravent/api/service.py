"""A running server's packs, and the choice of where each job runs."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import anyio
from anyio import to_thread
from starlette.requests import Request

from paravent.api.settings import Settings
from paravent.api.uploads import Upload
from paravent.api.workers import Workers
from paravent.engine.loading import load_packs
from paravent.engine.packs import SHIPPED, PackFiles, find_packs
from paravent.intake.readers.files import ending_of

Result = TypeVar("Result")

SMALL = 16 * 1024
"""Up to this many bytes, a check is over before a thread would pay for itself."""
LARGE = 1024 * 1024
_THREADS = 4
_TEXT_ENDINGS = ("", ".json", ".jsonl", ".yaml", ".yml", ".toml")


class Service:
    """A job is a function whose first argument is the program."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.packs = find_packs([SHIPPED, *settings.rules])
        self.program = load_packs(self.packs)
        self.workers = Workers(settings)
        self._threads = anyio.CapacityLimiter(_THREADS)

    async def in_thread(self, job: Callable[..., Result], *arguments: Any) -> Result:
        return await to_thread.run_sync(job, self.program, *arguments, limiter=self._threads)

    async def in_worker(self, job: Callable[..., Result], *arguments: Any) -> Result:
        """The packs go along as text, so an edit on disk cannot set a PDF apart from the JSON."""
        result: Result = await self.workers.run(_with_program, self.packs, job, *arguments)
        return result

    async def reading(
        self, uploads: Iterable[Upload], job: Callable[..., Result], *arguments: Any
    ) -> Result:
        """A workbook, a PDF or a very large file is read where it can be stopped."""
        risky = any(
            len(each.content) > LARGE
            or ending_of(each.name) not in _TEXT_ENDINGS
            or each.content.startswith((b"PK", b"%PDF"))
            for each in uploads
        )
        return await (self.in_worker if risky else self.in_thread)(job, *arguments)


def _with_program(packs: list[PackFiles], job: Callable[..., Result], *arguments: Any) -> Result:
    return job(load_packs(packs), *arguments)


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service
