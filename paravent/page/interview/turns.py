"""One turn of the interview: an answer is recorded or refused, and the next screen is chosen."""

from paravent.engine.display import label_at
from paravent.engine.program import Program
from paravent.engine.types import Element
from paravent.intake.readers.document import ParsedFile
from paravent.page.form.editable import editable_project
from paravent.page.interview.answers import record_answer
from paravent.page.interview.draft import Json
from paravent.page.interview.messages import Answer, Turn
from paravent.page.interview.offers import with_offers
from paravent.page.interview.page_data import overview, screen_data
from paravent.page.interview.screens import Interview, Screen
from paravent.text import COLON, Language, Text, linked

_CHOOSE = Text(
    "Choisissez une réponse, ou « Je ne sais pas ».", "Choose an answer, or 'I don't know'."
)
_BLANK = Text("Répondez, ou choisissez « Je ne sais pas ».", "Answer, or choose 'I don't know'.")
_TICK = Text("Cochez au moins un élément.", "Tick at least one item.")


def take_turn(program: Program, document: ParsedFile, turn: Turn, language: Language) -> Json:
    """Record any answer, and give the screen to show. A refused answer changes nothing."""
    project = editable_project(program, document)
    progress, answer = turn.progress, turn.answer
    interview = Interview(with_offers(program, project, progress, language), progress)
    screen = interview.find(turn.show) if turn.show else None
    if answer and (answered := interview.find(answer.screen)):
        known = {fault.path for fault in interview.draft.faults}
        record_answer(interview, answered, answer, language)
        project = editable_project(program, ParsedFile(project))
        interview = Interview(with_offers(program, project, progress, language), progress)
        if refusals := _refusals(interview, answered, answer, known, language):
            return {"refusals": refusals}
        if answer.action == "unknown" or answered.step.optional:
            _mark_unknown(interview, answered, answer)
            interview = Interview(interview.draft, progress)
    screen = screen or interview.next()
    return {
        "project": project,
        "progress": progress.model_dump(),
        "screen": screen and screen_data(interview, screen, language),
        **overview(interview, screen, language),
    }


def _same_screens(interview: Interview, before: Screen, answer: Answer) -> list[Screen]:
    """What a screen has become, for the elements that the answer was for."""
    subjects = [
        h.path for h in before.holders if answer.subjects is None or h.path in answer.subjects
    ]
    found = (interview.find(f"{before.step.name}@{path}") for path in subjects)
    return list({each.key: each for each in found if each}.values())


def _left_blank(interview: Interview, before: Screen, answer: Answer) -> list[str]:
    """The paths that the screen showed, and that still wait for an answer."""
    now = [path for each in _same_screens(interview, before, answer) for path in each.waiting]
    shown = now if before.rows is not None or before.step.options else before.paths
    unticked = tuple(
        f"{h.path}." for h in before.holders if h.path not in (answer.subjects or [h.path])
    )
    return [path for path in now if path in shown and not path.startswith(unticked)]


def _mark_unknown(interview: Interview, before: Screen, answer: Answer) -> None:
    progress = interview.progress
    if before.step.options:
        # Until then, the screen would read as answered by its option for any other case.
        progress.unknown += [each.key for each in _same_screens(interview, before, answer)]
        interview = Interview(interview.draft, progress)
    progress.unknown += _left_blank(interview, before, answer)


def _refusals(
    interview: Interview, before: Screen, answer: Answer, known: set[str], language: Language
) -> list[Json]:
    """The faults that the answer brings or keeps, and what it leaves blank, by field."""
    draft, program = interview.draft, interview.draft.program
    keys = {path: each.key for each in (*before.questions, *before.others) for path in each.paths}
    if before.rows is not None:
        keys = _cell_keys(interview, before, answer)
    found = {}
    for fault in draft.faults:
        if fault.path in keys:
            found[keys[fault.path]] = fault.message
        elif fault.path not in known and not _is_reference(program, fault.path):
            found[""] = linked((label_at(draft.evaluation, fault.path), fault.message), COLON)
    if answer.action == "answer" and not before.step.optional and not found:
        if before.step.options and answer.option is None:
            found[""] = _CHOOSE
        elif answer.subjects == []:
            found[""] = _TICK
        for path in () if found else _left_blank(interview, before, answer):
            found[keys.get(path, "")] = _BLANK
    return [{"key": key, "message": message.say(language)} for key, message in found.items()]


def _is_reference(program: Program, path: str) -> bool:
    """Whether it names an element. One that names a removed element is asked about next."""
    entry = program.inputs.get(program.locate(path)[0])
    return entry is not None and isinstance(entry.kind, Element)


def _cell_keys(interview: Interview, screen: Screen, answer: Answer) -> dict[str, str]:
    """The path of each cell -> its row's number in the answer, and its key."""
    first, *columns = screen.step.fields
    keys = ["id", *(interview.draft.program.inputs[each.inputs[0]].key for each in columns)]
    numbers = [number for number, row in enumerate(answer.rows or ()) if row.is_filled]
    rows = zip(numbers, interview.own_elements(first.inputs[0]), strict=False)
    return {f"{row.path}.{key}": f"{number}.{key}" for number, row in rows for key in keys}
