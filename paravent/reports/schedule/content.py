"""What a schedule says, in a reader's words: figures by trade, then what is still open."""

from collections.abc import Iterator
from typing import NamedTuple

from paravent.engine import types as ty
from paravent.engine.display import fill_template, label_at, show
from paravent.engine.evaluation import Evaluation
from paravent.engine.garbage_collection import collector_paused
from paravent.engine.memo import PATH
from paravent.engine.program import Input, Supply
from paravent.engine.report import Question, Report, RequiredFigure
from paravent.engine.unknown import Unknown
from paravent.engine.values import sketches
from paravent.remedies.schedule import other_ways, supplied_figures
from paravent.reports.content import project_data
from paravent.reports.content.finding_details import finding_title
from paravent.reports.content.report_content import method_limits
from paravent.reports.drawings.sketch import Sketches
from paravent.reports.wording import labelled, semicolon
from paravent.text import Language, Text

TITLE = Text("Prescriptions pour la commande", "Schedule for ordering")
NO_VERDICT = Text(
    "Ce document n'est pas un verdict de conformité.", "This document is not a verdict."
)
PURPOSE = Text(
    "Il indique les valeurs à exiger des produits. Reportez ensuite leurs fiches techniques dans "
    "le projet, et vérifiez-le. Les quantités sont indicatives, sans chutes ni pertes.",
    "It states the figures to ask of the products. Then enter their data sheets in the project, "
    "and check it. Quantities are indicative, with no allowance for waste.",
)
NOTHING = Text(
    "Aucune valeur ne peut être prescrite pour ce projet en l'état.",
    "No figure can be specified for this project as it stands.",
)
OPEN = Text("Reste à préciser", "Still to be specified")
OPEN_LEAD = Text(
    "Ces points peuvent ajouter des prescriptions, ou relever celles qui précèdent.",
    "These points may add figures, or raise those above.",
)
ITEM, QUANTITY = Text("Ouvrage", "Item"), Text("Quantité", "Quantity")
PROPERTY = Text("Caractéristique", "Property")
MARK = Text("Repère", "Mark")
_WAITING = Text("À préciser d'abord", "To be given first")
_OTHER_TRADE = Text("Autres exigences", "Other requirements")
_OPEN_VERDICTS = {
    "fail": Text("Non conforme en l'état", "Fails as it stands"),
    "review": Text("À faire examiner", "To be reviewed"),
}


class ScheduleEntry(NamedTuple):
    required: RequiredFigure
    label: str
    """The input's label, without the name of its item."""


class ScheduleItem(NamedTuple):
    """An element, or a record of the project, with its figures."""

    name: str
    details: list[str]
    quantity: int | None
    entries: list[ScheduleEntry]
    marks: list[int]
    """Its numbers on the sketches."""
    waiting: list[str]
    """The labels of the inputs without which one of its figures cannot be stated."""


class Trade(NamedTuple):
    title: str
    items: list[ScheduleItem]


class Schedule:
    @collector_paused()
    def __init__(self, report: Report, language: Language) -> None:
        self.report, self.language = report, language
        self.name = str(report.project["name"])
        self.headlines = list(project_data.headlines(report, language))
        self.limits = method_limits(report, language)
        self.supplied = supplied_figures(report)
        self._program = program = report.evaluation.program
        self.evaluation = Evaluation(program, report.evaluation.facts)
        """A separate evaluation, so that defaults read here are not the report's assumptions."""
        lists = (name for name, entry in program.inputs.items() if entry.element)
        self._elements = {e[PATH]: e for name in lists for e in self.evaluation.elements(name)}
        self.sketches = Sketches(sketches(self.evaluation), language)
        self._marks = self.sketches.numbers()
        stated = {each.path for each in report.requirements}
        self.questions = [each for each in report.questions if each.path not in stated]
        self.trades = self._trades()

    def open_points(self) -> list[str]:
        """The inputs that the plans must still give, then the findings that fail or need review."""
        language = self.language
        # A figure that waits for the plans will be stated here, so it is not asked for.
        asked = [each for each in self.questions if not self._is_ordered(each.path)]
        points = [point for each in asked or self.questions for point in self._points(each)]
        for finding in self.report.findings:
            if lead := _OPEN_VERDICTS.get(finding.verdict):
                title = finding_title(self.evaluation, finding, language)
                points.append(labelled(lead, title, language))
        return points

    def _is_ordered(self, path: str) -> bool:
        name, _ = self._program.locate(path)
        supply = self._program.supplies.get(name)
        return supply is not None and not supply.direction

    def _points(self, question: Question) -> Iterator[str]:
        """A question's label or, for a list that lacks an element, the findings that need it."""
        language, entry = self.language, self._program.inputs.get(question.path)
        if not (entry and entry.element and self.evaluation.elements(entry.name)):
            yield question.label.say(language)
            return
        waiting = set(question.findings)
        for finding in self.report.findings:
            # One that waits for an element's figures as well does not lack the element.
            if finding.key in waiting and not any(
                path.startswith(f"{question.path}.") for path in finding.missing
            ):
                yield finding_title(self.evaluation, finding, language)

    def _trades(self) -> list[Trade]:
        """The figures by trade, in the order of the trades' choice, the rules and the project."""
        ranks = {name: rank for rank, name in enumerate(self._program.supplies)}
        pending = (each for each in self.questions if self._is_ordered(each.path))
        figures: list[RequiredFigure | Question] = [
            *self.report.requirements,
            *self.supplied,
            *pending,
        ]
        figures.sort(key=lambda each: ranks.get(self._input(each).name, len(ranks)))
        trades: dict[tuple[int, str], dict[str, ScheduleItem]] = {}
        for required in figures:
            waiting = self._awaited(required) if isinstance(required, Question) else []
            if isinstance(required, Question) and not waiting:
                continue
            entry = self._input(required)
            holder = _holder(required.path, entry)
            first = self._first_supply(entry)
            supply = self._program.supplies.get(entry.name, first)
            items = trades.setdefault(self._trade(supply, entry, holder), {})
            if holder not in items:
                items[holder] = self._item(first, holder)
            item = items[holder]
            if isinstance(required, Question):
                labels = (each.removeprefix(f"{item.name} › ") for each in waiting)
                item.waiting[:] = dict.fromkeys((*item.waiting, *labels))
            else:
                label = required.label.say(self.language).removeprefix(f"{item.name} › ")
                item.entries.append(ScheduleEntry(required, label))
        return [
            Trade(title, sorted(items.values(), key=lambda item: item.marks))
            for (_, title), items in sorted(trades.items())
        ]

    def _awaited(self, figure: Question) -> list[str]:
        """The labels of the plans' inputs that the same findings wait for."""
        waiting = set(figure.findings)
        return [
            each.label.say(self.language)
            for each in self.questions
            if not waiting.isdisjoint(each.findings)
            and not self._is_ordered(each.path)
            and not figure.path.startswith(f"{each.path}.")
        ]

    def _input(self, required: RequiredFigure | Question) -> Input:
        name, _ = self._program.locate(required.path)
        return self._program.inputs[name]

    def _first_supply(self, entry: Input) -> Supply | None:
        """The first `supply` of the input's element or record, which gives quantity and details."""
        supplies, head = self._program.supplies, entry.name.partition(".")[0]
        return next((s for name, s in supplies.items() if name.partition(".")[0] == head), None)

    def _trade(self, supply: Supply | None, entry: Input, holder: str) -> tuple[int, str]:
        if supply:
            option = self.evaluation.value(supply.trade, self._elements.get(holder))
            kind = self._program.definitions[supply.trade].kind
            if isinstance(kind, ty.Choice) and not isinstance(option, Unknown):
                title = kind.options[option].label
                return list(kind.options).index(option), title.say(self.language)
        section = self._program.sections.get(entry.origin.section)
        title = section.origin.caption.label if section else _OTHER_TRADE
        return len(self._program.inputs), title.say(self.language)

    def _item(self, supply: Supply | None, holder: str) -> ScheduleItem:
        language, element = self.language, self._elements.get(holder)
        name = label_at(self.evaluation, holder).say(language)
        marks = self._marks.get(holder, [])
        if not supply:
            return ScheduleItem(name, [], None, [], marks, [])
        texts = (
            fill_template(each, self.evaluation, element).say(language) for each in supply.details
        )
        count = self.evaluation.value(supply.quantity, element) if supply.quantity else None
        quantity = round(count) if isinstance(count, float) else None
        return ScheduleItem(name, [text for text in texts if text], quantity, [], marks, [])

    def waiting_text(self, item: ScheduleItem) -> str:
        return labelled(_WAITING, semicolon(self.language).join(item.waiting), self.language)

    def given(self, required: RequiredFigure) -> str:
        """What the project gives for a figure: itself in the schedule's unit, or its other ways."""
        program, language, entry = self._program, self.language, self._input(required)
        element = self._elements.get(_holder(required.path, entry))
        facts = self.evaluation.facts if element is None else element
        others = (program.inputs[name] for name in other_ways(program, entry.name))
        texts = (
            [show(facts[entry.slot], required.figure.kind, language, 7)]
            if entry.slot in facts
            else []
        )
        for each in (each for each in others if each.slot in facts and not program.members(each)):
            shown = show(self.evaluation.value(each.name, element), each.kind, language, 7)
            texts.append(labelled(each.origin.caption.label, shown, language))
        return semicolon(language).join(texts)

    def details_text(self, item: ScheduleItem) -> str:
        return semicolon(self.language).join(item.details)


def _holder(path: str, entry: Input) -> str:
    """The element that has the input, or else the record at the top of its name."""
    return path.removesuffix(f".{entry.key}") if entry.owner else path.partition(".")[0]
