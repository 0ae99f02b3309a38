"""Slow work in processes of its own, behind a short queue and a time limit."""

from collections.abc import Callable
from typing import Any, TypeVar

import anyio
from anyio import to_process

from paravent.api.errors import INTERNAL, Problem
from paravent.api.middleware import log, log_failure, silence_libraries
from paravent.api.settings import Settings
from paravent.intake.faults import ProjectError
from paravent.text import Text

Result = TypeVar("Result")

_RETRY = {"Retry-After": "5"}
_BUSY = Text(
    "Trop de documents sont en préparation : réessayez dans quelques secondes.",
    "Too many documents are being prepared: try again in a few seconds.",
)
_STOPPED = Text(
    "Le traitement de ce document s'est interrompu : réessayez.",
    "Work on this document was cut short: try again.",
)
_TOO_LONG = Text(
    "Le traitement de ce document a dépassé le temps permis. Réessayez, ou utilisez la commande "
    "« paravent », qui n'a pas cette limite.",
    "Work on this document ran over the time allowed. Try again, or use the 'paravent' command, "
    "which has no such limit.",
)


class Workers:
    """A process does one job at a time, so killing it costs that request and no other."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.admitted = 0
        self._turns = anyio.CapacityLimiter(settings.pdf_workers)
        self._processes = anyio.CapacityLimiter(settings.pdf_workers)

    async def run(self, job: Callable[..., Result], *arguments: Any) -> Result:
        if self.admitted >= self.settings.pdf_workers + self.settings.pdf_queue:
            raise Problem(503, _BUSY, headers=_RETRY)
        self.admitted += 1
        try:
            async with self._turns:
                with anyio.fail_after(self.settings.pdf_seconds):
                    return await to_process.run_sync(
                        _work, job, arguments, cancellable=True, limiter=self._processes
                    )
        except TimeoutError:
            log.warning("A worker ran over its time limit and was stopped")
            raise Problem(503, _TOO_LONG, headers=_RETRY) from None
        except anyio.BrokenWorkerProcess:
            log.warning("A worker died")
            raise Problem(503, _STOPPED, headers=_RETRY) from None
        finally:
            self.admitted -= 1


def _work(job: Callable[..., Result], arguments: tuple[Any, ...]) -> Result:
    """Only refusals go back to the server: another error may not pickle, and loses its frames."""
    silence_libraries()
    try:
        return job(*arguments)
    except (Problem, ProjectError):
        raise
    except Exception as error:
        log_failure(error)
        raise Problem(500, INTERNAL) from None
