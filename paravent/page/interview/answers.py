"""Writing the answer to a screen into the project."""

from typing import Any

from paravent.engine import types as ty
from paravent.engine.guidance import StepOption
from paravent.page.interview.derived import follow_subjects, write_figures
from paravent.page.interview.draft import Holder, Json, free_id
from paravent.page.interview.messages import Answer
from paravent.page.interview.offers import remove_offered
from paravent.page.interview.screens import Interview, Screen
from paravent.text import Language


def record_answer(interview: Interview, screen: Screen, answer: Answer, language: Language) -> None:
    """Change the draft's project and the progress. The draft's evaluation is then out of date."""
    progress = interview.progress
    holders = [h for h in screen.holders if answer.subjects is None or h.path in answer.subjects]
    if answer.action == "decline":
        if made := progress.offered.get(screen.holders[0].path):
            progress.declined.append(made)
            remove_offered(interview.draft, progress, screen.holders[0].path)
        return
    if screen.step.options:
        _choose(interview, screen, holders, answer, language)
    elif screen.rows is not None:
        _set_rows(interview, screen, answer)
    for question in (*screen.questions, *screen.others):
        if question.key in answer.values:
            for holder in (each for each in question.holders if each in holders):
                for entry in question.entries:
                    _set(interview, holder, entry.name, answer.values[question.key])
    write_figures(interview.draft, holders)
    keys = [f"{screen.step.name}@{each.path}" for each in holders]
    progress.seen += [key for key in keys if key not in progress.seen]
    progress.unknown = [each for each in progress.unknown if each not in (*screen.paths, *keys)]


def _set(interview: Interview, holder: Holder, name: str, value: Any) -> None:
    """Set a field. Answering yes to a record keeps its fields, and an emptied group goes."""
    inputs = interview.draft.program.inputs
    entry = inputs[name]
    if isinstance(value, dict) and isinstance(holder.get(entry), dict):
        return
    cleared = value is None and holder.get(entry) is not None
    holder.set(entry, value)
    parent = inputs.get(name.rpartition(".")[0])
    if cleared and parent and parent.kind == ty.GROUP and holder.get(parent) == {}:
        _set(interview, holder, parent.name, None)


def _choose(
    interview: Interview, screen: Screen, holders: list[Holder], answer: Answer, language: Language
) -> None:
    draft, inputs = interview.draft, interview.draft.program.inputs
    wanted = answer.option if answer.action == "answer" else None
    option = next((each for each in screen.step.options if each.id == wanted), None)
    if option == screen.chosen:
        return
    kept = {each.list_name for each in option.elements} if option else set()
    for holder in holders:
        if screen.chosen:
            _undo(interview, screen.chosen, holder, kept)
            for name in screen.step.without:
                _ask_again(interview, screen, holder, name)
        for setting in option.settings if option else ():
            if inputs[setting.input].element:
                draft.project[setting.input] = _added_for_user(interview, setting.input)
            else:
                _set(interview, holder, setting.input, draft.value_of(setting, holder))
    for list_name, identifier in option.elements if option else ():
        if not interview.own_elements(list_name):
            elements = draft.project.setdefault(list_name, [])
            elements.append({"id": free_id(identifier.say(language), elements)})


def _ask_again(interview: Interview, screen: Screen, holder: Holder, name: str) -> None:
    """Clear an input: the holder's, or else that of each element of the input's own list."""
    draft, progress = interview.draft, interview.progress
    entry = draft.program.inputs[name]
    list_name = entry.owner.list_name if entry.owner else None
    holders = [holder] if list_name == screen.step.list_name else draft.holders(list_name)
    for each in [each for each in holders if each.get(entry) is not None]:
        _set(interview, each, name, None)
        write_figures(draft, [each])
        asking = interview.find(each.path_of(entry))
        if asking and asking.key in progress.seen:
            progress.seen.remove(asking.key)


def _undo(interview: Interview, option: StepOption, holder: Holder, kept: set[str]) -> None:
    """Take back what an option gave, but for the lists that the next one fills too."""
    project, inputs = interview.draft.project, interview.draft.program.inputs
    names = [each.input for each in option.settings] + [each.list_name for each in option.elements]
    for name in (each for each in names if each not in kept):
        if not inputs[name].element:
            _set(interview, holder, name, None)
        elif added := _added_for_user(interview, name):
            project[name] = added
        else:
            project.pop(name, None)


def _added_for_user(interview: Interview, list_name: str) -> list[Json]:
    """The project's elements that were offered, or that give figures to a derived one."""
    added = {
        path.partition(".")[2]
        for path in (*interview.progress.offered, *interview.progress.derived)
        if path.startswith(f"{list_name}.")
    }
    return [each for each in interview.draft.project.get(list_name, ()) if each.get("id") in added]


def _set_rows(interview: Interview, screen: Screen, answer: Answer) -> None:
    """Replace a list's own elements. One that was there keeps the fields that are no column."""
    draft = interview.draft
    first, *columns = screen.step.fields
    list_name = first.inputs[0]
    before = {row.path.partition(".")[2]: row.given for row in screen.rows or ()}
    elements = _added_for_user(interview, list_name)
    own: list[Json] = []
    renamed = {}
    for row in [] if answer.none else [each for each in answer.rows or () if each.is_filled]:
        element = Holder("", before.pop(row.was or "", {}), None)
        typed = " ".join(str(row.values.get("id") or "").split())
        element.given["id"] = free_id(typed, [*own, *elements])
        for column in columns:
            name = column.inputs[0]
            _set(interview, element, name, row.values.get(draft.program.inputs[name].key))
        own.append(element.given)
        if row.was:
            renamed[row.was] = element.given["id"]
    if own or elements or answer.none:
        draft.project[list_name] = [*own, *elements]
    else:
        draft.project.pop(list_name, None)
    _follow_elements(interview, list_name, renamed, set(before))


def _follow_elements(
    interview: Interview, list_name: str, renamed: dict[str, str], removed: set[str]
) -> None:
    """Keep what refers to renamed elements, and drop what was offered for removed ones."""
    draft, progress = interview.draft, interview.progress
    for entry in draft.program.inputs.values():
        if isinstance(entry.kind, ty.Element) and entry.kind.list_name == list_name:
            for holder in draft.holders(entry.owner.list_name if entry.owner else None):
                if (target := str(holder.get(entry))) in renamed:
                    holder.set(entry, renamed[target])
    follow_subjects(draft, progress, list_name, renamed)
    for made in (*progress.offered.values(), *progress.declined):
        owner, _, identifier = made.subject.partition(".")
        if owner == list_name and (identifier in renamed or identifier in removed):
            made.subject = f"{list_name}.{renamed.get(identifier, '')}"
