"""Holding one `expect` line of an example against a report."""

import math
from collections.abc import Iterable
from typing import Any

from paravent.authoring.drafts import literal
from paravent.engine import kinds as k
from paravent.engine.compiler.faults import mismatch, unknown_name
from paravent.engine.compiler.literals import figure
from paravent.engine.display import in_words
from paravent.engine.evaluation import SEVERITY
from paravent.engine.report import Figure, Finding, Report
from paravent.engine.serialising import plain
from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import RuleError, refusal
from paravent.intake.faults import ProjectError
from paravent.text import Text, verbatim

DEFAULT_TOLERANCE = 1e-6
_NOTHING = Text("rien", "nothing")


def hold(expectation: s.Attribute, result: Report | ProjectError) -> None:
    """Raises `RuleError`, at the expectation's line, if it is not met."""
    name, state = expectation.names[0], expectation.words
    if isinstance(result, ProjectError):
        if state != "refused" or all(fault.path != name.text for fault in result.faults):
            raise _unmet(expectation, Text(result.say("fr"), result.say("en")))
    elif expectation.expressions:
        _hold_value(expectation, result)
    elif (found := _state(expectation, result)) != state:
        raise _unmet(expectation, verbatim(found))


def _unmet(expectation: s.Attribute, found: Text) -> RuleError:
    return refusal(
        expectation.span,
        f"L'exemple ne se vérifie pas ; obtenu : {found.fr}",
        f"The example does not hold; got: {found.en}",
    )


def _known(name: s.Name, names: Iterable[str]) -> None:
    """A misspelt name must not make an expectation true."""
    if name.text not in names:
        raise unknown_name(name, names)


def _state(expectation: s.Attribute, report: Report) -> str:
    name, program = expectation.names[0], report.evaluation.program
    declared = s.Name(name.span, program.locate(name.text)[0])
    match expectation.words:
        case "refused":
            return "accepted"
        case "shown" | "hidden":
            _known(name, program.remarks)
            notes = report.notices + report.assumptions + report.unchecked
            return "shown" if any(note.id == name.text for note in notes) else "hidden"
        case "asked" | "unasked":
            _known(declared, program.inputs)
            return "asked" if any(q.path == name.text for q in report.questions) else "unasked"
        case "unknown":
            _known(declared, program.definitions)
            paths = (path for path in report.values if f"{path}.".startswith(f"{name.text}."))
            return "known" if any(paths) else "unknown"
    _known(s.Name(expectation.span, expectation.words), (*SEVERITY, "absent"))
    _known(name, program.clauses)
    finding = _finding(report, name.text, expectation)
    if finding is None:
        return "absent"
    detail = f" ({', '.join(finding.missing) or finding.reason.en})".replace(" ()", "")
    return finding.verdict + ("" if finding.verdict == expectation.words else detail)


def _finding(report: Report, clause: str, expectation: s.Attribute) -> Finding | None:
    subject = expectation.names[1].text if len(expectation.names) > 1 else None
    found = [f for f in report.findings if f.clause == clause and subject in (None, f.subject)]
    if len(found) > 1:
        raise refusal(
            expectation.span,
            f"Précisez l'élément, comme « for {found[0].subject} ».",
            f"Name the element, as in 'for {found[0].subject}'.",
        )
    return found[0] if found else None


def _hold_value(expectation: s.Attribute, report: Report) -> None:
    name = expectation.names[0].text
    clause, _, side = name.rpartition(".")
    found = report.values.get(name)
    if clause in report.evaluation.program.clauses and side in ("demand", "capacity"):
        found = getattr(_finding(report, clause, expectation), side, None)
    if found is None:
        raise _unmet(expectation, _NOTHING)
    if not _agrees(found, *expectation.expressions):
        exact = f" ({found.value:.9g})" if isinstance(found.value, float) else ""
        raise _unmet(expectation, Text(*(words + exact for words in in_words(found))))


def _agrees(found: Figure, wanted: s.Expression, within: s.Expression | None = None) -> bool:
    if not isinstance(found.kind, k.Quantity):
        expected: Any = literal(wanted)
        return str(plain(*found)) == str(expected)
    if not isinstance(wanted, s.Number) or not isinstance(within, s.Number | None):
        raise mismatch(wanted.span, k.TEXT, found.kind)
    value, kind = figure(wanted)
    if kind != found.kind:
        raise mismatch(wanted.span, kind, found.kind)
    if within is None:
        return math.isclose(found.value, value, rel_tol=DEFAULT_TOLERANCE, abs_tol=1e-12)
    margin, margin_kind = figure(within)
    if within.unit != "%" and margin_kind != kind:
        raise mismatch(within.span, margin_kind, kind)
    return bool(abs(found.value - value) <= margin * (abs(value) if within.unit == "%" else 1))
