"""The whole command, from the school's file to each of its readable reports."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import EXAMPLES, PARAVENT, Measurement, run_command

ROUNDS = 3
TARGETS = {"pdf": (5, 250), "html": (None, None), "text": (None, None)}


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        for form, (most_seconds, most_megabytes) in TARGETS.items():
            project, output = EXAMPLES / "school-martinique.yaml", Path(folder) / form
            command = [*PARAVENT, "check", str(project), "--format", form, "-o", str(output)]
            # The first run fills the caches of compiled rules and of fonts.
            _, *runs = (run_command(command) for _ in range(ROUNDS + 1))
            seconds = statistics.median(run.seconds for run in runs)
            megabytes = max(run.megabytes for run in runs)
            name = f"school-martinique: whole command to {form}"
            yield Measurement(name, seconds, "s", at_most=most_seconds)
            yield Measurement(f"{name}, peak memory", megabytes, "MB", at_most=most_megabytes)
