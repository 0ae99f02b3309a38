"""Running slow jobs in worker processes, with a short queue and a time limit."""

from collections.abc import Callable
from typing import TypeVar

import anyio
from anyio import to_process

from paravent.api.errors import HANDLED, INTERNAL, ApiError
from paravent.api.middleware import log, log_failure, silence_libraries
from paravent.api.settings import Settings
from paravent.text import Text

Result = TypeVar("Result")

_RETRY = {"Retry-After": "5"}
_BUSY = Text(
    "Trop de documents sont en préparation : réessayez dans quelques secondes.",
    "Too many documents are being prepared: try again in a few seconds.",
)
_STOPPED = Text(
    "Le traitement de ce document s'est interrompu : réessayez.",
    "Processing of this document was interrupted: try again.",
)
_TOO_LONG = Text(
    "Le traitement de ce document a dépassé le temps permis. Réessayez, ou utilisez la commande "
    "« paravent », qui n'a pas cette limite.",
    "Processing of this document exceeded the time limit. Try again, or use the 'paravent' "
    "command, which has no such limit.",
)


class WorkerPool:
    """Runs jobs in processes. Each runs one at a time, so killing it fails one request."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.job_count = 0
        self._slots = anyio.CapacityLimiter(settings.pdf_workers)
        self._processes = anyio.CapacityLimiter(settings.pdf_workers)

    async def run(self, job: Callable[[], Result]) -> Result:
        if self.job_count >= self.settings.pdf_workers + self.settings.pdf_queue:
            raise ApiError(503, _BUSY, headers=_RETRY)
        self.job_count += 1
        try:
            async with self._slots:
                with anyio.fail_after(self.settings.pdf_seconds):
                    return await to_process.run_sync(
                        _run_job, job, cancellable=True, limiter=self._processes
                    )
        except TimeoutError:
            log.warning("A worker ran over its time limit and was stopped")
            raise ApiError(503, _TOO_LONG, headers=_RETRY) from None
        except anyio.BrokenWorkerProcess:
            log.warning("A worker died")
            raise ApiError(503, _STOPPED, headers=_RETRY) from None
        finally:
            self.job_count -= 1


def _run_job(job: Callable[[], Result]) -> Result:
    """Run a job in the worker. An unexpected error is logged here, since it may not pickle."""
    silence_libraries()
    try:
        return job()
    except HANDLED:
        raise
    except Exception as error:
        log_failure(error)
        raise ApiError(500, INTERNAL) from None
