"""A schedule as plain text, for a terminal."""

from collections.abc import Iterator

from paravent.reports.schedule import content
from paravent.reports.schedule.content import Schedule
from paravent.reports.terminal import heading, wrapped
from paravent.reports.wording import HEADINGS, labelled, with_note


def render_text(schedule: Schedule) -> str:
    return "\n".join(_lines(schedule)) + "\n"


def _lines(schedule: Schedule) -> Iterator[str]:
    language = schedule.language
    _blank, *title = heading(labelled(content.TITLE, schedule.name, language))
    yield from title
    yield from wrapped(f"{content.NO_VERDICT.say(language)} {content.PURPOSE.say(language)}")
    for each in schedule.headlines:
        yield from wrapped(labelled(each.label, each.shown, language), "", "  ")
    if not schedule.trades:
        yield from ("", *wrapped(content.NOTHING.say(language)))
    for trade in schedule.trades:
        yield from heading(trade.title, "─")
        for item in trade.items:
            quantity = "" if item.quantity is None else f" × {item.quantity}"
            head = with_note(item.name + quantity, schedule.details_text(item))
            yield from wrapped(head, "", "  ")
            for required, label in item.entries:
                advice = labelled(label, required.advice.say(language), language)
                yield from wrapped(f"{advice} [{required.path}]", "  → ")
            if item.waiting:
                yield from wrapped(schedule.waiting_text(item), "  ? ")
    if points := schedule.open_points():
        yield from heading(content.OPEN.say(language), "─")
        yield from wrapped(content.OPEN_LEAD.say(language))
        for point in points:
            yield from wrapped(point, "  - ")
    if schedule.limits:
        yield from heading(HEADINGS["unchecked"].say(language), "─")
        for limit in schedule.limits:
            yield from wrapped(limit.text, "  - ")
