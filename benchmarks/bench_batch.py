"""`paravent batch` on a portfolio of houses: its time, and its memory as the portfolio grows."""

import json
import os
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.measuring import EXAMPLES, PARAVENT, Measurement, ProcessUsage, run_command
from paravent.engine.loading import load
from paravent.intake.project import read_project

HOUSES = int(os.environ.get("PARAVENT_BENCH_HOUSES", 10_000))
WORKERS = 2


def houses(count: int) -> Iterator[dict[str, Any]]:
    """The example house, with a site and figures of its own each time, so that caches miss."""
    text = json.dumps(read_project(load(), EXAMPLES / "house-guadeloupe.yaml").given)
    generator = random.Random(0)
    for number in range(count):
        house = json.loads(text)
        house["name"] = f"Maison {number}"
        house["site"]["department"] = generator.choice(("971", "972", "976"))
        house["site"]["terrain"] = generator.choice(("0", "II", "IIIa", "IIIb", "IV"))
        for key, low, high in (("height", 3, 9), ("length", 10, 16), ("width", 6, 10)):
            house["building"][key] = f"{generator.uniform(low, high):.2f} m"
        for opening in house["openings"]:
            opening["resistance"] = f"{generator.randrange(1200, 4000)} Pa"
        for connection in house["connections"]:
            connection["design_resistance"] = f"{generator.uniform(1, 40):.2f} kN"
        yield house


def check(count: int) -> ProcessUsage:
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "houses.jsonl"), Path(folder, "rows.jsonl")
        with source.open("w", encoding="utf-8") as stream:
            stream.writelines(json.dumps(house) + "\n" for house in houses(count))
        command = (*PARAVENT, "batch", str(source), "-o", str(output), "--jobs", str(WORKERS))
        run = run_command(command, statuses=(0, 1, 3))
        with output.open("rb") as rows:
            if sum(1 for _ in rows) != count:
                raise RuntimeError("a house has no row")
    return run


def measure() -> Iterator[Measurement]:
    check(1)  # The packs are compiled and Python caches its bytecode.
    small, large = check(HOUSES), check(10 * HOUSES)
    yield Measurement(f"{HOUSES:,} houses on {WORKERS} cores", small.seconds, "s", at_most=20)
    yield Measurement("their peak memory", small.megabytes, "MB")
    yield Measurement(f"{10 * HOUSES:,} houses", large.seconds, "s")
    growth = large.megabytes / small.megabytes
    yield Measurement("peak memory for ten times as many", growth, "×", at_most=1.2)
