"""Deciding how many action items fit on page one of a PDF."""

import math
from typing import NamedTuple

from paravent.reports.content.report_content import ActionItem, ReportContent

# Estimated heights, in lines of text. If one is too low, the summary only runs on to page two.
_PAGE_HEIGHT = 44
_HEADING, _HEADLINE, _CHAPTER, _TITLE = 3.2, 1.4, 1.4, 1.7
_MAX_NOTICES = 3
_LETTERS_PER_LINE = 104


class FirstPageLayout(NamedTuple):
    shown: dict[str, int]
    """How many action items of each verdict are listed."""
    overview: bool
    """Whether there is room left for the summary by chapter."""
    notices: int = _MAX_NOTICES


def fit_first_page(content: ReportContent) -> FirstPageLayout:
    """Fill the page with one item of each verdict in turn, so that none crowds out another."""
    groups = content.action_items
    notices = content.first_notices[:_MAX_NOTICES]
    room = _PAGE_HEIGHT - _HEADING * len(groups) - _HEADLINE * len(content.headlines)
    room -= sum(_line_count(notice.text + notice.cite) for notice in notices)
    room -= sum(_line_count(limit.text) for limit in content.limits)
    for each in content.report.regulations:
        room -= 0.4 + _line_count(each.title.fr + each.reason.fr + each.verdict)
    # The project's name is in large type, about twice as wide.
    room -= _TITLE * (math.ceil(2 * len(content.name[:200]) / _LETTERS_PER_LINE) - 1)
    shown = dict.fromkeys(groups, 0)
    for rank in range(_PAGE_HEIGHT):
        for verdict, items in groups.items():
            if shown[verdict] == rank < len(items):
                height = _height(items[rank])
                if height <= room or not rank:
                    shown[verdict] += 1
                    room -= height
    return FirstPageLayout(shown, room >= _HEADING + _CHAPTER * len(content.overview))


def _height(item: ActionItem) -> float:
    details = (detail.text for detail in item.details)
    return 0.3 + sum(map(_line_count, (item.title + item.note, *details)))


def _line_count(words: str) -> int:
    return math.ceil(len(words) / _LETTERS_PER_LINE)
