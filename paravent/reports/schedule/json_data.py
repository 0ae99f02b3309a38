"""Writing a schedule as its JSON model."""

from paravent.engine.report_json import requirement_model
from paravent.engine.report_model import FORMAT
from paravent.release import RELEASE
from paravent.reports.schedule.content import NO_VERDICT, Schedule
from paravent.reports.schedule.model import Item
from paravent.reports.schedule.model import Schedule as ScheduleModel


def schedule_model(schedule: Schedule) -> ScheduleModel:
    language = schedule.language
    return ScheduleModel(
        format=FORMAT,
        lang=language,
        release=RELEASE,
        name=schedule.name,
        notice=NO_VERDICT.say(language),
        requirements=[requirement_model(each, language) for each in schedule.report.requirements],
        supplied=[requirement_model(each, language) for each in schedule.supplied],
        items=[
            Item(
                trade=trade.title,
                name=item.name,
                paths=[entry.required.path for entry in item.entries],
                quantity=item.quantity,
                details=item.details,
                marks=item.marks,
            )
            for trade in schedule.trades
            for item in trade.items
            if item.entries
        ],
        questions=[question.path for question in schedule.questions],
    )
