"""Timing functions and processes. A benchmark is a module whose `measure` yields `Measurement`s."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).parent.parent / "examples"
PARAVENT = (sys.executable, "-m", "paravent")


class Measurement(NamedTuple):
    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None


class ProcessUsage(NamedTuple):
    seconds: float
    megabytes: float
    """The peak resident memory of the largest process."""


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], rounds: int = 300) -> float:
    """The median time of one call, after a warm-up call."""
    work()
    return statistics.median(_seconds(work) for _ in range(rounds))


def median_ratio(
    work: Callable[[], object], other: Callable[[], object], rounds: int = 300
) -> float:
    """The median ratio of their times. They alternate, so that machine noise affects both."""
    work()
    other()
    return statistics.median(_seconds(work) / _seconds(other) for _ in range(rounds))


def run_command(command: Sequence[str], statuses: Sequence[int] = (0,)) -> ProcessUsage:
    """Time a whole process. Python may cache its bytecode, as it does for a user."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise subprocess.CalledProcessError(process.returncode, command)
    return ProcessUsage(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
