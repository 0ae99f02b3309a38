"""The table results and overrides that an expectation rests on.

Being computed is not enough. A `where` name that is never read, the loser of a `max`, another
field of a record, a figure beside an unknown: none of these can make the expectation false.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from paravent.authoring.examples.actual_values import called, value_at
from paravent.authoring.examples.expectations import expected_finding
from paravent.engine import terms as t
from paravent.engine.evaluation import Evaluation
from paravent.engine.program import Clause, Definition, Program, reachable
from paravent.engine.report import Finding, Report
from paravent.engine.trace import ClauseTrace, Trace, trace_clause, trace_value
from paravent.engine.unknown import Unknown
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Attribute

Fields = tuple[int, ...]
"""The part of a record that is looked at, outermost field first. Empty for the whole."""


class _Lead(NamedTuple):
    trace: Trace
    local: Mapping[str, "_Lead"]
    """Where each local name comes from."""
    fields: Fields = ()


class Reliance:
    def __init__(self, program: Program) -> None:
        self.results: set[tuple[Span, int]] = set()
        """A table's row, and the index of the result in the table."""
        self.overrides: set[Span] = set()
        self._worthwhile = _leading_to_tables(program)
        self._report: Report | None = None
        self._followed: set[object] = set()

    def add(self, expectation: Attribute, report: Report) -> None:
        if report is not self._report:
            self._report, self._followed = report, set()
        pending = list(_starts(expectation, report))
        while pending:
            lead = pending.pop()
            trace = lead.trace
            key: object = trace
            if isinstance(trace.term, t.Read):
                if trace.term.owner:
                    pending.append(_Lead(trace.parts[0], lead.local))
                if trace.term.name not in self._worthwhile:
                    continue
                key = trace.evaluation, trace.path
            if (key, lead.fields) not in self._followed:
                self._followed.add((key, lead.fields))
                pending.extend(self._follow(lead))

    def _follow(self, lead: _Lead) -> Iterator[_Lead]:
        trace, local, fields = lead
        match term := trace.term:
            case t.Local() if term.name in local:
                yield local[term.name]._replace(fields=fields)
            case t.Field():
                yield _Lead(trace.parts[0], local, (term.index, *fields))
            case t.Apply(operator="build") if fields:
                yield _Lead(trace.parts[fields[0]], local, fields[1:])
            case t.Read() | t.Call() if trace.inside:
                parameters = trace.entry.parameters if isinstance(trace.entry, Definition) else ()
                arguments = zip(parameters, trace.parts, strict=False)
                yield _Lead(trace.inside, {n: _Lead(a, local) for (n, _), a in arguments}, fields)
            case t.Let():
                yield _Lead(trace.parts[-1], _bound(term.bindings, trace.parts, local), fields)
            case t.Doubt():
                yield _Lead(trace.parts[0], local, fields)
            case t.If():
                test = trace.parts[0]
                yield _Lead(test, local)
                if term.override and test.value is True:
                    self.overrides.add(term.override.span)
                if not (_is_unknown(test) and _is_unknown(trace)):
                    yield from (_Lead(branch, local, fields) for branch in trace.parts[1:])
            case t.Lookup():
                keys, results = trace.parts[: len(term.keys)], trace.parts[len(term.keys) :]
                yield from (_Lead(key, local) for key in _telling(keys, False))
                for row, result in zip(trace.rows, results, strict=True):
                    if _is_unknown(result) or not _is_unknown(trace):
                        self.results.add((term.spans[row], row))
                        yield _Lead(result, local, fields)
            case t.Apply(operator="min" | "max", operands=(_, _, *_)) if not _is_unknown(trace):
                yield from (_Lead(each, local) for each in trace.parts if each.value == trace.value)
            case _:
                parts = _telling(trace.parts, False) if _is_unknown(trace) else trace.parts
                yield from (_Lead(part, local) for part in parts)


def _leading_to_tables(program: Program) -> set[str]:
    """The inputs and definitions from which a table or an override can be reached."""
    users: dict[str, frozenset[str]] = {}
    for user, names in program.mentions.items():
        users.update({name: users.get(name, frozenset()) | {user} for name in names})
    ends = (
        name
        for name, each in program.definitions.items()
        if isinstance(each.body, t.Lookup) or getattr(each.body, "override", None)
    )
    return reachable(users, ends)


def _is_unknown(trace: Trace) -> bool:
    return isinstance(trace.value, Unknown)


def _telling(traces: Sequence[Trace], conjoined: bool) -> Sequence[Trace]:
    """An unknown hides the figures beside it, and in a conjunction a false one hides the rest."""
    false = [trace for trace in traces if conjoined and trace.value is False]
    return false or [trace for trace in traces if _is_unknown(trace)] or traces


def _bound(
    bindings: Sequence[t.Binding], traces: Sequence[Trace], local: Mapping[str, _Lead]
) -> Mapping[str, _Lead]:
    for (name, _), trace in zip(bindings, traces, strict=False):
        local = {**local, name: _Lead(trace, local)}
    return local


def _starts(expectation: Attribute, report: Report) -> Iterator[_Lead]:
    evaluation, program = report.evaluation, report.evaluation.program
    name, state = expectation.names[0].text, expectation.words
    owner, _, side = name.rpartition(".")
    if expectation.arguments:
        yield _Lead(called(expectation, evaluation), {})
    elif state in ("shown", "hidden"):
        yield _Lead(trace_value(evaluation, program.remarks[name].shown), {})
    elif state == "asked":
        for waiting in (each for each in report.findings if name in each.missing):
            for lead in _verdict(evaluation, waiting):
                if _is_unknown(lead.trace) and name in lead.trace.value.missing:
                    yield lead
    elif name in program.clauses:
        if finding := expected_finding(report, name, expectation):
            yield from _verdict(evaluation, finding)
    elif owner in program.clauses and side in ("demand", "capacity"):
        finding = expected_finding(report, owner, expectation)
        assert finding and finding.requirement is not None
        clause = program.clauses[owner]
        traced = clause_trace(evaluation, finding)
        if traced and (line := traced.requirements[finding.requirement]):
            figure = line.at(getattr(clause.requirements[finding.requirement], side))
            yield _Lead(figure, _bound(clause.bindings, traced.bindings, {}))
    elif state != "unasked" and (value := value_at(evaluation, name)):
        # A value may be absent from a report only because its section is: that tests nothing.
        yield from [_Lead(value, {})] if _is_unknown(value) or not state else []


def clause_trace(evaluation: Evaluation, finding: Finding) -> ClauseTrace | None:
    """None for the finding of a list that the project leaves out."""
    clause = evaluation.program.clauses[finding.clause]
    element = evaluation.element(finding.subject)
    return None if clause.variable and not element else trace_clause(evaluation, clause, element)


def _verdict(evaluation: Evaluation, finding: Finding) -> Iterator[_Lead]:
    clause: Clause = evaluation.program.clauses[finding.clause]
    others = (evaluation.under(frozenset(each.second)) for each in finding.readings if each.second)
    for reading in (evaluation, *others):
        if traced := clause_trace(reading, finding):
            yield from (_Lead(each, {}) for each in _telling(traced.conditions, True))
            if all(condition.value is True for condition in traced.conditions):
                local = _bound(clause.bindings, traced.bindings, {})
                tests = _telling([line for line in traced.requirements if line], True)
                yield from (_Lead(each, local) for each in (*traced.guards, *tests, *traced.others))
