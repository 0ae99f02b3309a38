"""A worker process, from both ends: starting and stopping it, and the loop that it runs.

It uses plain pipes, which work under any event loop: on Windows, uvicorn's cannot start a process.
"""

import faulthandler
import gc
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

from paravent.api.errors import HANDLED
from paravent.api.middleware import failure_report, silence_libraries

_START = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as worker; worker.serve()"
_LENGTH = 8
"""The bytes that give a message's length."""


class Job(NamedTuple):
    """A function whose first argument is the program, and its other arguments."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    folder: str = ""
    """Where its temporary files go."""


class Outcome(NamedTuple):
    result: Any = None
    refusal: Exception | None = None
    """An error that the API has an answer for."""
    failure: str = ""
    """What to log of any other error."""


class WorkerDied(Exception):
    pass


class WorkerProcess:
    """The server's end. `load` and `run` block, and raise `WorkerDied` once it is stopped."""

    def __init__(self) -> None:
        self.loaded = False
        # In a group of its own, it ignores Ctrl-C and is stopped with whatever it starts.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def load(self, program: bytes) -> None:
        self._exchange(program)
        self.loaded = True

    def run(self, job: Job) -> Outcome:
        outcome: Outcome = pickle.loads(self._exchange(pickle.dumps(job)))
        return outcome

    def _exchange(self, message: bytes) -> bytes:
        assert self._process.stdin and self._process.stdout
        try:
            _send(self._process.stdin, message)
            return _receive(self._process.stdout)
        except (OSError, EOFError, ValueError):
            raise WorkerDied from None

    def stop(self) -> int:
        """Kill it, and return its exit status."""
        process = self._process
        with suppress(OSError):
            if process.returncode is None and hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
        status = process.wait()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        return status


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


def serve() -> None:
    """The worker's end: load the program, then run each job. It ends when the server does."""
    requests, replies = _take_over(0, "rb"), _take_over(1, "wb")
    if sys.stderr:
        faulthandler.enable()
    messages: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    running: list[Job] = []
    threading.Thread(target=_listen, args=(requests, messages, running), daemon=True).start()
    silence_libraries()
    import_module("paravent.api.app")
    program = pickle.loads(messages.get())
    _ = program.runtime
    # What is loaded stays for good, and jobs make many objects and little garbage.
    gc.freeze()
    gc.set_threshold(100_000)
    reply = b""
    while True:
        try:
            _send(replies, reply)
        except OSError:
            os._exit(0)
        reply = _reply(program, messages.get(), running)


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
    if hasattr(os, "killpg"):
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def _reply(program: Any, message: bytes, running: list[Job]) -> bytes:
    try:
        running.append(job := pickle.loads(message))
        tempfile.tempdir = job.folder or None
        return pickle.dumps(Outcome(job.function(program, *job.arguments)))
    except HANDLED as error:
        return pickle.dumps(Outcome(refusal=error))
    except Exception as error:
        return pickle.dumps(Outcome(failure=failure_report(error)))
    finally:
        running.clear()
