"""Paravent checks a building project against wind and cyclone rules."""

from paravent.checking import check
from paravent.engine.report import RELEASE, Finding, Report
from paravent.grammar.diagnostics import RuleError
from paravent.intake.faults import ProjectError
from paravent.review.engines import EngineError
from paravent.review.register import DecisionError

__version__ = RELEASE
__all__ = [
    "DecisionError",
    "EngineError",
    "Finding",
    "ProjectError",
    "Report",
    "RuleError",
    "check",
]
