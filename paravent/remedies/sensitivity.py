"""The declared facts whose nearest plausible change would turn a pass."""

import datetime
import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import element_name, in_words, label_at
from paravent.engine.evaluation import SEVERITY, Evaluation
from paravent.engine.findings import findings
from paravent.engine.memo import PATH, Facts, is_derived
from paravent.engine.program import Input, Program
from paravent.engine.report import Figure, Report, Result, SensitiveFact, Sensitivity
from paravent.intake.faults import ProjectError
from paravent.intake.model.overlay import with_input
from paravent.intake.project import accept
from paravent.intake.readers.document import ParsedFile
from paravent.intake.values.quantities import unambiguous
from paravent.text import Text, lowered
from paravent.units import known_unit

FIGURE_RANGE = 0.25
"""A figure is tried up to this share of itself either way, and a whole number at least by one."""
DATE_RANGE = 90
"""In days."""
ONE_OPTION, YES_OR_NO = 0.15, 0.3
"""The distances at which the next option of a choice, and the other answer, are ranked."""
_MOST_OPTIONS, _OPTIONS_EACH_WAY = 25, 2
_BUDGET = 1_500_000
"""The findings that the trials may evaluate in all. It bounds the time, the same on any machine."""
_OUTCOMES = {
    "fail": Text("non conforme", "fails"),
    "missing": Text("incomplet", "incomplete"),
    "review": Text("à examiner", "needs review"),
}


class _Fact(NamedTuple):
    entry: Input
    path: str
    element: str
    """The id of the element that has it, if any."""
    value: Any


class _Turn(NamedTuple):
    distance: float
    value: Any
    turned: tuple[Result, ...]


def sensitive_facts(report: Report) -> Sensitivity:
    """Each fact is changed alone, in the project as it was given, which is then read again."""
    trials, found = _Trials(report), list[SensitiveFact]()
    for fact in _declared(report.evaluation.program, report.evaluation.facts):
        if trials.spent > _BUDGET:
            return Sensitivity(_ranked(found), complete=False)
        if nearest := min(_turns(fact, trials), key=lambda each: each.distance, default=None):
            found.append(_described(report.evaluation, fact, nearest))
    return Sensitivity(_ranked(found), complete=True)


def _ranked(found: list[SensitiveFact]) -> tuple[SensitiveFact, ...]:
    return tuple(sorted(found, key=lambda each: each.distance))


def _declared(program: Program, facts: Facts) -> Iterator[_Fact]:
    """The project's own facts, then those of its elements. What is derived is not declared."""
    for entry in sorted(program.inputs.values(), key=lambda each: each.owner is not None):
        holders = (
            facts.get(program.inputs[entry.owner.list_name].slot, ()) if entry.owner else [facts]
        )
        for holder in holders:
            value = holder.get(entry.slot)
            if isinstance(value, float | bool | str | datetime.date) and not is_derived(
                holder, entry.slot
            ):
                path = f"{holder[PATH]}.{entry.key}" if entry.owner else entry.key
                yield _Fact(entry, path, holder["id"] if entry.owner else "", value)


class _Trials:
    def __init__(self, report: Report) -> None:
        self._program, self._given = report.evaluation.program, report.project
        self._blocked = {f.key for f in report.findings if f.verdict in _OUTCOMES}
        self._cost = len(report.findings) + 50
        self.spent = 0

    def run(self, fact: _Fact, value: Any) -> tuple[Result, ...] | None:
        """The findings that would newly block, worst first; None if the value would be refused."""
        self.spent += self._cost
        entry, program = fact.entry, self._program
        changed = with_input(self._given, entry, fact.element, _written(value, entry.kind))
        try:
            facts = accept(program, ParsedFile(changed)).facts
        except ProjectError:
            return None
        found = findings(Evaluation(program, facts))
        turned = [
            each for each in found if each.verdict in _OUTCOMES and each.key not in self._blocked
        ]
        return tuple(sorted(turned, key=lambda each: SEVERITY.index(each.verdict)))


def _written(value: Any, kind: ty.Type) -> Any:
    if isinstance(kind, ty.Quantity):
        figure = float(f"{value / known_unit(kind.unit).factor:.12g}")
        return f"{unambiguous(figure)} {kind.unit}" if kind.unit else figure
    return value.isoformat() if isinstance(value, datetime.date) else value


def _turns(fact: _Fact, trials: _Trials) -> Iterator[_Turn]:
    kind, value = fact.entry.kind, fact.value
    if isinstance(kind, ty.Quantity) and (value or kind.measure == "integer"):
        yield from _figure_turns(fact, kind, trials)
    elif kind == ty.DATE:
        for sign in (-1, 1):

            def day(steps: int, sign: int = sign) -> Any:
                return value + datetime.timedelta(sign * steps)

            if first := _first_turn(lambda steps: trials.run(fact, day(steps)), DATE_RANGE):
                yield _Turn(round(FIGURE_RANGE * first[0] / DATE_RANGE, 4), day(first[0]), first[1])
    elif kind == ty.YES_NO:
        if _counts(fact, turned := trials.run(fact, not value) or ()):
            yield _Turn(YES_OR_NO, not value, turned)
    elif isinstance(kind, ty.Choice) and len(kind.options) <= _MOST_OPTIONS:
        yield from _option_turns(fact, list(kind.options), trials)


def _counts(fact: _Fact, turned: tuple[Result, ...]) -> bool:
    """Whether another answer matters. One that only describes an element otherwise does not."""
    asks = [each.verdict == "missing" for each in turned]
    describes = fact.entry.owner and (all if fact.entry.kind == ty.YES_NO else any)(asks)
    return bool(turned) and not describes


def _option_turns(fact: _Fact, options: list[str], trials: _Trials) -> Iterator[_Turn]:
    """The nearest option on each side that turns a pass. One that is refused takes no rank."""
    at = options.index(fact.value)
    for side in (options[:at][::-1], options[at + 1 :]):
        results = ((option, trials.run(fact, option)) for option in side)
        accepted = ((option, turned) for option, turned in results if turned is not None)
        for rank, (option, turned) in enumerate(islice(accepted, _OPTIONS_EACH_WAY), 1):
            if _counts(fact, turned):
                yield _Turn(ONE_OPTION * rank, option, turned)
                break


def _figure_turns(fact: _Fact, kind: ty.Quantity, trials: _Trials) -> Iterator[_Turn]:
    """The nearest figure on each side, to three digits in its unit, that turns a pass."""
    factor = known_unit(kind.unit).factor
    shown = fact.value / factor
    step = (
        1.0 if kind.measure == "integer" else 10 ** (math.floor(math.log10(abs(shown)) + 1e-9) - 2)
    )
    for sign, start in ((-1, math.ceil(shown / step - 1e-9)), (1, math.floor(shown / step + 1e-9))):

        def figure(steps: int, sign: int = sign, start: int = start) -> float:
            return float(f"{(start + sign * steps) * step * factor:.12g}")

        most = max(1, int(abs(shown) * FIGURE_RANGE / step))
        if first := _first_turn(lambda steps: trials.run(fact, figure(steps)), most):
            change = abs(figure(first[0]) - fact.value) / abs(fact.value) if fact.value else 1
            yield _Turn(min(float(f"{change:.4g}"), FIGURE_RANGE), figure(first[0]), first[1])


def _first_turn(
    run: Callable[[int], tuple[Result, ...] | None], most: int
) -> tuple[int, tuple[Result, ...]] | None:
    """The fewest steps that turn a pass, with its findings. Halfway is tried first."""
    low = 0
    for high in dict.fromkeys(((most + 1) // 2, most)):
        result = run(high)
        if result != ():
            break
        low = high
    else:
        return None
    # A refused value ends the range, and a turn may lie short of it.
    while high - low > 1:
        middle = (low + high) // 2
        if (tried := run(middle)) == ():
            low = middle
        else:
            high, result = middle, tried
    return (high, result) if result else None


def _described(evaluation: Evaluation, fact: _Fact, turn: _Turn) -> SensitiveFact:
    kind, turned = fact.entry.kind, turn.turned
    given, nearest = Figure(fact.value, kind), Figure(turn.value, kind)
    was, then, label = in_words(given, 6), in_words(nearest, 6), label_at(evaluation, fact.path)
    effect = consequence(evaluation, turned)
    text = Text(
        f"{label.fr} : {was.fr} selon le projet. Avec « {then.fr} » : {effect.fr}.",
        f"{label.en}: {was.en} in the project. With '{then.en}': {effect.en}.",
    )
    written = _written(turn.value, kind)
    return SensitiveFact(fact.path, label, given, nearest, written, turn.distance, turned, text)


def consequence(evaluation: Evaluation, turned: tuple[Result, ...]) -> Text:
    """The worst finding that would turn, and how many others."""
    title, outcome, more = lowered(turned[0].title), _OUTCOMES[turned[0].verdict], len(turned) - 1
    if (element := element_name(evaluation, turned[0].subject)).fr:
        title = Text(f"{title.fr} « {element.fr} »", f"{title.en} '{element.en}'")
    plural = "s" if more > 1 else ""
    fr, en = (
        (f", et {more} autre{plural} constat{plural}", f", and {more} other finding{plural}")
        if more
        else ("", "")
    )
    return Text(f"{title.fr} ({outcome.fr}){fr}", f"{title.en} ({outcome.en}){en}")
