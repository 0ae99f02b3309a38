"""Comparing what a PDF's pages paint with the text that they must hold."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paravent.audit.differences import Difference
from paravent.audit.pdf.document import Overlay
from paravent.audit.pdf.expected import ExpectedText, comparable
from paravent.audit.pdf.painting import PagePaint, Paint
from paravent.audit.pdf.position import Position

_PAGE_NUMBER = re.compile(r"Page \d+/\d+")
_HEADER_LEVEL, _FOOTER_PLAY = 800, 8
"""In points: the height on an A4 page where the header starts, and the play around the footer."""
_LARGEST_EMOJI = 45
"""In points. A colour font writes a blank for each emoji, then paints a picture on it."""
_MOST_UNDERNEATH = 4


class PageComparison(NamedTuple):
    differences: list[Difference]
    """Where the report's own text is not the expected one. The first stops the comparison."""
    overlays: list[Overlay]


def compare_pages(pages: Sequence[PagePaint], expected: ExpectedText) -> PageComparison:
    position, overlays = Position.start(expected.rows), list[Overlay]()
    for number, painted in enumerate(pages, 1):
        page = _Page(number, painted, expected, position)
        if difference := page.read(len(pages)):
            return PageComparison([difference], overlays)
        position = page.position
        overlays += page.overlays()
    rest = position.due
    missing = [Difference(f"pages.{len(pages) + 1}", None, rest)] if rest else []
    return PageComparison(missing, list(dict.fromkeys(overlays)))


class _Page:
    """A page. Paravent paints a repeated table head, the text, the drawings and the numbers of
    lists, the margins, and last the page's number. What comes after that was added."""

    def __init__(
        self, number: int, painted: PagePaint, expected: ExpectedText, start: Position
    ) -> None:
        self._number, self._expected, self.position = number, expected, start.on_new_page()
        numbered = [at for at, each in enumerate(painted) if _PAGE_NUMBER.fullmatch(each.text)]
        end = numbered[-1] + 1 if numbered else 0
        self._own = painted[:end]
        self._added = [each for each in painted[end:] if each.kind != "text" or each.text.strip()]
        self._texts: list[Paint] = []
        """The runs of the report's text, outside its drawings."""

    def read(self, page_count: int) -> Difference | None:
        path, due = f"pages.{self._number}", f"Page {self._number}/{page_count}"
        printed = self._own[-1].text if self._own else None
        if printed != due:
            return Difference(path, printed, due)
        runs = [each for each in self._own[:-1] if each.kind == "text"]
        if foreign := next((each for each in runs if self._is_foreign(each.text)), None):
            return Difference(path, foreign.text, None)
        runs = self._without_margins([each for each in runs if comparable(each.text)])
        if wrong := self._read_runs(runs):
            return Difference(path, *wrong)
        # Words laid over the report's own are an edit, however they were made.
        for each in (each for each in self._added if each.kind == "text"):
            if covered := next((text for text in self._texts if each.box.covers(text.box)), None):
                return Difference(path, each.text, covered.text)
        return None

    def _read_runs(self, runs: list[Paint]) -> tuple[str | None, str | None] | None:
        """Move the position on. If the runs are not those due: the first wrong one, and its due."""
        header = self.position.header
        first = 0
        while first < min(len(runs) - 1, _MOST_UNDERNEATH) and not self._starts(
            runs[first], header
        ):
            first += 1
        at = first
        while at < len(runs) and header.startswith(text := comparable(runs[at].text)):
            header, at = header[len(text) :], at + 1
        reached = [self.position]
        while at < len(runs) and (after := reached[-1].after(comparable(runs[at].text))):
            reached.append(after)
            at += 1
        # A drawing is painted letter by letter, and its first ones may also start the next page.
        for back, position in enumerate(reversed(reached)):
            if self._drawn(runs[at - back :]) == position.drawings:
                self.position, self._texts = position, runs[first : at - back]
                self._added += runs[:first]
                return None
        if first or not self._drawn(runs[at:]).startswith(reached[-1].drawings[:3] or "\0"):
            wrong = runs[0] if first else next(iter(runs[at:]), None)
            return wrong and wrong.text, (self.position if first else reached[-1]).due or None
        return self._drawn(runs[at:]), reached[-1].drawings

    def _starts(self, run: Paint, header: str) -> bool:
        text = comparable(run.text)
        return header.startswith(text) or self.position.after(text) is not None

    def _drawn(self, runs: Sequence[Paint]) -> str:
        """The text of the runs, without the numbers of lists."""
        numbers = {f"{number + 1}." for number in range(self._expected.list_length)}
        return "".join(text for each in runs if (text := comparable(each.text)) not in numbers)

    def _is_foreign(self, text: str) -> bool:
        """Whether it has a letter or a digit that the report has not, such as a Cyrillic `с`."""
        letters = (each for each in unicodedata.normalize("NFKD", text) if each.isalnum())
        return any(not (each.isascii() or each in self._expected.characters) for each in letters)

    def _without_margins(self, runs: list[Paint]) -> list[Paint]:
        """The runs without the running texts at their end, if those are as expected."""
        footer, end = self._own[-1].box.top + _FOOTER_PLAY, len(runs)
        while end and not footer < runs[end - 1].box.bottom < _HEADER_LEVEL:
            end -= 1
        printed = "".join(comparable(each.text) for each in runs[end:])
        name, *others = self._expected.margins
        for each in others:
            printed = "".join(printed.rsplit(each, 1))
        # The project's name may be painted right to left.
        return runs[:end] if not printed or sorted(printed) == sorted(name) else runs

    def overlays(self) -> list[Overlay]:
        found = [*self._faults(), *((each.kind, each.text) for each in self._added)]
        return [Overlay(self._number, kind, words) for kind, words in found]

    def _faults(self) -> Iterator[tuple[str, str]]:
        """Text that is hidden or painted over, and pictures that are no character."""
        own, seen, emoji = set(map(id, self._texts)), list[Paint](), list[Paint]()
        for each in self._own:
            if id(each) in own:
                seen.append(each)
                if each.hidden:
                    yield "hidden", each.text
            elif each.kind == "text":
                if not self._expected.emoji.isdisjoint(each.text):
                    emoji.append(each)
            elif each.kind == "picture" and not any(_draws(each, run) for run in emoji):
                yield "picture", ""
            elif under := next((run for run in seen if each.box.covers(run.box)), None):
                yield each.kind, under.text


def _draws(picture: Paint, emoji: Paint) -> bool:
    """Whether the picture has the size and the place of one of the run's characters."""
    left, bottom, right, top = picture.box
    return max(right - left, top - bottom) < _LARGEST_EMOJI and picture.box.covers(emoji.box)
