"""Paravent checks a building project against packs of rules, such as the wind rules."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from paravent.release import RELEASE

if TYPE_CHECKING:
    from paravent.checking import Checker, check
    from paravent.decisions.file import DecisionError
    from paravent.engine.report import Finding, Report
    from paravent.grammar.diagnostics import RuleError
    from paravent.intake.faults import ProjectError
    from paravent.intake.warnings import ProjectWarning
    from paravent.rete.engines import EngineError

__version__ = RELEASE
__all__ = [
    "Checker",
    "DecisionError",
    "EngineError",
    "Finding",
    "ProjectError",
    "ProjectWarning",
    "Report",
    "RuleError",
    "check",
]
_MODULES = {
    "Checker": "checking",
    "DecisionError": "decisions.file",
    "EngineError": "rete.engines",
    "Finding": "engine.report",
    "ProjectError": "intake.faults",
    "ProjectWarning": "intake.warnings",
    "Report": "engine.report",
    "RuleError": "grammar.diagnostics",
    "check": "checking",
}


def __getattr__(name: str) -> Any:
    """Import a name on first use, so that the command can set up the interpreter first."""
    if name not in _MODULES:
        raise AttributeError(f"module 'paravent' has no attribute {name!r}")
    globals()[name] = found = getattr(import_module(f"paravent.{_MODULES[name]}"), name)
    return found


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
