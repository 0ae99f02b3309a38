"""One check in a warm process, and how it grows with the elements and with the packs."""

import copy
from collections.abc import Iterator
from functools import partial
from typing import Any

import paravent
from benchmarks.measuring import EXAMPLES, Measurement, median_ratio, median_seconds
from paravent.checking import check_project
from paravent.engine.loading import load, load_packs
from paravent.engine.packs import SHIPPED, find_packs
from paravent.engine.program import Program
from paravent.intake.project import read_project

Project = dict[str, Any]
TARGETS = {"school-martinique": 5, "shed-poitiers": 10, "nomad-shelter": 10}
FRENCH_PACKS = ("wind", "fr-cyclone", "fr-roofing")


def _example(name: str) -> Project:
    return dict(paravent.check(EXAMPLES / f"{name}.yaml").project)


def _multiplied(project: Project, times: int) -> Project:
    """The project with each element repeated. The first keeps its id, so references hold."""
    grown = copy.deepcopy(project)
    for elements in grown.values():
        if isinstance(elements, list):
            elements += [{**e, "id": f"{e['id']}-{n}"} for n in range(1, times) for e in elements]
    return grown


def _check(program: Program, project: Project) -> object:
    return check_project(program, read_project(program, project))


def measure() -> Iterator[Measurement]:
    for name, target in TARGETS.items():
        project = _example(name)
        seconds = median_seconds(partial(paravent.check, project))
        yield Measurement(f"{name}: validate and check", seconds * 1e3, "ms", at_most=target)
    school, every = _example("school-martinique"), load()
    seconds = median_seconds(lambda: paravent.check(school).to_dict(), 100)
    yield Measurement("school-martinique: the same, with to_dict", seconds * 1e3, "ms")
    for small in (1, 10):
        few, many = _multiplied(school, small), _multiplied(school, 10 * small)
        ratio = median_ratio(partial(_check, every, many), partial(_check, every, few), 11)
        yield Measurement(f"school × {10 * small} against school × {small}", ratio, "×", at_most=13)
    french = load_packs(find_packs(SHIPPED / name for name in FRENCH_PACKS))
    ratio = median_ratio(lambda: _check(every, school), lambda: _check(french, school), 100)
    yield Measurement("school with all packs against its own three", ratio, "×", at_most=1.1)
