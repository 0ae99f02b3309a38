"""The format of the JSON schedule."""

from typing import Literal

from pydantic import Field

from paravent.engine.json_model import Model
from paravent.engine.report_model import Requirement
from paravent.text import Language


class Item(Model):
    trade: str
    name: str
    paths: list[str]
    quantity: int | None = Field(description="Indicative. Null when it cannot be worked out.")
    details: list[str]
    marks: list[int] = Field(default=[], description="Its numbers on the PDF's drawings.")


class Schedule(Model):
    """What to order. It is not a verdict."""

    format: Literal[1]
    lang: Language
    release: str
    name: str
    notice: str
    requirements: list[Requirement] = Field(description="The report's own.")
    supplied: list[Requirement] = Field(description="The same, for figures already given.")
    items: list[Item] = Field(description="What those figures belong to, by trade.")
    questions: list[str] = Field(description="The paths of the other inputs still needed.")
