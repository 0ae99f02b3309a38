"""What remedies, the second engine and `verify` add to a check."""

from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec

from benchmarks.measuring import EXAMPLES, Measurement, median_seconds
from paravent.audit.verify import verify
from paravent.checking import check_project
from paravent.engine.loading import load
from paravent.intake.project import read_project
from paravent.remedies.failures import find_remedies
from paravent.reports.formats import render


def measure() -> Iterator[Measurement]:
    program = load()
    house = read_project(program, EXAMPLES / "house-guadeloupe.yaml")
    report = check_project(program, house, remedies=False)
    seconds = median_seconds(partial(find_remedies, report.evaluation, report.findings))
    yield Measurement("house-guadeloupe: finding the remedies", seconds * 1e3, "ms")
    school = read_project(program, EXAMPLES / "school-martinique.yaml")
    if find_spec("durable"):
        seconds = median_seconds(partial(check_project, program, school, engine="rete"), 10)
        yield Measurement("school-martinique: check with the rete engine", seconds * 1e3, "ms")
    saved = render(check_project(program, school), "json")
    seconds = median_seconds(partial(verify, program, saved), 10)
    yield Measurement("school-martinique: verify its JSON report", seconds * 1e3, "ms")
