"""The same rules and seeded projects in Paravent and its peers. Needs the extra `peers`."""

import gc
import time
from collections.abc import Iterator

from benchmarks.measuring import Measurement
from benchmarks.peers import in_durable, in_openfisca, in_paravent, in_python, in_zen
from benchmarks.peers.workload import Variant, seeded_rows

PROJECTS = 10_000


def measure() -> Iterator[Measurement]:
    rows = seeded_rows(PROJECTS)
    engines = (in_python, in_paravent, in_zen, in_durable, in_openfisca)
    variants: list[Variant] = [each for engine in engines for each in engine.variants(rows)]
    expected = variants[0].run()  # Plain Python.
    for each in variants:
        if list(each.answers(each.run())) != expected:
            raise SystemExit(f"{each.name} disagrees with plain Python: nothing was timed")
    best = _best_times(variants)
    for name, seconds in best.items():
        yield Measurement(name, seconds / PROJECTS * 1e6, "µs")
    fastest_zen = min(seconds for name, seconds in best.items() if name.startswith("zen"))
    ratio = best[in_paravent.CHECK] / fastest_zen
    yield Measurement("Paravent's check against zen-engine at its best", ratio, "×", at_most=3)
    ratio = best[in_paravent.WHOLE_REPORT] / fastest_zen
    yield Measurement("its whole JSON report against the same", ratio, "×", at_most=12)


def _best_times(variants: list[Variant]) -> dict[str, float]:
    """Each variant's best time. They alternate, so that machine noise affects all alike."""
    times: dict[str, list[float]] = {each.name: [] for each in variants}
    for turn in range(max(each.rounds for each in variants)):
        for each in (each for each in variants if turn < each.rounds):
            # As in `timeit`: collecting the results that pile up is not part of an engine's work.
            gc.disable()
            start = time.perf_counter()
            results = each.run()
            times[each.name].append(time.perf_counter() - start)
            del results
            gc.enable()
    return {name: min(seconds) for name, seconds in times.items()}
