"""Checking one `expect` line of an example against a report."""

import math
from collections.abc import Iterable
from itertools import repeat
from typing import Any

from paravent.authoring.examples.actual_values import constant, trace_call, value_at
from paravent.engine import types as ty
from paravent.engine.compiler.diagnostics import unknown_name
from paravent.engine.display import in_words
from paravent.engine.evaluation import SEVERITY
from paravent.engine.report import Figure, Finding, Report
from paravent.engine.unknown import Unknown
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import RuleError, rule_error
from paravent.intake.faults import ProjectError
from paravent.text import Text, verbatim

DEFAULT_TOLERANCE = 1e-6
_NOTHING = Text("rien", "nothing")


def check_expectation(expectation: s.Attribute, result: Report | ProjectError) -> None:
    """Raise `RuleError`, at the expectation's line, if it is not met."""
    name, state = expectation.names[0], expectation.string
    if isinstance(result, ProjectError):
        if state != "refused" or all(fault.path != name.text for fault in result.faults):
            raise _failure(expectation, Text(result.say("fr"), result.say("en")))
    elif expectation.arguments:
        _check_call(expectation, result)
    elif expectation.expressions:
        _check_value(expectation, result)
    elif (found := _state(expectation, result)) != state:
        raise _failure(expectation, verbatim(found))


def _failure(expectation: s.Attribute, found: Text) -> RuleError:
    return rule_error(
        expectation.span,
        f"L'exemple échoue ; obtenu : {found.fr}",
        f"The example fails; got: {found.en}",
    )


def _require_known(name: s.Name, names: Iterable[str]) -> None:
    """Refuse an unknown name, which could otherwise make an expectation true."""
    if name.text not in names:
        raise unknown_name(name, names)


def _require_element(path: s.Name, report: Report) -> None:
    """Refuse a path to an element that the project does not list."""
    evaluation = report.evaluation
    if identifier := evaluation.program.locate(path.text)[1]:
        elements = evaluation.elements(path.text.partition(".")[0])
        _require_known(s.Name(path.span, identifier), [element["id"] for element in elements])


def _require_value(path: s.Name, report: Report) -> None:
    """Refuse a name that no report could hold, such as a function's or a list's."""
    program = report.evaluation.program
    if value_at(report.evaluation, path.text) is None:
        declared = (each for each in program.definitions.values() if not each.hidden)
        values = (e for e in declared if not (e.parameters or isinstance(e.kind, ty.ListOf)))
        _require_element(path, report)
        raise unknown_name(path, (each.name for each in values if each.name != path.text))


def _state(expectation: s.Attribute, report: Report) -> str:
    name, program = expectation.names[0], report.evaluation.program
    declared = s.Name(name.span, program.locate(name.text)[0])
    match expectation.string:
        case "refused":
            return "accepted"
        case "shown" | "hidden":
            _require_known(name, program.remarks)
            notes = report.notices + report.assumptions + report.unchecked
            return "shown" if any(note.id == name.text for note in notes) else "hidden"
        case "asked" | "unasked":
            _require_known(declared, program.inputs)
            _require_element(name, report)
            return "asked" if any(q.path == name.text for q in report.questions) else "unasked"
        case "present" | "absent" if declared.text in _element_names(report):
            return "absent" if report.evaluation.element(name.text) is None else "present"
        case "unknown":
            _require_value(name, report)
            paths = (path for path in report.values if f"{path}.".startswith(f"{name.text}."))
            return "known" if any(paths) else "unknown"
    _require_known(s.Name(expectation.span, expectation.string), (*SEVERITY, "absent"))
    _require_known(name, program.clauses)
    finding = expected_finding(report, name.text, expectation)
    if finding is None:
        return "absent"
    detail = ", ".join(finding.missing) or finding.reason.en
    is_expected = finding.verdict == expectation.string
    return finding.verdict if is_expected or not detail else f"{finding.verdict} ({detail})"


def _element_names(report: Report) -> list[str]:
    """The names of the elements that rules may derive, such as `connection`."""
    program = report.evaluation.program
    lists = (program.inputs[name] for name in program.derivations_by_list)
    return [each.element.name for each in lists if each.element]


def expected_finding(report: Report, clause: str, expectation: s.Attribute) -> Finding | None:
    subject = expectation.names[1].text if len(expectation.names) > 1 else None
    found = [f for f in report.findings if f.clause == clause and subject in (None, f.subject)]
    if len(found) > 1:
        # An example that gives one element means that one, whatever the rules derive beside it.
        found = [each for each in found if _is_given(report, each.subject)] or found
    if len(found) > 1:
        raise rule_error(
            expectation.span,
            f"Précisez l'élément, comme « for {found[0].subject} ».",
            f"Name the element, as in 'for {found[0].subject}'.",
        )
    return found[0] if found else None


def _is_given(report: Report, subject: str) -> bool:
    name, _, identifier = subject.partition(".")
    return any(each["id"] == identifier for each in report.project.get(name, ()))


def _check_value(expectation: s.Attribute, report: Report) -> None:
    name = expectation.names[0].text
    clause, _, side = name.rpartition(".")
    found = report.values.get(name)
    if clause in report.evaluation.program.clauses and side in ("demand", "capacity"):
        found = getattr(expected_finding(report, clause, expectation), side, None)
    elif found is None:
        _require_value(expectation.names[0], report)
    _compare(expectation, found)


def _check_call(expectation: s.Attribute, report: Report) -> None:
    trace = trace_call(expectation, report.evaluation)
    found = None if isinstance(trace.value, Unknown) else Figure(trace.value, trace.term.kind)
    if expectation.expressions:
        _compare(expectation, found)
        return
    _require_known(s.Name(expectation.span, expectation.string), ("unknown",))
    if found is not None:
        raise _failure(expectation, in_words(found))


def _compare(expectation: s.Attribute, found: Figure | None) -> None:
    if found is None:
        raise _failure(expectation, _NOTHING)
    if not _agrees(found, *expectation.expressions):
        exact = f" ({found.value:.9g})" if isinstance(found.value, float) else ""
        raise _failure(expectation, Text(*(words + exact for words in in_words(found))))


def _agrees(found: Figure, wanted: s.Expression, within: s.Expression | None = None) -> bool:
    if isinstance(found.value, Text):
        return constant(wanted, ty.TEXT) in found.value
    if isinstance(found.kind, ty.Element):
        found = Figure(found.value["id"], ty.TEXT)
    if isinstance(found.kind, ty.Choice) and isinstance(wanted, s.Number) and not wanted.unit:
        wanted = s.String(wanted.span, wanted.digits)
    return _close(found.value, constant(wanted, found.kind), found.kind, within)


def _close(found: Any, expected: Any, kind: ty.Type, within: s.Expression | None) -> bool:
    if isinstance(found, Unknown):
        return False
    if isinstance(kind, ty.Record | ty.ListOf):
        kinds = repeat(kind.item) if isinstance(kind, ty.ListOf) else (m.kind for m in kind.members)
        alike = map(_close, found, expected, kinds, repeat(within))
        return len(found) == len(expected) and all(alike)
    if not isinstance(kind, ty.Quantity):
        return bool(found == expected)
    if within is None:
        return math.isclose(found, expected, rel_tol=DEFAULT_TOLERANCE, abs_tol=1e-12)
    relative = isinstance(within, s.Number) and within.unit == "%"
    margin = constant(within, ty.NUMBER if relative else kind)
    return bool(abs(found - expected) <= margin * (abs(expected) if relative else 1))
