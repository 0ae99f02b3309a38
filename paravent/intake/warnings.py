"""Warnings: what a file's author may not have meant. None changes a verdict or a report."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from paravent.intake.faults import Fault
from paravent.text import Language

_collected: ContextVar[list[Fault] | None] = ContextVar("warnings", default=None)


class ProjectWarning(UserWarning):
    """A warning about a project or a decisions file. `fault` has its file, place and message."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault

    def say(self, language: Language) -> str:
        return self.fault.say(language)

    def __str__(self) -> str:
        return self.say("en")


def warn(faults: Iterable[Fault]) -> None:
    """Gives the warnings to `collecting_warnings` if it is active, or else to Python's own."""
    if (collected := _collected.get()) is not None:
        collected.extend(faults)
        return
    for fault in faults:
        warnings.warn(ProjectWarning(fault), stacklevel=2)


@contextmanager
def collecting_warnings() -> Iterator[list[Fault]]:
    """Collects the warnings of this thread alone, which `warnings.catch_warnings` cannot do."""
    found: list[Fault] = []
    token = _collected.set(found)
    try:
        yield found
    finally:
        _collected.reset(token)
