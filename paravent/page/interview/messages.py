"""What the page sends with a project at each turn of the interview. The server keeps none of it."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class OfferedElement(_Part):
    """An element that the interview added by itself."""

    offer: str
    subject: str
    """The path of the element that it was added for, or ""."""


class Progress(_Part):
    """What the project itself does not say of the interview so far."""

    goal: Literal["order", "check"] = "check"
    seen: list[str] = []
    """The keys of the screens that were answered or passed."""
    unknown: list[str] = []
    """The paths that the user could not give."""
    offered: dict[str, OfferedElement] = {}
    declined: list[OfferedElement] = []
    derived: list[str] = []
    """The paths of the project's elements that only give figures to a derived one."""
    set_aside: dict[str, dict[str, Any]] = {}
    """By path: those of them that the rules no longer derive, kept in case they do again."""


class Row(_Part):
    was: str | None = None
    """The id that the element had, if it is not new."""
    values: dict[str, Any]

    @property
    def is_filled(self) -> bool:
        return any(value is not None for value in self.values.values())


class Answer(_Part):
    screen: str
    action: Literal["answer", "unknown", "decline"] = "answer"
    values: dict[str, Any] = {}
    """By question key. None clears a value."""
    option: str | None = None
    rows: list[Row] | None = None
    none: bool = False
    """Whether a list is declared to have no element."""
    subjects: list[str] | None = None
    """The elements that a shared answer is for; by default, all those of the screen."""


class Turn(_Part):
    progress: Progress = Progress()
    answer: Answer | None = None
    show: str | None = None
    """The key of a screen, or a path on it, to show in place of the next one."""
