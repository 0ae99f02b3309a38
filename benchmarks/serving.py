"""A real `paravent serve` on a free loopback port, for a benchmark or a test."""

import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple

HOST = "127.0.0.1"
_START_SECONDS = 90
_LIFE_SECONDS = 1800
_STOPS_WITH_PARENT = """
import os, runpy, signal, threading
def stop_with_parent():
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)
threading.Thread(target=stop_with_parent, daemon=True).start()
runpy.run_module("paravent", run_name="__main__", alter_sys=True)
"""
"""`python -m paravent`, which also stops if the process that started it is killed."""


class Server(NamedTuple):
    port: int
    pid: int
    log: Path

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}"


@contextmanager
def serving(*options: str, **variables: str) -> Iterator[Server]:
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("PARAVENT_")}
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "server.log"
        with log.open("wb") as stream:
            command = [sys.executable, "-c", _STOPS_WITH_PARENT, "serve", "--port", "0", *options]
            process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=stream,
                stderr=stream,
                env=inherited | variables,
            )
        deadline = threading.Timer(_LIFE_SECONDS, process.terminate)
        deadline.start()
        try:
            yield Server(_port_once_ready(process, log), process.pid, log)
        finally:
            deadline.cancel()
            process.terminate()
            try:
                process.communicate(timeout=20)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def _port_once_ready(process: subprocess.Popen[bytes], log: Path) -> int:
    end = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < end:
        if printed := re.search(rf"http://{HOST}:([0-9]+)/", log.read_text("utf-8", "replace")):
            connection = HTTPConnection(HOST, int(printed[1]), timeout=_START_SECONDS)
            with suppress(OSError):
                connection.request("GET", "/health")
                connection.getresponse().read()
                connection.close()
                return int(printed[1])
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{log.read_text('utf-8', 'replace')}")
