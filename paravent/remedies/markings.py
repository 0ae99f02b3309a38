"""The remedy for a figure that is given as a marking, which the search cannot raise by steps."""

from collections.abc import Iterator
from functools import cached_property

from paravent.engine import types as ty
from paravent.engine.program import Input
from paravent.engine.report import Finding, Remedy, Report
from paravent.remedies.candidates import scale_of
from paravent.remedies.evaluation import Bench
from paravent.remedies.schedule import FigureFinder, without_alternatives
from paravent.remedies.variables import levers
from paravent.text import Text


class Replacements:
    """It takes the marking out, and puts the least figure that passes in the plain field."""

    def __init__(self, report: Report) -> None:
        self._report, self._program = report, report.evaluation.program

    @cached_property
    def _finder(self) -> FigureFinder:
        return FigureFinder(self._report)

    def of(self, finding: Finding, bench: Bench) -> Iterator[Remedy]:
        lines = levers(self._program, finding.clause)
        capacities = {e.entry.name for line in lines for e in line if e.role == "capacity"}
        for name in sorted(capacities & self._program.alternatives.keys()):
            holder = bench.start.element or self._report.evaluation.facts
            given = [each for each in self._program.alternatives[name] if each.slot in holder]
            if any(each.kind == ty.TEXT for each in given):
                yield from self._remedy(finding, bench, self._program.inputs[name], given)

    def _remedy(
        self, finding: Finding, bench: Bench, entry: Input, given: list[Input]
    ) -> Iterator[Remedy]:
        prefix = f"{finding.subject}." if entry.owner else ""
        required = self._finder.find_again(self._finder.wanted(prefix + entry.key, entry, ()))
        if required is None:
            return
        value, scale = required.figure.value, scale_of(self._program, entry.name, 6)
        changes = without_alternatives(self._program, entry) | {entry.name: value}
        trial = Bench(
            self._report.evaluation, bench.clause, bench.start.position, frozenset(changes)
        )
        after = trial.run(changes).finding(bench.clause)
        if after.verdict in ("pass", "missing"):
            label, advice = entry.origin.caption.label, required.advice
            written = {prefix + entry.key: scale.written(scale.rung(value, 1))}
            yield Remedy(
                Text(f"{label.fr} : {advice.fr}.", f"{label.en}: {advice.en}."),
                {**written, **dict.fromkeys(prefix + each.key for each in given)},
                after.missing,
            )
