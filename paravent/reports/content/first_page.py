"""Deciding how much of what blocks a project fits on page one of its PDF."""

import math
from typing import NamedTuple

from paravent.reports.content.document import Document, Obstacle

# Estimates, in lines of text. One that is too generous only makes the summary run on to page two.
_ROOM = 44
_NOTICES = 3
_LETTERS = 104
_HEADING, _HEADLINE, _CHAPTER, _TITLE = 3.2, 1.4, 1.4, 1.7


class Front(NamedTuple):
    shown: dict[str, int]
    """How many obstacles of each verdict are listed."""
    overview: bool
    """Whether there is room left for the summary by chapter."""
    notices: int = _NOTICES


def fit(document: Document) -> Front:
    """Each verdict takes a place in turn, so that none crowds out another."""
    groups = document.obstacles
    notices = document.reservations.get("notices", [])[:_NOTICES]
    room = _ROOM - _HEADING * len(groups) - _HEADLINE * len(document.headlines)
    room -= sum(_lines(notice.text + notice.cite) for notice in notices)
    room -= _TITLE * (_lines(2 * document.name[:200]) - 1)
    shown = dict.fromkeys(groups, 0)
    for rank in range(_ROOM):
        for verdict, obstacles in groups.items():
            if shown[verdict] == rank < len(obstacles):
                height = _height(obstacles[rank])
                if height <= room or not rank:
                    shown[verdict] += 1
                    room -= height
    return Front(shown, room >= _HEADING + _CHAPTER * len(document.chapters))


def _height(obstacle: Obstacle) -> float:
    remarks = (remark.text for remark in obstacle.remarks)
    return 0.3 + sum(map(_lines, (obstacle.title + obstacle.detail, *remarks)))


def _lines(words: str) -> int:
    return math.ceil(len(words) / _LETTERS)
