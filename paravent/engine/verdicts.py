"""A project's verdicts alone, for callers that need no report."""

from collections.abc import Callable

from paravent.engine.evaluation import Evaluation, Verdict
from paravent.engine.findings import findings
from paravent.engine.memo import DIVERGING, PATH, Facts
from paravent.engine.program import Program
from paravent.engine.runtime import WHOLE_PROJECT, Function

Verdicts = dict[str, Verdict]
"""`clause@subject` -> verdict, for each finding that a report would hold."""


def verdict_function(program: Program) -> Callable[[Facts], Verdicts]:
    """A function from validated facts to verdicts. It runs the same compiled clauses as `check`."""
    functions = program.runtime.functions
    whole_project = functions[WHOLE_PROJECT]
    by_list: dict[str, list[tuple[str, Function]]] = {}
    for each in program.clauses.values():
        if each.variable:
            by_list.setdefault(each.subject, []).append((f"{each.id}@", functions[each.id]))
    listed = [(program.inputs[name], clauses) for name, clauses in by_list.items()]

    def verdicts(facts: Facts) -> Verdicts:
        memo = {**facts}
        found: Verdicts = whole_project(memo)
        for entry, clauses in listed:
            if entry.slot in memo:
                for element in memo.get(entry.key) or functions[entry.name](memo):
                    for prefix, clause in clauses:
                        verdict, _, _, _ = clause(memo, element, None)
                        found[prefix + element[PATH]] = verdict
            elif entry.required and functions[entry.required](memo) is not False:
                found.update((prefix + entry.name, "missing") for prefix, _ in clauses)
        if DIVERGING in memo:
            return {each.key: each.verdict for each in findings(Evaluation(program, facts))}
        return found

    return verdicts
