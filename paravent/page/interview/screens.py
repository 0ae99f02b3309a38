"""The interview's screens for a project: the packs' steps, then any question that they miss."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from paravent.engine.guidance import Step, StepField, StepOption
from paravent.engine.program import Input
from paravent.page.interview.draft import Draft, Holder
from paravent.page.interview.messages import Progress
from paravent.page.interview.plain_steps import plain_steps
from paravent.text import NO_TEXT, Text


class Question(NamedTuple):
    """One field of a screen. Its answer goes to each of the inputs, in each of the holders."""

    entries: tuple[Input, ...]
    holders: tuple[Holder, ...]
    label: Text
    needed: bool

    @property
    def paths(self) -> list[str]:
        return [holder.path_of(entry) for holder in self.holders for entry in self.entries]

    @property
    def key(self) -> str:
        return self.holders[0].path_of(self.entries[0])

    @property
    def value(self) -> Any:
        return self.holders[0].get(self.entries[0])


class Screen(NamedTuple):
    key: str
    step: Step
    holders: tuple[Holder, ...]
    questions: tuple[Question, ...] = ()
    others: tuple[Question, ...] = ()
    """The other ways to answer."""
    chosen: StepOption | None = None
    rows: tuple[Holder, ...] | None = None
    """For a list, the elements that the user gave."""
    waiting: tuple[str, ...] = ()
    """The paths that still need an answer, or a valid one."""
    paths: tuple[str, ...] = ()
    """All the paths that it answers."""


class Interview:
    """The screens that concern a draft, in order, whether answered or not."""

    def __init__(self, draft: Draft, progress: Progress) -> None:
        self.draft, self.progress, self._inputs = draft, progress, draft.program.inputs
        self._asked = draft.asked
        self._faulty = dict.fromkeys(fault.path for fault in draft.faults)
        self._taken: set[str] = set()
        found: list[Screen] = []
        ordering = progress.goal == "order"
        # A question that is left out for an order may be another step's to ask.
        for step in sorted(draft.program.guidance.steps, key=lambda each: ordering and each.proof):
            found += self._screens(step)
        for step, holder in plain_steps(
            draft, progress, [*self._faulty, *self._asked], self._taken
        ):
            found += self._screens(step, [holder])
        self.screens = [
            each
            for each in found
            if not (each.step.proof if ordering else each.step.shows_schedule)
            or self.is_faulty(each)
        ]

    def is_faulty(self, screen: Screen) -> bool:
        return any(path in self._faulty for path in screen.paths)

    def is_open(self, screen: Screen) -> bool:
        if screen.step.shows_schedule or screen.step.optional:
            return self.is_faulty(screen) or (
                screen.key not in self.progress.seen and not _has_value(screen)
            )
        unanswered = any(path not in self.progress.unknown for path in screen.waiting)
        return unanswered or self.is_faulty(screen)

    def next(self) -> Screen | None:
        return next(filter(self.is_open, self.screens), None)

    def find(self, wanted: str) -> Screen | None:
        """The screen of that key or path. A shared one has the key of each of its elements."""
        name, _, subject = wanted.partition("@")
        for each in self.screens:
            same_step = each.step.name == name and subject in (h.path for h in each.holders)
            if same_step or wanted == each.key or wanted in each.paths:
                return each
        return None

    def _screens(self, step: Step, holders: Sequence[Holder] | None = None) -> list[Screen]:
        draft = self.draft
        if holders is None:
            holders = [
                h for h in draft.holders(step.list_name) if draft.compute(step.applies, h) is True
            ]
        found = [screen for holder in holders if (screen := self._screen(step, holder))]
        for screen in found:
            # Options that are passed over leave their inputs to the steps after them.
            self._taken.update(
                screen.paths if screen.chosen or not step.options else screen.waiting
            )
        if step.shared:
            return _shared(found)
        return _side_by_side(found) if len(step.fields) == 1 and not step.instead else found

    def _screen(self, step: Step, holder: Holder) -> Screen | None:
        blank = Screen(f"{step.name}@{holder.path}", step, (holder,))
        if step.shows_schedule:
            return blank
        if step.options:
            return self._with_options(blank, holder)
        if self._inputs[step.fields[0].inputs[0]].element:
            return self._with_rows(blank)
        return self._with_fields(blank, holder)

    def _with_fields(self, screen: Screen, holder: Holder) -> Screen | None:
        entries = (self._inputs[name] for name in screen.step.instead)
        others = [
            Question((each,), (holder,), NO_TEXT, False)
            for each in entries
            if not holder.derives(each)
        ]
        other_asked = any(each.key in self._asked for each in others)
        answered = not other_asked and any(each.value is not None for each in others)
        questions = [
            question
            for field in screen.step.fields
            for question in self._questions(field, holder, other_asked, answered)
        ]
        if not questions:
            return None
        paths = [path for each in (*questions, *others) for path in each.paths]
        waiting = [
            p for each in questions if each.needed and each.value is None for p in each.paths
        ]
        return screen._replace(
            questions=tuple(questions),
            others=tuple(others),
            waiting=tuple(waiting),
            paths=tuple(paths),
        )

    def _questions(
        self, field: StepField, holder: Holder, other_asked: bool, answered: bool
    ) -> Iterator[Question]:
        """The field's question, if it is shown. Inputs that already differ are asked apart."""
        entries = tuple(e for name in field.inputs if not holder.derives(e := self._inputs[name]))
        if not entries:
            return
        if field.condition and self.draft.compute(field.condition, holder) is not True:
            return
        together = len(entries) == 1 or all(
            holder.get(each) == holder.get(entries[0]) for each in entries
        )
        for group in [entries] if together else [(each,) for each in entries]:
            question = Question(group, (holder,), field.label if together else NO_TEXT, False)
            asked = other_asked or any(path in self._asked for path in question.paths)
            needed = asked or (field.condition is not None and not answered)
            shown = needed or answered or question.value is not None
            if shown and not self._taken.issuperset(question.paths):
                yield question._replace(needed=needed)

    def _with_options(self, screen: Screen, holder: Holder) -> Screen | None:
        options = screen.step.options
        paths = dict.fromkeys(path for each in options for path in self._paths(each, holder))
        chosen = next((each for each in options if self._is_chosen(each, holder)), None)
        if chosen:
            return screen._replace(chosen=chosen, paths=tuple(self._paths(chosen, holder)))
        other = next((each for each in options if not (each.settings or each.elements)), None)
        if other and screen.key in self.progress.seen and screen.key not in self.progress.unknown:
            return screen._replace(chosen=other)
        waiting = tuple(path for path in paths if path in self._asked and path not in self._taken)
        return screen._replace(waiting=waiting, paths=waiting) if waiting else None

    def _paths(self, option: StepOption, holder: Holder) -> list[str]:
        paths = [holder.path_of(self._inputs[each.input]) for each in option.settings]
        return paths + [each.list_name for each in option.elements]

    def _is_chosen(self, option: StepOption, holder: Holder) -> bool:
        for setting in option.settings:
            entry = self._inputs[setting.input]
            given, wanted = holder.get(entry), self.draft.value_of(setting, holder)
            if entry.element:
                agrees = given is not None and not self.own_elements(entry.name)
            else:
                agrees = isinstance(given, dict) if wanted == {} else str(given) == str(wanted)
            if not agrees:
                return False
        listed = all(self.own_elements(each.list_name) for each in option.elements)
        return listed and bool(option.settings or option.elements)

    def own_elements(self, list_name: str) -> tuple[Holder, ...]:
        """The elements of a list that the interview did not offer, nor the rules derive."""
        holders = self.draft.holders(list_name)
        return tuple(
            each for each in holders if not (each.derived or each.path in self.progress.offered)
        )

    def _with_rows(self, screen: Screen) -> Screen | None:
        first, *columns = screen.step.fields
        name, draft = first.inputs[0], self.draft
        forced = first.condition is not None and draft.compute(first.condition, draft.root) is True
        given = name in draft.project
        if name in self._taken or not (
            given or forced or name in self._asked or screen.step.optional
        ):
            return None
        rows, entries = self.own_elements(name), [self._inputs[each.inputs[0]] for each in columns]
        cells = {row.path_of(e): row.get(e) for row in rows for e in entries}
        # A cell of a file that was opened may rest on its default.
        answered = screen.key in self.progress.seen
        waiting = [
            p for p, value in cells.items() if value is None and (answered or p in self._asked)
        ]
        ids = [f"{row.path}.id" for row in rows]
        return screen._replace(
            rows=rows, waiting=tuple(waiting if given else [name]), paths=(name, *ids, *cells)
        )


def _has_value(screen: Screen) -> bool:
    return bool(screen.rows) or any(each.value is not None for each in screen.questions)


def _merged(
    screens: Sequence[Screen], questions: Sequence[Question], others: Sequence[Question]
) -> Screen:
    return screens[0]._replace(
        holders=tuple(each.holders[0] for each in screens),
        questions=tuple(questions),
        others=tuple(others),
        waiting=tuple(path for each in screens for path in each.waiting),
        paths=tuple(path for each in screens for path in each.paths),
    )


def _side_by_side(screens: list[Screen]) -> list[Screen]:
    """One screen with the one field of each element."""
    questions = [question for each in screens for question in each.questions]
    return [_merged(screens, questions, ())] if len(screens) > 1 else screens


def _shared(screens: list[Screen]) -> list[Screen]:
    """One screen for the elements whose questions and answers are the same so far."""
    groups: dict[str, list[Screen]] = {}
    for each in screens:
        fields = [(q.entries[0].name, q.needed, q.value) for q in (*each.questions, *each.others)]
        groups.setdefault(repr((each.chosen and each.chosen.id, fields)), []).append(each)
    merged = []
    for group in groups.values():
        holders, first = tuple(each.holders[0] for each in group), group[0]
        questions = [each._replace(holders=holders) for each in first.questions]
        merged.append(
            _merged(group, questions, [e._replace(holders=holders) for e in first.others])
        )
    return merged
