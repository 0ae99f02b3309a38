"""`python -m benchmarks [NAME...]`: run the benchmarks, and fail if one misses its target."""

import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from benchmarks.measuring import Measurement, median_seconds


def report(measurement: Measurement) -> bool:
    """Print a measurement, and return whether it meets its target."""
    name, value, unit, at_most, at_least = measurement
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f"at least {at_least:g}" if at_least else ""
    target = target if at_most is None else f"at most {at_most:g}"
    print(f"{name:<62} {value:>9.2f} {unit:<9} {target}{'' if met else '  MISSED'}", flush=True)
    return met


def main(names: list[str]) -> int:
    modules = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    known = [name.removeprefix("bench_") for name in modules if name.startswith("bench_")]
    if not set(names) <= set(known):
        print(f"Usage: python -m benchmarks [NAME...], from: {', '.join(known)}", file=sys.stderr)
        return 2
    if len(names) == 1:
        # A shared machine's speed drifts, so each benchmark says what it was at the time.
        pace = median_seconds(lambda: sum(n * n for n in range(20_000)), 100)
        report(Measurement(f"[{names[0]}] pace: a plain loop of 20,000 squares", pace * 1e3, "ms"))
        measurements = import_module(f"benchmarks.bench_{names[0]}").measure()
        return 1 if [each for each in measurements if not report(each)] else 0
    # One process each, so that no benchmark inherits another's memory.
    names = names or known
    return max(subprocess.call([sys.executable, "-m", "benchmarks", name]) for name in names)


sys.exit(main(sys.argv[1:]))
