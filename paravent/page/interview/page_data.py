"""The interview as the page shows it: one screen, the summary of answers, and the progress."""

from collections.abc import Iterator
from contextlib import suppress

from paravent.engine import types as ty
from paravent.engine.display import number, show, unit_symbol
from paravent.engine.program import Input, Program
from paravent.engine.report import RequiredFigure
from paravent.engine.values import sketches
from paravent.intake.faults import InvalidValue
from paravent.intake.model.fields import NONE, ProjectField, project_fields
from paravent.intake.values.quantities import split_figure
from paravent.page.form.fields import field_data, option_data, picture_data
from paravent.page.interview.draft import Holder, Json
from paravent.page.interview.screens import Interview, Question, Screen
from paravent.remedies.schedule import missing_figures
from paravent.reports.drawings.picture import picture
from paravent.reports.schedule.content import Schedule
from paravent.text import NO_TEXT, Language, Text

_OTHER_PART = Text("Autres questions", "Other questions")
_ONLY_PART = Text("Le projet", "The project")
_NONE = Text("Aucun", "None")


def screen_data(interview: Interview, screen: Screen, language: Language) -> Json:
    step, draft = screen.step, interview.draft
    faults = {fault.path: fault.message.say(language) for fault in draft.faults}
    advice = _required(interview, screen) if step.proof else {}

    def question(each: Question) -> Json:
        data = _field(draft.program, each.entries[0], each.label, language)
        if len(each.holders) < len(screen.holders):
            data["label"] = _name(each.holders[0], language)
        if len(step.fields) == 1 and each in screen.questions and any(step.origin.caption.help):
            data["help"] = ""
        fault = next((faults[path] for path in each.paths if path in faults), None)
        return data | {
            "key": each.key,
            "value": each.value,
            "fault": fault,
            "advice": _advice(draft.program, each, advice, language),
        }

    subjects = [each for each in screen.holders if each.path]
    # Parts that different offers made share an answer by nature, as purlins share the trusses'.
    offers = {made.offer for h in subjects if (made := interview.progress.offered.get(h.path))}
    return {
        "key": screen.key,
        "title": step.origin.caption.label.say(language),
        "help": step.origin.caption.help.say(language),
        "why": step.why.say(language),
        "where": step.found_in.say(language),
        "who": step.who.say(language),
        "picture": picture_data(step.picture),
        "optional": step.optional,
        "subjects": [{"path": each.path, "name": _name(each, language)} for each in subjects],
        "shared": step.shared and len(subjects) > max(len(offers), 1),
        "offered": len(subjects) == 1 and subjects[0].path in interview.progress.offered,
        "questions": [question(each) for each in screen.questions],
        "others": [question(each) for each in screen.others],
        "options": [option_data(o.id, o.label, o.notes, language) for o in step.options],
        "chosen": screen.chosen and screen.chosen.id,
        "list": None if screen.rows is None else _list(interview, screen, faults, language),
        "schedule": step.shows_schedule,
    }


def _name(holder: Holder, language: Language) -> str:
    return holder.derived.label.say(language) if holder.derived else holder.path.partition(".")[2]


def _project_field(program: Program, entry: Input) -> ProjectField:
    keys = entry.key.split(".")
    return project_fields(program).at(
        (entry.owner.list_name, *keys) if entry.owner else tuple(keys)
    )


def _field(program: Program, entry: Input, label: Text, language: Language) -> Json:
    data = field_data(program, _project_field(program, entry), language)
    return data | {"key": entry.key, "label": label.say(language) or data["label"], "members": None}


def _advice(
    program: Program, question: Question, required: dict[str, RequiredFigure], language: Language
) -> list[Json]:
    """What would pass for each subject, the hardest first. A figure of another input is named.

    A subject for which nothing would pass comes before them all, with no text.
    """
    stated = [
        (holder.path, path, required[path])
        for holder in question.holders
        for path in map(holder.path_of, question.entries)
        if path in required
    ]
    without = {each.path for each in question.holders} - {subject for subject, _, _ in stated}
    found: list[Json] = [{"subject": each, "of": None, "text": None} for each in sorted(without)]
    for subject, path, figure in sorted(stated, key=lambda each: -_demand(each[2])):
        entry = program.inputs[program.locate(figure.path)[0]]
        other = None if figure.path == path else _label(entry, NO_TEXT, language)
        found.append({"subject": subject, "of": other, "text": figure.advice.say(language)})
    return found if stated else []


def _demand(required: RequiredFigure) -> float:
    return float(required.figure.value) * (1 if required.at_least else -1)


def _required(interview: Interview, screen: Screen) -> dict[str, RequiredFigure]:
    """The figure that would pass, for each of the screen's paths that has one."""
    report = interview.draft.report
    questions = tuple(each for each in report.questions if each.path in screen.paths)
    found = {
        each.path: each for each in missing_figures(report.evaluation, report.findings, questions)
    }
    # The advice for a figure also gives the other ways to meet it.
    others = {o: found[q.path] for q in questions if q.path in found for o in q.alternatives}
    return others | found


def _columns(interview: Interview, screen: Screen) -> list[tuple[Input, Text]]:
    inputs = interview.draft.program.inputs
    return [(inputs[each.inputs[0]], each.label) for each in screen.step.fields[1:]]


def _list(interview: Interview, screen: Screen, faults: dict[str, str], language: Language) -> Json:
    draft, columns, rows = interview.draft, _columns(interview, screen), screen.rows or ()
    return {
        "columns": [_field(draft.program, entry, label, language) for entry, label in columns],
        "rows": [
            {
                "was": row.path.partition(".")[2],
                "values": {"id": row.given.get("id")} | {e.key: row.get(e) for e, _ in columns},
                "faults": {e.key: faults.get(row.path_of(e)) for e, _ in columns},
            }
            for row in rows
        ],
        "none": not rows and screen.paths[0] in draft.project,
    }


def overview(interview: Interview, current: Screen | None, language: Language) -> Json:
    """What goes around a screen. A schedule comes at its own step, and at the end of an order."""
    draft, ordering = interview.draft, interview.progress.goal == "order"
    drawn = (picture(each, language) for each in sketches(draft.evaluation, "picture"))
    wants_schedule = current.step.shows_schedule if current else ordering
    return {
        "parts": _parts(interview, current, language),
        "previous": _previous(interview, current),
        "summary": list(_summary(interview, language)),
        "drawing": next(filter(None, drawn), None),
        "schedule": _schedule(interview, language) if wants_schedule and not draft.faults else None,
    }


def _previous(interview: Interview, current: Screen | None) -> str | None:
    keys = [each.key for each in interview.screens]
    before = keys[: keys.index(current.key)] if current else keys
    return before[-1] if before else None


def _part(program: Program, screen: Screen) -> Text:
    section = program.sections.get(screen.step.origin.section)
    other = _OTHER_PART if program.guidance.steps else _ONLY_PART
    return section.origin.caption.label if section else other


def _parts(interview: Interview, current: Screen | None, language: Language) -> Json:
    """The titles of the parts still possible, the current one's number, and the share done."""
    draft, program = interview.draft, interview.draft.program
    ordering = interview.progress.goal == "order"
    steps = (each for each in program.guidance.steps if not (ordering and each.proof))
    sections = (program.sections.get(each.origin.section) for each in steps)
    possible = (s for s in sections if s and draft.evaluation.value(s.applies) is not False)
    titles = dict.fromkeys(each.origin.caption.label for each in possible)
    if current is None:
        return {"count": len(titles), "number": len(titles), "title": None, "done": 1}
    title = _part(program, current)
    ranks = list(titles | {title: None})
    own = [each for each in interview.screens if _part(program, each) == title]
    share = sum(not interview.is_open(each) for each in own) / (len(own) + 1)
    return {
        "count": len(ranks),
        "number": ranks.index(title) + 1,
        "title": title.say(language),
        "done": (ranks.index(title) + share) / len(ranks),
    }


def _summary(interview: Interview, language: Language) -> Iterator[Json]:
    """Each screen that has been answered, if only with `I don't know`."""
    program = interview.draft.program
    for screen in interview.screens:
        answers = list(_answers(interview, screen, language))
        unknown = bool(screen.waiting) and not (interview.is_open(screen) or screen.step.optional)
        if answers or unknown or (screen.step.optional and not interview.is_open(screen)):
            one_answer = screen.step.shared or len(screen.holders) == 1
            yield {
                "key": screen.key,
                "part": _part(program, screen).say(language),
                "title": screen.step.origin.caption.label.say(language),
                "subjects": [
                    _name(each, language) for each in screen.holders if each.path and one_answer
                ],
                "answers": answers,
                "paths": screen.paths,
                "who": screen.step.who.say(language) if unknown else None,
            }


def _answers(interview: Interview, screen: Screen, language: Language) -> Iterator[Json]:
    program = interview.draft.program
    if screen.chosen:
        yield {"label": "", "value": screen.chosen.label.say(language)}
    if screen.rows == () and screen.paths[0] in interview.draft.project:
        yield {"label": "", "value": _NONE.say(language)}
    for row in screen.rows or ():
        given = [(e, label) for e, label in _columns(interview, screen) if row.get(e) is not None]
        cells = (
            f"{_label(e, label, language).lower()} {_shown(program, e, row.get(e), language)}"
            for e, label in given
        )
        yield {"label": _name(row, language), "value": ", ".join(cells)}
    for each in (*screen.questions, *screen.others):
        if each.value is not None:
            label = _label(each.entries[0], each.label, language)
            if len(each.holders) < len(screen.holders):
                label = _name(each.holders[0], language)
            elif len(screen.questions) == 1 and each in screen.questions:
                label = ""
            yield {"label": label, "value": _shown(program, each.entries[0], each.value, language)}


def _label(entry: Input, label: Text, language: Language) -> str:
    return label.say(language) or entry.origin.caption.label.say(language)


def _shown(program: Program, entry: Input, given: object, language: Language) -> str:
    """A value in words. A figure stays as it was typed, in its own unit."""
    field = _project_field(program, entry)
    if field.shape == "optional":
        return show(given != NONE, ty.YES_NO, language)
    if isinstance(given, list):
        return " ; ".join(_shown(program, entry, each, language) for each in given) or _NONE.say(
            language
        )
    with suppress(InvalidValue):
        if isinstance(field.kind, ty.Choice) or field.kind in (ty.YES_NO, ty.DATE):
            return show(field.read(given), field.kind, language)
    if isinstance(field.kind, ty.Quantity) and (typed := split_figure(str(given))):
        symbol = unit_symbol(typed.unit, language)
        return number(typed.number, language, 9) + (
            symbol if symbol in ("", "°") else f"\u00a0{symbol}"
        )
    return str(given)


def _schedule(interview: Interview, language: Language) -> Json:
    report = interview.draft.report
    required = missing_figures(report.evaluation, report.findings, report.questions)
    schedule = Schedule(report.changed(requirements=required), language)
    return {
        "trades": [
            {
                "title": trade.title,
                "items": [
                    {
                        "name": item.name,
                        "quantity": item.quantity,
                        "details": schedule.details_text(item),
                        "figures": [
                            {"label": each.label, "advice": each.required.advice.say(language)}
                            for each in item.entries
                        ],
                    }
                    for item in trade.items
                ],
            }
            for trade in schedule.trades
        ],
        "open": schedule.open_points(),
    }
