"""The table results and overrides that an expectation depends on.

Being computed is not enough. A `where` name that is never read, the loser of a `max`, another
field of a record, a figure beside an unknown: none of these can make the expectation false.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from paravent.authoring.examples.actual_values import trace_call, value_at
from paravent.authoring.examples.expectations import expected_finding
from paravent.engine import terms as t
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import Derived, derived_elements
from paravent.engine.program import Definition, Program
from paravent.engine.report import Finding, Report
from paravent.engine.trace import ClauseTrace, Trace, trace_clause, trace_value
from paravent.engine.unknown import Unknown
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Attribute

FieldPath = tuple[int, ...]
"""The part of a record that is looked at, outermost field first. Empty for the whole."""


class _Visit(NamedTuple):
    """A trace that is still to be followed."""

    trace: Trace
    local: Mapping[str, "_Visit"]
    """Where each local name comes from."""
    fields: FieldPath = ()


Locals = Mapping[str, _Visit]


class UsedRules:
    """Collects the table results and overrides that expectations depend on."""

    def __init__(self, program: Program) -> None:
        self.results: set[tuple[Span, int]] = set()
        """A table's row, and the index of the result in the table."""
        self.overrides: set[Span] = set()
        self._relevant = _leading_to_tables(program)
        self._report: Report | None = None
        self._followed: set[object] = set()

    def add(self, expectation: Attribute, report: Report) -> None:
        if report is not self._report:
            self._report, self._followed = report, set()
        pending = list(_first_visits(expectation, report))
        if derived := derived_element(expectation, report):
            pending += _derivation_visits(report.evaluation, derived)
        while pending:
            visit = pending.pop()
            trace = visit.trace
            key: object = trace
            if isinstance(trace.term, t.Read):
                if trace.term.owner:
                    pending.append(_Visit(trace.parts[0], visit.local))
                if trace.term.name not in self._relevant:
                    continue
                key = trace.evaluation, trace.path
            if (key, visit.fields) not in self._followed:
                self._followed.add((key, visit.fields))
                pending.extend(self._follow(visit))

    def _follow(self, visit: _Visit) -> Iterator[_Visit]:
        trace, local, fields = visit
        match term := trace.term:
            case t.Local() if term.name in local:
                yield local[term.name]._replace(fields=fields)
            case t.Field():
                yield _Visit(trace.parts[0], local, (term.index, *fields))
            case t.Apply(operator="build") if fields:
                yield _Visit(trace.parts[fields[0]], local, fields[1:])
            case t.Read() | t.Call() if trace.inside:
                parameters = trace.entry.parameters if isinstance(trace.entry, Definition) else ()
                arguments = zip(parameters, trace.parts, strict=False)
                yield _Visit(trace.inside, {n: _Visit(a, local) for (n, _), a in arguments}, fields)
            case t.Let():
                yield _Visit(trace.parts[-1], _bound(term.bindings, trace.parts, local), fields)
            case t.Doubt():
                yield _Visit(trace.parts[0], local, fields)
            case t.If():
                test = trace.parts[0]
                yield _Visit(test, local)
                if term.override and test.value is True:
                    self.overrides.add(term.override.span)
                if not (_is_unknown(test) and _is_unknown(trace)):
                    yield from (_Visit(branch, local, fields) for branch in trace.parts[1:])
            case t.Lookup():
                keys, results = trace.parts[: len(term.keys)], trace.parts[len(term.keys) :]
                yield from (_Visit(key, local) for key in _deciding(keys))
                for row, result in zip(trace.rows, results, strict=True):
                    if _is_unknown(result) or not _is_unknown(trace):
                        self.results.add((term.spans[row], row))
                        yield _Visit(result, local, fields)
            case t.Apply(operator="min" | "max", operands=(_, _, *_)) if not _is_unknown(trace):
                yield from (
                    _Visit(each, local) for each in trace.parts if each.value == trace.value
                )
            case _:
                parts = _deciding(trace.parts) if _is_unknown(trace) else trace.parts
                yield from (_Visit(part, local) for part in parts)


def _leading_to_tables(program: Program) -> set[str]:
    """The inputs and definitions from which a table or an override can be reached."""
    ends = (
        name
        for name, each in program.definitions.items()
        if isinstance(each.body, t.Lookup) or getattr(each.body, "override", None)
    )
    return program.dependants(ends)


def _is_unknown(trace: Trace) -> bool:
    return isinstance(trace.value, Unknown)


def _deciding(traces: Sequence[Trace]) -> Sequence[Trace]:
    """The operands that decide a result: the unknown ones if there are any, else all."""
    return [trace for trace in traces if _is_unknown(trace)] or traces


def _deciding_tests(traces: Sequence[Trace]) -> Sequence[Trace]:
    """The same for tests that must all hold, where a false one decides alone."""
    return [trace for trace in traces if trace.value is False] or _deciding(traces)


def _bound(bindings: Sequence[t.Binding], traces: Sequence[Trace], local: Locals) -> Locals:
    for (name, _), trace in zip(bindings, traces, strict=False):
        local = {**local, name: _Visit(trace, local)}
    return local


def _first_visits(expectation: Attribute, report: Report) -> Iterator[_Visit]:
    evaluation, program = report.evaluation, report.evaluation.program
    name, state = expectation.names[0].text, expectation.string
    owner, _, side = name.rpartition(".")
    if expectation.arguments:
        yield _Visit(trace_call(expectation, evaluation), {})
    elif state in ("shown", "hidden"):
        remark = program.remarks[name]
        yield _Visit(trace_value(evaluation, remark.shown), {})
    elif state == "asked":
        for waiting in (each for each in report.findings if name in each.missing):
            for visit in _verdict(evaluation, waiting):
                if _is_unknown(visit.trace) and name in visit.trace.value.missing:
                    yield visit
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
            yield _Visit(figure, _bound(clause.bindings, traced.bindings, {}))
    elif state == "unknown":
        # A value may be absent from a report only because its section is: that tests nothing.
        if (value := value_at(evaluation, name)) and _is_unknown(value):
            yield _Visit(value, {})
    elif not state and (value := value_at(evaluation, name)):
        yield _Visit(value, {})


def derived_element(expectation: Attribute, report: Report) -> Derived | None:
    """The derived element that an expectation is about, if it is about one."""
    evaluation = report.evaluation
    path = expectation.names[0 if expectation.arguments else -1].text
    element = f"{path.partition('.')[0]}.{evaluation.program.locate(path)[1]}"
    return derived_elements(evaluation.facts).get(element)


def _derivation_visits(evaluation: Evaluation, derived: Derived) -> Iterator[_Visit]:
    """The `when` and `given` lines that made an element."""
    program = evaluation.program
    rule, subject = program.derivations[derived.derivation], evaluation.element(derived.subject)
    for definition in (program.definitions[n] for n in rule.definitions if n != rule.held):
        names = {name: subject for name, _ in definition.parameters}
        yield _Visit(Trace(evaluation, definition.body, names), {})


def clause_trace(evaluation: Evaluation, finding: Finding) -> ClauseTrace | None:
    """The trace of a finding's clause; None if the project leaves its list out."""
    clause = evaluation.program.clauses[finding.clause]
    element = evaluation.element(finding.subject)
    return None if clause.variable and not element else trace_clause(evaluation, clause, element)


def _verdict(evaluation: Evaluation, finding: Finding) -> Iterator[_Visit]:
    clause = evaluation.program.clauses[finding.clause]
    others = (evaluation.under(frozenset(each.second)) for each in finding.readings if each.second)
    for reading in (evaluation, *others):
        if traced := clause_trace(reading, finding):
            yield from (_Visit(each, {}) for each in _deciding_tests(traced.conditions))
            if all(condition.value is True for condition in traced.conditions):
                local = _bound(clause.bindings, traced.bindings, {})
                tests = _deciding_tests([line for line in traced.requirements if line])
                yield from (
                    _Visit(each, local) for each in (*traced.guards, *tests, *traced.others)
                )
