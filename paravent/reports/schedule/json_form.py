"""A schedule as JSON."""

import json

from paravent.engine.report import FORMAT
from paravent.engine.serialising import requirement_data
from paravent.release import RELEASE
from paravent.reports.schedule.content import NO_VERDICT, Schedule


def render_json(schedule: Schedule) -> bytes:
    language = schedule.language
    data = {
        "format": FORMAT,
        "lang": language,
        "release": RELEASE,
        "name": schedule.name,
        "notice": NO_VERDICT.say(language),
        "requirements": [requirement_data(e, language) for e in schedule.report.requirements],
        "supplied": [requirement_data(each, language) for each in schedule.supplied],
        "items": [
            {
                "trade": trade.title,
                "name": item.name,
                "paths": [entry.required.path for entry in item.entries],
                "quantity": item.quantity,
                "details": item.details,
            }
            for trade in schedule.trades
            for item in trade.items
        ],
        "questions": [question.path for question in schedule.questions],
    }
    return (json.dumps(data, ensure_ascii=False, indent=2) + "\n").encode()
