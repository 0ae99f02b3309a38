"""Running jobs in worker processes, with a queue and a time limit."""

import pickle
import tempfile
import time
from contextlib import nullcontext
from typing import Any, NamedTuple

import anyio
from anyio import to_thread

from paravent.api.errors import INTERNAL, ApiError
from paravent.api.jobs import Outcome, keep_program, outcome_of
from paravent.api.middleware import log
from paravent.text import Text
from paravent.worker_process import Job, WorkerDied, WorkerProcess

RETRY = {"Retry-After": "5"}
_START_SECONDS = 120
_HEAVY_SECONDS = 15
"""After a job this long, a worker is replaced, to give its memory back."""
_BUSY = Text(
    "Trop de documents sont en préparation : réessayez dans quelques secondes.",
    "Too many documents are being prepared: try again in a few seconds.",
)
_STOPPED = Text(
    "Le traitement de ce document s'est interrompu : réessayez.",
    "Processing of this document was interrupted: try again.",
)


class PoolLimits(NamedTuple):
    workers: int
    queue: int
    """How many jobs may wait, beyond those that run."""
    seconds: float
    quick: bool = False
    """Whether its jobs take less time than a worker's start, and so are left to finish."""


class _Worker(WorkerProcess):
    def __init__(self) -> None:
        super().__init__("paravent.api.app", own_group=True)
        self.has_program = False


class WorkerPool:
    """Runs jobs in processes. Each runs one at a time, so killing it fails one request."""

    def __init__(self, program: bytes, limits: PoolLimits) -> None:
        self.limits, self.job_count = limits, 0
        self._program = program
        self._idle: list[_Worker] = []
        self._slots = anyio.CapacityLimiter(limits.workers)
        self._threads = anyio.CapacityLimiter(limits.workers)

    def start_one(self) -> None:
        self._idle.append(_Worker())

    def close(self) -> None:
        while self._idle:
            self._idle.pop().stop()

    async def run(self, job: Job, admitted: bool = False) -> Any:
        """The job's result. Raises `TimeoutError`. Cancelling it stops the job, unless it is quick.

        Its function is given the program, then its arguments.
        An `admitted` job belongs to a request that is under way, and waits whatever the queue.
        """
        if self.job_count >= self.limits.workers + self.limits.queue and not admitted:
            raise ApiError(503, _BUSY, headers=RETRY)
        self.job_count += 1
        try:
            async with self._slots:
                with anyio.CancelScope(shield=self.limits.quick):
                    outcome = await self._in_worker(job)
        finally:
            self.job_count -= 1
        if outcome.failure:
            log.error("%s", outcome.failure)
            raise ApiError(500, INTERNAL)
        if outcome.refusal:
            raise outcome.refusal
        return outcome.result

    async def _in_worker(self, job: Job) -> Outcome:
        worker, keep = self._live_worker(), False
        with nullcontext("") if self.limits.quick else _job_folder() as folder:
            try:
                if not worker.has_program:
                    await self._call(worker, Job(keep_program, (self._program,)), _START_SECONDS)
                    worker.has_program = True
                start, call = time.monotonic(), pickle.dumps((job.function, job.arguments))
                guarded = Job(outcome_of, (call,), folder)
                reply = await self._call(worker, guarded, self.limits.seconds)
                outcome: Outcome = pickle.loads(reply)
                keep = time.monotonic() - start < _HEAVY_SECONDS
                return outcome
            except WorkerDied:
                log.warning("A worker died, with status %s", worker.stop())
                raise ApiError(503, _STOPPED, headers=RETRY) from None
            finally:
                if keep:
                    self._idle.append(worker)
                else:
                    worker.stop()

    def _live_worker(self) -> _Worker:
        while self._idle:
            if (worker := self._idle.pop()).is_alive:
                return worker
            log.warning("An idle worker died, with status %s", worker.stop())
        return _Worker()

    async def _call(self, worker: _Worker, job: Job, seconds: float) -> Any:
        with anyio.fail_after(seconds):
            return await to_thread.run_sync(
                worker.run, job, abandon_on_cancel=True, limiter=self._threads
            )


def _job_folder() -> tempfile.TemporaryDirectory[str] | nullcontext[str]:
    """A folder that goes with its job, however that ends. A read-only system has none."""
    try:
        return tempfile.TemporaryDirectory(prefix="paravent-", ignore_cleanup_errors=True)
    except OSError:
        return nullcontext("")
