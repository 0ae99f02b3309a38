"""The format of a decisions file."""

from typing import Final, Literal

from pydantic import Field

from paravent.decisions.tokens import TOKEN_LENGTH
from paravent.engine.json_model import Model
from paravent.engine.report_model import DecisionEntry

FORMAT: Final = 1


class Entry(DecisionEntry):
    """A report embeds the same fields. In a draft, those that the reviewer fills in are blank."""

    token: str = Field(pattern=f"^[0-9a-f]{{{TOKEN_LENGTH}}}$")
    edition: str | None = Field(default=None, pattern=r"^[0-9]+\.[0-9]+\.[0-9]+$")


class DecisionsFile(Model):
    format: Literal[1]
    decisions: list[Entry]
