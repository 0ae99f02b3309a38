"""The remedy for a figure that is given as a marking, which the search cannot raise by steps."""

from functools import lru_cache

from paravent.engine import types as ty
from paravent.engine.deferred import Deferred
from paravent.engine.program import Program
from paravent.engine.report import Finding, Remedy
from paravent.remedies.candidates import grid_of
from paravent.remedies.evaluation import TrialRunner
from paravent.remedies.schedule import RequiredFigureFinder, without_alternatives
from paravent.remedies.variables import design_variables
from paravent.text import Text


def marking_remedies(
    finding: Finding, runner: TrialRunner, finder: Deferred[RequiredFigureFinder]
) -> list[Remedy]:
    """Remedies that remove a marking and put the least figure that passes in the plain field."""
    program, start, found = runner.program, runner.start, []
    for name in _capacities_with_alternatives(program, finding.clause):
        entry, holder = program.inputs[name], start.element or start.evaluation.facts
        given = [each for each in program.alternatives[name] if each.slot in holder]
        if not any(each.kind == ty.TEXT for each in given):
            continue
        prefix = f"{finding.subject}." if entry.owner else ""
        target = finder.result().target(prefix + entry.key, entry, ())
        if (required := finder.result().find_without_alternatives(target)) is None:
            continue
        value, grid = required.figure.value, grid_of(program, name, 6)
        changes = without_alternatives(program, entry) | {name: value}
        retry = TrialRunner(start.evaluation, runner.clause, start.position, frozenset(changes))
        after = retry.run(changes).finding(runner.clause)
        if after.verdict in ("pass", "missing"):
            label, advice = entry.origin.caption.label, required.advice
            written = {prefix + entry.key: grid.written(grid.index(value, 1))}
            removed = dict.fromkeys(prefix + each.key for each in given)
            text = Text(f"{label.fr} : {advice.fr}.", f"{label.en}: {advice.en}.")
            found.append(Remedy(text, {**written, **removed}, after.missing))
    return found


@lru_cache(maxsize=1024)
def _capacities_with_alternatives(program: Program, clause_id: str) -> list[str]:
    variables = (each for line in design_variables(program, clause_id) for each in line)
    capacities = {each.entry.name for each in variables if each.role == "capacity"}
    return sorted(capacities & program.alternatives.keys())
