"""Whole commands against those of an earlier commit: `EARLIER`, by default the one below."""

import io
import os
import statistics
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path

from benchmarks.measuring import EXAMPLES, PARAVENT, Measurement, run_command

EARLIER = "405661e"
"""The last commit before the check was tuned."""
ROUNDS = 5


def _seconds(checkout: Path, output: Path, cache: Path) -> float:
    os.environ["XDG_CACHE_HOME"] = str(cache)
    with chdir(checkout):
        command = [*PARAVENT, "check", "examples/school-martinique.yaml", "-o", str(output)]
        return run_command(command).seconds


def measure() -> Iterator[Measurement]:
    commit = os.environ.get("EARLIER", EARLIER)
    archive = subprocess.check_output(["git", "archive", commit], cwd=EXAMPLES.parent)
    with tempfile.TemporaryDirectory() as name, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        folder = Path(name)
        files.extractall(folder / "earlier", filter="data")
        for title, ending, cold in (("first run", "json", True), ("school to PDF", "pdf", False)):
            # The first pair lets Python cache its bytecode.
            _, *pairs = (
                [
                    _seconds(each, folder / f"report.{ending}", folder / f"cache{turn * cold}")
                    for each in (folder / "earlier", EXAMPLES.parent)
                ]
                for turn in range(ROUNDS + 1)
            )
            before, after = map(statistics.median, zip(*pairs, strict=True))
            yield Measurement(f"{title}, at {commit}", before, "s")
            yield Measurement(f"{title}, now", after, "s")
            ratio = statistics.median(now / then for then, now in pairs)
            yield Measurement(f"{title}, now against then", ratio, "×", at_most=0.5)
