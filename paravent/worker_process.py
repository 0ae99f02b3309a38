"""Running functions in another process, so that a crash or a hang there costs only a message.

This holds both ends. They talk over plain pipes, which work under any event loop: on Windows,
uvicorn's cannot start a process.
"""

import faulthandler
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import IO, Any, NamedTuple

_START = f"import sys; sys.path[:] = sys.argv[2:]; import {__name__} as worker; worker.serve()"
_LENGTH = 8
"""The bytes that give a message's length."""
_replies: IO[bytes]
"""In a worker, the pipe to the process that started it."""


class Job(NamedTuple):
    """A function and its arguments. They are pickled, and so is its result."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    folder: str = ""
    """Where its temporary files go. It is removed if the job outlives the process that gave it."""


class WorkerDied(Exception):
    """The worker crashed or was stopped. An error that a job does not catch also ends it."""


class WorkerProcess:
    """A process that runs one job at a time, and ends when the one that started it does."""

    def __init__(self, module: str, *, own_group: bool, quiet: bool = False) -> None:
        """Start it. It imports `module` without waiting for a job.

        In its `own_group`, it ignores Ctrl-C and is stopped with whatever it starts; otherwise it
        is stopped with this process's group. A `quiet` one prints nothing on standard error.
        """
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, module, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if quiet else None,
            start_new_session=own_group,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0) if own_group else 0,
        )
        self._own_group = own_group

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def run(self, job: Job, progress: Callable[..., None] = lambda *_: None) -> Any:
        """Wait for the job's result; `progress` gets what it gives `send_progress`.

        Raises `WorkerDied`.
        """
        assert self._process.stdin and self._process.stdout
        request = pickle.dumps(job)
        try:
            _send(self._process.stdin, request)
            while True:
                finished, value = pickle.loads(_receive(self._process.stdout))
                if finished:
                    return value
                progress(*value)
        except (OSError, EOFError, ValueError):
            raise WorkerDied from None

    def stop(self) -> int:
        """Kill it, and return its exit status."""
        process = self._process
        with suppress(OSError):
            if process.returncode is None and self._own_group and hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
        status = process.wait()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        return status


def run_once(job: Job, seconds: float, progress: Callable[..., None], quiet: bool) -> Any:
    """The job's result, from a worker that runs no other. Raises `TimeoutError` or `WorkerDied`."""
    worker = WorkerProcess(job.function.__module__, own_group=False, quiet=quiet)
    too_long = threading.Event()

    def stop() -> None:
        too_long.set()
        worker.stop()

    timer = threading.Timer(seconds, stop)
    timer.start()
    try:
        return worker.run(job, progress)
    except WorkerDied:
        if too_long.is_set():
            raise TimeoutError from None
        raise
    finally:
        timer.cancel()
        worker.stop()


def send_progress(*values: Any) -> None:
    """In a job: tell the process that waits for it how far it is."""
    _reply(False, values)


def serve() -> None:
    """The worker's end: run each job, until the process that started it ends."""
    global _replies
    requests, _replies = _take_over(0, "rb"), _take_over(1, "wb")
    if sys.stderr:
        faulthandler.enable()
    messages: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    running: list[Job] = []
    threading.Thread(target=_listen, args=(requests, messages, running), daemon=True).start()
    import_module(sys.argv[1])
    while True:
        running.append(job := pickle.loads(messages.get()))
        tempfile.tempdir = job.folder or None
        result = job.function(*job.arguments)
        running.clear()
        _reply(True, result)
        del job, result  # An idle worker keeps no document.


def _reply(finished: bool, value: Any) -> None:
    try:
        _send(_replies, pickle.dumps((finished, value)))
    except OSError:
        os._exit(0)


def _send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(_LENGTH))
    stream.write(message)
    stream.flush()


def _receive(stream: IO[bytes]) -> bytes:
    head = stream.read(_LENGTH)
    message = stream.read(int.from_bytes(head))
    if len(head) < _LENGTH or len(message) < int.from_bytes(head):
        raise EOFError
    return message


def _take_over(descriptor: int, mode: str) -> IO[bytes]:
    """A standard stream for messages alone: what a library prints or reads there goes nowhere."""
    stream = os.fdopen(os.dup(descriptor), mode)
    with Path(os.devnull).open(mode) as nowhere:
        os.dup2(nowhere.fileno(), descriptor)
    return stream


def _listen(requests: IO[bytes], messages: queue.SimpleQueue[bytes], running: list[Job]) -> None:
    with suppress(OSError, EOFError):
        while True:
            messages.put(_receive(requests))
    for job in running:
        shutil.rmtree(job.folder, ignore_errors=True)
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)
