"""Paravent checks a building project against wind and cyclone rules."""

from paravent.checking import check
from paravent.engine.report import Finding, Report
from paravent.grammar.diagnostics import RuleError
from paravent.intake.faults import ProjectError

__all__ = ["Finding", "ProjectError", "Report", "RuleError", "check"]
