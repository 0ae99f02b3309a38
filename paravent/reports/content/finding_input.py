"""The input that a finding points to: its field in the form, and its document in the letter."""

from paravent.engine import types as ty
from paravent.engine.report import Finding, Report
from paravent.engine.trace import trace_clause, walk


def finding_input(report: Report, finding: Finding) -> str | None:
    """The input of its first remedy; or else the nearest given one, its subject's if possible."""
    named = [path for remedy in finding.remedies for path in remedy.changes]
    if paths := [*named, *finding.missing]:
        return paths[0]
    if finding.verdict not in ("fail", "review"):
        return None
    evaluation = report.evaluation
    clause = evaluation.program.clauses[finding.clause]
    traced = trace_clause(evaluation, clause, evaluation.element(finding.subject))
    governing = traced.requirements[finding.requirement or 0] if traced.requirements else None
    nearest = None
    for trace in walk([governing, *traced.all()] if governing else traced.all()):
        if (
            trace.given
            and not trace.derived
            and trace.path
            and trace.entry
            and trace.entry.kind != ty.GROUP
        ):
            if trace.path.startswith(f"{finding.subject}."):
                return trace.path
            nearest = nearest or trace.path
    return nearest
