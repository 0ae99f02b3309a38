"""The whole command, from a cold process to the school's JSON report."""

import statistics
import sys
from collections.abc import Iterator

from benchmarks.measuring import EXAMPLES, PARAVENT, Measurement, run_command

COMMAND = (*PARAVENT, "check", str(EXAMPLES / "school-martinique.yaml"), "--format", "json")
BARE = (sys.executable, "-c", "pass")


def measure() -> Iterator[Measurement]:
    run_command(COMMAND)  # Python caches its bytecode, and Paravent its packs.
    runs, bare = zip(*((run_command(COMMAND), run_command(BARE)) for _ in range(21)), strict=True)
    seconds = statistics.median(run.seconds for run in runs)
    start = statistics.median(run.seconds for run in bare)
    yield Measurement("school to JSON", seconds, "s", at_most=0.5)
    yield Measurement("its peak memory", max(run.megabytes for run in runs), "MB", at_most=100)
    yield Measurement("a bare interpreter", start * 1e3, "ms")
    yield Measurement("school to JSON against a bare interpreter", seconds / start, "×", at_most=40)
