"""What ten times the elements cost, in time and in memory."""

import gc
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import paravent
from benchmarks.measuring import Measurement, median_ratio
from benchmarks.projects import Project, example, multiplied
from paravent.reports.formats import render
from paravent.reports.schedule import render_schedule

WORK: dict[str, tuple[Callable[[Project], bytes], int]] = {
    "JSON": (lambda project: render(paravent.check(project), "json"), 10),
    "schedule": (lambda project: render_schedule(paravent.check(project), "json", "fr"), 10),
    "HTML": (lambda project: render(paravent.check(project), "html"), 3),
}
"""Each output, and how many times the school's elements the smaller project has."""


def _peak(work: Callable[[], object]) -> int:
    gc.collect()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def measure() -> Iterator[Measurement]:
    school = example("school-martinique")
    for output, (write, times) in WORK.items():
        for named in (True, False):
            few, many = (partial(write, multiplied(school, n, named)) for n in (times, 10 * times))
            held = "named elements" if named else "connections for all"
            name = f"{output}, {held}, × {10 * times} against × {times}"
            yield Measurement(f"{name}: time", median_ratio(many, few, 3), "×", at_most=13)
            yield Measurement(f"{name}: memory", _peak(many) / _peak(few), "×", at_most=13)
